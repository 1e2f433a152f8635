// What a table and a matrix have in common as grids. Each edit gives the statement's new text.
import type { Edit, Span } from '../../language/diagnostic';

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** Its span is within the statement's text. */
export interface Cell extends Span {
  readonly value: string;
}

export interface Entry extends Place {
  readonly value: string;
}

export interface Grid {
  readonly kind: 'table' | 'matrix' | 'vector';
  /** The whole statement. */
  readonly text: string;
  /** Where the grid starts in the text. No edit moves this. */
  readonly start: number;
  readonly rows: readonly (readonly Cell[])[];
  readonly width: number;
  /** How many rows at the top are a header and its units. */
  readonly headRows: number;
  /** What stands before and after the cells. */
  readonly lead: string;
  readonly trail: string;
  write(entries: readonly Entry[]): string;
  insertRows(at: number, count: number): string;
  insertColumn(at: number): string;
  /** These give nothing where no grid would be left. */
  removeRow(at: number): string | undefined;
  removeColumn(at: number): string | undefined;
}

export function insertion(at: number, insert: string): Edit {
  return { from: at, to: at, insert };
}

/** The cell that holds an offset of the text. */
export function placeAt({ rows }: Grid, offset: number): Place | undefined {
  for (const [row, cells] of rows.entries()) {
    const column = cells.findIndex(({ from, to }) => from <= offset && offset <= to);
    if (column >= 0) return { row, column };
  }
  return undefined;
}
