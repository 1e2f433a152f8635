// Files that come into the page: chosen, dropped or pasted.
import { readSheetFile } from '../../files/bundle';
import { MAX_UNPACKED_BYTES } from '../../files/limits';
import { attachFiles, isAttachable } from '../sheet/attachments';
import { chooseFiles, withBytesOf } from '../ui/disk';
import { notify } from '../ui/notices';
import type { Session } from '../session';

/** Says whether a sheet came of it. */
export async function importFile(
  { longJob, workspace, view }: Session,
  name: string,
  bytes: Uint8Array,
): Promise<boolean> {
  const imported = await longJob.run('import', bytes, name);
  if (longJob.failure() && !longJob.lacksPart())
    notify({ text: `${name} ${longJob.failure()}.`, isError: true });
  if (!imported) return false;
  const attachments = new Map(imported.attachments);
  if (imported.originalName) attachments.set(imported.originalName, bytes);
  workspace.add({ name: name.replace(/\.[^.]*$/, ''), text: imported.text, attachments });
  if (imported.isTranslation) view.showTab('Review');
  if (imported.summary) notify({ text: `${name}: ${imported.summary}`, isLasting: true, isAboutSheet: true });
  return true;
}

function openFile(session: Session, file: File): Promise<void> {
  return withBytesOf(
    file,
    async (bytes) => {
      if (!/\.(calc|zip)$/i.test(file.name)) return importFile(session, file.name, bytes);
      session.workspace.add({ name: file.name.replace(/(\.calc)?\.[^.]*$/, ''), ...readSheetFile(bytes) });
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
  const sheets = files.filter((file) => !isAttachable(file));
  for (const file of sheets) await workspace.whileOpening(() => openFile(session, file));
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
