import { divisionByZero, snapToInteger } from '../../units/arithmetic';
import { matchDimensions } from '../../units/compatibility';
import { changeUnitName } from '../../units/kinds/levels';
import { warnOfMix } from '../../units/kinds/mixes';
import { NONE } from '../../units/dimension';
import { MAX_DIGITS } from '../../units/format';
import { CalcError } from '../../base/errors';
import { amountIn, describeQuantity, measure, type Quantity } from '../../units/quantity';
import { rejectReading } from './algebra';
import { type Builtin, builtin, type Call } from '../builtin';
import { onQuantities } from '../elementwise';
import type { Value } from '../value';

type ToWhole = (x: number) => number;

const halfAwayFromZero: ToWhole = (x) => Math.sign(x) * Math.floor(snapToInteger(Math.abs(x) + 0.5));

function toMultiple(x: number, step: number, toWhole: ToWhole): number {
  const count = toWhole(snapToInteger(x / step));
  // Dividing by 100 is exact where multiplying by 0.01 is not.
  const reciprocal = snapToInteger(1 / step);
  return (Number.isInteger(reciprocal) ? count / reciprocal : count * step) + 0;
}

function needsStep(name: string, x: Quantity): CalcError {
  const example = x.sense === 'reading' ? `1 ${changeUnitName(x)}` : `1 ${x.unit?.text ?? 'in'}`;
  return new CalcError(
    'needs-step',
    `Rounding ${describeQuantity(x)} needs a step with a unit, as in \`${name}(x, ${example})\`.`,
  );
}

/** A step written as a reading, such as `5 degC`, means that many degrees. */
function sizeOfStep(step: Quantity): number {
  if (step.sense !== 'reading') return step.value;
  const unit = step.unit!;
  return amountIn(step, unit) * unit.scale;
}

function toStep(name: string, x: Quantity, step: Quantity, toWhole: ToWhole): Quantity {
  if (step.dimension === NONE && x.dimension !== NONE) throw needsStep(name, x);
  matchDimensions(x, step, 'combine');
  const size = sizeOfStep(step);
  if (size <= 0) throw new CalcError('domain', `The step of \`${name}\` must be above 0.`);
  if (x.sense !== 'reading')
    return (x.dimension === step.dimension ? x : step).withValue(toMultiple(x.value, size, toWhole));
  const scale = x.unit!;
  return measure(toMultiple(amountIn(x, scale), size / scale.scale, toWhole), scale);
}

/** Whether a count of decimals is more likely a step: it is more than a number holds, or of no use to one this large. */
function looksLikeStep(decimals: number, x: number, rounded: number): boolean {
  if (decimals > MAX_DIGITS) return true;
  const changesNothing = Math.abs(rounded - x) <= 1e-12 * Math.abs(x);
  return Math.abs(x) > decimals && (decimals >= 10 || (decimals === 5 && changesNothing));
}

function rounder(name: string, rule: ToWhole): Call<[Value] | [Value, Value]> {
  return onQuantities(([x, second], context) => {
    const toWhole = (amount: number) => {
      const whole = rule(amount);
      context.noteBranch(whole);
      return whole;
    };
    const isPlain = (quantity: Quantity) => quantity.dimension === NONE && quantity.sense !== 'angle';
    if (second && !isPlain(second)) return toStep(name, x, second, toWhole);
    if (!isPlain(x)) throw needsStep(name, x);
    if (!second) return x.withValue(toMultiple(x.value, 1, toWhole));
    if (name !== 'round' || !Number.isInteger(second.value)) return toStep(name, x, second, toWhole);
    const rounded = toMultiple(x.value, Number(`1e${-second.value}`), toWhole);
    if (looksLikeStep(second.value, x.value, rounded)) {
      const message = `This rounds to ${second.value} decimals, not to a multiple of ${second.value}. For a multiple write \`round(x/${second.value})*${second.value}\`; for decimals, \`round(x, 1e-${second.value})\`.`;
      context.warn('decimals-or-step', message);
    }
    return x.withValue(rounded);
  });
}

export const ROUNDING: Builtin[] = [
  builtin({
    name: 'round',
    parameters: ['x', 'n?'],
    help: 'Rounds half away from zero: a plain number to n decimals, a quantity to a multiple of the step n.',
    example: ['round(29.06 psf, 0.1 psf)', '29.1 psf'],
    call: rounder('round', halfAwayFromZero),
  }),
  builtin({
    name: 'floor',
    parameters: ['x', 'step?'],
    help: 'Rounds down to a whole number, or to a multiple of the step.',
    example: ['floor(17 in, 6 in)', '12 in'],
    call: rounder('floor', Math.floor),
  }),
  builtin({
    name: 'ceil',
    parameters: ['x', 'step?'],
    help: 'Rounds up to a whole number, or to a multiple of the step.',
    example: ['ceil(0.33 in, 1/16 in)', '0.375 in'],
    call: rounder('ceil', Math.ceil),
  }),
  builtin({
    name: 'trunc',
    parameters: ['x', 'step?'],
    help: 'Rounds towards zero, to a whole number or to a multiple of the step.',
    example: ['trunc(-2.7)', '-2'],
    call: rounder('trunc', Math.trunc),
  }),
  builtin({
    name: 'mod',
    parameters: ['x', 'y'],
    help: 'The remainder of x divided by y. It has the sign of y.',
    example: ['mod(50 in, 1 ft)', '2 in'],
    call: onQuantities(([x, y], context) => {
      const model = matchDimensions(rejectReading(x, 'mod'), rejectReading(y, 'mod'), 'combine');
      warnOfMix(x, y, context);
      const a = x.value;
      const b = y.value;
      if (b === 0) throw divisionByZero();
      context.noteBranch(Math.floor(a / b));
      const isExact = Number.isSafeInteger(a) && Number.isSafeInteger(b);
      if (!isExact && Number.isInteger(snapToInteger(a / b))) return model.withValue(0);
      const remainder = a % b;
      return model.withValue(remainder * b < 0 ? remainder + b : remainder + 0);
    }),
  }),
];
