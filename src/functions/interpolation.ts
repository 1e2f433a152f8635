import { compare, matchKinds } from '../units/compatibility';
import { CalcError } from '../base/errors';
import { cancel, plain, Quantity } from '../units/quantity';
import { quantityText } from '../units/text';
import type { Builtin, Context } from './builtin';
import { commonShape, elementwise, throwIfError } from './elementwise';
import { rowsOf } from './matrices/shape';
import { holds } from './operators';
import {
  asBoolean,
  asQuantity,
  asVector,
  describeValue,
  type Scalar,
  type Value,
  type Vector,
} from './value';

/** The x values of some data, which must rise or fall throughout. */
class Axis {
  readonly points: readonly Quantity[];
  private readonly direction: number;

  constructor(
    value: Value,
    private readonly context: Context,
  ) {
    const points = (this.points = asVector(value).map(asQuantity));
    context.spend(points.length);
    if (points.length < 2) throw new CalcError('empty', 'Interpolation needs at least two points.');
    this.direction = compare(points[1]!, points[0]!);
    const odd = points.findIndex((point, i) => i > 0 && compare(point, points[i - 1]!) * this.direction <= 0);
    if (odd > 0) {
      const pair = `${quantityText(points[odd - 1]!)} is followed by ${quantityText(points[odd]!)}`;
      throw new CalcError('unsorted', `The x values must rise or fall throughout, but ${pair}.`);
    }
  }

  /** The interval that holds `x`, and how far along it `x` is. Outside the data it is an error, unless `extend`. */
  locate(x: Quantity, extend = false): [interval: number, fraction: number] {
    const { points, direction } = this;
    const side = (i: number) => compare(x, points[i]!) * direction;
    if (!extend && (side(0) < 0 || side(points.length - 1) > 0)) {
      const range = `${quantityText(points[0]!)} to ${quantityText(points.at(-1)!)}`;
      throw new CalcError('outside-data', `${quantityText(x)} is outside the data, which run from ${range}.`);
    }
    let [low, high] = [0, points.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (side(middle) >= 0) low = middle;
      else high = middle;
    }
    this.context.noteBranch(low);
    const [from, to] = [points[low]!.value, points[high]!.value];
    return [low, side(high) === 0 ? 1 : cancel(x.value, -from) / (to - from)];
  }

  /** The y values that go with these points. */
  valuesOf(value: Value): Quantity[] {
    const values = asVector(value).map(asQuantity);
    if (values.length === this.points.length) return values;
    throw new CalcError(
      'size-mismatch',
      `There are ${this.points.length} x values but ${values.length} y values.`,
    );
  }
}

function between(a: Quantity, b: Quantity, fraction: number): Quantity {
  return matchKinds(a, b, 'combine').withValue(cancel(a.value * (1 - fraction), b.value * fraction));
}

function linear(extend: boolean): Builtin['call'] {
  return ([xs, ys, x], context) => {
    const axis = new Axis(xs!, context);
    const values = axis.valuesOf(ys!);
    return elementwise([x!], context, ([at]) => {
      const [i, fraction] = axis.locate(asQuantity(at!), extend);
      return between(values[i]!, values[i + 1]!, fraction);
    });
  };
}

/** The second derivatives at the knots, from the usual tridiagonal system with the end conditions folded in. */
function splineCurvatures(xs: readonly number[], ys: readonly number[], ends: Value): number[] {
  if (ends !== 'natural' && ends !== 'parabolic' && ends !== 'cubic')
    throw new CalcError('domain', 'The ends of a spline are "natural", "parabolic" or "cubic".');
  const widths = xs.slice(1).map((x, i) => x - xs[i]!);
  const slopes = widths.map((width, i) => (ys[i + 1]! - ys[i]!) / width);
  const rows = widths.slice(1).map((after, i) => ({
    below: widths[i]!,
    on: 2 * (widths[i]! + after),
    above: after,
    right: 6 * (slopes[i + 1]! - slopes[i]!),
  }));
  if (rows.length === 0) return [0, 0];
  /** An end's curvature as shares of the next two. */
  const shares = (outer: number, inner: number) =>
    (ends === 'natural'
      ? [0, 0]
      : ends === 'parabolic' || rows.length === 1
        ? [1, 0]
        : [1 + outer / inner, -outer / inner]) as [number, number];
  const [start, end] = [shares(widths[0]!, widths[1]!), shares(widths.at(-1)!, widths.at(-2)!)];
  const [first, last] = [rows[0]!, rows.at(-1)!];
  [first.on, first.above] = [first.on + widths[0]! * start[0], first.above + widths[0]! * start[1]];
  [last.on, last.below] = [last.on + widths.at(-1)! * end[0], last.below + widths.at(-1)! * end[1]];
  rows.reduce((previous, row) => {
    const factor = row.below / previous.on;
    return Object.assign(row, {
      on: row.on - factor * previous.above,
      right: row.right - factor * previous.right,
    });
  });
  let next = 0;
  const inner = rows
    .toReversed()
    .map((row) => (next = (row.right - row.above * next) / row.on))
    .reverse();
  return [
    start[0] * inner[0]! + start[1] * (inner[1] ?? 0),
    ...inner,
    end[0] * inner.at(-1)! + end[1] * (inner.at(-2) ?? 0),
  ];
}

