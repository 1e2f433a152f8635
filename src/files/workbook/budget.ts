import { LimitError } from '../../base/errors';

const MAX_CELLS = 2_000_000;

/** Counts a workbook's cells before they are made, since a few bytes of a file can stand for a billion. */
export class CellBudget {
  private left = MAX_CELLS;

  spend(cells: number): void {
    this.left -= cells;
    if (this.left < 0)
      throw new LimitError(`has more than the limit of ${MAX_CELLS.toLocaleString('en')} cells`);
  }
}
