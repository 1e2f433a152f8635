import { describeDimension, type Dimension, NONE, TEMPERATURE } from './dimension';
import { CalcError } from '../base/errors';
import { sameUnit, type Sense, type Unit } from './unit';

/** Two values this close, relative to their size, are the same number. */
export const TOLERANCE = 1e-12;

/** Leaves room to express a value in any display unit without overflow. */
const LARGEST_WITH_UNIT = 1e250;

/** A finite number in SI units. `unit`, `hints` and `sense` never change its size. */
export class Quantity {
  constructor(
    readonly value: number,
    readonly dimension: Dimension,
    readonly sense: Sense,
    /** The unit it was given in, for as long as that unit still fits. */
    readonly unit: Unit | undefined,
    readonly hints: number,
  ) {
    if (
      !(Math.abs(value) <= LARGEST_WITH_UNIT) &&
      !(sense !== 'angle' && dimension === NONE && Number.isFinite(value))
    ) {
      throw notFinite(value);
    }
  }

  /** The same amount, as another kind. */
  as(sense: Sense, hints = this.hints): Quantity {
    return new Quantity(this.value, this.dimension, sense, this.unit, hints);
  }

  withValue(value: number): Quantity {
    return new Quantity(value, this.dimension, this.sense, this.unit, this.hints);
  }
}

function notFinite(value: number): CalcError {
  return Number.isNaN(value)
    ? new CalcError('not-a-number', 'The result is not a number.')
    : new CalcError('overflow', 'The result is too large to compute (overflow).');
}

export function plain(value: number, sense: Sense = 'plain'): Quantity {
  return new Quantity(value, NONE, sense, undefined, 0);
}

export function measure(amount: number, unit: Unit): Quantity {
  const value = unit.zero === 0 ? amount * unit.scale : cancel(amount * unit.scale, unit.zero);
  if (unit.sense === 'reading' && value < 0) {
    const least = unit.dimension === TEMPERATURE ? 'absolute zero' : 'a full vacuum';
    throw new CalcError('below-absolute-zero', `${amount} ${unit.text} is below ${least}.`);
  }
  return new Quantity(value, unit.dimension, unit.sense, unit, unit.hints);
}

/** `a + b`, and exactly 0 where only round-off is left. Whole numbers add exactly, so they are left alone. */
export function cancel(a: number, b: number): number {
  const sum = a + b;
  if (Math.abs(sum) > TOLERANCE * Math.abs(a)) return sum;
  return Number.isInteger(a) && Number.isInteger(b) && Math.abs(a) <= Number.MAX_SAFE_INTEGER ? sum : 0;
}

/** The number of `unit`s in a quantity of the same dimension. */
export function amountIn(quantity: Quantity, unit: Unit): number {
  const amount = (unit.zero === 0 ? quantity.value : cancel(quantity.value, -unit.zero)) / unit.scale;
  if (!Number.isFinite(amount)) throw notFinite(amount);
  if (Number.isInteger(amount)) return amount + 0;
  // The last digits are noise from the trip through SI; a shifted scale costs three more.
  return Number(amount.toPrecision(unit.zero === 0 ? 15 : 12));
}

export function isBareZero(quantity: Quantity): boolean {
  return (
    quantity.value === 0 && (quantity.sense === 'bare' || (quantity.sense === 'percent' && !quantity.unit))
  );
}

export function describeQuantity(quantity: Pick<Quantity, 'dimension' | 'sense'>): string {
  const isTemperature = quantity.dimension === TEMPERATURE;
  if (quantity.sense === 'reading') return isTemperature ? 'a temperature reading' : 'a gauge pressure';
  if (quantity.sense === 'change') return isTemperature ? 'a temperature change' : 'a pressure difference';
  if (quantity.sense === 'absolute' && !isTemperature) return 'an absolute pressure';
  return quantity.sense === 'angle' ? 'an angle' : describeDimension(quantity.dimension);
}

/** Whether nothing downstream could tell the two apart, in value or in display. */
export function identical(a: Quantity, b: Quantity): boolean {
  return (
    a.value === b.value &&
    a.dimension === b.dimension &&
    a.sense === b.sense &&
    a.hints === b.hints &&
    sameUnit(a.unit, b.unit)
  );
}
