// Two values of one dimension and of different kinds, where they are compared, added or converted.
import { FREQUENCY, NONE } from '../dimension';
import { Quantity } from '../quantity';
import { Hint, type Unit } from '../unit';
import type { Warner } from '../warner';
import { warnOfLevels, warnOfShift } from './levels';

export const FULL_TURN = 2 * Math.PI;

type Rate = Pick<Quantity, 'sense' | 'hints'>;

/** Whether it was given in, or is shown in, a unit other than the radian. */
export function isInDegrees({ sense, unit }: Quantity): boolean {
  return sense === 'angle' && unit !== undefined && unit.scale !== 1;
}

function warnOfBareAngle(angle: Quantity, bare: Quantity, warner: Warner): void {
  const size = Math.abs(bare.value);
  const isInRadians = !isInDegrees(angle) || (angle.hints & Hint.Circular) !== 0;
  if (size === 0 || (size <= FULL_TURN && isInRadians)) return;
  const likely = angle.hints & Hint.Revolutions ? 'rev' : 'deg';
  const unit = (isInDegrees(angle) && angle.unit?.text) || likely;
  warner.warn(
    'bare-angle',
    `Beside an angle, a number without a unit is in radians. Write \`${unit}\` after it, or \`rad\` to confirm.`,
    [unit, 'rad'].map((name) => ({ operand: bare, unit: name, formula: `#*${name}` })),
  );
}

/** Whether the number is of the size of the percentage's own figure, and not of the fraction that it stands for. */
function isLikeItsFigure(percent: Quantity, { sense, value }: Quantity): boolean {
  const times = Math.abs(value / percent.value);
  if (sense !== 'bare') return Math.abs(value) >= 2 && times > 25;
  return Math.abs(value) >= 2 ? times > 3 : Math.abs(value) >= 0.1 && times > 25 && times < Infinity;
}

function warnOfPercent(percent: Quantity, other: Quantity, warner: Warner): void {
  if (!(other.hints & Hint.Hundredfold) && !isLikeItsFigure(percent, other)) return;
  const figure = Number(other.value.toPrecision(4));
  warner.warn(
    'percent-or-number',
    `Beside a percentage, ${figure} means ${Number((100 * figure).toPrecision(4))}%. Write \`%\` after it if it is ${figure}%.`,
    [
      { operand: other, unit: '%', formula: '#*1%' },
      { operand: other, formula: '#*100%' },
    ],
  );
}

export function countsCycles({ sense, hints }: Rate): boolean {
  return sense !== 'turns' && sense !== 'radians' && (hints & Hint.Cycles) !== 0;
}

/** Whether the first counts radians and the second whole turns or cycles, so that they are 2π apart. */
function areTwoPiApart(angular: Rate, other: Rate): boolean {
  if (angular.sense === 'radians') return countsCycles(other);
  if (angular.sense !== 'turns') return false;
  return countsCycles(other) || (other.sense === 'count' && (angular.hints & Hint.Revolutions) !== 0);
}

function warnOfRates(angular: Quantity, warner: Warner): void {
  warner.warn(
    'radians-or-cycles',
    `One rate counts radians, 2π to a turn, and the other counts whole turns or cycles. Divide the one by \`rev\`, or multiply the other.`,
    [{ operand: angular, formula: '#/rev' }],
  );
}

function warnOneWay(a: Quantity, b: Quantity, warner: Warner): void {
  if (a.sense === 'reading') warnOfLevels(a, b, warner);
  else if ((a.sense === 'angle' || a.sense === 'arc') && b.sense === 'bare') warnOfBareAngle(a, b, warner);
  else if (a.sense === 'percent' && (b.sense === 'bare' || b.sense === 'plain')) warnOfPercent(a, b, warner);
  else if (a.dimension === FREQUENCY && areTwoPiApart(a, b)) warnOfRates(a, warner);
}

/** For two values that are compared, or that are ends of one range. */
export function warnOfMix(a: Quantity, b: Quantity, warner: Warner): void {
  if (a.sense === b.sense || a.dimension !== b.dimension) return;
  warnOneWay(a, b, warner);
  warnOneWay(b, a, warner);
}

/** For the elements of a list such as `[0, 30, 45 deg]`, where the unit belongs to the last alone. */
export function warnOfMixedList(items: readonly unknown[], warner: Warner): void {
  const last = items.at(-1);
  if (!(last instanceof Quantity) || !isInDegrees(last)) return;
  const bare = items.filter((item) => item instanceof Quantity).filter(({ sense }) => sense === 'bare');
  const large = bare.length === items.length - 1 && bare.find(({ value }) => Math.abs(value) > FULL_TURN);
  if (large) warnOfBareAngle(last, large, warner);
}

/** For two terms of a sum. `1 + 5%` and `1 - α*tan(φ)` are ordinary, and `100 - 5%` is not. */
export function warnOfMixedTerms(a: Quantity, b: Quantity, sign: number, warner: Warner): void {
  if (a.sense === 'percent' || b.sense === 'percent') {
    if (a.sense === 'bare' && a.value === 100 && sign < 0) warnOfPercent(b, a, warner);
  } else if (a.dimension !== NONE || ![a, b].some(({ sense, value }) => sense === 'bare' && value === 1)) {
    warnOfMix(a, b, warner);
  }
}

/** For a value that is to be shown in `unit`. */
export function warnOfConversion(quantity: Quantity, unit: Unit, warner: Warner): void {
  if (quantity.sense === 'reading' || unit.sense === 'reading') {
    warnOfShift(quantity, unit, warner);
  } else if (unit.sense === 'percent' && quantity.hints & Hint.Hundredfold) {
    warner.warn(
      'percent-or-number',
      'This is multiplied by 100 already, and `%` does that again. Write `100%` for the 100.',
      [{ operand: quantity, formula: '#*1%' }],
    );
  } else if (unit.dimension === FREQUENCY && areTwoPiApart(quantity, unit)) {
    warner.warn(
      'radians-or-cycles',
      `This counts radians, 2π to a turn, but \`${unit.text}\` counts whole turns or cycles. Divide it by \`rev\` or by 2π.`,
      [{ operand: quantity, formula: '#/rev' }, ...(quantity.sense === 'radians' ? [{ unit: 'rad/s' }] : [])],
    );
  } else if (unit.dimension === FREQUENCY && areTwoPiApart(unit, quantity)) {
    warner.warn(
      'radians-or-cycles',
      `This counts whole turns or cycles, but \`${unit.text}\` takes them for radians, 2π to a turn. Multiply it by \`rev\`, or by \`rad\` to confirm.`,
      ['rev', 'rad'].map((name) => ({ operand: quantity, formula: `#*${name}` })),
    );
  }
}
