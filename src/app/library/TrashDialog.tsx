import { createResource, createSignal, For, Show } from 'solid-js';
import { plural } from '../../base/wording';
import { useSession } from '../session';
import { momentText } from '../ui/dates';
import { Dialog } from '../ui/Dialog';
import { attempt } from '../ui/notices';

export default function TrashDialog() {
  const { workspace, view } = useSession();
  const { library, entries } = workspace.shelf;
  const [trash] = createResource(entries, () => library.list('trash').catch(() => []), { initialValue: [] });
  const [isConfirming, setConfirming] = createSignal(false);
  const empty = async () => {
    await attempt('The trash could not be emptied', () => library.destroy(trash.latest.map(({ id }) => id)));
    setConfirming(false);
  };
  return (
    <Dialog title="Trash" onClose={() => view.setDialog(undefined)}>
      <ul class="rows">
        <For
          each={trash.latest}
          fallback={<li class="hint">Deleted sheets stay here until you empty the trash.</li>}
        >
          {({ id, name, deletedAt }) => (
            <li>
              <span>
                {name} <small>deleted {deletedAt && momentText(deletedAt)}</small>
              </span>
              <button
                type="button"
                aria-label={`Put back ${name}`}
                onClick={() => void attempt('The sheet could not be put back', () => library.restore(id))}
              >
                Put back
              </button>
            </li>
          )}
        </For>
      </ul>
      <Show when={trash.latest.length}>
        <div class="buttons">
          <Show when={isConfirming()}>
            <button type="button" data-tone="fail" onClick={() => void empty()}>
              Destroy {plural(trash.latest.length, 'sheet')} and the history for good
            </button>
          </Show>
          <button type="button" onClick={() => setConfirming(!isConfirming())}>
            {isConfirming() ? 'Keep them' : 'Empty the trash'}
          </button>
        </div>
      </Show>
    </Dialog>
  );
}
