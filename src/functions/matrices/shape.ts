// Built-ins that build, measure, slice and rearrange vectors and matrices, with no arithmetic on the elements.
import { snapToInteger } from '../../units/arithmetic';
import { compare } from '../../units/compatibility';
import { CalcError } from '../../base/errors';
import { plain } from '../../units/quantity';
import { diagonalOf, transposed, widthOf, zip } from '../arrays';
import { type Builtin, builtin, type Context } from '../builtin';
import { throwIfError } from '../elementwise';
import { holds } from '../operators';
import {
  asNumber,
  asQuantity,
  asVector,
  describeValue,
  isScalar,
  type Item,
  itemsOf,
  Matrix,
  MAX_ELEMENTS,
  nested,
  unnested,
  type Value,
  type Vector,
} from '../value';

/** A vector counts as one column, and a single value as one element. */
export function rowsOf(value: Value): readonly Vector[] {
  return value instanceof Matrix ? value.rows : itemsOf(value).map((item) => [item]);
}

/** One column is a vector. */
export function fromRows(rows: readonly Vector[]): Value {
  if (rows.length > 0 && widthOf(rows) !== 1) return new Matrix(rows);
  const [column = []] = transposed(rows);
  return column;
}

export function wholeNumber(value: Value, role: string, least = 0): number {
  const count = snapToInteger(asNumber(value, role));
  if (!Number.isInteger(count) || count < least)
    throw new CalcError('bad-index', `${role} must be a whole number from ${least} up, not ${count}.`);
  return count;
}

export function reserve(count: number, context: Context): void {
  if (count > MAX_ELEMENTS)
    throw new CalcError('too-large', `This would have ${count} elements; the limit is ${MAX_ELEMENTS}.`);
  context.spend(count);
}

const count = (size: number) => plain(size, 'bare');

function filled(
  height: number,
  width: number,
  context: Context,
  make: (i: number, j: number) => Item,
): Vector[] {
  reserve(height * width, context);
  return Array.from({ length: height }, (_, i) => Array.from({ length: width }, (_, j) => make(i, j)));
}

function stacked(blocks: readonly (readonly Vector[])[], across: string, context: Context): Vector[] {
  reserve(
    blocks.reduce((total, rows) => total + rows.length * widthOf(rows), 0),
    context,
  );
  const rows = blocks.flat();
  const odd = rows.find((row) => row.length !== widthOf(rows));
  if (odd)
    throw new CalcError(
      'size-mismatch',
      `These cannot be joined: one has ${widthOf(rows)} ${across} and another ${odd.length}.`,
    );
  return rows;
}

function positionOf(index: Value, { origin }: Context): number {
  return wholeNumber(index, 'An index', origin) - origin;
}

function noSuchLine(
  lines: readonly unknown[],
  position: number,
  what: string,
  { origin }: Context,
): CalcError {
  return new CalcError(
    'bad-index',
    `There is no ${what} ${position + origin}: they run from ${origin} to ${origin + lines.length - 1}.`,
  );
}

function lineAt<T>(lines: readonly T[], index: Value, what: string, context: Context): T {
  const position = positionOf(index, context);
  const line = lines[position];
  if (line === undefined) throw noSuchLine(lines, position, what, context);
  return line;
}

function slice<T>(lines: readonly T[], first: Value, last: Value, what: string, context: Context): T[] {
  const from = positionOf(first, context);
  const to = positionOf(last, context);
  const furthest = Math.max(from, to);
  if (furthest >= lines.length) throw noSuchLine(lines, furthest, what, context);
  return from <= to ? lines.slice(from, to + 1) : lines.slice(to, from + 1).reverse();
}

