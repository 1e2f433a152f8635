// What keys, buttons and commands do to a grid. Each change is one edit of the sheet's text.
import { isolateHistory } from '@codemirror/commands';
import type { Command, EditorView } from '@codemirror/view';
import { host } from '../state/host';
import { modeField, setEditing } from '../state/mode';
import { blockAt } from '../state/outline-field';
import { changeBetween } from '../state/replace-text';
import { type Place, placeAt } from './model';
import { gridField, gridsOf, type OpenGrid, positionOf, setGrid } from './state';

export function openGrid(editor: EditorView, position: number, { row, column }: Place): void {
  const anchor = blockAt(editor.state, position).from;
  editor.dispatch({ selection: { anchor }, effects: setGrid.of({ position, row, column }) });
}

/** Opens the grid that has a cell at a position of the sheet. Says whether there is one. */
export function openCellAt(editor: EditorView, position: number): boolean {
  if (editor.state.field(modeField) === 'source') return false;
  const { block, from } = blockAt(editor.state, position);
  for (const grid of gridsOf(block)) {
    const place = placeAt(grid, position - from);
    if (!place) continue;
    openGrid(editor, from + grid.start, place);
    return true;
  }
  return false;
}

export function moveTo(editor: EditorView, open: OpenGrid, { row, column }: Place): void {
  editor.dispatch({ effects: setGrid.of({ position: positionOf(open), row, column }) });
}

/** Replaces the statement's text, as an undo step of its own unless it `continues` the last. */
export function rewrite(editor: EditorView, open: OpenGrid, text: string, place: Place, continues = false) {
  const { from, to, insert } = changeBetween(open.grid.text, text);
  editor.dispatch({
    changes: { from: open.placed.from + from, to: open.placed.from + to, insert },
    effects: setGrid.of({ position: positionOf(open), row: place.row, column: place.column }),
    // The history joins this one event to the step before it, however long the pause.
    userEvent: continues ? 'input.type.compose' : 'input.grid',
    annotations: continues ? [] : isolateHistory.of('before'),
  });
}

/** Closes the grid, and puts the editor's cursor at a position, with its statement open or not. */
export function leave(editor: EditorView, anchor: number, isEditing: boolean): void {
  editor.dispatch({ selection: { anchor }, effects: setEditing.of(isEditing), scrollIntoView: true });
  editor.focus();
}

/** Goes on to the line under the grid, making one at the end of the sheet. */
export function leaveDownwards(editor: EditorView, { placed: { to } }: OpenGrid): void {
  if (to === editor.state.doc.length) editor.dispatch({ changes: { from: to, insert: '\n' } });
  leave(editor, to + 1, true);
}

function openAtCursor(editor: EditorView): boolean {
  const { head } = editor.state.selection.main;
  if (openCellAt(editor, head)) return true;
  const { block, from } = blockAt(editor.state, head);
  const isSource = editor.state.field(modeField) === 'source';
  const [grid] = isSource ? [] : gridsOf(block);
  if (grid) {
    openGrid(editor, from + grid.start, { row: grid.headRows, column: 0 });
    return true;
  }
  const advice = isSource
    ? 'Grids are part of the typeset view.'
    : 'Put the cursor in a typed table, vector or matrix whose rows are all of one length.';
  editor.state.facet(host).tell(advice);
  return false;
}

export const toggleGrid: Command = (editor) => {
  const open = editor.state.field(gridField);
  if (!open) {
    openAtCursor(editor);
    return true;
  }
  const { grid, placed, row, column } = open;
  const cell = grid.rows[row]?.[column];
  leave(editor, cell ? placed.from + grid.text.slice(0, cell.to).trimEnd().length : placed.to, true);
  return true;
};

type Reshape = (open: OpenGrid) => { text: string | undefined; place: Place };

function reshaping(reshape: Reshape): Command {
  return (editor) => {
    if (!editor.state.field(gridField)) openAtCursor(editor);
    const open = editor.state.field(gridField);
    if (!open) return true;
    const { text, place } = reshape(open);
    const least = open.grid.kind === 'table' ? 'its header and one column' : 'two elements';
    if (text === undefined) editor.state.facet(host).tell(`A ${open.grid.kind} needs at least ${least}.`);
    else rewrite(editor, open, text, place);
    return true;
  };
}

const addRow = (offset: number) =>
  reshaping(({ grid, row, column }) => {
    const at = Math.min(grid.rows.length, Math.max(grid.headRows, row + offset));
    return { text: grid.insertRows(at, 1), place: { row: at, column } };
  });

const addColumn = (offset: number) =>
  reshaping(({ grid, row, column }) => ({
    text: grid.insertColumn(column + offset),
    place: { row: grid.kind === 'table' ? 0 : row, column: column + offset },
  }));

const removeRow = reshaping(({ grid, row, column }) => {
  const { length } = grid.rows;
  if (row === length) return { text: grid.text, place: { row: row - 1, column } };
  return { text: grid.removeRow(row), place: { row: Math.min(row, length - 2), column } };
});

const removeColumn = reshaping((open) => ({ text: open.grid.removeColumn(open.column), place: open }));

/** Each is a command, and a button of the grid. */
export const GRID_ACTIONS: readonly { label: string; button: string; run: Command }[] = [
  { label: 'Add a row above', button: '+ Row above', run: addRow(0) },
  { label: 'Add a row below', button: '+ Row below', run: addRow(1) },
  { label: 'Remove this row', button: '− Row', run: removeRow },
  { label: 'Add a column to the left', button: '+ Column left', run: addColumn(0) },
  { label: 'Add a column to the right', button: '+ Column right', run: addColumn(1) },
  { label: 'Remove this column', button: '− Column', run: removeColumn },
];
