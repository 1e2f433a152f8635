import { add, multiply, subtract } from '../../units/arithmetic';
import { matchDimensions } from '../../units/compatibility';
import { CalcError } from '../../base/errors';
import { isBareZero, plain, type Quantity } from '../../units/quantity';
import type { Builtin, Context } from '../builtin';
import { complex, imaginaryPart, realPart } from '../complex';
import { polynomialRoots } from '../numerics/polynomial';
import { dot, OPERATIONS } from '../operators';
import {
  asScalar,
  asNumber,
  asNumeric,
  asQuantity,
  asVector,
  describeValue,
  isScalar,
  isVector,
  itemsOf,
  Matrix,
  type Value,
} from '../value';
import { combined, rowAndColumnUnits } from './dimensions';
import {
  eigenpairs,
  invert,
  largestRowSum,
  product,
  reduce,
  type Rows,
  singularValues,
  transposed,
} from './plain';
import { fromRows, rowsOf, wholeNumber } from './shape';

type Quantities = readonly (readonly Quantity[])[];

function quantitiesOf(value: Value, context: Context, isSquare = true): Quantities {
  const rows = rowsOf(value).map((row) => row.map(asQuantity));
  const width = rows[0]?.length ?? 0;
  if (width === 0 || (isSquare && rows.length !== width))
    throw new CalcError('size-mismatch', `This needs a square matrix, but is given ${describeValue(value)}.`);
  context.spend((rows.length * width * Math.min(rows.length, width)) / 3);
  return rows;
}

const numbersOf = (rows: Quantities): Rows => rows.map((row) => row.map(({ value }) => value));

/** A model of elements that must all be of one kind. */
function commonKind(items: readonly Quantity[]): Quantity {
  return items.reduce((a, b) => (b.value === 0 && !isBareZero(a) ? a : matchDimensions(a, b, 'combine')));
}

function inverseOf(rows: Rows): number[][] {
  const inverse = invert(rows);
  if (!inverse)
    throw new CalcError('singular', 'The matrix is singular, or too nearly so to give an answer.');
  return inverse;
}

function inverse(value: Value, context: Context): Matrix {
  const rows = quantitiesOf(value, context);
  const { byRow, byColumn } = rowAndColumnUnits(rows);
  const unitAt = (j: number, i: number) => combined(plain(1), combined(byRow[i]!, byColumn[j]!), -1);
  return new Matrix(
    inverseOf(numbersOf(rows)).map((row, j) =>
      row.map((each, i) =>
        each === 0 && isBareZero(rows[i]![j]!) ? plain(0, 'bare') : unitAt(j, i).withValue(each),
      ),
    ),
  );
}

function determinant(value: Value, context: Context): Quantity {
  const rows = quantitiesOf(value, context);
  const { byRow, byColumn } = rowAndColumnUnits(rows);
  const { determinant: size } = reduce(numbersOf(rows));
  const isWhole =
    rows.every((row) => row.every((each) => Number.isInteger(each.value))) && Math.abs(size) < 1e12;
  return [...byRow, ...byColumn]
    .reduce((a, b) => combined(a, b))
    .withValue(isWhole ? Math.round(size) + 0 : size);
}

function solveLinear([matrix, right]: readonly Value[], context: Context): Value {
  const [rows, sides] = [quantitiesOf(matrix!, context), quantitiesOf(right!, context, false)];
  if (sides.length !== rows.length)
    throw new CalcError(
      'size-mismatch',
      `The matrix has ${rows.length} rows, but the right side has ${sides.length}.`,
    );
  const [a, inverted] = [numbersOf(rows), inverseOf(numbersOf(rows))];
  const columns = transposed(sides).map((side) => {
    // With the right side as one more column, each unknown's unit is that column's over its own.
    const { byColumn } = rowAndColumnUnits(rows.map((row, i) => [...row, side[i]!]));
    const b = side.map(({ value }) => [value]);
    const first = product(inverted, b);
    const correction = product(
      inverted,
      product(a, first).map(([each], i) => [b[i]![0]! - each!]),
    );
    return inverted.map((row, j) => {
      const reach = row.reduce((sum, each, i) => sum + Math.abs(each * b[i]![0]!), 0);
      const x = first[j]![0]! + correction[j]![0]!;
      return side.every(isBareZero)
        ? side[0]!
        : combined(byColumn.at(-1)!, byColumn[j]!, -1).withValue(Math.abs(x) < 1e-14 * reach ? 0 : x);
    });
  });
  return fromRows(transposed(columns));
}

