import { snapToInteger } from '../../units/arithmetic';
import { compare } from '../../units/compatibility';
import { CalcError } from '../../base/errors';
import { plain } from '../../units/quantity';
import type { Builtin, Context } from '../builtin';
import { throwIfError } from '../elementwise';
import { holds } from '../operators';
import {
  asNumber,
  asQuantity,
  asVector,
  describeValue,
  isScalar,
  isVector,
  type Item,
  itemsOf,
  Matrix,
  MAX_ELEMENTS,
  nested,
  unnested,
  type Value,
  type Vector,
} from '../value';
import { transposed } from './plain';

/** A vector counts as one column, and a single value as one element. */
export function rowsOf(value: Value): readonly Vector[] {
  return value instanceof Matrix ? value.rows : isVector(value) ? value.map((item) => [item]) : [[value]];
}

/** One column is a vector. */
export function fromRows(rows: readonly Vector[]): Value {
  return (rows[0]?.length ?? 1) === 1 ? rows.map((row) => row[0]!) : new Matrix(rows);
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
    blocks.reduce((total, rows) => total + rows.length * (rows[0]?.length ?? 0), 0),
    context,
  );
  const rows = blocks.flat();
  const odd = rows.find((row) => row.length !== rows[0]!.length);
  if (odd)
    throw new CalcError(
      'size-mismatch',
      `These cannot be joined: one has ${rows[0]!.length} ${across} and another ${odd.length}.`,
    );
  return rows;
}

function slice<T>(lines: readonly T[], first: Value, last: Value, what: string, { origin }: Context): T[] {
  const [from, to] = [first, last].map((index) => wholeNumber(index, 'An index', origin) - origin) as [
    number,
    number,
  ];
  const beyond = Math.max(from, to);
  if (beyond >= lines.length)
    throw new CalcError(
      'bad-index',
      `There is no ${what} ${beyond + origin}: they run from ${origin} to ${origin + lines.length - 1}.`,
    );
  return from <= to ? lines.slice(from, to + 1) : lines.slice(to, from + 1).reverse();
}

const ascending = (a: Item, b: Item) =>
  typeof a === 'string' && typeof b === 'string'
    ? Number(a > b) - Number(a < b)
    : compare(asQuantity(a), asQuantity(b));

function same(a: Value, b: Value): boolean {
  if (isScalar(a) && isScalar(b)) return typeof a === typeof b && holds(a, '==', b);
  if (describeValue(a) !== describeValue(b)) return false;
  const [left, right] = [a, b].map((side) => itemsOf(side).map((item) => unnested(throwIfError(item))));
  return left!.every((item, i) => same(item, right![i]!));
}

