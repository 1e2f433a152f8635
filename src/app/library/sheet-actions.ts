// What the list of sheets does to one of them.
import type { SheetEntry } from '../../storage/database';
import type { Workspace } from '../sheet/workspace';
import { attempt, notify } from '../ui/notices';

export function renameSheet({ shelf }: Workspace, id: string, name: string): Promise<void> {
  return attempt('The sheet could not be renamed', () => shelf.library.rename(id, name));
}

export function duplicateSheet(workspace: Workspace, { id }: SheetEntry): Promise<void> {
  return attempt('The sheet could not be duplicated', async () => {
    await workspace.flush();
    const copy = await workspace.shelf.library.duplicate(id);
    if (copy) await workspace.open(copy.id);
  });
}

export function deleteSheet(workspace: Workspace, { id, name }: SheetEntry): Promise<void> {
  const { library } = workspace.shelf;
  return attempt('The sheet could not be deleted', async () => {
    await workspace.flush();
    await library.delete(id);
    const wasOpen = workspace.id() === id;
    if (wasOpen) await workspace.openAnother();
    const undo = async () => {
      await library.restore(id);
      if (wasOpen) await workspace.open(id);
    };
    const run = () => void attempt('The sheet could not be restored', undo);
    notify({ text: `Deleted “${name}”.`, action: { label: 'Undo', run } });
  });
}
