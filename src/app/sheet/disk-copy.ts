// The file that a sheet is linked to: a `.calc` holds its text alone, and a `.calc.zip` its attachments too.
import { packBundle, readSheetFile } from '../../files/bundle';
import { crc32 } from '../../files/crc32';
import type { SheetDocument } from '../../files/resolver';
import { isZip, unzip } from '../../files/zip';
import type { Link } from '../../storage/database';

/** What tells one state of a linked file from another. */
export type Synced = Pick<Link, 'syncedText' | 'syncedFiles'>;

export function isBundle({ name }: FileSystemFileHandle): boolean {
  return /\.zip$/i.test(name);
}

export function sheetNameOf({ name }: FileSystemFileHandle): string {
  return name.replace(/(\.calc)?(\.zip)?$/i, '');
}

async function bytesOf(handle: FileSystemFileHandle): Promise<Uint8Array> {
  return new Uint8Array(await (await handle.getFile()).arrayBuffer());
}

export async function readCopy(handle: FileSystemFileHandle): Promise<SheetDocument> {
  const { text, attachments } = readSheetFile(await bytesOf(handle));
  return { text, attachments };
}

/** Reads a file that is about to be linked, unless writing it back would drop a part of it. */
export async function readWholeCopy(handle: FileSystemFileHandle): Promise<SheetDocument> {
  const bytes = await bytesOf(handle);
  const { text, attachments } = readSheetFile(bytes);
  if (isZip(bytes) && (!isBundle(handle) || unzip(bytes).size > attachments.size + 1))
    throw new Error('it holds files that a link would not keep. Open it with Open file instead.');
  return { text, attachments };
}

export async function writeCopy(handle: FileSystemFileHandle, sheet: SheetDocument): Promise<void> {
  const content = isBundle(handle) ? packBundle(sheetNameOf(handle), sheet) : sheet.text;
  const stream = await handle.createWritable();
  await stream.write(content);
  await stream.close();
}

/** The part of a sheet that this file holds. */
export function syncedPart(handle: FileSystemFileHandle, { text, attachments }: SheetDocument): Synced {
  if (!isBundle(handle)) return { syncedText: text };
  const files = [...attachments].map(([name, bytes]) => `${name} ${bytes.length} ${crc32(bytes)}`);
  return { syncedText: text, syncedFiles: files.sort().join('\n') };
}

export function isSame(a: Synced, b: Synced): boolean {
  return a.syncedText === b.syncedText && a.syncedFiles === b.syncedFiles;
}
