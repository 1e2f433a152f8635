import { plural } from '../../base/wording';
import { MAX_BACKUP_BYTES } from '../../files/limits';
import type { Session } from '../session';
import { chooseFiles, download, withBytesOf } from '../ui/disk';
import { attempt, notify } from '../ui/notices';

export function backUp({ workspace, longJob }: Session): Promise<void> {
  return attempt('The backup could not be made', async () => {
    await workspace.flush();
    const value = Date.now();
    const archive = await longJob.run('backUp');
    if (longJob.failure() && !longJob.lacksPart()) throw new Error(longJob.failure());
    if (!archive) return;
    download(`Greenpad backup ${new Date(value).toLocaleDateString('sv')}.zip`, archive, 'application/zip');
    await workspace.shelf.library.database.facts.put({ key: 'lastBackupAt', value });
  });
}

export async function restore({ workspace, longJob }: Session): Promise<void> {
  const [file] = await chooseFiles('.zip');
  if (!file) return;
  const merge = async (bytes: Uint8Array) => {
    await workspace.flush();
    const counts = await longJob.run('restore', bytes);
    if (longJob.failure() && !longJob.lacksPart())
      notify({ text: `${file.name} ${longJob.failure()}. Nothing was changed.`, isError: true });
    if (counts)
      notify({
        text: `Restored: ${plural(counts.added, 'sheet')} added, ${counts.updated} updated, ${counts.kept} already the same or newer.`,
        isLasting: true,
      });
  };
  await withBytesOf(file, merge, MAX_BACKUP_BYTES);
}
