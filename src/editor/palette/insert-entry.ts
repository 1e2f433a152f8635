import { snippet } from '@codemirror/autocomplete';
import type { EditorView, Rect } from '@codemirror/view';
import { pick } from '../assist/picker';
import { openCellAt } from '../grid/actions';
import { gridView } from '../grid/grid-view';
import { gridField } from '../grid/state';
import { insertPattern, newStatementPlace } from '../input/insert';
import { showsSource } from '../state/mode';
import { blockAt, outlineIn } from '../state/outline-field';
import type { Entry } from './entries';
import { fitted, matrixPattern, readSize, type Size, withDefaults, withUnusedNames } from './pattern';

const USUAL_SIZES = ['2x2', '3x3', '4x4', '6x6', '2x3', '3x2', '3x1'];

async function askSize(anchor: Rect | undefined): Promise<Size | undefined> {
  const read = (typed: string) => {
    const size = readSize(typed);
    return size ? [{ ...size, label: `${size.rows} × ${size.columns}`, detail: 'rows × columns' }] : [];
  };
  return pick({ title: 'Size, such as 3x4', items: USUAL_SIZES.flatMap(read), read, anchor });
}

/** A cell has no fields: it takes the defaults, with the first of them selected. */
function insertInCell(field: HTMLInputElement, entry: Entry): void {
  const from = field.selectionStart ?? field.value.length;
  const to = field.selectionEnd ?? from;
  const pattern = fitted(entry, field.value.slice(0, from), field.value.slice(from, to));
  field.setRangeText(withDefaults(pattern), from, to, 'end');
  const first = /\$\{\d+:([^{}]*)\}/.exec(pattern);
  if (first?.[1]) field.setSelectionRange(from + first.index, from + first.index + first[1].length);
  field.dispatchEvent(new Event('input'));
  field.focus();
}

/** At the cursor; or, where no cursor shows, on a new line under its statement. */
function insertInSheet(editor: EditorView, entry: Entry): void {
  const { state } = editor;
  const { main } = state.selection;
  const isShown = showsSource(state, blockAt(state, main.head));
  const { from, to, lead } = isShown ? { from: main.from, to: main.to, lead: '' } : newStatementPlace(editor);
  const before = lead ? '' : state.sliceDoc(state.doc.lineAt(from).from, from);
  const pattern = lead + fitted(entry, before, state.sliceDoc(from, to));
  if (entry.kind === 'text') {
    editor.dispatch({
      changes: { from, to, insert: pattern },
      selection: { anchor: from + pattern.length },
      scrollIntoView: true,
      userEvent: 'input',
    });
  } else {
    // The last field, which is empty, takes Tab past the end.
    snippet(`${pattern}\${}`)(editor, null, from, to);
  }
  editor.focus();
  if (entry.pattern.startsWith('[')) openCellAt(editor, editor.state.selection.main.from);
}

/** `anchor` is where to ask for a matrix's size. */
export async function insertEntry(editor: EditorView, entry: Entry, anchor?: Rect): Promise<void> {
  let { pattern } = entry;
  if (entry.kind === 'matrix') {
    const size = await askSize(anchor);
    if (!size) return editor.focus();
    pattern = matrixPattern(size);
  }
  pattern = withUnusedNames(pattern, outlineIn(editor.state).text);
  const field = editor.state.field(gridField) && editor.plugin(gridView)?.input.dom;
  if (entry.kind === 'statement') insertPattern(editor, pattern);
  else if (field && !/^\[|\n/.test(pattern)) insertInCell(field, { ...entry, pattern });
  else insertInSheet(editor, { ...entry, pattern });
}
