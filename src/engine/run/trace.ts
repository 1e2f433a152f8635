// Records what happens inside a formula while it is sampled. `Sample` says what the numerical methods make of it.
import { Complex } from '../../functions/complex';
import { isScalar, type Item, itemsOf, type Value } from '../../functions/value';
import { NONE } from '../../units/dimension';
import { Quantity } from '../../units/quantity';

/** A formula with a long loop in it is followed only this far. */
const MOST_ENTRIES = 1000;

/** A divisor has no scale of its own, so it counts by its ratios: half as much again is four widths. */
const ofDivisor = (size: number) => 10 * Math.log(Math.abs(size) + Number.MIN_VALUE);

function numberOf(item: Item | undefined): number {
  if (item instanceof Complex) return Math.hypot(item.re.value, item.im);
  return item instanceof Quantity ? item.value : 0;
}

function record(list: number[], value: Value, measure: (size: number, position: number) => number): void {
  if (list.length > MOST_ENTRIES) return;
  if (isScalar(value)) list.push(measure(numberOf(value), 0));
  else
    list.push(
      ...itemsOf(value)
        .slice(0, MOST_ENTRIES)
        .map((item, i) => measure(numberOf(item), i)),
    );
}

export class Trace {
  readonly parts: number[] = [];
  readonly remoteness: number[] = [];

  notePart(result: Value): void {
    record(this.parts, result, Number);
  }

  noteCall(args: readonly Value[], result: Value): void {
    this.notePart(result);
    const [only] = args;
    if (only === undefined || args.length > 1) return;
    if (!(only instanceof Quantity) || only.dimension === NONE) record(this.remoteness, only, Math.abs);
  }

  noteDivisor(divisor: Value): void {
    record(this.remoteness, divisor, ofDivisor);
  }

  /** A power is the exponential of n·ln(base), and with a negative n a division as well. */
  notePower(base: Value, exponent: Value): void {
    if (!isScalar(exponent)) return record(this.remoteness, exponent, Math.abs);
    const n = numberOf(exponent);
    record(this.remoteness, base, (size) => (n < 0 ? ofDivisor(size) : 0));
    // A low power is no sharper than its base.
    record(this.remoteness, base, (size) => (Math.abs(n) > 4 ? Math.abs((n * ofDivisor(size)) / 10) : 0));
  }
}
