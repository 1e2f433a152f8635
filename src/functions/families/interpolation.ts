import { compare, matchKinds } from '../../units/compatibility';
import { CalcError } from '../../base/errors';
import { cancel, plain, Quantity } from '../../units/quantity';
import { quantityText } from '../../units/text';
import { widthOf, zip } from '../arrays';
import { Axis, endsOf } from './axis';
import { type Builtin, builtin, type Call, type Context } from '../builtin';
import { commonShape, elementwise, throwIfError } from '../elementwise';
import { rowsOf } from '../matrices/shape';
import { splineCurvatures, type SplineEnds } from '../numerics/spline';
import { holds } from '../operators';
import {
  asBoolean,
  asQuantity,
  asVector,
  describeValue,
  type Item,
  type Scalar,
  type Value,
  type Vector,
} from '../value';

function between([a, b]: [Quantity, Quantity], fraction: number): Quantity {
  return matchKinds(a, b, 'combine').withValue(cancel(a.value * (1 - fraction), b.value * fraction));
}

function linear(extend: boolean): Call<[Value, Value, Value]> {
  return ([xs, ys, x], context) => {
    const axis = new Axis(xs, context);
    const values = axis.valuesOf(ys);
    return elementwise([x], context, ([at]) => {
      const [interval, fraction] = axis.locate(asQuantity(at), extend);
      return between(endsOf(interval, values), fraction);
    });
  };
}

function asSplineEnds(ends: Value): SplineEnds {
  if (ends === 'natural' || ends === 'parabolic' || ends === 'cubic') return ends;
  throw new CalcError('domain', 'The ends of a spline are "natural", "parabolic" or "cubic".');
}

/** What stands beside the one key that equals `wanted`. */
function beside<T>(wanted: Scalar, entries: readonly [key: Item, value: T][], context: Context): T {
  context.spend(entries.length);
  const found = entries.filter(([key]) => holds(wanted, '==', throwIfError(key)));
  const [entry] = found;
  if (entry && found.length === 1) return entry[1];
  const shown = wanted instanceof Quantity ? quantityText(wanted) : String(wanted);
  if (!entry) throw new CalcError('missing-key', `\`${shown}\` is not among the keys.`);
  throw new CalcError('repeated-key', `\`${shown}\` stands ${found.length} times among the keys.`);
}

export const INTERPOLATION: Builtin[] = [
  builtin({
    name: 'interp',
    parameters: ['xs', 'ys', 'x'],
    help: 'Linear interpolation. Outside the data it is an error.',
    example: ['interp([0, 10] ft, [1, 2] kip, 30 in)', '1.25 kip'],
    call: linear(false),
  }),
  builtin({
    name: 'linterp',
    parameters: ['xs', 'ys', 'x'],
    help: 'Linear interpolation that goes on along the end segments outside the data.',
    example: ['linterp([0, 10], [1, 2], 20)', '3'],
    call: linear(true),
  }),
  builtin({
    name: 'interp2',
    parameters: ['xs', 'ys', 'Z', 'x', 'y'],
    help: 'Interpolation in a two-way table Z, which has a row for each of xs and a column for each of ys.',
    example: ['interp2([0, 1], [0, 2], [0, 2; 10, 12] psf, 0.5, 1)', '6 psf'],
    call([xs, ys, table, x, y], context) {
      const down = new Axis(xs, context);
      const across = new Axis(ys, context);
      const rows = rowsOf(table);
      if (rows.length !== down.points.length || widthOf(rows) !== across.points.length)
        throw new CalcError(
          'size-mismatch',
          `The table must be ${down.points.length} × ${across.points.length}, but is ${describeValue(table)}.`,
        );
      return elementwise([x, y], context, ([atX, atY]) => {
        const [i, u] = down.locate(asQuantity(atX));
        const [j, v] = across.locate(asQuantity(atY));
        const along = (row: Vector) => {
          const [left, right] = endsOf(j, row);
          return between([asQuantity(left), asQuantity(right)], v);
        };
        const [upper, lower] = endsOf(i, rows);
        return between([along(upper), along(lower)], u);
      });
    },
  }),
  builtin({
    name: 'spline',
    parameters: ['xs', 'ys', 'x', 'ends?', 'beyond?'],
    help: 'Cubic spline interpolation. Its ends are "natural" unless "parabolic" or "cubic". Outside the data it is an error, unless `beyond` is true.',
    example: ['spline([0, 1, 2], [0, 1, 0], 0.5)', '0.6875'],
    call([xs, ys, x, ends = 'natural', beyond = false], context) {
      const axis = new Axis(xs, context);
      const values = axis.valuesOf(ys);
      const knots = zip(axis.points, values).map(([x, y]) => ({ x: x.value, y: y.value }));
      const curvatures = splineCurvatures(knots, asSplineEnds(ends));
      return elementwise([x], context, ([at]) => {
        const [interval, t] = axis.locate(asQuantity(at), asBoolean(beyond));
        const chord = between(endsOf(interval, values), t);
        const [from, to] = endsOf(interval, knots);
        const [atStart, atEnd] = endsOf(interval, curvatures);
        const sag = ((1 - t) ** 3 - (1 - t)) * atStart + (t ** 3 - t) * atEnd;
        return chord.withValue(chord.value + (sag * (to.x - from.x) ** 2) / 6);
      });
    },
  }),
  builtin({
    name: 'match',
    parameters: ['x', 'v'],
    help: 'The index of the one element that equals x.',
    example: ['match("b", ["a", "b"])', '2'],
    call: ([x, v], context) =>
      elementwise([x], context, ([key]) => {
        const entries = asVector(v).map((item, i): [Item, number] => [item, i + context.origin]);
        return plain(beside(key, entries, context), 'bare');
      }),
  }),
  builtin({
    name: 'lookup',
    parameters: ['x', 'keys', 'values'],
    help: 'The value beside the one key that equals x.',
    example: ['lookup(20 mm, [16, 20] mm, [157, 245] mm^2)', '245 mm^2'],
    call([x, keys, values], context) {
      commonShape([asVector(keys), asVector(values)]);
      const entries = zip(asVector(keys), asVector(values));
      return elementwise([x], context, ([key]) => throwIfError(beside(key, entries, context)));
    },
  }),
  builtin({
    name: 'stepup',
    parameters: ['xs', 'ys', 'x'],
    help: 'The y of the least of xs that is not below x: the next size up, or the next line of a code table.',
    example: ['stepup([15, 20, 30] ft, [0.85, 0.9, 0.98], 22 ft)', '0.98'],
    call([xs, ys, x], context) {
      const axis = new Axis(xs, context);
      const pairs = zip(axis.points, axis.valuesOf(ys)).sort(([a], [b]) => a.value - b.value);
      return elementwise([x], context, ([at]) => {
        const found = pairs.find(([point]) => compare(point, asQuantity(at)) >= 0);
        if (!found)
          throw new CalcError(
            'outside-data',
            `${quantityText(asQuantity(at))} is above the data, which end at ${quantityText(axis.greatest)}.`,
          );
        return found[1];
      });
    },
  }),
];
