// What a formula can evaluate to, and the checks that narrow a value to one kind.
import { NONE } from '../units/dimension';
import { CalcError } from '../base/errors';
import { describeQuantity, identical, Quantity } from '../units/quantity';
import { Complex, isNumeric, type Numeric } from './complex';
import { Row, Table } from './tables/table';

export const MAX_ELEMENTS = 1_000_000;

export type Scalar = Quantity | boolean | string | Complex | Table | Row | Nested;

/** An error stands in for an element only while errors are being tolerated; see `Context`. */
export type Item = Scalar | CalcError;

export type Vector = readonly Item[];

export class Matrix {
  constructor(readonly rows: readonly Vector[]) {}

  get columnCount(): number {
    return this.rows[0]?.length ?? 0;
  }
}

/** A vector or matrix that is an element of another. */
export class Nested {
  constructor(readonly value: Vector | Matrix) {}
}

export function nested(value: Value): Scalar {
  return isScalar(value) ? value : new Nested(value);
}

export function unnested<T>(item: T | Nested): T | Vector | Matrix {
  return item instanceof Nested ? item.value : item;
}

export type Value = Scalar | Vector | Matrix;

export function isVector(value: unknown): value is Vector {
  return Array.isArray(value);
}

export function isScalar(value: Value | CalcError): value is Scalar {
  return (
    value instanceof Quantity || !(isVector(value) || value instanceof Matrix || value instanceof CalcError)
  );
}

export function describeValue(value: Value): string {
  if (value instanceof Quantity) return describeQuantity(value);
  if (isVector(value)) return `a vector of ${value.length}`;
  if (value instanceof Matrix) return `a ${value.rows.length} × ${value.columnCount} matrix`;
  if (value instanceof Complex) return 'a complex number';
  if (value instanceof Nested) return `${describeValue(value.value)} within a list`;
  if (value instanceof Table) return 'a table';
  if (value instanceof Row) return 'a row of a table';
  return typeof value === 'string' ? 'text' : 'a true or false value';
}

/** A vector or a matrix where a single value is needed. */
export class NotSingle extends CalcError {}

function wrongType(wanted: string, value: Value | CalcError): CalcError {
  if (value instanceof CalcError) return value;
  const what = typeof value === 'string' ? `the text \`${value.slice(0, 40)}\`` : describeValue(value);
  const Failure = isScalar(value) ? CalcError : NotSingle;
  return new Failure('wrong-type', `Expected ${wanted}, but this is ${what}.`);
}

export function asScalar(value: Value | CalcError): Scalar {
  if (isScalar(value)) return value;
  throw wrongType('a single value', value);
}

export function asQuantity(value: Value | CalcError): Quantity {
  if (value instanceof Quantity) return value;
  if (value instanceof Complex)
    throw new CalcError('complex', 'Expected a real number, but this is complex.');
  throw wrongType('a number', value);
}

export function asNumeric(value: Value | CalcError): Numeric {
  return isNumeric(value) ? value : asQuantity(value);
}

export function asBoolean(value: Value | CalcError): boolean {
  if (typeof value === 'boolean') return value;
  throw wrongType('a condition such as `a <= b`', value);
}

export function asVector(value: Value): Vector {
  if (isVector(value)) return value;
  if (value instanceof Matrix && (value.columnCount === 1 || value.rows.length === 1))
    return value.rows.flat();
  throw wrongType('a vector', value);
}

/** The size of a dimensionless value. `role` finishes the sentence "… must be a plain number". */
export function asNumber(value: Value | CalcError, role: string): number {
  const quantity = asQuantity(value);
  if (quantity.dimension === NONE) return quantity.value;
  throw new CalcError(
    'needs-plain-number',
    `${role} must be a plain number, but this is ${describeQuantity(quantity)}. Divide it by its unit.`,
  );
}

/** All elements, row by row; a scalar is one element. */
export function itemsOf(value: Value): Vector {
  if (value instanceof Matrix) return value.rows.flat();
  return isVector(value) ? value : [value];
}

/** Whether nothing downstream could tell the two apart. */
export function sameValue(a: Value | CalcError, b: Value | CalcError): boolean {
  if (a instanceof Quantity) return b instanceof Quantity && identical(a, b);
  if (isVector(a))
    return isVector(b) && a.length === b.length && a.every((item, i) => sameValue(item, b[i]!));
  if (a instanceof Matrix && b instanceof Matrix) {
    return a.rows.length === b.rows.length && a.rows.every((row, i) => sameValue(row, b.rows[i]!));
  }
  if (a instanceof Complex) return b instanceof Complex && a.im === b.im && identical(a.re, b.re);
  if (a instanceof Row && b instanceof Row) return a.table === b.table && a.position === b.position;
  return a === b;
}
