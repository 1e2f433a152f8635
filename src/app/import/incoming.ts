// Files that come into the page: chosen, dropped or pasted.
import { readSheetFile } from '../../files/bundle';
import { MAX_UNPACKED_BYTES } from '../../files/limits';
import { nameBeside, PDF_PARTS } from '../../import/original/names';
import { attachFiles, isAttachable } from '../sheet/attachments';
import { chooseFiles, withBytesOf } from '../ui/disk';
import { attempt } from '../ui/notices';
import type { Session } from '../session';

/** Says whether a sheet came of it. */
export async function importFile(session: Session, name: string, bytes: Uint8Array): Promise<boolean> {
  let isImported = false;
  await attempt(`${name} could not be imported`, async () => {
    const { runImport } = await import('./importing');
    isImported = await runImport(session, name, bytes);
  });
  return isImported;
}

/** The PDF and the map that `greenpad import` wrote beside a sheet, by their names as attachments. */
function partsOf(sheet: File, files: readonly File[]): [string, File][] {
  return PDF_PARTS.flatMap((part) =>
    files
      .filter(({ name }) => name === nameBeside(sheet.name, part))
      .map((file): [string, File] => [part, file]),
  );
}

function openFile(session: Session, file: File, parts: readonly [string, File][]): Promise<void> {
  return withBytesOf(
    file,
    async (bytes) => {
      if (!/\.(calc|zip)$/i.test(file.name)) return importFile(session, file.name, bytes);
      const { text, attachments: packed } = readSheetFile(bytes);
      const attachments = new Map(packed);
      for (const [name, part] of parts) await withBytesOf(part, (content) => attachments.set(name, content));
      session.workspace.add({ name: file.name.replace(/(\.calc)?\.[^.]*$/, ''), text, attachments });
    },
    MAX_UNPACKED_BYTES,
  );
}

/** Sheets open first, so that tables and images which come with one are attached to it. */
export async function receiveFiles(
  session: Session,
  files: readonly File[],
  position?: number,
): Promise<void> {
  const { workspace, editor } = session;
  const parts = files.flatMap((file) => partsOf(file, files).map(([, part]) => part));
  const sheets = files.filter((file) => !isAttachable(file) && !parts.includes(file));
  for (const file of sheets)
    await workspace.whileOpening(() => openFile(session, file, partsOf(file, files)));
  await attachFiles(
    workspace,
    editor,
    files.filter(isAttachable),
    sheets.length ? editor.state.doc.length : position,
  );
}

export async function openFromDisk(session: Session): Promise<void> {
  await receiveFiles(session, await chooseFiles(''));
}

export function acceptDropsAndPastes(session: Session): void {
  const { editor } = session;
  const take = (event: Event, data: DataTransfer | null, position?: number) => {
    if (!data?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    void receiveFiles(session, [...data.files], position);
  };
  addEventListener(
    'dragover',
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
  );
  addEventListener('drop', (event) => take(event, event.dataTransfer, editor.posAtCoords(event, false)), {
    capture: true,
  });
  editor.dom.addEventListener(
    'paste',
    (event) => {
      // A spreadsheet offers a picture of the cells along with their text.
      const isText =
        event.clipboardData?.getData('text/plain') && event.clipboardData.types.includes('text/html');
      if (!isText) take(event, event.clipboardData);
    },
    { capture: true },
  );
}