function eigensystem([matrix, mass]: readonly Value[], context: Context) {
  const rows = quantitiesOf(
    mass ? OPERATIONS['*'](inverse(mass, context), matrix!, context) : matrix!,
    context,
  );
  context.spend(20 * rows.length ** 3);
  const { byRow, byColumn } = rowAndColumnUnits(rows);
  const diagonal = rows.map((row, i) => row[i]!).filter(({ value }) => value !== 0);
  const model = commonKind(diagonal.length ? diagonal : rows.flat());
  const isUniform = rows.flat().every((each) => each.value === 0 || each.dimension === model.dimension);
  return {
    model,
    pairs: eigenpairs(numbersOf(rows)),
    units: byRow.map((_, j) => (isUniform ? plain(1) : combined(byColumn[0]!, byColumn[j]!, -1))),
  };
}

const NORMS: Record<string, (rows: Rows) => number> = {
  1: (rows) => largestRowSum(transposed(rows)),
  2: (rows) => (rows[0]!.length === 1 ? NORMS.euclid!(rows) : singularValues(rows)[0]!),
  inf: largestRowSum,
  euclid: (rows) => rows.flat().reduce((size, each) => Math.hypot(size, each), 0),
};

function normOf(rows: Rows, kind: Value | undefined): number {
  const measure =
    NORMS[
      kind === undefined ? 'euclid' : typeof kind === 'string' ? kind : asNumber(kind, 'The kind of norm')
    ];
  if (typeof measure !== 'function')
    throw new CalcError('domain', 'The kind of norm is 1, 2, "inf" or "euclid".');
  return measure(rows);
}

function norm([value, kind]: readonly Value[], context: Context): Quantity {
  const sizes = rowsOf(value!).map((row) =>
    row
      .map(asNumeric)
      .map((z) =>
        realPart(z).withValue(
          imaginaryPart(z).value ? Math.hypot(realPart(z).value, imaginaryPart(z).value) : realPart(z).value,
        ),
      ),
  );
  const rows = quantitiesOf(new Matrix(sizes), context, false);
  return commonKind(rows.flat()).withValue(normOf(numbersOf(rows), kind));
}

function dotProduct([a, b]: readonly Value[], context: Context): Value {
  const [u, v] = [asVector(a!), asVector(b!)];
  if (u.length !== v.length || u.length === 0)
    throw new CalcError('size-mismatch', `The sizes differ: ${describeValue(u)} and ${describeValue(v)}.`);
  return dot(u, v, context);
}

