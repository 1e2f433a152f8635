import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  completionStatus,
  moveCompletionSelection,
  selectedCompletionIndex,
  setSelectedCompletion,
} from '@codemirror/autocomplete';
import { Prec } from '@codemirror/state';
import { type Command, EditorView, keymap } from '@codemirror/view';
import { GREEK_LETTERS } from '../../language/names';
import { ask } from '../state/host';
import { blockAt } from '../state/outline-field';

/** Inside `$…$` a backslash belongs to TeX. */
function greekBefore(editor: EditorView, position: number): string | undefined {
  const before = editor.state.sliceDoc(editor.state.doc.lineAt(position).from, position);
  return before.split('$').length % 2 ? /\\([A-Za-z]*)$/.exec(before)?.[1] : undefined;
}

async function suggest({ view, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
  if (!view) return null;
  const spelling = greekBefore(view, pos);
  if (spelling !== undefined) {
    const letters = [...GREEK_LETTERS].filter(([name]) => name.startsWith(spelling));
    return {
      from: pos - spelling.length - 1,
      filter: false,
      options: letters.map(([name, letter]) => ({ label: letter, detail: name })),
    };
  }
  if (!/^(math|check|blank|prose)$/.test(blockAt(view.state, pos).block.kind)) return null;
  const found = await ask(view, 'complete', pos, explicit);
  const isTypedOut =
    found?.options.length === 1 && found.options[0]?.label === view.state.sliceDoc(found.from, pos);
  return found && !isTypedOut ? { ...found, filter: false } : null;
}

/** `\phi` becomes φ as soon as anything but a letter follows. */
const spellGreek = EditorView.inputHandler.of((editor, from, to, text) => {
  const spelling = /^[^A-Za-z]$/.test(text) ? greekBefore(editor, from) : undefined;
  const letter = spelling && GREEK_LETTERS.get(spelling);
  if (!letter) return false;
  const start = from - spelling.length - 1;
  editor.dispatch({
    changes: { from: start, to, insert: letter + text },
    selection: { anchor: start + 2 },
    userEvent: 'input.type',
  });
  return true;
});

const acceptFirst: Command = (editor) => {
  if (completionStatus(editor.state) !== 'active') return false;
  if (selectedCompletionIndex(editor.state) === null) editor.dispatch({ effects: setSelectedCompletion(0) });
  return acceptCompletion(editor) || moveCompletionSelection(true)(editor);
};

/** Nothing is selected until the user moves into the list, so Enter ends the line unless they have. Tab takes the first. */
export const completion = [
  autocompletion({
    override: [suggest],
    selectOnOpen: false,
    icons: false,
    interactionDelay: 0,
    aboveCursor: false,
  }),
  Prec.highest(keymap.of([{ key: 'Tab', run: acceptFirst }])),
  spellGreek,
];