function positionOf(key: Scalar, keys: Vector, context: Context): number {
  context.spend(keys.length);
  const found = keys.flatMap((each, i) => (holds(key, '==', throwIfError(each)) ? i : []));
  if (found.length === 1) return found[0]!;
  const shown = key instanceof Quantity ? quantityText(key) : String(key);
  throw new CalcError(
    found.length ? 'repeated-key' : 'missing-key',
    `\`${shown}\` ${found.length ? `stands ${found.length} times` : 'is not'} among the keys.`,
  );
}

export const INTERPOLATION: Builtin[] = [
  {
    name: 'interp',
    parameters: ['xs', 'ys', 'x'],
    help: 'Linear interpolation. Outside the data it is an error.',
    example: ['interp([0, 10] ft, [1, 2] kip, 30 in)', '1.25 kip'],
    call: linear(false),
  },
  {
    name: 'linterp',
    parameters: ['xs', 'ys', 'x'],
    help: 'Linear interpolation that goes on along the end segments outside the data.',
    example: ['linterp([0, 10], [1, 2], 20)', '3'],
    call: linear(true),
  },
  {
    name: 'interp2',
    parameters: ['xs', 'ys', 'Z', 'x', 'y'],
    help: 'Interpolation in a two-way table Z, which has a row for each of xs and a column for each of ys.',
    example: ['interp2([0, 1], [0, 2], [0, 2; 10, 12] psf, 0.5, 1)', '6 psf'],
    call([xs, ys, table, x, y], context) {
      const [down, across] = [new Axis(xs!, context), new Axis(ys!, context)];
      const rows = rowsOf(table!);
      if (rows.length !== down.points.length || rows[0]!.length !== across.points.length)
        throw new CalcError(
          'size-mismatch',
          `The table must be ${down.points.length} × ${across.points.length}, but is ${describeValue(table!)}.`,
        );
      return elementwise([x!, y!], context, (at) => {
        const [[i, u], [j, v]] = [down.locate(asQuantity(at[0]!)), across.locate(asQuantity(at[1]!))];
        const along = (row: Vector) => between(asQuantity(row[j]!), asQuantity(row[j + 1]!), v);
        return between(along(rows[i]!), along(rows[i + 1]!), u);
      });
    },
  },
  {
    name: 'spline',
    parameters: ['xs', 'ys', 'x', 'ends?', 'beyond?'],
    help: 'Cubic spline interpolation. Its ends are "natural" unless "parabolic" or "cubic". Outside the data it is an error, unless `beyond` is true.',
    example: ['spline([0, 1, 2], [0, 1, 0], 0.5)', '0.6875'],
    call([xs, ys, x, ends = 'natural', beyond = false], context) {
      const axis = new Axis(xs!, context);
      const values = axis.valuesOf(ys!);
      const knots = axis.points.map(({ value }) => value);
      const curvatures = splineCurvatures(
        knots,
        values.map(({ value }) => value),
        ends,
      );
      return elementwise([x!], context, ([at]) => {
        const [i, t] = axis.locate(asQuantity(at!), asBoolean(beyond));
        const chord = between(values[i]!, values[i + 1]!, t);
        const sag = ((1 - t) ** 3 - (1 - t)) * curvatures[i]! + (t ** 3 - t) * curvatures[i + 1]!;
        return chord.withValue(chord.value + (sag * (knots[i + 1]! - knots[i]!) ** 2) / 6);
      });
    },
  },
  {
    name: 'match',
    parameters: ['x', 'v'],
    help: 'The index of the one element that equals x.',
    example: ['match("b", ["a", "b"])', '2'],
    call: ([x, v], context) =>
      elementwise([x!], context, ([key]) =>
        plain(positionOf(key!, asVector(v!), context) + context.origin, 'bare'),
      ),
  },
  {
    name: 'lookup',
    parameters: ['x', 'keys', 'values'],
    help: 'The value beside the one key that equals x.',
    example: ['lookup(20 mm, [16, 20] mm, [157, 245] mm^2)', '245 mm^2'],
    call([x, keys, values], context) {
      commonShape([asVector(keys!), asVector(values!)]);
      return elementwise([x!], context, ([key]) =>
        throwIfError(asVector(values!)[positionOf(key!, asVector(keys!), context)]!),
      );
    },
  },
  {
    name: 'stepup',
    parameters: ['xs', 'ys', 'x'],
    help: 'The y of the least of xs that is not below x: the next size up, or the next line of a code table.',
    example: ['stepup([15, 20, 30] ft, [0.85, 0.9, 0.98], 22 ft)', '0.98'],
    call([xs, ys, x], context) {
      const axis = new Axis(xs!, context);
      const pairs = axis
        .valuesOf(ys!)
        .map((y, i) => [axis.points[i]!, y] as const)
        .sort(([a], [b]) => a.value - b.value);
      return elementwise([x!], context, ([at]) => {
        const found = pairs.find(([point]) => compare(point, asQuantity(at!)) >= 0);
        if (!found)
          throw new CalcError(
            'outside-data',
            `${quantityText(asQuantity(at!))} is above the data, which end at ${quantityText(pairs.at(-1)![0])}.`,
          );
        return found[1];
      });
    },
  },
];
