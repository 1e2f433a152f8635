import { CalcError } from '../../base/errors';
import { plain, type Quantity } from '../../units/quantity';
import { transposed, widthOf } from '../arrays';
import type { Context } from '../builtin';
import { Complex, type Numeric } from '../complex';
import { asNumber, asNumeric, Matrix, type Value } from '../value';
import { singularValues } from './eigenpairs';
import { plainInverse } from './inverse';
import { largest, largestRowSum, type Rows } from './plain';
import { commonKind, numbersOf, quantitiesOf, squareOf } from './quantities';
import { rowsOf } from './shape';

const euclidean = (rows: Rows) => rows.flat().reduce((size, each) => Math.hypot(size, each), 0);

function normOf(rows: Rows, kind: Value = 'euclid'): number {
  const name = typeof kind === 'string' ? kind : String(asNumber(kind, 'The kind of norm'));
  switch (name) {
    case '1':
      return largestRowSum(transposed(rows));
    case '2':
      return widthOf(rows) === 1 ? euclidean(rows) : largest(singularValues(rows));
    case 'inf':
      return largestRowSum(rows);
    case 'euclid':
      return euclidean(rows);
    default:
      throw new CalcError('domain', 'The kind of norm is 1, 2, "inf" or "euclid".');
  }
}

/** A complex element counts by its size; a real one keeps its sign. */
function madeReal(z: Numeric): Quantity {
  return z instanceof Complex ? z.re.withValue(Math.hypot(z.re.value, z.im)) : z;
}

export function norm(value: Value, kind: Value | undefined, context: Context): Quantity {
  const reals = rowsOf(value).map((row) => row.map(asNumeric).map(madeReal));
  const rows = quantitiesOf(new Matrix(reals), context);
  return commonKind(rows.flat()).withValue(normOf(numbersOf(rows), kind));
}

export function conditionNumber(value: Value, kind: Value, context: Context): Quantity {
  const rows = squareOf(value, context);
  commonKind(rows.flat()); // Rejects mixed dimensions.
  const numbers = numbersOf(rows);
  return plain(normOf(numbers, kind) * normOf(plainInverse(numbers), kind));
}
