// When a line is rewritten: after a key, and when the cursor leaves a line that was typed in.
import { invertedEffects, isolateHistory } from '@codemirror/commands';
import {
  type EditorState,
  MapMode,
  StateEffect,
  StateField,
  type Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { modeField, openField } from '../../state/mode';
import { outlineIn } from '../../state/outline-field';
import { includedField } from './included';
import { type Habit, rewriteLine } from './rewrite';

/** Some habits of the line that starts at `at`. */
interface Marked {
  readonly at: number;
  readonly habits: readonly Habit[];
}

const markEffect = () =>
  StateEffect.define<Marked>({ map: (marked, changes) => ({ ...marked, at: changes.mapPos(marked.at) }) });
const rewrote = markEffect();
const declined = markEffect();

const declineOnUndo = invertedEffects.of(({ effects }) =>
  effects.flatMap((effect) => {
    if (effect.is(rewrote)) return declined.of(effect.value);
    return effect.is(declined) ? rewrote.of(effect.value) : [];
  }),
);

/** Rewrites that were undone. Each holds until the start of its line is deleted. */
const declinedField = StateField.define<readonly Marked[]>({
  create: () => [],
  update(marks, { changes, effects }) {
    const kept = marks.flatMap(({ at, habits }) => {
      const moved = changes.mapPos(at, 1, MapMode.TrackAfter);
      return moved === null ? [] : { at: moved, habits };
    });
    return [...kept, ...effects.flatMap((effect) => (effect.is(declined) ? effect.value : []))];
  },
});

const cursorLine = ({ doc, selection }: EditorState) => doc.lineAt(selection.main.head);

function isKey(transaction: Transaction): boolean {
  if (!transaction.docChanged || transaction.effects.some((effect) => effect.is(rewrote))) return false;
  const staysInLine = transaction.newDoc.lines === transaction.startState.doc.lines;
  if (transaction.isUserEvent('delete')) return staysInLine;
  return transaction.isUserEvent('input.type') || transaction.isUserEvent('input.complete');
}

const isAtWork = (state: EditorState) =>
  state.field(modeField) !== 'source' && state.field(openField).length > 0;

/** Correcting a printed value that stood there, or its description, does not make it a definition. */
function isInPrint(state: EditorState): boolean {
  const { from, text } = cursorLine(state);
  return state.selection.main.from > from && /^[^:=]+=\s*\S/.test(text);
}

/** The cursor's line, if it has been typed in since the cursor came, with the habits that are not to be rewritten. */
const typedField = StateField.define<Marked | undefined>({
  create: () => undefined,
  update(typed, transaction) {
    const { state, startState, changes } = transaction;
    if (!isAtWork(state)) return undefined;
    const at = cursorLine(state).from;
    if (typed && state.doc.lineAt(changes.mapPos(typed.at, 1)).from === at) return { ...typed, at };
    if (!isKey(transaction)) return undefined;
    return { at, habits: isInPrint(startState) ? ['redefine'] : [] };
  },
});

function rewriteOf(
  state: EditorState,
  typed: Marked,
  isFinished: boolean,
  userEvent: string,
): TransactionSpec | undefined {
  const { from: at, to } = state.doc.lineAt(typed.at);
  const undone = state.field(declinedField).filter((mark) => mark.at >= at && mark.at <= to);
  const except = [typed, ...undone].flatMap(({ habits }) => habits);
  const included = state.field(includedField, false);
  const { changes, habits, outline } = rewriteLine(outlineIn(state), at, { isFinished, except, included });
  if (habits.length === 0) return undefined;
  const written = outline.text.slice(changes.mapPos(at, -1), changes.mapPos(to, 1)) || 'the title';
  return {
    changes,
    effects: [rewrote.of({ at, habits }), EditorView.announce.of(`Written as ${written}`)],
    annotations: isolateHistory.of('full'),
    userEvent,
  };
}

/** The rewrite that a transaction calls for. It is a step of its own, so that undoing it leaves what was typed. */
export function rewriteAfter(transaction: Transaction): TransactionSpec | undefined {
  const { state, startState, changes } = transaction;
  if (
    state.field(modeField) === 'source' ||
    transaction.isUserEvent('undo') ||
    transaction.isUserEvent('redo')
  )
    return undefined;
  const before = startState.field(typedField);
  const typed = state.field(typedField);
  if (typed) {
    // In the middle of a line, a key is half of some change.
    const isAtEnd = state.selection.main.head === cursorLine(state).to;
    const isAdded = isKey(transaction) && !transaction.isUserEvent('delete');
    return isAtEnd && isAdded ? rewriteOf(state, typed, false, 'input.type.rewrite') : undefined;
  }
  const at = before && changes.mapPos(before.at, 1, MapMode.TrackAfter);
  if (!before || typeof at !== 'number') return undefined;
  // `input.type` ends the press of the mouse, whose offsets are those of the text before.
  const userEvent = transaction.isUserEvent('select.pointer') ? 'input.type.rewrite' : 'rewrite';
  return rewriteOf(state, { ...before, at }, true, userEvent);
}

const FLASH = Decoration.mark({ class: 'gp-flash' });

/** What the latest rewrite put in. */
const flashField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { changes, effects, docChanged, selection }) {
    if (!effects.some((effect) => effect.is(rewrote)))
      return selection && !docChanged ? Decoration.none : marks.map(changes);
    const written: { from: number; to: number }[] = [];
    changes.iterChangedRanges((_fromA, _toA, from, to) => written.push({ from, to }));
    return Decoration.set(
      written.filter(({ from, to }) => from < to).map(({ from, to }) => FLASH.range(from, to)),
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

const afterUpdate = EditorView.updateListener.of(({ view, state, transactions }) => {
  const last = transactions.at(-1);
  const rewrite = last && view.state === state && !view.composing && rewriteAfter(last);
  if (rewrite) view.dispatch(rewrite);
});

/** Another window, or a list that acts on this line, does not end it. */
const onBlur = EditorView.domEventObservers({
  blur({ relatedTarget }, editor) {
    if (relatedTarget instanceof Element && relatedTarget.closest('.picker')) return;
    const { doc } = editor.state;
    queueMicrotask(() => {
      const typed = editor.state.field(typedField, false);
      if (!typed || editor.state.doc !== doc || document.activeElement === editor.contentDOM) return;
      const rewrite = rewriteOf(editor.state, typed, true, 'rewrite');
      if (rewrite) editor.dispatch(rewrite);
    });
  },
});

export const habits = [typedField, declinedField, declineOnUndo, flashField, afterUpdate, onBlur];
