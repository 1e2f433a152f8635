// The `show` and `plot` statements: the values of their columns, curves and axes. Drawing them is left to typeset/.
import { Complex } from '../../functions/complex';
import { commonShape, itemAt } from '../../functions/elementwise';
import {
  asQuantity,
  describeValue,
  isVector,
  itemsOf,
  Matrix,
  type Value,
  type Vector,
} from '../../functions/value';
import { fail } from '../../language/diagnostic';
import type { Shown, StatementOf } from '../../language/syntax';
import { matchKinds } from '../../units/compatibility';
import { CalcError } from '../../base/errors';
import type { Quantity } from '../../units/quantity';
import type { Binder } from '../graph/binder';
import { compileShown } from './shown';
import type { Program } from '../graph/node';
import type { Run } from '../run/run';

/** The values of a plot. A point that cannot be computed is an error in its place. */
export interface PlotValues {
  readonly axes: readonly Vector[];
  /** One for each curve; for a map, one for each value of the second axis. */
  readonly series: readonly Vector[];
}

function spread(value: Value, length: number): Vector {
  return Array.from({ length }, (_, i) => itemAt(value, i));
}

const NOT_REAL = new CalcError('complex', 'The value there is complex.');

/** A complex point is a gap, which the plot explains in place of the warning. */
function pointsOf(value: Value, xs: Vector, run: Run): Vector {
  commonShape([xs, value]);
  run.diagnostics = run.diagnostics?.filter(({ code }) => code !== 'imaginary');
  return spread(value, xs.length).map((item) => (item instanceof Complex ? NOT_REAL : item));
}

export function compileShow({ columns }: StatementOf<'show'>, binder: Binder): Program {
  const codes = columns.map((column) => ({ expr: column.expr, code: compileShown(column, binder) }));
  return (run) => {
    const values: Value[] = [];
    for (const { expr, code } of codes) {
      const value = code(run);
      run.at = expr;
      if (value instanceof Matrix)
        throw new CalcError('wrong-type', '`show` takes vectors, but this is a matrix.');
      values.push(value);
      // Tested at each column, so that the one of another size gets the blame.
      commonShape(values);
    }
    const shape = commonShape(values);
    const length = shape ? itemsOf(shape).length : 1;
    return { columns: values.map((value) => spread(value, length)) };
  };
}

/** Requires something to draw, and all of it of one kind, since it shares an axis. */
function checkPoints(points: Vector, model?: Quantity): Quantity {
  const good = points.filter((point) => !(point instanceof CalcError)).map(asQuantity);
  const errors = points.filter((point) => point instanceof CalcError);
  const [first] = good;
  if (!first) throw errors[0] ?? new CalcError('empty', 'There is nothing to plot: the vector is empty.');
  // A mistake in the units is not a gap.
  const mismatch = errors.find(({ code }) => code.endsWith('-mismatch'));
  if (mismatch) throw mismatch;
  return good.reduce((a, b) => matchKinds(a, b, 'combine'), model ?? first);
}

function compileAxis(axis: Shown, binder: Binder): (run: Run) => Vector {
  const code = compileShown(axis, binder);
  return (run) => {
    const value = code(run);
    run.at = axis.expr;
    if (!isVector(value)) {
      const message = `An axis needs a vector, but this is ${describeValue(value)}. Define a range such as \`0 ft, 0.5 ft .. 10 ft\`.`;
      throw new CalcError('wrong-type', message);
    }
    checkPoints(value);
    return value;
  };
}

function compileMap(curves: readonly Shown[], across: Shown, up: Shown, binder: Binder): Program {
  const [height, extra] = curves as [Shown, Shown?];
  if (extra) fail('bad-plot', 'A map with two axes shows one formula.', extra.expr);
  const names = [across, up].map(({ expr }) =>
    expr.kind === 'name' ? expr.name : fail('bad-plot', 'Each axis of a map must be a name.', expr),
  );
  const xAxis = compileAxis(across, binder);
  const yAxis = compileAxis(up, binder);
  const code = compileShown(height, binder, names);
  return (run) => {
    const xs = xAxis(run);
    const ys = yAxis(run);
    const series = ys.map((y, j) => {
      run.args = [xs, y as Value];
      const value = run.tolerating(code);
      run.at = height.expr;
      if (!(value instanceof Matrix)) return pointsOf(value, xs, run);
      if (value.rows.length === xs.length && value.columnCount === ys.length)
        return value.rows.map((row) => row[j]!);
      throw new CalcError(
        'size-mismatch',
        `The axes need a ${xs.length} × ${ys.length} matrix, but this is ${describeValue(value)}.`,
      );
    });
    if (xs.length < 2 || ys.length < 2)
      throw new CalcError('empty', 'A map needs at least two values on each axis.');
    checkPoints(series.flat());
    return { plot: { axes: [xs, ys], series } };
  };
}

export function compilePlot({ curves, axes }: StatementOf<'plot'>, binder: Binder): Program {
  const across = axes[0]!;
  const up = axes[1];
  if (up) return compileMap(curves, across, up, binder);
  const axis = compileAxis(across, binder);
  const codes = curves.map((curve) => ({ expr: curve.expr, code: compileShown(curve, binder) }));
  return (run) => {
    const xs = axis(run);
    let model: Quantity | undefined;
    const series = codes.map(({ expr, code }) => {
      const value = run.tolerating(code);
      run.at = expr;
      const points = pointsOf(value, xs, run);
      model = checkPoints(points, model);
      return points;
    });
    return { plot: { axes: [xs], series } };
  };
}
