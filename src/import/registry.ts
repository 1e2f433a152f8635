import type { ImportFormat } from './format';
import { MATHCAD } from './mathcad/format';
import { PDF } from './pdf/format';
import { REPORT } from './report/format';
import { TEXT } from './text/format';

/** The first that claims a file reads it. Text claims all that is not binary, so it stays last. */
export const IMPORT_FORMATS: readonly ImportFormat[] = [PDF, MATHCAD, REPORT, TEXT];

function extensionOf({ extensions }: ImportFormat, fileName: string): string | undefined {
  return extensions.find((each) => fileName.toLowerCase().endsWith(each));
}

/** By the name's extension, or by the content where the name has been changed. */
export async function importFormatFor(
  bytes: Uint8Array,
  fileName: string,
): Promise<ImportFormat | undefined> {
  for (const format of IMPORT_FORMATS) {
    if (extensionOf(format, fileName) || (await format.recognizes(bytes, fileName))) return format;
  }
  return undefined;
}

/** The name under which a file is attached to the sheet made from it, if its format keeps it. */
export function originalName(format: ImportFormat, fileName: string): string | undefined {
  if (!format.keepsOriginal) return undefined;
  return `original${extensionOf(format, fileName) ?? format.extensions[0]}`;
}

export function isOriginal(attachmentName: string): boolean {
  return IMPORT_FORMATS.some((format) => originalName(format, attachmentName) === attachmentName);
}

/** An import or export format as a list shows it: "HTML (.html .htm)". */
export function formatText({ label, extensions }: Pick<ImportFormat, 'label' | 'extensions'>): string {
  return `${label} (${extensions.join(' ')})`;
}
