import { type Area, LAST_COLUMN } from './address';
import type { Cell, Tab } from './model';

/** Finds a tab's cells by place. The work follows the cells that exist, so `A:A` costs no more than its content. */
export class Grid {
  /** From A1 to the last row and column in use. */
  readonly used: Area;
  private readonly byPlace = new Map<number, Cell>();
  private readonly columns = new Map<number, Cell[]>();

  constructor(readonly tab: Tab) {
    let right = 0;
    for (const cell of tab.cells) {
      this.byPlace.set(cell.row * (LAST_COLUMN + 1) + cell.column, cell);
      const column = this.columns.get(cell.column);
      if (column) column.push(cell);
      else this.columns.set(cell.column, [cell]);
      right = Math.max(right, cell.column);
    }
    this.used = { top: 0, left: 0, bottom: tab.cells.at(-1)?.row ?? 0, right };
  }

  at(row: number, column: number): Cell | undefined {
    if (column < 0 || column > LAST_COLUMN) return undefined;
    return this.byPlace.get(row * (LAST_COLUMN + 1) + column);
  }

  /** Column by column, from top to bottom. */
  cellsIn({ top, left, bottom, right }: Area): Cell[] {
    const found: Cell[] = [];
    for (let column = left; column <= Math.min(right, this.used.right); column++) {
      const cells = this.columns.get(column) ?? [];
      for (let i = firstFrom(cells, top); i < cells.length; i++) {
        const cell = cells[i];
        if (!cell || cell.row > bottom) break;
        found.push(cell);
      }
    }
    return found;
  }
}

function firstFrom(column: readonly Cell[], row: number): number {
  let low = 0;
  let high = column.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((column[middle]?.row ?? row) < row) low = middle + 1;
    else high = middle;
  }
  return low;
}
