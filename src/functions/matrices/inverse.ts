// Inverses, determinants and linear systems, for matrices whose elements may differ in dimension.
import { CalcError } from '../../base/errors';
import { isBareZero, plain, type Quantity } from '../../units/quantity';
import { transposed, widthOf, zip } from '../arrays';
import type { Context } from '../builtin';
import { OPERATIONS } from '../operators';
import { Matrix, type Value } from '../value';
import { combined, rowAndColumnUnits } from './dimensions';
import { applied, dotOf, invert, reduce, type Rows } from './plain';
import { numbersOf, quantitiesOf, squareOf } from './quantities';
import { fromRows } from './shape';

export function plainInverse(rows: Rows): Rows {
  const inverted = invert(rows);
  if (!inverted)
    throw new CalcError('singular', 'The matrix is singular, or too nearly so to give an answer.');
  return inverted;
}

export function inverse(value: Value, context: Context): Matrix {
  const rows = squareOf(value, context);
  const { byRow, byColumn } = rowAndColumnUnits(rows);
  const units = byColumn.map((columnUnit) =>
    byRow.map((rowUnit) => combined(plain(1), combined(rowUnit, columnUnit), -1)),
  );
  const inverted = zip(plainInverse(numbersOf(rows)), units).map(([amounts, rowUnits]) =>
    zip(amounts, rowUnits).map(([amount, unit]) => unit.withValue(amount)),
  );
  // A zero that mirrors a bare 0 is bare too.
  return new Matrix(
    zip(inverted, transposed(rows)).map(([row, column]) =>
      zip(row, column).map(([each, mirrored]) =>
        each.value === 0 && isBareZero(mirrored) ? plain(0, 'bare') : each,
      ),
    ),
  );
}

export function pseudoInverse(value: Value, context: Context): Value {
  const rows = quantitiesOf(value, context);
  if (rows.length === widthOf(rows)) return inverse(value, context);
  const given = new Matrix(rows);
  const flipped = new Matrix(transposed(rows));
  const times = (a: Value, b: Value) => OPERATIONS['*'](a, b, context);
  return rows.length > widthOf(rows)
    ? times(inverse(times(flipped, given), context), flipped)
    : times(flipped, inverse(times(given, flipped), context));
}

export function determinant(value: Value, context: Context): Quantity {
  const rows = squareOf(value, context);
  const { byRow, byColumn } = rowAndColumnUnits(rows);
  const { determinant: size } = reduce(numbersOf(rows));
  const isWhole =
    rows.every((row) => row.every((each) => Number.isInteger(each.value))) && Math.abs(size) < 1e12;
  return [...byRow, ...byColumn]
    .reduce((a, b) => combined(a, b))
    .withValue(isWhole ? Math.round(size) + 0 : size);
}

/** The x of A·x = b, refined once. An unknown that is only round-off is 0. */
function refinedSolution(a: Rows, inverted: Rows, b: readonly number[]): number[] {
  const estimate = applied(inverted, b);
  const residual = zip(b, applied(a, estimate)).map(([wanted, found]) => wanted - found);
  const sizes = b.map(Math.abs);
  return zip(inverted, estimate).map(([row, first]) => {
    const x = first + dotOf(row, residual);
    const reach = dotOf(row.map(Math.abs), sizes);
    return Math.abs(x) < 1e-14 * reach ? 0 : x;
  });
}

export function solveLinear(matrix: Value, right: Value, context: Context): Value {
  const rows = squareOf(matrix, context);
  const sides = quantitiesOf(right, context);
  if (sides.length !== rows.length)
    throw new CalcError(
      'size-mismatch',
      `The matrix has ${rows.length} rows, but the right side has ${sides.length}.`,
    );
  const a = numbersOf(rows);
  const inverted = plainInverse(a);
  const columns = transposed(sides).map((side) => {
    // With the right side as one more column, each unknown's unit is that column's over its own.
    const { byColumn } = rowAndColumnUnits(zip(rows, side).map(([row, each]) => [...row, each]));
    const sideUnit = byColumn.pop()!;
    if (side.every(isBareZero)) return side;
    const b = side.map(({ value }) => value);
    return zip(refinedSolution(a, inverted, b), byColumn).map(([x, unit]) =>
      combined(sideUnit, unit, -1).withValue(x),
    );
  });
  return fromRows(transposed(columns));
}
