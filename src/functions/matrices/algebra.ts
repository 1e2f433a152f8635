// Declares the built-ins of linear algebra. The longer ones are worked in the files beside this.
import { add } from '../../units/arithmetic';
import { CalcError } from '../../base/errors';
import { plain } from '../../units/quantity';
import { diagonalOf, widthOf } from '../arrays';
import { type Builtin, builtin } from '../builtin';
import { complex } from '../complex';
import { polynomialRoots } from '../numerics/polynomial';
import { asNumber, asVector, itemsOf, Matrix } from '../value';
import { eigenvalues, eigenvectors } from './eigen';
import { singularValues } from './eigenpairs';
import { determinant, inverse, pseudoInverse, solveLinear } from './inverse';
import { conditionNumber, norm } from './norms';
import { reduce } from './plain';
import { crossProduct, dotProduct, generalProduct, matrixPower } from './products';
import { commonKind, numbersOf, quantitiesOf, squareOf } from './quantities';
import { fromRows } from './shape';

export const LINEAR_ALGEBRA: Builtin[] = [
  builtin({
    name: 'dot',
    parameters: ['u', 'v'],
    help: 'The dot product.',
    example: ['dot([1, 2] kip, [3, 4] ft)', '11 kip*ft'],
    call: ([u, v], context) => dotProduct(u, v, context),
  }),
  builtin({
    name: 'cross',
    parameters: ['u', 'v'],
    help: 'The cross product of two vectors of 3.',
    example: ['cross([2, 0, 0] m, [0, 3, 0] kN)', '[0, 0, 6] kN*m'],
    call: ([u, v], context) => crossProduct(u, v, context),
  }),
  builtin({
    name: 'norm',
    parameters: ['A', 'kind?'],
    help: 'The root of the sum of squares; or the norm of kind 1, 2 or "inf".',
    example: ['norm([3, 4] ft)', '5 ft'],
    call: ([a, kind], context) => norm(a, kind, context),
  }),
  builtin({
    name: 'det',
    parameters: ['A'],
    help: 'The determinant.',
    example: ['det([1, 2; 3, 4] m)', '-2 m^2'],
    call: ([a], context) => determinant(a, context),
  }),
  builtin({
    name: 'inv',
    parameters: ['A'],
    help: 'The inverse. Elements may differ in dimension, as in a stiffness matrix.',
    example: ['inv([2, 0; 0, 4])', '[0.5, 0; 0, 0.25]'],
    notation: 'inverse',
    call: ([a], context) => inverse(a, context),
  }),
  builtin({
    name: 'lsolve',
    parameters: ['A', 'b'],
    help: 'The x for which A*x is b.',
    example: ['lsolve([2, 1; 1, 3] kip/in, [3, 4] kip)', '[1, 1] in'],
    call: ([a, b], context) => solveLinear(a, b, context),
  }),
  builtin({
    name: 'polyroots',
    parameters: ['v'],
    help: 'All roots, rising, of the polynomial with these plain coefficients, the constant first. A repeated root has fewer good digits.',
    example: ['polyroots([6, -5, 1])', '[2, 3]'],
    call([v], context) {
      const coefficients = asVector(v).map((each) => asNumber(each, 'A coefficient'));
      while (coefficients.at(-1) === 0) coefficients.pop();
      if (coefficients.length < 2 || coefficients.length > 100)
        throw new CalcError('domain', 'The degree of the polynomial must be from 1 to 99.');
      context.spend(50 * coefficients.length ** 2);
      return polynomialRoots(coefficients).map(({ re, im }) => complex(plain(1), re, im));
    },
  }),
  builtin({
    name: 'eigenvals',
    parameters: ['A', 'B?'],
    help: 'The eigenvalues in rising order; with B, those of A*x = λ*B*x.',
    example: ['eigenvals([2, 1; 1, 2])', '[1, 3]'],
    call: ([a, b], context) => eigenvalues(a, b, context),
  }),
  builtin({
    name: 'eigenvecs',
    parameters: ['A', 'B?'],
    help: 'The eigenvectors as columns, in the order of `eigenvals`, each of length 1 with its largest element positive.',
    example: ['eigenvecs([2, 0; 0, 1])', '[0, 1; 1, 0]'],
    call: ([a, b], context) => eigenvectors(a, b, context),
  }),
  builtin({
    name: 'trace',
    parameters: ['A'],
    help: 'The sum of the diagonal.',
    example: ['trace([1, 2; 3, 4])', '5'],
    call: ([a], context) => diagonalOf(squareOf(a, context)).reduce((sum, term) => add(sum, term, context)),
  }),
  builtin({
    name: 'rank',
    parameters: ['A'],
    help: 'The number of independent rows.',
    example: ['rank([1, 2; 2, 4])', '1'],
    call: ([a], context) => plain(reduce(numbersOf(quantitiesOf(a, context))).pivots.length, 'bare'),
  }),
  builtin({
    name: 'rref',
    parameters: ['A'],
    help: 'The reduced row echelon form of a matrix whose elements share a dimension.',
    example: ['rref([1, 2; 2, 4])', '[1, 2; 0, 0]'],
    call([a], context) {
      const rows = quantitiesOf(a, context);
      commonKind(rows.flat()); // Rejects mixed dimensions.
      const { reduced } = reduce(numbersOf(rows));
      return fromRows(reduced.map((row) => row.map((each) => plain(each + 0))));
    },
  }),
  builtin({
    name: 'svds',
    parameters: ['A'],
    help: 'The singular values, in falling order.',
    example: ['svds([3, 0; 0, -4])', '[4, 3]'],
    call([a], context) {
      const rows = quantitiesOf(a, context);
      context.spend(20 * (rows.length + widthOf(rows)) ** 3);
      return singularValues(numbersOf(rows)).map((each) => commonKind(rows.flat()).withValue(each));
    },
  }),
  builtin({
    name: 'cond',
    parameters: ['A', 'kind?'],
    help: 'The condition number in a kind of `norm`; 2 unless given.',
    example: ['cond([1, 0; 0, 4])', '4'],
    call: ([a, kind = plain(2)], context) => conditionNumber(a, kind, context),
  }),
  builtin({
    name: 'pinv',
    parameters: ['A'],
    help: 'The least-squares inverse of a matrix of full rank.',
    example: ['pinv([1, 0; 0, 2; 0, 0])', '[1, 0, 0; 0, 0.5, 0]'],
    call: ([a], context) => pseudoInverse(a, context),
  }),
  builtin({
    name: 'matpow',
    parameters: ['A', 'n'],
    help: 'A square matrix multiplied by itself; a negative n inverts it first.',
    example: ['matpow([1, 1; 0, 1], 3)', '[1, 3; 0, 1]'],
    call: ([a, n], context) => matrixPower(a, n, context),
  }),
  builtin({
    name: 'mul',
    parameters: ['a', 'b'],
    help: 'As `*`, but two vectors give their dot product, and a row times a column a single value.',
    example: ['mul([1, 2], [3, 4])', '11'],
    call: ([a, b], context) => generalProduct(a, b, context),
  }),
  builtin({
    name: 'magnitude',
    parameters: ['x'],
    help: 'The size of a value, the length of a vector, or the determinant of a matrix.',
    example: ['magnitude([3, 4])', '5'],
    notation: 'bars',
    call: ([x], context) =>
      x instanceof Matrix && itemsOf(x).length > 1 ? determinant(x, context) : norm(x, undefined, context),
  }),
];
