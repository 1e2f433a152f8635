import {
  acceptCompletion,
  autocompletion,
  type CompletionResult,
  completionStatus,
  moveCompletionSelection,
  selectedCompletionIndex,
  setSelectedCompletion,
} from '@codemirror/autocomplete';
import { Prec } from '@codemirror/state';
import { type Command, EditorView, keymap } from '@codemirror/view';
import { GREEK_LETTERS } from '../../language/names';
import { withEditsDuring } from '../state/follow';
import { host } from '../state/host';
import { blockAt, outlineIn } from '../state/outline-field';

/** Inside `$…$` a backslash belongs to TeX. */
function greekBefore(editor: EditorView, position: number): string | undefined {
  const before = editor.state.sliceDoc(editor.state.doc.lineAt(position).from, position);
  return before.split('$').length % 2 ? /\\([A-Za-z]*)$/.exec(before)?.[1] : undefined;
}

async function suggest(view: EditorView, pos: number, explicit: boolean): Promise<CompletionResult | null> {
  const { state } = view;
  const spelling = greekBefore(view, pos);
  if (spelling !== undefined) {
    const letters = [...GREEK_LETTERS].filter(([name]) => name.startsWith(spelling));
    return {
      from: pos - spelling.length - 1,
      filter: false,
      options: letters.map(([name, letter]) => ({ label: letter, detail: name })),
    };
  }
  if (!/^(math|check|blank|prose)$/.test(blockAt(state, pos).block.kind)) return null;
  const found = await state.facet(host).ask(outlineIn(state).text, 'complete', pos, explicit);
  const isTypedOut =
    found?.options.length === 1 && found.options[0]?.label === state.sliceDoc(found.from, pos);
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

/**
 * Takes the first suggestion for the word before the cursor once it has come, behind any keys typed meanwhile.
 * Says whether there was one.
 */
export async function acceptWhenReady(editor: EditorView): Promise<boolean> {
  const { doc, selection } = editor.state;
  const { head } = selection.main;
  const answer = await withEditsDuring(editor, () => suggest(editor, head, false));
  const first = answer?.result?.options[0];
  if (!answer?.result || !first) return false;
  const from = answer.changes.mapPos(answer.result.from, 1);
  const typed = doc.sliceString(answer.result.from, head);
  const to = from + typed.length;
  if (editor.state.sliceDoc(from, to) !== typed) return false;
  const insert = typeof first.apply === 'string' ? first.apply : first.label;
  const changes = editor.state.changes({ from, to, insert });
  editor.dispatch({
    changes,
    selection: editor.state.selection.map(changes, 1),
    userEvent: 'input.complete',
  });
  return true;
}

const acceptFirst: Command = (editor) => {
  if (completionStatus(editor.state) !== 'active') return false;
  if (selectedCompletionIndex(editor.state) === null) editor.dispatch({ effects: setSelectedCompletion(0) });
  return acceptCompletion(editor) || moveCompletionSelection(true)(editor);
};

/** Nothing is selected until the user moves into the list, so Enter ends the line unless they have. Tab takes the first. */
export const completion = [
  autocompletion({
    override: [({ view, pos, explicit }) => (view ? suggest(view, pos, explicit) : null)],
    selectOnOpen: false,
    icons: false,
    interactionDelay: 0,
    aboveCursor: false,
  }),
  Prec.highest(keymap.of([{ key: 'Tab', run: acceptFirst }])),
  spellGreek,
];
