// What an imported file, and the map of its sheet's lines, are called as attachments and on disk.

export const ORIGINAL_PDF = 'original.pdf';
export const ORIGIN_MAP = 'original.json';
export const PDF_PARTS = [ORIGINAL_PDF, ORIGIN_MAP];

/** Several sheets can share a folder, so there `original.pdf` of `calc.calc` is `calc.original.pdf`. */
export function nameBeside(sheetName: string, attachmentName: string): string {
  return `${sheetName.replace(/\.calc$/i, '')}.${attachmentName}`;
}
