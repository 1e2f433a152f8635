import { zip } from '../arrays';
import { minus, over, type Point, sizeOf, times } from './plain';

const ZERO: Point = { re: 0, im: 0 };
const ONE: Point = { re: 1, im: 0 };

interface Pivot {
  readonly row: readonly Point[];
  readonly column: number;
  readonly element: Point;
}

function largestOf(rows: readonly (readonly Point[])[]): Pivot | undefined {
  let best: Pivot | undefined;
  let size = 0;
  for (const row of rows) {
    row.forEach((element, column) => {
      const square = element.re ** 2 + element.im ** 2;
      if (square <= size) return;
      size = square;
      best = { row, column, element };
    });
  }
  return best;
}

function eliminated(row: readonly Point[], pivot: Pivot): Point[] {
  const factor = over(row[pivot.column]!, pivot.element);
  return zip(row, pivot.row).map(([each, lead], j) =>
    j === pivot.column ? ZERO : minus(each, times(factor, lead)),
  );
}

/**
 * `count` independent vectors that a square matrix takes nearest to 0, best first. Elimination with complete pivoting
 * leaves the dependent columns to the last.
 */
export function nullVectors(matrix: readonly (readonly Point[])[], count: number): Point[][] {
  const pivots: Pivot[] = [];
  let rest = matrix;
  while (rest.length > count) {
    const pivot = largestOf(rest);
    if (!pivot) break;
    pivots.unshift(pivot);
    rest = rest.filter((row) => row !== pivot.row).map((row) => eliminated(row, pivot));
  }
  const leftOver = (column: number) => Math.hypot(...rest.map((row) => sizeOf(row[column]!)));
  const free = [...matrix.keys()].filter((column) => pivots.every((pivot) => pivot.column !== column));
  return free
    .sort((a, b) => leftOver(a) - leftOver(b))
    .slice(0, count)
    .map((chosen) => {
      const vector = matrix.map((_, column) => (column === chosen ? ONE : ZERO));
      for (const { row, column, element } of pivots) {
        const balance = zip(row, vector).reduce((sum, [a, b]) => minus(sum, times(a, b)), ZERO);
        vector[column] = over(balance, element);
      }
      return vector;
    });
}
