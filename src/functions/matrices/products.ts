// The products of vectors and matrices that `*` does not give.
import { CalcError } from '../../base/errors';
import { multiply, subtract } from '../../units/arithmetic';
import { isBareZero, plain, type Quantity } from '../../units/quantity';
import type { Context } from '../builtin';
import { dot, OPERATIONS } from '../operators';
import {
  asNumber,
  asQuantity,
  asScalar,
  asVector,
  describeValue,
  isScalar,
  isVector,
  itemsOf,
  Matrix,
  type Value,
  type Vector,
} from '../value';
import { inverse } from './inverse';
import { commonKind, squareOf } from './quantities';
import { wholeNumber } from './shape';

export function dotProduct(a: Value, b: Value, context: Context): Value {
  const u = asVector(a);
  const v = asVector(b);
  if (u.length !== v.length || u.length === 0)
    throw new CalcError('size-mismatch', `The sizes differ: ${describeValue(u)} and ${describeValue(v)}.`);
  return dot(u, v, context);
}

type Triple = [Quantity, Quantity, Quantity];

const isTriple = (items: Quantity[]): items is Triple => items.length === 3;

/** Gives each bare 0 the dimension of the other components. */
function withZerosAlike([x, y, z]: Triple): Triple {
  const alike = (each: Quantity) => (isBareZero(each) ? commonKind([x, y, z]).withValue(0) : each);
  return [alike(x), alike(y), alike(z)];
}

export function crossProduct(a: Value, b: Value, context: Context): Vector {
  const u = asVector(a).map(asQuantity);
  const v = asVector(b).map(asQuantity);
  if (!isTriple(u) || !isTriple(v)) throw new CalcError('size-mismatch', '`cross` needs two vectors of 3.');
  const [ux, uy, uz] = withZerosAlike(u);
  const [vx, vy, vz] = withZerosAlike(v);
  const times = (p: Quantity, q: Quantity) => multiply(p, q, context);
  return [
    subtract(times(uy, vz), times(uz, vy), context),
    subtract(times(uz, vx), times(ux, vz), context),
    subtract(times(ux, vy), times(uy, vx), context),
  ];
}

/** As `*`, but two vectors give their dot product, and a row times a column a single value. */
export function generalProduct(a: Value, b: Value, context: Context): Value {
  if (isVector(a) && isVector(b)) return dotProduct(a, b, context);
  const product = OPERATIONS['*'](a, b, context);
  if (isScalar(a) || isScalar(b)) return product;
  const [first, second] = itemsOf(product);
  return first !== undefined && second === undefined ? asScalar(first) : product;
}

export function matrixPower(matrix: Value, power: Value, context: Context): Value {
  const exponent = asNumber(power, 'The power');
  const factors = wholeNumber(plain(Math.abs(exponent)), 'The power');
  const base = exponent < 0 ? inverse(matrix, context) : matrix;
  if (factors === 0) {
    const rows = squareOf(matrix, context);
    return new Matrix(rows.map((row, i) => row.map((_, j) => plain(i === j ? 1 : 0, 'bare'))));
  }
  let result = base;
  for (let i = 1; i < factors; i++) result = OPERATIONS['*'](result, base, context);
  return result;
}
