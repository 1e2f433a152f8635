import { createMemo, createResource, createSignal, For, Index, onMount, Show } from 'solid-js';
import type { SheetEntry } from '../../storage/database';
import { AttachmentList } from '../sheet/AttachmentList';
import { momentText } from '../ui/dates';
import { IconButton } from '../ui/Icon';
import { openFromDisk } from '../import/incoming';
import { LibraryFooter } from './LibraryFooter';
import { saveAsTemplate, startFromTemplate, templatesOf } from './new-sheets';
import { deleteSheet, duplicateSheet, renameSheet } from './sheet-actions';
import { useSession } from '../session';
import { REVIEWED_SHEETS } from '../../catalog/starters';
import type { Workspace } from '../sheet/workspace';

/** More are listed on request, or found by searching. */
const PAGE = 50;

/** Enter or leaving the field keeps the name; Escape drops it. */
function NameField(props: { name: string; onDone(name: string | undefined): void }) {
  let field: HTMLInputElement | undefined;
  let isCancelled = false;
  onMount(() => field?.select());
  return (
    <input
      ref={(element) => (field = element)}
      aria-label="Name"
      value={props.name}
      onBlur={({ currentTarget }) => props.onDone((!isCancelled && currentTarget.value.trim()) || undefined)}
      onKeyDown={({ key, currentTarget }) => {
        isCancelled = key === 'Escape';
        if (key === 'Enter' || isCancelled) currentTarget.blur();
      }}
    />
  );
}

function SheetRow(props: { entry: SheetEntry; workspace: Workspace }) {
  const [renaming, setRenaming] = createSignal<SheetEntry>();
  const open = () => props.workspace.open(props.entry.id);
  const finish = ({ id, name: old }: SheetEntry, name: string | undefined) => {
    setRenaming(undefined);
    if (name && name !== old) void renameSheet(props.workspace, id, name);
  };
  return (
    <li aria-current={props.workspace.isOpen(props.entry)}>
      <Show when={renaming()} keyed>
        {(entry) => <NameField name={entry.name} onDone={(name) => finish(entry, name)} />}
      </Show>
      <Show when={!renaming()}>
        <button
          type="button"
          class="entry"
          onClick={() =>
            void (props.entry.isTemplate ? startFromTemplate(props.workspace, props.entry) : open())
          }
        >
          {props.entry.name}
          <small>
            {props.entry.isTemplate ? 'Start a sheet from it' : momentText(props.entry.updatedAt)}
          </small>
        </button>
        <span class="actions">
          <Show when={props.entry.isTemplate}>
            <IconButton icon="report" label="Edit the template" onClick={() => void open()} />
          </Show>
          <IconButton icon="pencil" label="Rename" onClick={() => setRenaming(props.entry)} />
          <Show when={!props.entry.isTemplate}>
            <IconButton
              icon="copy"
              label="Duplicate"
              onClick={() => void duplicateSheet(props.workspace, props.entry)}
            />
          </Show>
          <IconButton
            icon="trash"
            label="Delete"
            onClick={() => void deleteSheet(props.workspace, props.entry)}
          />
        </span>
      </Show>
    </li>
  );
}

export function LibraryPanel() {
  const session = useSession();
  const { workspace, view } = session;
  const { library } = workspace.shelf;
  const entries = createMemo(() => workspace.shelf.entries().filter(({ isTemplate }) => !isTemplate));
  const [query, setQuery] = createSignal('');
  const [limit, setLimit] = createSignal(PAGE);
  const [matches] = createResource(
    () => query().trim() || undefined,
    (words) => library.search(words).catch(() => undefined),
  );
  const found = createMemo(() => {
    const ids = query().trim() ? matches.latest : undefined;
    return ids ? entries().filter(({ id }) => ids.has(id)) : entries();
  });
  return (
    <nav class="library" aria-label="Sheets">
      <div class="library-actions">
        <button type="button" onClick={() => view.setDialog('gallery')}>
          New
        </button>
        <button type="button" onClick={() => void openFromDisk(session)}>
          Open file
        </button>
        <button type="button" onClick={() => view.setDialog('import')}>
          Import text
        </button>
      </div>
      <h2>My sheets</h2>
      <Show when={entries().length > 1 || query()}>
        <input
          type="search"
          aria-label="Search sheets"
          placeholder={`Search ${entries().length} sheets`}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        />
      </Show>
      <ul aria-label="My sheets">
        <Index
          each={found().slice(0, limit())}
          fallback={
            <li class="hint">
              {query() ? 'No sheet holds those words.' : 'Sheets that you write or edit are kept here.'}
            </li>
          }
        >
          {(entry) => <SheetRow entry={entry()} workspace={workspace} />}
        </Index>
      </ul>
      <Show when={found().length > limit()}>
        <button type="button" class="inline" onClick={() => setLimit(limit() + PAGE)}>
          Show more of {found().length}
        </button>
      </Show>
      <AttachmentList />
      <div class="library-heading">
        <h2>Templates</h2>
        <button type="button" class="inline" onClick={() => void saveAsTemplate(workspace)}>
          Save as template
        </button>
      </div>
      <ul aria-label="Templates">
        <Index each={templatesOf(workspace)}>
          {(entry) => <SheetRow entry={entry()} workspace={workspace} />}
        </Index>
      </ul>
      <h2>Starters</h2>
      <ul aria-label="Starters">
        <For each={REVIEWED_SHEETS}>
          {(starter) => (
            <li aria-current={workspace.isOpen(starter)}>
              <button type="button" class="entry" onClick={() => workspace.openStarter(starter)}>
                {starter.name}
                <small>{starter.project}</small>
              </button>
            </li>
          )}
        </For>
      </ul>
      <LibraryFooter />
    </nav>
  );
}
