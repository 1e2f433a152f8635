// Editing a table, a matrix or a vector as a grid of cells.
import { EditorState, Prec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { blockOfElement, offsetOfClick } from '../input/pointer';
import { modeField, setMode } from '../state/mode';
import type { PlacedBlock } from '../state/outline-field';
import { CONTROLS, widgetAround } from '../view/statement-widget';
import { openCellAt, openGrid } from './actions';
import { gridView } from './grid-view';
import { gridField, gridsOf, setGrid } from './state';

/** A wide table is typeset in parts that each repeat the first column. */
function columnOf(cell: HTMLTableCellElement): number {
  let column = cell.cellIndex;
  let part = cell.closest('table')?.previousElementSibling;
  while (column > 0 && part instanceof HTMLTableElement) {
    column += part.querySelectorAll('th').length - 1;
    part = part.previousElementSibling;
  }
  return column;
}

function openTableCell(editor: EditorView, { block, from }: PlacedBlock, target: Element): boolean {
  const cell = target.closest<HTMLTableCellElement>('td, th');
  const line = cell?.closest('tr');
  const table = cell?.closest('table');
  const [grid] = gridsOf(block);
  if (!cell || !line || !table || !grid) return false;
  // Counted from the bottom, since a row of units is typeset as part of the header.
  const row = line.rowIndex === 0 ? 0 : grid.rows.length - (table.rows.length - line.rowIndex);
  openGrid(editor, from, { row, column: columnOf(cell) });
  return true;
}

const openOnClick = EditorView.domEventHandlers({
  mousedown(event, editor) {
    const { target, button, shiftKey, ctrlKey, metaKey } = event;
    const around = widgetAround(target);
    if (button !== 0 || shiftKey || ctrlKey || metaKey || !around || !(target instanceof Element))
      return false;
    if (editor.state.field(modeField) === 'source' || target.closest(CONTROLS)) return false;
    const placed = blockOfElement(editor, around.element);
    const isOpened =
      placed.block.kind === 'table'
        ? openTableCell(editor, placed, target)
        : target.closest('.gp-part, .gp-mistake') !== null &&
          openCellAt(editor, placed.from + offsetOfClick(event, placed));
    if (isOpened) editor.plugin(gridView)?.placeInput(true);
    return isOpened;
  },
});

const closeWithMode = EditorState.transactionExtender.of(({ effects }) =>
  effects.some((effect) => effect.is(setMode)) ? { effects: setGrid.of(null) } : null,
);

/** The field that had the focus leaves the page with its grid. */
const returnFocus = EditorView.updateListener.of(({ view, state, startState }) => {
  const hasClosed = startState.field(gridField) && !state.field(gridField);
  if (hasClosed && document.activeElement === document.body) view.focus();
});

export const gridEditing = [gridField, gridView, Prec.highest(openOnClick), closeWithMode, returnFocus];
