// Finds where a value lies among the points of some data, for interpolation.
import { CalcError } from '../../base/errors';
import { warnOfMix } from '../../units/kinds/mixes';
import { compare } from '../../units/compatibility';
import { cancel, type Quantity } from '../../units/quantity';
import { quantityText } from '../../units/text';
import type { Context } from '../builtin';
import { asQuantity, asVector, type Value } from '../value';

/** Of items that go with an axis's points, the two that bound an interval that it located. */
export function endsOf<T>(interval: number, items: readonly T[]): [T, T] {
  return [items[interval]!, items[interval + 1]!];
}

/** The x values of some data, which must rise or fall throughout. */
export class Axis {
  readonly points: readonly Quantity[];
  private readonly first: Quantity;
  private readonly last: Quantity;
  private readonly direction: number;

  constructor(
    value: Value,
    private readonly context: Context,
  ) {
    this.points = asVector(value).map(asQuantity);
    context.spend(this.points.length);
    const [first, second] = this.points;
    if (!first || !second) throw new CalcError('empty', 'Interpolation needs at least two points.');
    this.direction = compare(second, first);
    let previous = first;
    for (const point of this.points.slice(1)) {
      if (compare(point, previous) * this.direction <= 0) {
        const pair = `${quantityText(previous)} is followed by ${quantityText(point)}`;
        throw new CalcError('unsorted', `The x values must rise or fall throughout, but ${pair}.`);
      }
      previous = point;
    }
    this.first = first;
    this.last = previous;
  }

  get greatest(): Quantity {
    return this.direction > 0 ? this.last : this.first;
  }

  /** The interval that holds `x`, and how far along it `x` is. Outside the data it is an error, unless `extend`. */
  locate(x: Quantity, extend = false): [interval: number, fraction: number] {
    const { points, first, last, direction } = this;
    warnOfMix(x, this.greatest, this.context);
    const sideOf = (point: Quantity) => compare(x, point) * direction;
    if (!extend && (sideOf(first) < 0 || sideOf(last) > 0)) {
      const range = `${quantityText(first)} to ${quantityText(last)}`;
      throw new CalcError('outside-data', `${quantityText(x)} is outside the data, which run from ${range}.`);
    }
    let low = 0;
    let high = points.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (sideOf(points[middle]!) >= 0) low = middle;
      else high = middle;
    }
    this.context.noteBranch(low);
    const [from, to] = endsOf(low, points);
    return [low, sideOf(to) === 0 ? 1 : cancel(x.value, -from.value) / (to.value - from.value)];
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
