import { createSignal, For, onCleanup, Show } from 'solid-js';
import { Portal } from 'solid-js/web';
import { useSession } from '../session';

const LINES = [
  ['L: 20 ft', 'Define a name with : or ='],
  ['L/240 =', 'End with = to show a result'],
  ['L/240 = in', 'Put a unit after it to convert'],
  ['check L <= 30 ft', 'A check passes or fails'],
  ['Loads on the roof', 'Words become text'],
  ['# Loads', 'A heading'],
];

/** How to begin, under the last line of a blank sheet. It lies over the page, and is no part of the text. */
export function Crib() {
  const { editor, isBlank, view } = useSession();
  const [top, setTop] = createSignal(0);
  const sizes = new ResizeObserver(() => setTop(editor.contentHeight - editor.documentPadding.bottom));
  sizes.observe(editor.contentDOM);
  onCleanup(() => sizes.disconnect());
  return (
    <Show when={isBlank() && view.mode() === 'typeset'}>
      <Portal mount={editor.scrollDOM}>
        <div class="crib" role="note" aria-label="How to begin" style={{ top: `${top()}px` }}>
          <dl>
            <For each={LINES}>
              {([typed, meaning]) => (
                <>
                  <dt>{typed}</dt>
                  <dd>{meaning}</dd>
                </>
              )}
            </For>
          </dl>
          <button type="button" class="inline" onClick={() => view.showTab('Help')}>
            Functions and units are in Help
          </button>
        </div>
      </Portal>
    </Show>
  );
}