export const SHAPE: Builtin[] = [
  {
    name: 'rows',
    parameters: ['A'],
    help: 'The number of rows. A vector is one column.',
    example: ['rows([1, 2; 3, 4; 5, 6])', '3'],
    call: ([a]) => count(rowsOf(a!).length),
  },
  {
    name: 'cols',
    parameters: ['A'],
    help: 'The number of columns.',
    example: ['cols([1, 2; 3, 4; 5, 6])', '2'],
    call: ([a]) => count(rowsOf(a!)[0]?.length ?? 0),
  },
  {
    name: 'last',
    parameters: ['v'],
    help: 'The index of the last element.',
    example: ['last([4, 6, 8])', '3'],
    call: ([v], { origin }) => count(asVector(v!).length - 1 + origin),
  },
  {
    name: 'isarray',
    parameters: ['x'],
    help: 'Whether it is a vector or a matrix.',
    example: ['isarray([4, 6])', 'true'],
    call: ([x]) => !isScalar(x!),
  },
  {
    name: 'same',
    parameters: ['a', 'b'],
    help: 'Whether two values of any kind are equal throughout, where `==` would compare element by element.',
    example: ['same([12, 24] in, [1, 2] ft)', 'true'],
    call: ([a, b]) => same(a!, b!),
  },
  {
    name: 'transpose',
    parameters: ['A'],
    help: 'Rows as columns. A vector becomes a matrix of one row, and back.',
    example: ['transpose([1, 2; 3, 4])', '[1, 3; 2, 4]'],
    notation: 'transposed',
    call: ([a]) => (isScalar(a!) ? a! : fromRows(transposed(rowsOf(a!)))),
  },
  {
    name: 'identity',
    parameters: ['n'],
    help: 'The n × n identity matrix.',
    example: ['identity(2)', '[1, 0; 0, 1]'],
    call: ([n], context) =>
      ((size) => new Matrix(filled(size, size, context, (i, j) => count(Number(i === j)))))(
        wholeNumber(n!, 'The size', 1),
      ),
  },
  {
    name: 'zeros',
    parameters: ['m', 'n?'],
    help: 'A vector or matrix of bare zeros, which suit any dimension.',
    example: ['zeros(2, 2)', '[0, 0; 0, 0]'],
    call: ([m, n], context) =>
      fromRows(
        filled(wholeNumber(m!, 'The size'), n ? wholeNumber(n, 'The size', 1) : 1, context, () => count(0)),
      ),
  },
  {
    name: 'diag',
    parameters: ['A'],
    help: 'The diagonal of a matrix, or a matrix with a vector on its diagonal.',
    example: ['diag([1, 2; 3, 4])', '[1, 4]'],
    call: ([a], context) =>
      a instanceof Matrix
        ? a.rows.slice(0, a.columnCount).map((row, i) => row[i]!)
        : new Matrix(
            ((v) => filled(v.length, v.length, context, (i, j) => (i === j ? v[i]! : count(0))))(
              asVector(a!),
            ),
          ),
  },
  {
    name: 'stack',
    parameters: ['A', '…'],
    help: 'Joins values, vectors or matrices one beneath another.',
    example: ['stack([1, 2], 3)', '[1, 2, 3]'],
    call: (parts, context) => fromRows(stacked(parts.map(rowsOf), 'columns', context)),
  },
  {
    name: 'augment',
    parameters: ['A', '…'],
    help: 'Joins vectors or matrices side by side.',
    example: ['augment([1, 2], [3, 4])', '[1, 3; 2, 4]'],
    call: (parts, context) =>
      fromRows(
        transposed(
          stacked(
            parts.map((part) => transposed(rowsOf(part))),
            'rows',
            context,
          ),
        ),
      ),
  },
  {
    name: 'submatrix',
    parameters: ['A', 'r_1', 'r_2', 'c_1?', 'c_2?'],
    help: 'Rows r_1 to r_2, and of those all columns or c_1 to c_2.',
    example: ['submatrix([1, 2; 3, 4; 5, 6], 2, 3, 2, 2)', '[4, 6]'],
    call: ([a, top, bottom, left, right], context) =>
      fromRows(
        slice(rowsOf(a!), top!, bottom!, 'row', context).map((row) =>
          left ? slice(row, left, right ?? left, 'column', context) : row,
        ),
      ),
  },
  {
    name: 'col',
    parameters: ['A', 'j'],
    help: 'Column j, as a vector.',
    example: ['col([1, 2; 3, 4], 2)', '[2, 4]'],
    call: ([a, j], context) => (
      context.spend(rowsOf(a!).length),
      rowsOf(a!).map((row) => slice(row, j!, j!, 'column', context)[0]!)
    ),
  },
  {
    name: 'row',
    parameters: ['A', 'i'],
    help: 'Row i, as a vector.',
    example: ['row([1, 2; 3, 4], 2)', '[3, 4]'],
    call: ([a, i], context) => slice(rowsOf(a!), i!, i!, 'row', context)[0]!,
  },
  {
    name: 'sort',
    parameters: ['A', 'j?'],
    help: 'A vector in rising order, or the rows of a matrix in the order of column j.',
    example: ['sort([1 ft, 3 in, 2 in])', '[2, 3, 12] in'],
    call([a, j], context) {
      if (a instanceof Matrix && !j)
        throw new CalcError('argument-count', `To sort ${describeValue(a)}, give the column to sort by.`);
      const key = (row: Vector) => (j ? slice(row, j, j, 'column', context)[0]! : row[0]!);
      context.spend(4 * rowsOf(a!).length);
      return fromRows(rowsOf(a!).toSorted((first, second) => ascending(key(first), key(second))));
    },
  },
  {
    name: 'reverse',
    parameters: ['A'],
    help: 'The elements, or the rows, in the opposite order.',
    example: ['reverse([1, 2, 3])', '[3, 2, 1]'],
    call: ([a]) => fromRows(rowsOf(a!).toReversed()),
  },
  {
    name: 'list',
    parameters: ['a', '…'],
    help: 'A vector whose elements may be vectors or matrices, for a function with several results.',
    example: ['list([1, 2], 3)[1]', '[1, 2]'],
    call: (items) => items.map(nested),
  },
];
