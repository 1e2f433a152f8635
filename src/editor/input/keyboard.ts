import { EditorSelection, type SelectionRange } from '@codemirror/state';
import { type Command, EditorView, type KeyBinding, runScopeHandlers } from '@codemirror/view';
import { foldAt } from '../state/folding';
import { modeField, openField, setEditing } from '../state/mode';
import { enter } from './enter';
import { fieldKeys, isValueSelected } from './fields';

const PAGE_SHARE = 0.85;

/** The column that a run of vertical moves started from, and where the last of them ended. */
const goals = new WeakMap<EditorView, { column: number; head: number }>();

/** CodeMirror steps over widgets, which is every other statement, so moves between lines go by the text. */
function verticalTarget(editor: EditorView, range: SelectionRange, isDown: boolean): SelectionRange {
  const { doc } = editor.state;
  const line = doc.lineAt(range.head);
  const rowEnd = editor.moveToLineBoundary(range, isDown, true).head;
  if (rowEnd !== (isDown ? line.to : line.from)) return editor.moveVertically(range, isDown);
  const fold = foldAt(editor.state, isDown ? line.to + 1 : line.from - 1);
  const passed = fold ?? line;
  const number = isDown ? doc.lineAt(passed.to).number + 1 : doc.lineAt(passed.from).number - 1;
  if (number < 1 || number > doc.lines) return EditorSelection.cursor(isDown ? line.to : line.from);
  const goal = goals.get(editor);
  const rowStart = editor.moveToLineBoundary(range, false, true).head;
  const column = goal?.head === range.head ? goal.column : range.head - rowStart;
  const next = doc.line(number);
  const head = Math.min(next.to, next.from + column);
  goals.set(editor, { column, head });
  return EditorSelection.cursor(head);
}

function moveVertically(isDown: boolean, extend: boolean): Command {
  return (editor) => {
    const { state } = editor;
    if (state.field(modeField) === 'source') return false;
    if (open(editor)) return true;
    const { main } = state.selection;
    const edge = isDown ? main.to : main.from;
    const leavesLine = main.empty || extend || isValueSelected(state);
    const target = leavesLine ? verticalTarget(editor, main, isDown) : EditorSelection.cursor(edge);
    const selection = extend ? EditorSelection.range(main.anchor, target.head, target.goalColumn) : target;
    editor.dispatch({
      selection: EditorSelection.create([selection]),
      scrollIntoView: true,
      userEvent: 'select',
    });
    return true;
  };
}

/** Goes by height, for the same reason, and leaves the cursor where it was in the window. */
function moveByPage(direction: 1 | -1, extend: boolean): Command {
  return (editor) => {
    const { state, scrollDOM } = editor;
    if (state.field(modeField) === 'source') return false;
    const { anchor, head } = state.selection.main;
    const { top } = editor.lineBlockAt(head);
    const target = editor.lineBlockAtHeight(top + direction * PAGE_SHARE * scrollDOM.clientHeight);
    const isStuck = target.top === top;
    const to = isStuck && direction > 0 ? Math.min(state.doc.length, target.to + 1) : target.from;
    scrollDOM.scrollTop += target.top - top;
    editor.dispatch({
      selection: { anchor: extend ? anchor : to, head: to },
      scrollIntoView: true,
      userEvent: 'select',
    });
    return true;
  };
}

/** With the whole sheet typeset, the first key only shows where the cursor is. */
const open: Command = (editor) => {
  if (editor.state.field(openField).length > 0 || editor.state.field(modeField) === 'source') return false;
  editor.dispatch({ effects: setEditing.of(true), scrollIntoView: true });
  return true;
};

const close: Command = (editor) => {
  const { state } = editor;
  const { head, empty } = state.selection.main;
  if (state.field(openField).length === 0 || !(empty || isValueSelected(state))) return false;
  editor.dispatch({ selection: empty ? undefined : { anchor: head }, effects: setEditing.of(false) });
  // Escape and then Tab leaves the editor, as it does when nothing is open.
  editor.setTabFocusMode(2000);
  return true;
};

export const statementKeys: KeyBinding[] = [
  { key: 'ArrowDown', run: moveVertically(true, false), shift: moveVertically(true, true) },
  { key: 'ArrowUp', run: moveVertically(false, false), shift: moveVertically(false, true) },
  { key: 'PageDown', run: moveByPage(1, false), shift: moveByPage(1, true) },
  { key: 'PageUp', run: moveByPage(-1, false), shift: moveByPage(-1, true) },
  { key: 'Escape', run: close },
  ...fieldKeys,
  { key: 'Enter', run: (editor) => open(editor) || enter(editor), shift: open },
  ...['Home', 'End', 'ArrowLeft', 'ArrowRight'].map((key) => ({ key, run: open })),
  ...['Backspace', 'Delete'].map((key) => ({
    key,
    run: (editor: EditorView) => editor.state.selection.main.empty && open(editor),
  })),
];

/** A browser has nowhere to put a character typed inside a widget, so the statement opens first. */
const openOnTyping = EditorView.domEventObservers({
  keydown({ key, ctrlKey, metaKey }, editor) {
    // For 200 ms after focus, CodeMirror 6.43 mistakes a cursor with only widgets above it for a stray one.
    (editor as unknown as { inputState: { lastFocusTime: number } }).inputState.lastFocusTime = 0;
    if (!ctrlKey && !metaKey && (key.length === 1 || key === 'Dead' || key === 'Process')) open(editor);
  },
});

function typeText(editor: EditorView, text: string): void {
  const { state } = editor;
  const { from, to } = state.selection.main;
  const insert = () =>
    state.update(state.replaceSelection(text), { userEvent: 'input.type', scrollIntoView: true });
  if (!state.facet(EditorView.inputHandler).some((handle) => handle(editor, from, to, text, insert)))
    editor.dispatch(insert());
}

/** Enters text as if each of its keys were pressed now. */
export function replayKeys(editor: EditorView, text: string): void {
  for (const key of text) {
    if (key === '\n') runScopeHandlers(editor, new KeyboardEvent('keydown', { key: 'Enter' }), 'editor');
    else typeText(editor, key);
  }
}

/** Left to edit the page itself, a browser may take the widgets next to the cursor with it, and their text. */
const insertDirectly = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable }, editor) {
    if (inputType !== 'insertText' || !data || !cancelable || editor.composing) return false;
    typeText(editor, data);
    return true;
  },
});

export const typing = [openOnTyping, insertDirectly];
