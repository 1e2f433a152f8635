import { LAST_COLUMN, placeKey } from './address';
import type { Cell, Tab } from './model';

/** Finds a tab's cells by place. */
export class Grid {
  private readonly byPlace: ReadonlyMap<number, Cell>;

  constructor(readonly tab: Tab) {
    this.byPlace = new Map(tab.cells.map((cell) => [placeKey(cell), cell]));
  }

  at(row: number, column: number): Cell | undefined {
    if (column < 0 || column > LAST_COLUMN) return undefined;
    return this.byPlace.get(placeKey({ row, column }));
  }
}
