// `v[i] := x` in a block. Values never change, but a loop that copied its array at every turn would be quadratic, so an
// array that only one local holds (see `Run.owned`) is changed in place.
import { CalcError } from '../../base/errors';
import { reserve, rowsOf, wholeNumber } from '../../functions/matrices/shape';
import {
  isScalar,
  isVector,
  type Item,
  itemsOf,
  Matrix,
  MAX_ELEMENTS,
  type Value,
} from '../../functions/value';
import { plain } from '../../units/quantity';
import type { Run } from './run';

const ZERO = plain(0, 'bare');

/** Pays for the added elements only, but refuses an array that is too large as a whole. */
function reserveGrowth(oldSize: number, size: number, run: Run): void {
  if (size > oldSize) reserve(size > MAX_ELEMENTS ? size : size - oldSize, run);
}

function pad(items: Item[], length: number): Item[] {
  while (items.length < length) items.push(ZERO);
  return items;
}

function setInVector(items: Item[], i: number, item: Item, run: Run): void {
  reserveGrowth(items.length, i + 1, run);
  pad(items, i);
  items[i] = item;
}

function setInMatrix(matrix: Matrix, i: number, j: number, item: Item, run: Run): void {
  const rows = matrix.rows as Item[][];
  const oldWidth = matrix.columnCount;
  const width = Math.max(oldWidth, j + 1);
  const height = Math.max(rows.length, i + 1);
  reserveGrowth(rows.length * oldWidth, height * width, run);
  if (width > oldWidth) for (const row of rows) pad(row, width);
  while (rows.length < height) rows.push(pad([], width));
  rows[i]![j] = item;
}

/** Sets an element, growing the array with bare zeros. It is copied only if something else may hold it. */
export function withElement(old: Value | undefined, indices: readonly Value[], item: Item, run: Run): Value {
  const [i, j] = indices.map((index) => wholeNumber(index, 'An index', run.origin) - run.origin) as [
    number,
    number?,
  ];
  if (indices.length > 2 || (j === undefined && old instanceof Matrix))
    throw new CalcError('bad-index', 'A vector takes one index, and a matrix two.');
  const start = old === undefined || isScalar(old) ? [] : old;
  const keepsShape = j === undefined ? isVector(start) : start instanceof Matrix;
  const isInPlace = keepsShape && run.owned?.has(start);
  if (!isInPlace) run.spend(itemsOf(start).length / 4);
  run.owned ??= new WeakSet();
  if (j === undefined) {
    const items = isInPlace ? (start as Item[]) : [...itemsOf(start)];
    setInVector(items, i, item, run);
    run.owned.add(items);
    return items;
  }
  const matrix =
    isInPlace && start instanceof Matrix ? start : new Matrix(rowsOf(start).map((row) => [...row]));
  setInMatrix(matrix, i, j, item, run);
  run.owned.add(matrix);
  return matrix;
}
