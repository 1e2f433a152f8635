// A sheet with attachments is kept on disk as a zip of plain files: the `.calc` and, beside it, the rest.
import { FileError } from '../base/errors';
import { decodeText } from './decode';
import { withinLimits } from './limits';
import type { SheetDocument } from './resolver';
import { isZip, unzip, zip } from './zip';

export interface SheetFile extends SheetDocument {
  /** The sheet in the encoding and with the line ends that it came in. */
  readonly bytes?: Uint8Array;
}

/** The sheet comes first in the archive, which tells it from any attached sheet. */
export function packBundle(name: string, { text, bytes, attachments }: SheetFile): Uint8Array<ArrayBuffer> {
  let own = `${name}.calc`;
  while (attachments.has(own)) own = `_${own}`;
  return zip([[own, bytes ?? new TextEncoder().encode(text)], ...attachments]);
}

/** Reads a `.calc` file or a bundle. */
export function readSheetFile(content: Uint8Array): SheetFile {
  const sheetOf = (bytes: Uint8Array) => ({ bytes, text: withinLimits(decodeText(bytes)) });
  if (!isZip(content)) return { ...sheetOf(content), attachments: new Map() };
  const files = [...unzip(content)].filter(([path]) => !/(^|\/)(__MACOSX\/|\.DS_Store$)/.test(path));
  if (files.some(([path]) => path === 'greenpad-backup.json'))
    throw new FileError('is a backup of a library. Open it with Restore, under Sheets');
  if (files.some(([path]) => path === 'mathcad/worksheet.xml'))
    throw new FileError('is a Mathcad worksheet, which must be imported');
  const sheet = files.find(([path]) => /\.calc$/i.test(path));
  if (!sheet) throw new FileError('is a zip archive or an Office document, with no .calc sheet in it');
  const folder = sheet[0].replace(/[^/]*$/, '');
  const beside = files.filter((file) => file !== sheet && file[0].startsWith(folder));
  return {
    ...sheetOf(sheet[1]),
    attachments: new Map(beside.map(([path, bytes]) => [path.slice(folder.length), bytes])),
  };
}
