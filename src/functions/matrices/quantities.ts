// Takes an argument apart for linear algebra: into rows of quantities, their numbers and their kind.
import { CalcError } from '../../base/errors';
import { matchDimensions } from '../../units/compatibility';
import { isBareZero, type Quantity } from '../../units/quantity';
import { type Grid, widthOf } from '../arrays';
import type { Context } from '../builtin';
import { asQuantity, describeValue, type Value } from '../value';
import type { Rows } from './plain';
import { rowsOf } from './shape';

/** The rows of a matrix that is not empty. Counts the work of one elimination. */
export function quantitiesOf(value: Value, context: Context, mustBeSquare = false): Grid<Quantity> {
  const rows = rowsOf(value).map((row) => row.map(asQuantity));
  const width = widthOf(rows);
  if (width === 0 || (mustBeSquare && rows.length !== width))
    throw new CalcError('size-mismatch', `This needs a square matrix, but is given ${describeValue(value)}.`);
  context.spend((rows.length * width * Math.min(rows.length, width)) / 3);
  return rows;
}

export function squareOf(value: Value, context: Context): Grid<Quantity> {
  return quantitiesOf(value, context, true);
}

export function numbersOf(rows: Grid<Quantity>): Rows {
  return rows.map((row) => row.map(({ value }) => value));
}

/** A model of elements that must all be of one kind. Throws if they are not. */
export function commonKind(items: readonly Quantity[]): Quantity {
  return items.reduce((a, b) => (b.value === 0 && !isBareZero(a) ? a : matchDimensions(a, b, 'combine')));
}
