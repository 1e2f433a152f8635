import { heightOf, placeKey, widthOf } from './address';
import type { CellBudget } from './budget';
import type { Cell, CellStyle, Formula } from './model';

export type OpenCell = { -readonly [Key in keyof Cell]: Cell[Key] };

/** Gathers a tab's cells as a reader comes upon them. */
export class CellList {
  private readonly cells: OpenCell[] = [];
  private readonly arrays: OpenCell[] = [];
  private isInOrder = true;

  constructor(private readonly budget: CellBudget) {}

  add(cell: OpenCell): void {
    this.budget.spend(1);
    const last = this.cells.at(-1);
    if (last && placeKey(last) >= placeKey(cell)) this.isInOrder = false;
    this.cells.push(cell);
    if (cell.formula?.array) this.arrays.push(cell);
  }

  /** In order, and with each array formula on every cell that it fills. */
  finish(): OpenCell[] {
    if (this.isInOrder && this.arrays.length === 0) return this.cells;
    const byPlace = new Map(this.cells.map((cell) => [placeKey(cell), cell]));
    const arrays = this.arrays.map(({ formula, style }) => ({ formula, style }));
    for (const { formula, style } of arrays) if (formula) this.spread(formula, style, byPlace);
    return [...byPlace.values()].sort((a, b) => placeKey(a) - placeKey(b));
  }

  private spread(formula: Formula, style: CellStyle, byPlace: Map<number, OpenCell>): void {
    if (!formula.array) return;
    const { top, left, bottom, right } = formula.array;
    this.budget.spend(heightOf(formula.array) * widthOf(formula.array));
    for (let row = top; row <= bottom; row++)
      for (let column = left; column <= right; column++) {
        const key = placeKey({ row, column });
        const cell = byPlace.get(key) ?? { row, column, style };
        cell.formula ??= formula;
        byPlace.set(key, cell);
      }
  }
}
