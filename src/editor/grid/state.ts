import { type EditorState, StateEffect, StateField, type Transaction } from '@codemirror/state';
import type { Block } from '../../language/blocks';
import { blockAt, type PlacedBlock } from '../state/outline-field';
import { matrixGrids } from './matrix';
import { type Grid, type Place, placeAt } from './model';
import { tableGrid } from './table';

/** The current cell may be in the row after the last, which is written only once something is typed in it. */
export interface OpenGrid extends Place {
  readonly placed: PlacedBlock;
  readonly grid: Grid;
}

/** Opens the grid that starts at a position of the sheet, or moves in it. `null` closes it. */
export const setGrid = StateEffect.define<(Place & { position: number }) | null>();

export function gridsOf({ kind, text }: Block): Grid[] {
  if (kind === 'math') return matrixGrids(text);
  const grid = kind === 'table' && tableGrid(text);
  return grid ? [grid] : [];
}

export const positionOf = ({ placed, grid }: OpenGrid) => placed.from + grid.start;

function openAt(state: EditorState, position: number, place: Place, old: OpenGrid | null): OpenGrid | null {
  const placed = blockAt(state, position);
  const known = old?.placed.block === placed.block ? [old.grid] : [];
  const isWanted = ({ start }: Grid) => placed.from + start === position;
  const grid = known.find(isWanted) ?? gridsOf(placed.block).find(isWanted);
  if (!grid) return null;
  const row = Math.max(0, Math.min(place.row, grid.rows.length));
  return { placed, grid, row, column: Math.max(0, Math.min(place.column, grid.width - 1)) };
}

/** Undo goes to the cell that it changes, and closes the grid if that lies elsewhere. */
function afterUndo(open: OpenGrid, { changes, newSelection }: Transaction): OpenGrid | null {
  const { from, to } = open.placed;
  if (newSelection.main.head < from || newSelection.main.head > to) return null;
  let place: Place | undefined;
  changes.iterChangedRanges((_fromA, _toA, start) => {
    place ??= placeAt(open.grid, start - from);
  });
  return { ...open, ...place };
}

/** The table or matrix that is being edited as a grid. Moving the editor's own cursor closes it. */
export const gridField = StateField.define<OpenGrid | null>({
  create: () => null,
  update(old, transaction) {
    const { effects, selection, docChanged, changes } = transaction;
    const asked = effects.findLast((effect) => effect.is(setGrid));
    if (asked) return asked.value && openAt(transaction.state, asked.value.position, asked.value, old);
    const isUndo = transaction.isUserEvent('undo') || transaction.isUserEvent('redo');
    if (!old || (selection && !isUndo)) return null;
    if (!docChanged) return old;
    const open = openAt(transaction.state, changes.mapPos(positionOf(old), 1), old, old);
    return open && isUndo ? afterUndo(open, transaction) : open;
  },
});
