import { createResource, createSignal, For, Show } from 'solid-js';
import { outlineIn } from '../../editor/state/outline-field';
import { changeBetween } from '../../editor/state/replace-text';
import type { SheetDocument } from '../../files/resolver';
import type { Version } from '../../storage/database';
import type { SheetContent } from '../../storage/library';
import { momentText } from '../ui/dates';
import { Dialog } from '../ui/Dialog';
import { attempt, notify } from '../ui/notices';
import { useSession } from '../session';
import { VersionComparison } from './VersionComparison';

const NOW = '';

const labelOf = ({ name, time }: Version) => (name ? `${name} (${momentText(time)})` : momentText(time));

export default function HistoryDialog() {
  const { workspace, view, editor } = useSession();
  const { library } = workspace.shelf;
  const [versions, { refetch }] = createResource(async () => {
    await workspace.flush();
    const id = workspace.id();
    return id ? library.versions(id).catch(() => []) : [];
  });
  const [picked, setPicked] = createSignal<string>();
  const [other, setOther] = createSignal(NOW);
  const version = () => versions.latest?.find(({ id }) => id === picked()) ?? versions.latest?.[0];
  const close = () => view.setDialog(undefined);

  async function documentOf(id: string): Promise<SheetDocument> {
    const now = workspace.computable();
    const content = id === NOW ? undefined : await library.readVersion(id);
    if (!content) return now;
    const attachments = new Map(now.attachments);
    for (const { name, bytes } of content.attachments) attachments.set(name, bytes);
    return { text: content.text, attachments };
  }
  const comparedIds = () => {
    const chosen = version();
    return chosen && { before: chosen.id, after: other() };
  };
  const [pair] = createResource(comparedIds, ({ before, after }) =>
    Promise.all([documentOf(before), documentOf(after)]),
  );

  async function nameRevision(event: SubmitEvent & { currentTarget: HTMLFormElement }): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget;
    const name = String(new FormData(form).get('name')).trim();
    await attempt('The revision could not be kept', async () =>
      library.keepVersion(await workspace.store(), name || 'Revision'),
    );
    form.reset();
    await refetch();
  }

  function put({ text, attachments }: SheetContent): void {
    workspace.setAttachments(attachments);
    editor.dispatch({ changes: changeBetween(outlineIn(editor.state).text, text), userEvent: 'set' });
  }

  async function restore(chosen: Version): Promise<void> {
    close();
    const sheet = workspace.opening();
    const previous = { text: workspace.text(), attachments: workspace.attachments() };
    const content = await library.readVersion(chosen.id);
    if (!content) throw new Error('it is no longer in the history');
    await library.keepVersion(await workspace.store(), 'Before restoring');
    // Later attachments stay, so that undoing the text alone still finds its files.
    const later = previous.attachments.filter(
      ({ name }) => !content.attachments.some((each) => each.name === name),
    );
    put({ text: content.text, attachments: [...content.attachments, ...later] });
    const undo = () =>
      workspace.opening() === sheet
        ? put(previous)
        : notify({ text: 'That sheet is no longer open. Its History has the version “Before restoring”.' });
    notify({
      isAboutSheet: true,
      text: `Restored ${labelOf(chosen)}.`,
      action: { label: 'Undo', run: undo },
    });
    editor.focus();
  }

  return (
    <Dialog title="History" class="wide" onClose={close}>
      <div class="two-panes">
        <div>
          <form class="stack" onSubmit={(event) => void nameRevision(event)}>
            <input name="name" aria-label="Name of the revision" placeholder="Rev B, issued for review" />
            <button>Keep as a named revision</button>
          </form>
          <ul class="versions" aria-label="Versions">
            <For each={versions.latest} fallback={<li class="hint">Versions are taken as you edit.</li>}>
              {(each) => (
                <li aria-current={each.id === version()?.id}>
                  <button type="button" class="entry" onClick={() => setPicked(each.id)}>
                    {each.name ?? 'Automatic'}
                    <small>{momentText(each.time)}</small>
                  </button>
                </li>
              )}
            </For>
          </ul>
        </div>
        <Show when={version()}>
          {(chosen) => (
            <div>
              <div class="compare-bar">
                <label>
                  From {labelOf(chosen())} to{' '}
                  <select
                    aria-label="Compare with"
                    onChange={({ currentTarget }) => setOther(currentTarget.value)}
                  >
                    <option value={NOW}>the sheet now</option>
                    <For each={versions.latest}>
                      {(each) => <option value={each.id}>{labelOf(each)}</option>}
                    </For>
                  </select>
                </label>
                <button
                  type="button"
                  class="primary"
                  onClick={() => void attempt('The version could not be restored', () => restore(chosen()))}
                >
                  Restore this version
                </button>
              </div>
              <Show when={pair.latest} keyed>
                {([before, after]) => <VersionComparison before={before} after={after} />}
              </Show>
            </div>
          )}
        </Show>
      </div>
    </Dialog>
  );
}
