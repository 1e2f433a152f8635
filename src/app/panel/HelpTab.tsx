import { createMemo, createResource, createSignal, For, Show } from 'solid-js';
import { setEditing } from '../../editor/state/mode';
import type { ReferenceEntry } from '../../analysis/assist/reference';
import { allCommands, keyLabel } from '../shell/commands';
import { useSession } from '../session';
import { Hint } from './parts';

const SYNTAX: [title: string, help: string, insert: string][] = [
  ['L := 20 ft', 'Define a name. Greek is spelled out, as in phi_b, or typed as \\phi', ' := '],
  ['M := w*L^2/8 -> kip*ft', 'Choose the unit of a result; add “, 2 decimals” or “, 3 digits”', ' -> '],
  ['check M <= M_n // Bending', 'A design check. Words after // describe any line', 'check '],
  ['I := b*h^3/12 = 5.33 in^4', 'Record what a document printed, and audit it', ' = '],
  ['f(x) := 2x + 1', 'A function', 'f(x) := '],
  ['if(a < b, 1, 2)', 'The value after the first condition that holds, or else the last', 'if('],
  ['12\'-5 3/4"', 'Feet, inches and fractions', ''],
  ['x := 0 ft, 1 ft .. L', 'A range: first, second, last. A vector is [1, 2, 3]', ' .. '],
  ['plot M(x) vs x', 'A plot; with two axes, a contour map', 'plot '],
  ['steel["A36"].F_y', 'A cell of a table', ''],
  ['# Heading', 'A section', '# '],
  ['> Text with {{M}}', 'Prose in Markdown, with live values and $…$ math', '> '],
];

export function HelpTab() {
  const session = useSession();
  const { editor, calculator } = session;
  const [query, setQuery] = createSignal('');
  const [reference] = createResource(() => calculator.call('reference'));
  const entries = createMemo((): ReferenceEntry[] => [
    ...SYNTAX.map(([title, help, insert]) => ({ group: 'Writing', title, help, example: '', insert })),
    ...allCommands(session).flatMap(({ label, key }) =>
      key ? { group: 'Keys', title: keyLabel(key), help: label, example: '', insert: '' } : [],
    ),
    ...(reference() ?? []),
  ]);
  const found = createMemo(() => {
    const words = query().toLowerCase().split(/\s+/);
    return entries().filter(({ group, title, help }) =>
      words.every((word) => `${group} ${title} ${help}`.toLowerCase().includes(word)),
    );
  });
  const insert = (text: string) => {
    editor.dispatch(editor.state.replaceSelection(text), {
      effects: setEditing.of(true),
      scrollIntoView: true,
    });
    editor.focus();
  };
  return (
    <>
      <input
        type="search"
        aria-label="Search help"
        placeholder="Search functions, units and keys"
        onInput={({ currentTarget }) => setQuery(currentTarget.value)}
      />
      <For each={found()} fallback={<Hint>Nothing matches.</Hint>}>
        {(entry, i) => (
          <>
            <Show when={entry.group !== found()[i() - 1]?.group}>
              <h2>{entry.group}</h2>
            </Show>
            <div class="help-entry">
              <code>{entry.title}</code>
              <Show when={entry.insert}>
                <button
                  type="button"
                  class="quiet"
                  aria-label={`Insert ${entry.title}`}
                  onClick={() => insert(entry.insert)}
                >
                  Insert
                </button>
              </Show>
              <span class="note">
                {entry.help.replaceAll('`', '')} <code>{entry.example}</code>
              </span>
            </div>
          </>
        )}
      </For>
    </>
  );
}
