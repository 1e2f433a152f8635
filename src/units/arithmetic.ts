import { CalcError } from '../base/errors';
import { matchDimensions } from './compatibility';
import { FREQUENCY, NONE, STRESS, TEMPERATURE, TIME } from './dimension';
import { isPi } from './kinds/factors';
import { absolute, kindOfLevelSum, senseOfDerivedTemperature } from './kinds/levels';
import { FULL_TURN, warnOfMixedTerms } from './kinds/mixes';
import { SIGN_HINTS, withOwnSign, withSignOfProduct, withSignOfSum } from './kinds/signs';
import { cancel, describeQuantity, plain, Quantity, TOLERANCE } from './quantity';
import { Hint, mergeHints, type Sense } from './unit';
import { roundOffOf, type Warner } from './warner';

type Sign = 1 | -1;

export function add(a: Quantity, b: Quantity, warner: Warner): Quantity {
  return withSignOfSum(sum(a, b, 1, warner), a, b, 1);
}

export function subtract(a: Quantity, b: Quantity, warner: Warner): Quantity {
  return withSignOfSum(sum(a, b, -1, warner), a, b, -1);
}

/** One step along a quantity's scale, which for a reading is a change. */
export function stepOf(quantity: Quantity): Quantity {
  const step = quantity.sense === 'reading' ? subtract(quantity, quantity, { warn() {} }) : quantity;
  return step.withValue(1);
}

function sum(a: Quantity, b: Quantity, sign: Sign, warner: Warner): Quantity {
  const { dimension, sense, unit } = matchDimensions(a, b, sign > 0 ? 'add' : 'subtract');
  const value = cancel(a.value, sign * b.value) || roundOffOf(a.value, warner);
  const hints = mergeHints(a.hints, b.hints);
  if (a.dimension !== b.dimension) return new Quantity(value, dimension, sense, unit, hints);
  if (dimension === TEMPERATURE || (dimension === STRESS && (a.sense !== 'plain' || b.sense !== 'plain'))) {
    const kind = kindOfLevelSum(a, b, sign, warner);
    return new Quantity(
      value,
      dimension,
      kind.sense,
      kind.unit,
      kind.sense === 'rise' ? hints & ~Hint.Level : hints,
    );
  }
  if (a.sense !== b.sense) warnOfMixedTerms(a, b, sign, warner);
  if (dimension === NONE) {
    const angle = a.sense === 'angle' ? a : b;
    const shown = angle.sense === 'angle' ? angle.unit : undefined;
    return new Quantity(value, NONE, plainSumSense(a, b), shown, hints & Hint.Circular);
  }
  return new Quantity(value, dimension, measuredSumSense(a, b), unit ?? b.unit, hints);
}

/** What a unit states outlasts a sum; what was only inferred does not. */
function measuredSumSense(a: Quantity, b: Quantity): Sense {
  if (a.sense === b.sense) return a.sense;
  return [a.sense, b.sense].find((sense) => sense === 'turns' || sense === 'cycles') ?? 'plain';
}

/** `45 + x` stays bare, so that a trigonometric function can still warn about the 45. */
function plainSumSense(a: Quantity, b: Quantity): Sense {
  if (a.sense === b.sense) return a.sense;
  if (a.sense === 'angle' || b.sense === 'angle') return 'angle';
  const [bare, other] = a.sense === 'bare' ? [a, b] : [b, a];
  if (bare.sense !== 'bare') return 'plain';
  return Math.abs(bare.value) > FULL_TURN || other.sense === 'percent' ? 'bare' : other.sense;
}

export function hundredth(quantity: Quantity): Quantity {
  const share = quantity.withValue(quantity.value / 100);
  return share.dimension === NONE && share.sense !== 'angle' ? share.as('percent', 0) : share;
}

export function negate(quantity: Quantity, warner: Warner): Quantity {
  return withOwnSign(absolute(quantity, warner).withValue(0 - quantity.value));
}

export function multiply(a: Quantity, b: Quantity, warner: Warner): Quantity {
  return withSignOfProduct(
    product(absolute(a, warner), absolute(b, warner), 1, a.value * b.value),
    a,
    b,
    false,
  );
}

export function divisionByZero(): CalcError {
  return new CalcError('division-by-zero', 'Division by zero.');
}

export function divide(a: Quantity, b: Quantity, warner: Warner): Quantity {
  if (b.value === 0) throw divisionByZero();
  return withSignOfProduct(
    product(absolute(a, warner), absolute(b, warner), -1, a.value / b.value),
    a,
    b,
    true,
  );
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
  else if (dimension === FREQUENCY && a.value === 1 && b.sense === 'radians') sense = 'radians';
  else if (dimension === TEMPERATURE) sense = senseOfDerivedTemperature(value, hints);
  return new Quantity(value, dimension, sense, undefined, hints);
}

/** 2·4% is a percentage, and so is any number of `1%` or `100%`; but 5% of 200 is a share of 200. */
function staysPercent({ sense, value }: Quantity, factor: Quantity): boolean {
  return sense === 'percent' && (Math.abs(factor.value) <= 10 || value === 0.01 || value === 1);
}

function plainProduct(a: Quantity, b: Quantity, sign: Sign, value: number): Quantity {
  if (a.sense === 'pi' || b.sense === 'pi') return plain(value, 'pi');
  if (a.sense === 'angle' && b.sense !== 'angle') return a.withValue(value);
  if (b.sense === 'angle' && a.sense !== 'angle' && sign > 0) return b.withValue(value);
  if (sign > 0 ? staysPercent(a, b) || staysPercent(b, a) : a.sense === 'percent' && b.sense !== 'percent')
    return plain(value, 'percent');
  const isBare = ({ sense }: Quantity) => sense === 'bare' || sense === 'percent';
  return plain(value, isBare(a) && isBare(b) ? 'bare' : 'plain');
}

/** A plain factor keeps the unit, except that a factor of π turns radians into cycles and back. */
function scaled(quantity: Quantity, factor: Quantity, sign: Sign, value: number): Quantity {
  const { dimension, sense, unit, hints } = quantity;
  if (sense === 'plain' && factor.sense !== 'angle') return quantity.withValue(value);
  if ((sense === 'turns' || sense === 'cycles') && involvesPi(factor)) {
    const isTurns = sense === 'cycles' && sign > 0 && factor.sense === 'angle';
    return new Quantity(value, FREQUENCY, isTurns ? 'turns' : 'plain', undefined, hints);
  }
  // A stiffness per radian, times an angle, is no longer per radian.
  if (factor.sense === 'angle' && unit && unit.anglePower * sign < 0)
    return new Quantity(value, dimension, 'plain', undefined, hints);
  // In 0.18·√(g/δ) the number may hold the 2π.
  if (sense === 'radians' && factor.sense !== 'plain')
    return new Quantity(value, dimension, 'plain', unit, hints);
  return quantity.withValue(value);
}

function involvesPi(factor: Quantity): boolean {
  return factor.sense === 'angle' || isPi(factor) || Math.abs(factor.value * FULL_TURN - 1) < 1e-3;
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
  const isNaturalRate =
    n === 0.5 && (dimension === FREQUENCY || dimension === TIME) && !(base.hints & Hint.Cycles);
  return new Quantity(
    value,
    dimension,
    isNaturalRate ? 'radians' : 'plain',
    undefined,
    base.hints & ~SIGN_HINTS,
  );
}
