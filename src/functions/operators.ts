// The arithmetic and comparison operators, on values of every shape.
import type { Comparator } from '../language/syntax';
import { add, divide, multiply, power, subtract } from '../units/arithmetic';
import { compare } from '../units/compatibility';
import { CalcError } from '../base/errors';
import { isBareZero, plain, Quantity } from '../units/quantity';
import type { Warner } from '../units/warner';
import { transposed } from './arrays';
import type { Context } from './builtin';
import { COMPLEX_OPERATIONS, imaginaryPart, isNumeric, type Numeric, realPart } from './complex';
import { elementwise } from './elementwise';
import { asNumeric, describeValue, isVector, Matrix, type Scalar, type Value, type Vector } from './value';

export type BinaryOperation = (a: Value, b: Value, context: Context) => Value;

/** Extends an operation on two quantities to complex numbers, vectors and matrices. */
function lift(
  operation: (a: Quantity, b: Quantity, context: Context) => Quantity,
  symbol: keyof typeof COMPLEX_OPERATIONS,
): BinaryOperation {
  const onScalars = (a: Scalar, b: Scalar, context: Context) =>
    a instanceof Quantity && b instanceof Quantity
      ? operation(a, b, context)
      : COMPLEX_OPERATIONS[symbol](asNumeric(a), asNumeric(b), context);
  return (a, b, context) =>
    a instanceof Quantity && b instanceof Quantity
      ? operation(a, b, context)
      : elementwise([a, b], context, ([x, y]) => onScalars(x, y, context));
}

export const ADD = lift(add, '+');
export const SUBTRACT = lift(subtract, '-');

export function dot(a: Vector, b: Vector, context: Context): Numeric {
  context.spend(a.length);
  const pairs = a.map((item, i) => [asNumeric(item), asNumeric(b[i]!)] as const);
  // A bare 0 suits any dimension, and so does its product; any other zero term adds nothing.
  const products = pairs
    .filter((pair) => !pair.some((each) => each instanceof Quantity && isBareZero(each)))
    .map(([x, y]) => timesEach(x, y, context) as Numeric);
  const terms = products.filter((product) => !(product instanceof Quantity) || product.value !== 0);
  return terms.length
    ? terms.reduce((total, term) => ADD(total, term, context) as Numeric)
    : (products[0] ?? plain(0, 'bare'));
}

function matrixProduct(a: Matrix | Vector, b: Matrix | Vector, context: Context): Value {
  if (isVector(a) && !isVector(b) && b.rows.length === 1)
    return matrixProduct(new Matrix(a.map((item) => [item])), b, context);
  const rows = isVector(a) ? [a] : a.rows;
  const columns = isVector(b) ? [b] : transposed(b.rows);
  const width = isVector(a) ? a.length : a.columnCount;
  const height = isVector(b) ? b.length : b.rows.length;
  if (width !== height) {
    throw new CalcError(
      'size-mismatch',
      `Cannot multiply ${describeValue(a)} by ${describeValue(b)}: the first needs as many columns as the second has rows.`,
    );
  }
  const product = rows.map((row) => columns.map((column) => dot(row, column, context)));
  return isVector(a) || isVector(b) ? product.flat() : new Matrix(product);
}

const timesEach = lift(multiply, '*');
const dividedEach = lift(divide, '/');
const powerEach = lift(power, '^');

function rejectMatrix(operand: Value, operation: string): void {
  if (operand instanceof Matrix) {
    throw new CalcError(
      'wrong-type',
      `${operation} could be meant by matrix algebra or element by element. Write \`matpow\` or \`inv\` for the one, or \`each\` for the other.`,
    );
  }
}

/** Only a square matrix has an inverse, and so a second reading as a divisor. */
function doubtMatrixDivisor(dividend: Value, divisor: Matrix, warner: Warner): void {
  if (divisor.columnCount < 2 || divisor.columnCount !== divisor.rows.length) return;
  if (isVector(dividend))
    throw new CalcError(
      'matrix-divisor',
      'A vector cannot be divided by a matrix. Multiply it by the inverse, `inv`.',
    );
  warner.warn(
    'matrix-divisor',
    'This divides by each element of the matrix. Write `inv` for its inverse, or `each` to confirm.',
  );
}

export const OPERATIONS: Record<'*' | '/' | '^', BinaryOperation> = {
  '*': (a, b, context) =>
    (a instanceof Matrix && (b instanceof Matrix || isVector(b))) || (isVector(a) && b instanceof Matrix)
      ? matrixProduct(a, b, context)
      : timesEach(a, b, context),
  '/': (a, b, context) => {
    if (b instanceof Matrix) doubtMatrixDivisor(a, b, context);
    return dividedEach(a, b, context);
  },
  '^': (a, b, context) => {
    rejectMatrix(a, 'A power of a matrix');
    return powerEach(a, b, context);
  },
};

/** Complex numbers, texts and truth values are equal or not, but have no order. */
function areEqual(a: Scalar, comparator: Comparator, b: Scalar): boolean {
  const isEquality = comparator === '==' || comparator === '!=';
  if (isEquality && isNumeric(a) && isNumeric(b))
    return [realPart, imaginaryPart].every((part) => compare(part(a), part(b)) === 0);
  const isAlike = typeof a === typeof b && typeof a !== 'object';
  if (isEquality && isAlike) return a === b;
  const hint = isAlike ? ' Only `==` and `!=` apply.' : '';
  throw new CalcError(
    'wrong-type',
    `Cannot compare ${describeValue(a)} and ${describeValue(b)} with \`${comparator}\`.${hint}`,
  );
}

export const SIMILAR_TEXT = 'similar-text';

/** Whether two texts differ, but only in letter case or in spaces at their ends. */
export function areSimilar(a: string, b: string): boolean {
  return a !== b && a.trim().toLowerCase() === b.trim().toLowerCase();
}

export function holds(a: Scalar, comparator: Comparator, b: Scalar, warner?: Warner): boolean {
  if (typeof a === 'string' && typeof b === 'string' && areSimilar(a, b)) {
    const message = `\`"${a}"\` and \`"${b}"\` are not equal: letter case and spaces count. Spell them alike.`;
    warner?.warn(SIMILAR_TEXT, message);
  }
  if (!(a instanceof Quantity && b instanceof Quantity))
    return comparator === '!=' ? !areEqual(a, comparator, b) : areEqual(a, comparator, b);
  const order = compare(a, b, warner);
  if (order === 0) return comparator === '==' || comparator === '<=' || comparator === '>=';
  if (order < 0) return comparator === '!=' || comparator === '<' || comparator === '<=';
  return comparator === '!=' || comparator === '>' || comparator === '>=';
}