export const LINEAR_ALGEBRA: Builtin[] = [
  {
    name: 'dot',
    parameters: ['u', 'v'],
    help: 'The dot product.',
    example: ['dot([1, 2] kip, [3, 4] ft)', '11 kip*ft'],
    call: dotProduct,
  },
  {
    name: 'cross',
    parameters: ['u', 'v'],
    help: 'The cross product of two vectors of 3.',
    example: ['cross([2, 0, 0] m, [0, 3, 0] kN)', '[0, 0, 6] kN*m'],
    call(args, context) {
      const [u, v] = args.map((each) => asVector(each).map(asQuantity)) as [Quantity[], Quantity[]];
      if (u.length !== 3 || v.length !== 3)
        throw new CalcError('size-mismatch', '`cross` needs two vectors of 3.');
      const like = (w: Quantity[]) => w.map((each) => (isBareZero(each) ? commonKind(w).withValue(0) : each));
      const term = (i: number, j: number) => multiply(like(u)[i % 3]!, like(v)[j % 3]!, context);
      return [0, 1, 2].map((i) => subtract(term(i + 1, i + 2), term(i + 2, i + 1)));
    },
  },
  {
    name: 'norm',
    parameters: ['A', 'kind?'],
    help: 'The root of the sum of squares; or the norm of kind 1, 2 or "inf".',
    example: ['norm([3, 4] ft)', '5 ft'],
    call: norm,
  },
  {
    name: 'det',
    parameters: ['A'],
    help: 'The determinant.',
    example: ['det([1, 2; 3, 4] m)', '-2 m^2'],
    call: ([a], context) => determinant(a!, context),
  },
  {
    name: 'inv',
    parameters: ['A'],
    help: 'The inverse. Elements may differ in dimension, as in a stiffness matrix.',
    example: ['inv([2, 0; 0, 4])', '[0.5, 0; 0, 0.25]'],
    notation: 'inverse',
    call: ([a], context) => inverse(a!, context),
  },
  {
    name: 'lsolve',
    parameters: ['A', 'b'],
    help: 'The x for which A*x is b.',
    example: ['lsolve([2, 1; 1, 3] kip/in, [3, 4] kip)', '[1, 1] in'],
    call: solveLinear,
  },
  {
    name: 'polyroots',
    parameters: ['v'],
    help: 'All roots, rising, of the polynomial with these plain coefficients, the constant first. A repeated root has fewer good digits.',
    example: ['polyroots([6, -5, 1])', '[2, 3]'],
    call([v], context) {
      const coefficients = asVector(v!).map((each) => asNumber(each, 'A coefficient'));
      while (coefficients.at(-1) === 0) coefficients.pop();
      if (coefficients.length < 2 || coefficients.length > 100)
        throw new CalcError('domain', 'The degree of the polynomial must be from 1 to 99.');
      context.spend(50 * coefficients.length ** 2);
      return polynomialRoots(coefficients).map(({ re, im }) => complex(plain(1), re, im));
    },
  },
  {
    name: 'eigenvals',
    parameters: ['A', 'B?'],
    help: 'The eigenvalues in rising order; with B, those of A*x = λ*B*x.',
    example: ['eigenvals([2, 1; 1, 2])', '[1, 3]'],
    call: (args, context) =>
      (({ model, pairs }) => pairs.map(({ value }) => complex(model, value.re, value.im)))(
        eigensystem(args, context),
      ),
  },
  {
    name: 'eigenvecs',
    parameters: ['A', 'B?'],
    help: 'The eigenvectors as columns, in the order of `eigenvals`, each of length 1 with its largest element positive.',
    example: ['eigenvecs([2, 0; 0, 1])', '[0, 1; 1, 0]'],
    call(args, context) {
      const { pairs, units } = eigensystem(args, context);
      if (pairs.some(({ vector }) => !vector))
        throw new CalcError('singular', 'This matrix has no full set of eigenvectors.');
      return new Matrix(
        transposed(pairs.map(({ vector }) => vector!.map(({ re, im }, j) => complex(units[j]!, re, im)))),
      );
    },
  },
  {
    name: 'trace',
    parameters: ['A'],
    help: 'The sum of the diagonal.',
    example: ['trace([1, 2; 3, 4])', '5'],
    call: ([a], context) =>
      quantitiesOf(a!, context)
        .map((row, i) => row[i]!)
        .reduce(add),
  },
  {
    name: 'rank',
    parameters: ['A'],
    help: 'The number of independent rows.',
    example: ['rank([1, 2; 2, 4])', '1'],
    call: ([a], context) => plain(reduce(numbersOf(quantitiesOf(a!, context, false))).pivots.length, 'bare'),
  },
  {
    name: 'rref',
    parameters: ['A'],
    help: 'The reduced row echelon form of a matrix whose elements share a dimension.',
    example: ['rref([1, 2; 2, 4])', '[1, 2; 0, 0]'],
    call: ([a], context) =>
      ((rows) => (
        commonKind(rows.flat()),
        fromRows(reduce(numbersOf(rows)).reduced.map((row) => row.map((each) => plain(each + 0))))
      ))(quantitiesOf(a!, context, false)),
  },
  {
    name: 'svds',
    parameters: ['A'],
    help: 'The singular values, in falling order.',
    example: ['svds([3, 0; 0, -4])', '[4, 3]'],
    call(args, context) {
      const rows = quantitiesOf(args[0]!, context, false);
      context.spend(20 * (rows.length + rows[0]!.length) ** 3);
      return singularValues(numbersOf(rows)).map((each) => commonKind(rows.flat()).withValue(each));
    },
  },
  {
    name: 'cond',
    parameters: ['A', 'kind?'],
    help: 'The condition number in a kind of `norm`; 2 unless given.',
    example: ['cond([1, 0; 0, 4])', '4'],
    call([a, kind = plain(2)], context) {
      const rows = quantitiesOf(a!, context);
      commonKind(rows.flat());
      return plain(normOf(numbersOf(rows), kind) * normOf(inverseOf(numbersOf(rows)), kind));
    },
  },
  {
    name: 'pinv',
    parameters: ['A'],
    help: 'The least-squares inverse of a matrix of full rank.',
    example: ['pinv([1, 0; 0, 2; 0, 0])', '[1, 0, 0; 0, 0.5, 0]'],
    call([a], context) {
      const rows = quantitiesOf(a!, context, false);
      if (rows.length === rows[0]!.length) return inverse(a!, context);
      const [given, flipped, times] = [new Matrix(rows), new Matrix(transposed(rows)), OPERATIONS['*']];
      if (rows.length > rows[0]!.length)
        return times(inverse(times(flipped, given, context), context), flipped, context);
      return times(flipped, inverse(times(given, flipped, context), context), context);
    },
  },
  {
    name: 'matpow',
    parameters: ['A', 'n'],
    help: 'A square matrix multiplied by itself; a negative n inverts it first.',
    example: ['matpow([1, 1; 0, 1], 3)', '[1, 3; 0, 1]'],
    call([a, n], context) {
      const times = wholeNumber(plain(Math.abs(asNumber(n!, 'The power'))), 'The power');
      const base = asNumber(n!, 'The power') < 0 ? inverse(a!, context) : a!;
      let result: Value = times
        ? base
        : new Matrix(
            quantitiesOf(a!, context).map((row, i) => row.map((_, j) => plain(Number(i === j), 'bare'))),
          );
      for (let i = 1; i < times; i++) result = OPERATIONS['*'](result, base, context);
      return result;
    },
  },
  {
    name: 'mul',
    parameters: ['a', 'b'],
    help: 'As `*`, but two vectors give their dot product, and a row times a column a single value.',
    example: ['mul([1, 2], [3, 4])', '11'],
    call: ([a, b], context) => {
      if (isVector(a) && isVector(b)) return dotProduct([a, b], context);
      const product = OPERATIONS['*'](a!, b!, context);
      const isSingle = !isScalar(a!) && !isScalar(b!) && itemsOf(product).length === 1;
      return isSingle ? asScalar(itemsOf(product)[0]!) : product;
    },
  },
  {
    name: 'magnitude',
    parameters: ['x'],
    help: 'The size of a value, the length of a vector, or the determinant of a matrix.',
    example: ['magnitude([3, 4])', '5'],
    notation: 'bars',
    call: ([x], context) =>
      !isScalar(x!) && !isVector(x) && itemsOf(x!).length > 1
        ? determinant(x!, context)
        : norm([x!], context),
  },
];
