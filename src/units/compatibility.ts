import { describeDimension, describeGap, FREQUENCY, NONE, TEMPERATURE } from './dimension';
import { CalcError } from '../base/errors';
import { amountIn, cancel, describeQuantity, isBareZero, Quantity } from './quantity';
import { changeUnitName, isReadingAndChange, readingUnitName } from './kinds/levels';
import { warnOfConversion, warnOfMix } from './kinds/mixes';
import { SIGN_HINTS } from './kinds/signs';
import { Hint, type Sense, type Unit } from './unit';
import type { Warner } from './warner';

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
    const zeros =
      other.dimension === TEMPERATURE
        ? '`0 degC`, `0 degF` or `0 K`'
        : `\`0 ${readingUnitName(other)}\` or \`0 ${changeUnitName(other)}a\``;
    throw new CalcError(
      'bare-zero-temperature',
      `A bare 0 is unclear beside ${describeQuantity(other)}. Write ${zeros}.`,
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

/** Like `matchDimensions`, and also keeps readings apart from changes. `warner` hears of any other mix of kinds. */
export function matchKinds(a: Quantity, b: Quantity, action: Action, warner?: Warner): Quantity {
  const model = matchDimensions(a, b, action);
  if (isReadingAndChange(a.sense, b.sense)) {
    const [reading, change] = a.sense === 'reading' ? [a, b] : [b, a];
    const units = model.dimension === TEMPERATURE ? '`deltaC` or `deltaF`' : `\`${changeUnitName(reading)}\``;
    throw new CalcError(
      'reading-or-change',
      `Cannot ${action} ${describeQuantity(reading)} and ${describeQuantity(change)}. A change is written ${units}.`,
    );
  }
  if (warner) warnOfMix(a, b, warner);
  return model;
}

/** -1, 0 or 1, with a relative tolerance and no absolute one. */
export function compare(a: Quantity, b: Quantity, warner?: Warner): number {
  matchKinds(a, b, 'compare', warner);
  return Math.sign(cancel(a.value, -b.value));
}

/** A unit that says nothing of the kind leaves it as it was. */
function senseIn(unit: Unit, quantity: Quantity): Sense {
  const saysNothing = unit.sense === 'plain' || (unit.sense === 'count' && quantity.sense !== 'plain');
  if (unit.sense === 'absolute' && quantity.sense === 'change') return 'change';
  return saysNothing && unit.dimension === quantity.dimension ? quantity.sense : unit.sense;
}

/** The same quantity, to be shown in `unit` from here on. */
export function convert(quantity: Quantity, unit: Unit, warner?: Warner): Quantity {
  if (quantity.dimension !== unit.dimension && !(isBareZero(quantity) && unit.sense !== 'reading')) {
    throw new CalcError(
      'display-mismatch',
      `The result is ${describeQuantity(quantity)}, but ${unit.text} measures ${describeDimension(unit.dimension)}. ` +
        describeGap(quantity.dimension, unit.dimension),
    );
  }
  checkTwoPi(quantity.sense, unit.sense);
  if (isReadingAndChange(quantity.sense, unit.sense)) {
    const fitting = quantity.sense === 'change' ? changeUnitName(unit) : readingUnitName(unit);
    throw new CalcError(
      'reading-or-change',
      `The result is ${describeQuantity(quantity)}, but ${unit.text} shows ${describeQuantity(unit)}. Use \`${fitting}\`.`,
    );
  }
  // Overflow is reported now, while there is a line to blame.
  if (!Number.isFinite(quantity.value / unit.scale)) amountIn(quantity, unit);
  if (quantity.unit === unit && quantity.hints === unit.hints && quantity.sense === unit.sense)
    return quantity;
  if (warner) warnOfConversion(quantity, unit, warner);
  const hints = unit.hints | (quantity.hints & (SIGN_HINTS | (unit.sense === 'count' ? Hint.Cycles : 0)));
  return new Quantity(quantity.value, unit.dimension, senseIn(unit, quantity), unit, hints);
}
