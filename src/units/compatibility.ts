import { describeDimension, describeGap, FREQUENCY, NONE, TEMPERATURE } from './dimension';
import { CalcError } from '../base/errors';
import { amountIn, cancel, describeQuantity, isBareZero, Quantity } from './quantity';
import { Hint, type Sense, type Unit } from './unit';

/** How a mismatch is worded: `add` gives "Cannot add a length and a force." */
export type Action = 'add' | 'subtract' | 'compare' | 'combine';

function checkTwoPi(a: Sense, b: Sense): void {
  if ((a === 'turns' && b === 'cycles') || (a === 'cycles' && b === 'turns')) {
    throw new CalcError(
      'turns-or-cycles',
      'rpm and rad/s count radians and Hz counts cycles, so they differ by 2π. ' +
        'Write `ω/(2*pi)` for a frequency in Hz, or `2*pi*f` for one in rad/s or rpm.',
    );
  }
}

/** The dimension-bearing one of two quantities that must match; a bare 0 matches any but a reading. */
export function matchDimensions(a: Quantity, b: Quantity, action: Action): Quantity {
  if (a.dimension === b.dimension) {
    if (a.dimension === FREQUENCY) checkTwoPi(a.sense, b.sense);
    return a;
  }
  if (isBareZero(a) || isBareZero(b)) {
    const other = isBareZero(a) ? b : a;
    if (other.sense !== 'reading') return other;
    throw new CalcError(
      'bare-zero-temperature',
      'A bare 0 is unclear beside a temperature reading. Write `0 degC`, `0 degF` or `0 K`.',
    );
  }
  const first = describeQuantity(a);
  const second = describeQuantity(b);
  const sides = action === 'subtract' ? `${second} from ${first}` : `${first} and ${second}`;
  const gap =
    a.dimension === NONE || b.dimension === NONE
      ? `One side lacks a unit: the missing factor is ${describeDimension(a.dimension.times(b.dimension))}.`
      : describeGap(a.dimension, b.dimension);
  throw new CalcError('dimension-mismatch', `Cannot ${action} ${sides}. ${gap}`);
}

/** Like `matchDimensions`, and also keeps temperature readings apart from changes. */
export function matchKinds(a: Quantity, b: Quantity, action: Action): Quantity {
  const model = matchDimensions(a, b, action);
  if (model.dimension === TEMPERATURE && isReadingAndChange(a.sense, b.sense)) {
    throw new CalcError(
      'reading-or-change',
      `Cannot ${action} a temperature reading and a temperature change. A change is written \`deltaC\` or \`deltaF\`.`,
    );
  }
  return model;
}

function isReadingAndChange(a: Sense, b: Sense): boolean {
  return (a === 'reading' && b === 'change') || (a === 'change' && b === 'reading');
}

/** -1, 0 or 1, with a relative tolerance and no absolute one. */
export function compare(a: Quantity, b: Quantity): number {
  matchKinds(a, b, 'compare');
  return Math.sign(cancel(a.value, -b.value));
}

/** The unit for a change on the scale of a reading or of any other temperature. */
export function changeUnitName(hints: number): string {
  return hints & Hint.US ? 'deltaF' : 'deltaC';
}

/** The same quantity, to be shown in `unit` from here on. */
export function convert(quantity: Quantity, unit: Unit): Quantity {
  if (quantity.dimension !== unit.dimension && !(isBareZero(quantity) && unit.sense !== 'reading')) {
    throw new CalcError(
      'display-mismatch',
      `The result is ${describeQuantity(quantity)}, but ${unit.text} measures ${describeDimension(unit.dimension)}. ` +
        describeGap(quantity.dimension, unit.dimension),
    );
  }
  checkTwoPi(quantity.sense, unit.sense);
  if (isReadingAndChange(quantity.sense, unit.sense)) {
    const reading = unit.hints & Hint.US ? 'degF' : 'degC';
    const fitting = quantity.sense === 'change' ? changeUnitName(unit.hints) : reading;
    throw new CalcError(
      'reading-or-change',
      `The result is ${describeQuantity(quantity)}, but ${unit.text} shows ${describeQuantity(unit)}. Use \`${fitting}\`.`,
    );
  }
  // Overflow is reported now, while there is a line to blame.
  if (!Number.isFinite(quantity.value / unit.scale)) amountIn(quantity, unit);
  if (quantity.unit === unit && quantity.hints === unit.hints && quantity.sense === unit.sense)
    return quantity;
  const sense = unit.sense === 'plain' && unit.dimension === quantity.dimension ? quantity.sense : unit.sense;
  return new Quantity(quantity.value, unit.dimension, sense, unit, unit.hints);
}
