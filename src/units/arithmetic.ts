import { changeUnitName, matchDimensions } from './compatibility';
import { FREQUENCY, NONE, TEMPERATURE } from './dimension';
import { CalcError, type Warner } from '../base/errors';
import { cancel, describeQuantity, plain, Quantity, TOLERANCE } from './quantity';
import { Hint, mergeHints, type Sense, type UnitFactor } from './unit';

type Sign = 1 | -1;

export const FULL_TURN = 2 * Math.PI;

export function add(a: Quantity, b: Quantity): Quantity {
  return sum(a, b, 1);
}

export function subtract(a: Quantity, b: Quantity): Quantity {
  return sum(a, b, -1);
}

function sum(a: Quantity, b: Quantity, sign: Sign): Quantity {
  const { dimension, sense, unit } = matchDimensions(a, b, sign > 0 ? 'add' : 'subtract');
  const value = cancel(a.value, sign * b.value);
  const hints = mergeHints(a.hints, b.hints);
  if (a.dimension !== b.dimension) return new Quantity(value, dimension, sense, unit, hints);
  if (dimension === TEMPERATURE) return temperatureSum(a, b, sign, value, hints);
  if (dimension === NONE) {
    const shown = [a, b].find((term) => term.sense === 'angle')?.unit;
    return new Quantity(value, NONE, plainSumSense(a, b), shown, 0);
  }
  return new Quantity(value, dimension, sense === 'plain' ? b.sense : sense, unit ?? b.unit, hints);
}

/** `45 + φ/2` stays bare, so that a trigonometric function can still warn about the 45. */
function plainSumSense(a: Quantity, b: Quantity): Sense {
  if (a.sense === b.sense) return a.sense;
  const [bare, other] = a.sense === 'bare' ? [a, b] : [b, a];
  if (bare.sense === 'bare') return Math.abs(bare.value) > FULL_TURN ? 'bare' : other.sense;
  return a.sense === 'angle' || b.sense === 'angle' ? 'angle' : 'plain';
}

function temperatureSum(a: Quantity, b: Quantity, sign: Sign, value: number, hints: number): Quantity {
  const result = (sense: Sense, like?: Quantity) =>
    new Quantity(value, TEMPERATURE, sense, like?.unit, hints);
  if (b.sense === 'reading') {
    if (sign > 0 && a.sense !== 'reading') return result('reading', b);
    if (sign < 0 && a.sense !== 'change') return result('change');
    throw new CalcError(
      'reading-or-change',
      sign > 0
        ? `Two temperature readings cannot be added. Write a change as \`${changeUnitName(b.hints)}\`, or use \`mean\` for their average.`
        : 'A temperature reading cannot be subtracted from a temperature change.',
    );
  }
  // Kelvins taken from a reading may be a reading or a change. In kelvins the answer is right for both.
  if (a.sense === 'reading')
    return sign < 0 && b.sense === 'plain' ? result('plain', b) : result('reading', a);
  return a.sense === b.sense ? result(a.sense, a) : result('plain', a.sense === 'plain' ? a : b);
}

/** A reading that is multiplied counts from absolute zero. */
export function absolute(quantity: Quantity, warner: Warner): Quantity {
  if (quantity.sense !== 'reading') return quantity;
  warner.warn(
    'reading-multiplied',
    `This temperature reading counts from absolute zero, as ${Number(quantity.value.toPrecision(6))} K. ` +
      `If it is a change, write it in \`${changeUnitName(quantity.hints)}\`.`,
  );
  return new Quantity(quantity.value, TEMPERATURE, 'plain', undefined, quantity.hints & ~Hint.Degree);
}

export function negate(quantity: Quantity, warner: Warner): Quantity {
  return absolute(quantity, warner).withValue(0 - quantity.value);
}

export function multiply(a: Quantity, b: Quantity, warner: Warner): Quantity {
  return product(absolute(a, warner), absolute(b, warner), 1, a.value * b.value);
}

export function divisionByZero(): CalcError {
  return new CalcError('division-by-zero', 'Division by zero.');
}

