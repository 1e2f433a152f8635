import { redo, redoDepth, undo, undoDepth } from '@codemirror/commands';
import { For } from 'solid-js';
import { useSession } from '../session';
import { Icon } from '../ui/Icon';
import { keyLabel } from './commands';
import { stepHistory } from './undo';

const STEPS = [
  { icon: 'undo', label: 'Undo', key: 'Mod-z', step: undo, depth: undoDepth },
  { icon: 'redo', label: 'Redo', key: 'Mod-Shift-z', step: redo, depth: redoDepth },
] as const;

export function UndoButtons() {
  const { editor, edited } = useSession();
  const depthOf = (depth: typeof undoDepth) => {
    const state = edited();
    return state ? depth(state) : 0;
  };
  /** Whoever is typing in the sheet can type on. */
  const keepFocus = (event: MouseEvent) => {
    if (editor.hasFocus) event.preventDefault();
  };
  return (
    <For each={STEPS}>
      {({ icon, label, key, step, depth }) => (
        <button
          type="button"
          class="quiet square"
          title={`${label} (${keyLabel(key)})`}
          aria-label={`${label} edit`}
          disabled={depthOf(depth) === 0}
          onMouseDown={keepFocus}
          onClick={() => stepHistory(editor, step)}
        >
          <Icon name={icon} />
        </button>
      )}
    </For>
  );
}
