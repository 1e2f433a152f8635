// Linear algebra on plain numbers.
import { type Grid, transposed, widthOf, zip } from '../arrays';
import { MATHJS } from '../on-demand';

export type Rows = Grid<number>;

/** Beyond this condition number, fewer than about four digits of a result would be right. */
const WORST_CONDITION = 1e12;

export function dotOf(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, each, k) => sum + each * b[k]!, 0);
}

/** A matrix times a vector. */
export function applied(rows: Rows, vector: readonly number[]): number[] {
  return rows.map((row) => dotOf(row, vector));
}

export const largest = (values: readonly number[]) =>
  values.reduce((most, each) => Math.max(most, Math.abs(each)), 0);

export function largestRowSum(rows: Rows): number {
  return largest(rows.map((row) => row.reduce((sum, each) => sum + Math.abs(each), 0)));
}

/** Scales rows and then columns by powers of two, so that units of very different size do not look like singularity. */
function balanced(rows: Rows) {
  const scaleOf = (line: readonly number[]) => 2 ** -Math.round(Math.log2(largest(line) || 1));
  const byRow = rows.map(scaleOf);
  const even = zip(rows, byRow).map(([row, scale]) => row.map((each) => each * scale));
  const byColumn = transposed(even).map(scaleOf);
  const scaled = even.map((row) => zip(row, byColumn).map(([each, scale]) => each * scale));
  return { byRow, byColumn, scaled };
}

/** Nothing where the matrix is singular, or so nearly that the result would be round-off. */
export function invert(rows: Rows, worstCondition = WORST_CONDITION): number[][] | undefined {
  if (rows.length === 1) {
    const only = rows[0]?.[0];
    return only ? [[1 / only]] : undefined;
  }
  const { math } = MATHJS.get();
  const { byRow, byColumn, scaled } = balanced(rows);
  let inverse: number[][];
  try {
    inverse = math.inv(scaled);
  } catch {
    return undefined;
  }
  if (!(largestRowSum(scaled) * largestRowSum(inverse) < worstCondition)) return undefined;
  return zip(inverse, byColumn).map(([row, columnScale]) => {
    const roundOff = 1e-15 * largest(row);
    return zip(row, byRow).map(([each, rowScale]) =>
      Math.abs(each) < roundOff ? 0 : each * columnScale * rowScale,
    );
  });
}

/** An element under elimination. `size` is the largest term that went into it, against which round-off is judged. */
interface Entry {
  value: number;
  size: number;
}

function subtractMultiple(row: readonly Entry[], factor: number, lead: readonly Entry[], from: number): void {
  row.forEach((entry, k) => {
    if (k < from) return;
    const term = factor * lead[k]!.value;
    entry.value -= term;
    entry.size = Math.max(entry.size, Math.abs(term));
    if (Math.abs(entry.value) < 1e-13 * entry.size) entry.value = 0;
  });
}

/** Elimination with pivoting. Gives the reduced rows, the columns that hold a pivot, and the product of the pivots. */
export function reduce(given: Rows): { reduced: number[][]; pivots: number[]; determinant: number } {
  const rows = given.map((row) => row.map((value): Entry => ({ value, size: Math.abs(value) })));
  const pivots: number[] = [];
  let determinant = 1;
  for (let j = 0; j < widthOf(rows) && pivots.length < rows.length; j++) {
    const top = pivots.length;
    const column = rows.map((row, i) => ({ row, i, value: row[j]!.value }));
    const pivot = column.slice(top).reduce((a, b) => (Math.abs(b.value) > Math.abs(a.value) ? b : a));
    if (pivot.value === 0) continue;
    rows[pivot.i] = rows[top]!;
    rows[top] = pivot.row;
    determinant *= pivot.i === top ? pivot.value : -pivot.value;
    for (const entry of pivot.row) {
      entry.value /= pivot.value;
      entry.size /= Math.abs(pivot.value);
    }
    for (const { row, value } of column)
      if (value && row !== pivot.row) subtractMultiple(row, value, pivot.row, j);
    pivots.push(j);
  }
  return {
    reduced: rows.map((row) => row.map(({ value }) => value)),
    pivots,
    determinant: pivots.length === rows.length ? determinant : 0,
  };
}

/** A complex number without a unit. */
export interface Point {
  readonly re: number;
  readonly im: number;
}

export const sizeOf = ({ re, im }: Point) => Math.hypot(re, im);
export const minus = (a: Point, b: Point) => ({ re: a.re - b.re, im: a.im - b.im });
export const times = (a: Point, b: Point) => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});
export const over = (a: Point, b: Point) =>
  times(a, { re: b.re / sizeOf(b) ** 2, im: -b.im / sizeOf(b) ** 2 });
