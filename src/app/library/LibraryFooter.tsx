import { Show } from 'solid-js';
import { backUp, restore } from './backups';
import { dayText } from '../ui/dates';
import { useSession } from '../session';

function lastBackupText(time: number | undefined): string {
  return time ? `Last backup: ${dayText(time)}.` : 'No backup yet.';
}

export function LibraryFooter() {
  const session = useSession();
  const { view, linkedFile, workspace } = session;
  const { backup, isPersistent } = workspace.shelf;
  return (
    <div class="library-footer">
      <div class="library-actions">
        <button type="button" onClick={() => view.setDialog('history')}>
          History
        </button>
        <button type="button" onClick={() => view.setDialog('trash')}>
          Trash
        </button>
        <button type="button" onClick={() => void backUp(session)}>
          Back up
        </button>
        <button type="button" onClick={() => void restore(session)}>
          Restore
        </button>
      </div>
      <p data-tone={backup()?.isDue ? 'warning' : undefined}>
        {backup()?.isDue ? 'Time for a backup. ' : ''}
        {lastBackupText(backup()?.at)}
      </p>
      <p>
        {isPersistent()
          ? 'Persistent storage is granted.'
          : 'Persistent storage is not granted, so the browser may clear these sheets for room.'}{' '}
        Safari deletes them if you stay away for as little as a week, so keep a backup.
      </p>
      <Show when={linkedFile.isOffered}>
        <p>
          <Show when={linkedFile.name()}>
            Linked to {linkedFile.name()}
            {workspace.files().size > workspace.attachments().length &&
              ', which does not hold the sheets that this one includes'}
            .{' '}
          </Show>
          <button
            type="button"
            class="inline"
            onClick={() => void (linkedFile.name() ? linkedFile.unlink() : linkedFile.link())}
          >
            {linkedFile.name() ? 'Unlink' : 'Link this sheet to a file on disk'}
          </button>
        </p>
      </Show>
    </div>
  );
}