function ascending(a: Item, b: Item): number {
  if (typeof a !== 'string' || typeof b !== 'string') return compare(asQuantity(a), asQuantity(b));
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

function same(a: Value, b: Value): boolean {
  if (isScalar(a) && isScalar(b)) return typeof a === typeof b && holds(a, '==', b);
  if (describeValue(a) !== describeValue(b)) return false;
  const elementsOf = (side: Value) => itemsOf(side).map((item) => unnested(throwIfError(item)));
  return zip(elementsOf(a), elementsOf(b)).every(([left, right]) => same(left, right));
}

export const SHAPE: Builtin[] = [
  builtin({
    name: 'rows',
    parameters: ['A'],
    help: 'The number of rows. A vector is one column.',
    example: ['rows([1, 2; 3, 4; 5, 6])', '3'],
    call: ([a]) => count(rowsOf(a).length),
  }),
  builtin({
    name: 'cols',
    parameters: ['A'],
    help: 'The number of columns.',
    example: ['cols([1, 2; 3, 4; 5, 6])', '2'],
    call: ([a]) => count(widthOf(rowsOf(a))),
  }),
  builtin({
    name: 'last',
    parameters: ['v'],
    help: 'The index of the last element.',
    example: ['last([4, 6, 8])', '3'],
    call: ([v], { origin }) => count(asVector(v).length - 1 + origin),
  }),
  builtin({
    name: 'isarray',
    parameters: ['x'],
    help: 'Whether it is a vector or a matrix.',
    example: ['isarray([4, 6])', 'true'],
    call: ([x]) => !isScalar(x),
  }),
  builtin({
    name: 'same',
    parameters: ['a', 'b'],
    help: 'Whether two values of any kind are equal throughout, where `==` would compare element by element.',
    example: ['same([12, 24] in, [1, 2] ft)', 'true'],
    call: ([a, b]) => same(a, b),
  }),
  builtin({
    name: 'transpose',
    parameters: ['A'],
    help: 'Rows as columns. A vector becomes a matrix of one row, and back.',
    example: ['transpose([1, 2; 3, 4])', '[1, 3; 2, 4]'],
    notation: 'transposed',
    call: ([a]) => (isScalar(a) ? a : fromRows(transposed(rowsOf(a)))),
  }),
  builtin({
    name: 'identity',
    parameters: ['n'],
    help: 'The n × n identity matrix.',
    example: ['identity(2)', '[1, 0; 0, 1]'],
    call([n], context) {
      const size = wholeNumber(n, 'The size', 1);
      return new Matrix(filled(size, size, context, (i, j) => count(i === j ? 1 : 0)));
    },
  }),
  builtin({
    name: 'zeros',
    parameters: ['m', 'n?'],
    help: 'A vector or matrix of bare zeros, which suit any dimension.',
    example: ['zeros(2, 2)', '[0, 0; 0, 0]'],
    call([m, n], context) {
      const height = wholeNumber(m, 'The size');
      const width = n ? wholeNumber(n, 'The size', 1) : 1;
      return fromRows(filled(height, width, context, () => count(0)));
    },
  }),
  builtin({
    name: 'diag',
    parameters: ['A'],
    help: 'The diagonal of a matrix, or a matrix with a vector on its diagonal.',
    example: ['diag([1, 2; 3, 4])', '[1, 4]'],
    call([a], context) {
      if (a instanceof Matrix) return diagonalOf(a.rows);
      const items = asVector(a);
      reserve(items.length ** 2, context);
      return new Matrix(items.map((item, i) => items.map((_, j) => (i === j ? item : count(0)))));
    },
  }),
  builtin({
    name: 'stack',
    parameters: ['A', '…'],
    help: 'Joins values, vectors or matrices one beneath another.',
    example: ['stack([1, 2], 3)', '[1, 2, 3]'],
    call: (parts, context) => fromRows(stacked(parts.map(rowsOf), 'columns', context)),
  }),
  builtin({
    name: 'augment',
    parameters: ['A', '…'],
    help: 'Joins vectors or matrices side by side.',
    example: ['augment([1, 2], [3, 4])', '[1, 3; 2, 4]'],
    call(parts, context) {
      const columns = parts.map((part) => transposed(rowsOf(part)));
      return fromRows(transposed(stacked(columns, 'rows', context)));
    },
  }),
  builtin({
    name: 'submatrix',
    parameters: ['A', 'r_1', 'r_2', 'c_1?', 'c_2?'],
    help: 'Rows r_1 to r_2, and of those all columns or c_1 to c_2.',
    example: ['submatrix([1, 2; 3, 4; 5, 6], 2, 3, 2, 2)', '[4, 6]'],
    call: ([a, top, bottom, left, right], context) =>
      fromRows(
        slice(rowsOf(a), top, bottom, 'row', context).map((row) =>
          left ? slice(row, left, right ?? left, 'column', context) : row,
        ),
      ),
  }),
  builtin({
    name: 'col',
    parameters: ['A', 'j'],
    help: 'Column j, as a vector.',
    example: ['col([1, 2; 3, 4], 2)', '[2, 4]'],
    call([a, j], context) {
      const rows = rowsOf(a);
      context.spend(rows.length);
      return rows.map((row) => lineAt(row, j, 'column', context));
    },
  }),
  builtin({
    name: 'row',
    parameters: ['A', 'i'],
    help: 'Row i, as a vector.',
    example: ['row([1, 2; 3, 4], 2)', '[3, 4]'],
    call: ([a, i], context) => lineAt(rowsOf(a), i, 'row', context),
  }),
  builtin({
    name: 'sort',
    parameters: ['A', 'j?'],
    help: 'A vector in rising order, or the rows of a matrix in the order of column j.',
    example: ['sort([1 ft, 3 in, 2 in])', '[2, 3, 12] in'],
    call([a, j], context) {
      if (a instanceof Matrix && !j)
        throw new CalcError('argument-count', `To sort ${describeValue(a)}, give the column to sort by.`);
      context.spend(4 * rowsOf(a).length);
      if (!j) return itemsOf(a).toSorted(ascending);
      const key = (row: Vector) => lineAt(row, j, 'column', context);
      return fromRows(rowsOf(a).toSorted((first, second) => ascending(key(first), key(second))));
    },
  }),
  builtin({
    name: 'reverse',
    parameters: ['A'],
    help: 'The elements, or the rows, in the opposite order.',
    example: ['reverse([1, 2, 3])', '[3, 2, 1]'],
    call: ([a]) => fromRows(rowsOf(a).toReversed()),
  }),
  builtin({
    name: 'list',
    parameters: ['a', '…'],
    help: 'A vector whose elements may be vectors or matrices, for a function with several results.',
    example: ['list([1, 2], 3)[1]', '[1, 2]'],
    call: (items) => items.map(nested),
  }),
];
