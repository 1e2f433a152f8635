// Chooses the sheet that the page starts with, and guards edits when it closes.
import { createEffect, createSignal, on } from 'solid-js';
import { BLANK_SHEET, FIRST_STARTER, STARTERS } from '../../catalog/starters';
import { sheetInFragment } from '../../files/link';
import { replayJournal } from '../../storage/journal';
import { titleOf } from '../../storage/names';
import { recall, webStorage } from '../shell/preferences';
import { attempt, notify } from '../ui/notices';
import { tellOfConflict } from './losses';
import { BLANK, SHARED, STARTER, type Workspace } from './workspace';

/** Says whether the address holds a sheet. */
function openLink(workspace: Workspace): boolean {
  try {
    const sheet = sheetInFragment(location.hash);
    if (sheet) workspace.showUnstored({ ...sheet, name: titleOf(sheet.text) ?? 'Shared sheet' }, SHARED);
    return sheet !== undefined;
  } catch (thrown) {
    notify({ text: `The link ${(thrown as Error).message}.`, isError: true });
    return false;
  }
}

/** The user may ask for a sheet before the library has opened, and that one wins. */
async function openFirstSheet(workspace: Workspace): Promise<void> {
  const { shelf, isUnclaimed } = workspace;
  const last = recall('sheet');
  const starter = STARTERS.find(({ key }) => last === STARTER + key);
  const hasLibrary = await shelf.open();
  await attempt('Your sheets could not be read', async () => {
    const storage = webStorage();
    if (hasLibrary && storage) (await replayJournal(storage, shelf.library)).forEach(tellOfConflict);
    if (isUnclaimed() && openLink(workspace)) return;
    if (!isUnclaimed() || !hasLibrary || starter) return;
    const isReopened = last && (await workspace.openIfStored(last));
    if (!isReopened) await workspace.openAnother();
  });
  void workspace.flush();
  if (isUnclaimed()) await workspace.openStarter(starter ?? FIRST_STARTER);
}

export function start(workspace: Workspace): void {
  addEventListener('pagehide', workspace.secure);
  document.addEventListener('visibilitychange', workspace.secure);
  addEventListener('beforeunload', (event) => {
    if (!workspace.secure()) event.preventDefault();
  });
  addEventListener('hashchange', () => openLink(workspace));

  const [hasStarted, setStarted] = createSignal(false);
  void openFirstSheet(workspace).then(() => setStarted(true));
  // If no sheet could be opened, there must still be somewhere to type.
  createEffect(
    on(
      () => hasStarted() && workspace.isUnclaimed(),
      (isEmpty) => {
        if (isEmpty)
          workspace.showUnstored({ name: 'Untitled', text: BLANK_SHEET, isNew: true, isCopy: true }, BLANK);
      },
    ),
  );
}
