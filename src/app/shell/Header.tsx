import { For } from 'solid-js';
import type { Mode } from '../../editor/state/mode';
import type { SaveState } from '../../storage/autosave';
import type { UnitSystem } from '../../units/choose';
import { keyLabel, showInsertMenu, showPalette } from './commands';
import { saveFile } from '../ui/disk';
import { Icon, IconButton } from '../ui/Icon';
import { templatesOf } from '../library/new-sheets';
import logo from '../logo.svg';
import { useSession } from '../session';
import { UndoButtons } from './UndoButtons';

const SAVE_WORDS: Record<SaveState, string> = {
  unstored: 'Editing makes your own copy',
  saving: 'Saving…',
  saved: 'Saved in this browser',
  failed: 'Not saved',
};

const MODES: [Mode, string][] = [
  ['typeset', 'Typeset'],
  ['source', 'Source'],
];

export function Header() {
  const session = useSession();
  const { workspace, view } = session;
  return (
    <header class="header">
      <img src={logo} alt="Greenpad" width="24" height="24" />
      <button
        type="button"
        class="quiet first-row"
        aria-expanded={view.isLibraryOpen()}
        onClick={view.toggleLibrary}
      >
        <Icon name="sheets" />
        <span class="roomy">Sheets</span>
        <span
          classList={{ dot: workspace.shelf.backup()?.isDue }}
          title="Time for a backup"
          aria-hidden="true"
        />
      </button>
      <span class="sheet-name first-row">{workspace.name()}</span>
      <span class="save-state" data-state={workspace.saveState()}>
        {templatesOf(workspace).some(workspace.isOpen) && 'Template · '}
        {SAVE_WORDS[workspace.saveState()]}
      </span>
      <UndoButtons />
      <button
        type="button"
        class="quiet"
        aria-haspopup="dialog"
        onClick={({ currentTarget }) => void showInsertMenu(session, currentTarget.getBoundingClientRect())}
      >
        <Icon name="plus" />
        Insert
      </button>
      <IconButton
        icon="search"
        label={`Commands (${keyLabel('Mod-k')})`}
        onClick={() => void showPalette(session)}
      />
      <select
        aria-label="Units"
        classList={{ notable: !!view.units() }}
        value={view.units() ?? ''}
        onChange={({ currentTarget }) =>
          view.setUnits((currentTarget.value || undefined) as UnitSystem | undefined)
        }
      >
        <option value="">As written</option>
        <option value="US">US units</option>
        <option value="SI">SI units</option>
      </select>
      <div class="switch" role="group" aria-label="View">
        <For each={MODES}>
          {([mode, label]) => (
            <button type="button" aria-pressed={view.mode() === mode} onClick={() => view.setMode(mode)}>
              {label}
            </button>
          )}
        </For>
      </div>
      <button
        type="button"
        class="quiet first-row"
        title={`Download the sheet (${keyLabel('Mod-s')})`}
        onClick={() => saveFile(workspace)}
      >
        <Icon name="download" />
        <span class="roomy">Save file</span>
      </button>
      <button type="button" class="primary first-row" onClick={() => view.setDialog('export')}>
        <Icon name="report" />
        Export
      </button>
      <button
        type="button"
        class="quiet first-row"
        aria-expanded={view.tab() !== 'closed'}
        onClick={view.togglePanel}
      >
        <Icon name="panel" />
        <span class="roomy">Tools</span>
      </button>
    </header>
  );
}