export function divide(a: Quantity, b: Quantity, warner: Warner): Quantity {
  if (b.value === 0) throw divisionByZero();
  return product(absolute(a, warner), absolute(b, warner), -1, a.value / b.value);
}

function product(a: Quantity, b: Quantity, sign: Sign, value: number): Quantity {
  if (b.dimension === NONE)
    return a.dimension === NONE ? plainProduct(a, b, sign, value) : scaled(a, b, sign, value);
  if (a.dimension === NONE && sign > 0) return scaled(b, a, 1, value);
  const dimension = sign > 0 ? a.dimension.times(b.dimension) : a.dimension.per(b.dimension);
  if (dimension === NONE) return plain(value);
  const hints = mergeHints(a.hints, b.hints);
  let sense: Sense = 'plain';
  if (dimension === FREQUENCY && a.sense === 'angle') sense = 'turns';
  else if (dimension === TEMPERATURE && hints & Hint.Degree) sense = 'change';
  return new Quantity(value, dimension, sense, undefined, hints);
}

function plainProduct(a: Quantity, b: Quantity, sign: Sign, value: number): Quantity {
  if (a.sense === 'pi' || b.sense === 'pi') return plain(value, 'pi');
  if (a.sense === 'angle' && b.sense !== 'angle') return a.withValue(value);
  if (b.sense === 'angle' && a.sense !== 'angle' && sign > 0) return b.withValue(value);
  return plain(value, a.sense === 'bare' && b.sense === 'bare' ? 'bare' : 'plain');
}

/** A plain factor keeps the unit, except that a factor of π turns radians into cycles and back. */
function scaled(quantity: Quantity, factor: Quantity, sign: Sign, value: number): Quantity {
  if ((quantity.sense === 'turns' || quantity.sense === 'cycles') && involvesPi(factor)) {
    const sense = quantity.sense === 'cycles' && sign > 0 && factor.sense === 'angle' ? 'turns' : 'plain';
    return new Quantity(value, FREQUENCY, sense, undefined, quantity.hints);
  }
  // A stiffness per radian, times an angle, is no longer per radian.
  const isPerAngle = ({ name, power }: UnitFactor) => power * sign < 0 && /^(m?rad|deg|rev)/.test(name);
  if (factor.sense === 'angle' && quantity.unit?.factors.some(isPerAngle))
    return new Quantity(value, quantity.dimension, 'plain', undefined, quantity.hints);
  return quantity.withValue(value);
}

function involvesPi({ sense, value }: Quantity): boolean {
  const near = (target: number) => Math.abs(value / target - 1) < 1e-3;
  return sense === 'pi' || sense === 'angle' || near(Math.PI) || near(FULL_TURN) || near(1 / FULL_TURN);
}

/** The whole number that `value` is but for round-off, or else `value` itself. */
export function snapToInteger(value: number): number {
  const whole = Math.round(value);
  return Math.abs(value - whole) <= TOLERANCE * Math.abs(value) ? whole : value;
}

export function power(base: Quantity, exponent: Quantity, warner: Warner): Quantity {
  if (exponent.dimension !== NONE) {
    throw new CalcError(
      'needs-plain-number',
      `An exponent must be a plain number, not ${describeQuantity(exponent)}.`,
    );
  }
  const n = base.value < 0 ? snapToInteger(exponent.value) : exponent.value;
  if (base.value === 0 && n < 0) throw divisionByZero();
  if (base.value < 0 && !Number.isInteger(n)) {
    throw new CalcError(
      'domain',
      'A negative value has no real fractional power. For an odd root use `nthroot(x, 3)`.',
    );
  }
  return raised(absolute(base, warner), n, base.value ** n);
}

/** A quantity of `base`'s dimension to the power `n`, whose size the caller has worked out. */
export function raised(base: Quantity, n: number, value: number): Quantity {
  if (n === 1) return base;
  const dimension = base.dimension.pow(n);
  if (dimension === NONE)
    return plain(value, base.sense === 'bare' || base.sense === 'pi' ? base.sense : 'plain');
  return new Quantity(value, dimension, 'plain', undefined, base.hints);
}
