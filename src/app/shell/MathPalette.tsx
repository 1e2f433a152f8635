import { createSignal, For } from 'solid-js';
import { GROUPS } from '../../editor/palette/entries';
import { insertEntry } from '../../editor/palette/insert-entry';
import { useSession } from '../session';
import './math-palette.css';

/** The bar is one stop for Tab, and the arrows move along it. */
function moveFocus({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (!step) return;
  const buttons = [...currentTarget.querySelectorAll('button')];
  const current = buttons.findIndex((button) => button === document.activeElement);
  buttons.at((current + step) % buttons.length)?.focus();
}

/** Buttons that insert at the cursor. A click leaves the focus in the sheet. */
export function MathPalette() {
  const { editor } = useSession();
  const [shown, show] = createSignal<(typeof GROUPS)[number]>(GROUPS[0]);
  return (
    <div
      class="math-palette"
      role="toolbar"
      aria-label="Math palette"
      onMouseDown={(event) => event.preventDefault()}
      onKeyDown={moveFocus}
    >
      <div class="switch">
        <For each={GROUPS}>
          {(group) => (
            <button
              type="button"
              aria-pressed={group === shown()}
              tabIndex={group === shown() ? 0 : -1}
              onClick={() => show(group)}
            >
              {group.name}
            </button>
          )}
        </For>
      </div>
      <For each={shown().entries}>
        {(entry) => (
          <button
            type="button"
            class="quiet symbol"
            tabIndex={-1}
            aria-label={entry.label}
            aria-description={`Type ${entry.typed}`}
            onClick={({ currentTarget }) =>
              void insertEntry(editor, entry, currentTarget.getBoundingClientRect())
            }
          >
            {entry.symbol}
            <span class="how" aria-hidden="true">
              {entry.label}: type <code>{entry.typed}</code>
            </span>
          </button>
        )}
      </For>
    </div>
  );
}
