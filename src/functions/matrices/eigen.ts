// Eigenproblems with units: A·x = λ·x, or with a mass matrix B, A·x = λ·B·x.
import { CalcError } from '../../base/errors';
import { plain } from '../../units/quantity';
import { diagonalOf, transposed, zip } from '../arrays';
import type { Context } from '../builtin';
import { complex } from '../complex';
import { OPERATIONS } from '../operators';
import { Matrix, type Value, type Vector } from '../value';
import { combined, rowAndColumnUnits } from './dimensions';
import { eigenpairs } from './eigenpairs';
import { inverse } from './inverse';
import { commonKind, numbersOf, squareOf } from './quantities';

/** `model` is the kind of the eigenvalues, and `units` those of an eigenvector's elements. */
function eigensystem(matrix: Value, mass: Value | undefined, context: Context) {
  const rows = squareOf(mass ? OPERATIONS['*'](inverse(mass, context), matrix, context) : matrix, context);
  context.spend(20 * rows.length ** 3);
  const { byColumn } = rowAndColumnUnits(rows);
  const diagonal = diagonalOf(rows).filter(({ value }) => value !== 0);
  const model = commonKind(diagonal.length ? diagonal : rows.flat());
  const isUniform = rows.flat().every((each) => each.value === 0 || each.dimension === model.dimension);
  return {
    model,
    pairs: eigenpairs(numbersOf(rows)),
    units: byColumn.map((unit) => (isUniform ? plain(1) : combined(byColumn[0]!, unit, -1))),
  };
}

export function eigenvalues(matrix: Value, mass: Value | undefined, context: Context): Vector {
  const { model, pairs } = eigensystem(matrix, mass, context);
  return pairs.map(({ value }) => complex(model, value.re, value.im));
}

export function eigenvectors(matrix: Value, mass: Value | undefined, context: Context): Matrix {
  const { pairs, units } = eigensystem(matrix, mass, context);
  const columns = pairs.map(({ vector }) => {
    if (!vector) throw new CalcError('singular', 'This matrix has no full set of eigenvectors.');
    return zip(vector, units).map(([{ re, im }, unit]) => complex(unit, re, im));
  });
  return new Matrix(transposed(columns));
}
