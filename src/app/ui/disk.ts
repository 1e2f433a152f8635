import { FileError } from '../../base/errors';
import { packBundle } from '../../files/bundle';
import { MAX_FILE_BYTES, sizeText } from '../../files/limits';
import type { SheetDocument } from '../../files/resolver';
import type { Workspace } from '../sheet/workspace';
import { safeName } from '../../files/names';
import { handleMissingPart } from './missing-parts';
import { notify } from './notices';

export function download(
  name: string,
  content: string | Uint8Array,
  type = 'application/octet-stream',
): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function chooseFiles(accept: string): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: true });
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Reads a file for `use`, and tells the user why, if either fails. */
export async function withBytesOf(
  file: File,
  use: (bytes: Uint8Array) => unknown,
  limit = MAX_FILE_BYTES,
): Promise<void> {
  try {
    if (file.size > limit) throw new FileError(`is ${sizeText(file.size)}; the limit is ${sizeText(limit)}`);
    await use(new Uint8Array(await file.arrayBuffer()));
  } catch (thrown) {
    if (handleMissingPart(thrown)) return;
    const reason =
      thrown instanceof FileError ? thrown.message : `cannot be read: ${(thrown as Error).message}`;
    notify({ text: `${file.name} ${reason}.`, isError: true });
  }
}

/** It is the way out of every other failure, so it must need nothing that has still to load. */
export function saveSheet(title: string, sheet: SheetDocument): void {
  const name = safeName(title);
  if (sheet.attachments.size === 0) return download(`${name}.calc`, sheet.text);
  try {
    download(`${name}.calc.zip`, packBundle(name, sheet), 'application/zip');
  } catch (thrown) {
    download(`${name}.calc`, sheet.text);
    notify({
      text: `Only the text was saved, without its attachments: ${(thrown as Error).message}`,
      isError: true,
    });
  }
}

export function saveFile(workspace: Workspace): void {
  saveSheet(workspace.name(), workspace.computable());
}
