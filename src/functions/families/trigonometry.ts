import { CalcError } from '../../base/errors';
import { snapToInteger } from '../../units/arithmetic';
import { matchDimensions } from '../../units/compatibility';
import { FULL_TURN } from '../../units/kinds/mixes';
import { plain, type Quantity } from '../../units/quantity';
import { Hint } from '../../units/unit';
import { roundOffOf } from '../../units/warner';
import { rejectReading } from './algebra';
import { type Builtin, builtin, type Context } from '../builtin';
import { analytic } from '../complex';
import { onQuantities } from '../elementwise';
import { asNumber } from '../value';

/** A sine or cosine that is only the round-off in its argument is 0. */
function exactAtZeros(wave: (x: number) => number): (x: number) => number {
  return (x) => {
    const y = wave(x);
    return Math.abs(y) < Math.min(1e-14 * Math.abs(x), 1e-9) ? 0 : y;
  };
}

const sin = exactAtZeros(Math.sin);
const cos = exactAtZeros(Math.cos);

type Row = [name: string, help: string, compute: (x: number) => number, argument: string, result: string];

const CIRCULAR: Row[] = [
  ['sin', 'Sine.', sin, '30 deg', '0.5'],
  ['cos', 'Cosine.', cos, '60 deg', '0.5'],
  ['tan', 'Tangent.', (x) => sin(x) / cos(x), '45 deg', '1'],
  ['csc', 'Cosecant.', (x) => 1 / sin(x), '30 deg', '2'],
  ['sec', 'Secant.', (x) => 1 / cos(x), '60 deg', '2'],
  ['cot', 'Cotangent.', (x) => cos(x) / sin(x), '45 deg', '1'],
];

const OTHERS: Row[] = [
  ['asin', 'Inverse sine, in radians.', (x) => Math.asin(snapToInteger(x)), '0.5', '0.5236'],
  ['acos', 'Inverse cosine, in radians.', (x) => Math.acos(snapToInteger(x)), '0.5', '1.047'],
  ['atan', 'Inverse tangent, in radians.', Math.atan, '1', '0.7854'],
  ['acsc', 'Inverse cosecant, in radians.', (x) => Math.asin(1 / snapToInteger(x)), '2', '0.5236'],
  ['asec', 'Inverse secant, in radians.', (x) => Math.acos(1 / snapToInteger(x)), '2', '1.047'],
  ['acot', 'Inverse cotangent, atan(1/x), in radians.', (x) => Math.atan(1 / x), '1', '0.7854'],
  ['sinh', 'Hyperbolic sine.', Math.sinh, '1', '1.175'],
  ['cosh', 'Hyperbolic cosine.', Math.cosh, '1', '1.543'],
  ['tanh', 'Hyperbolic tangent.', Math.tanh, '1', '0.7616'],
  ['csch', 'Hyperbolic cosecant.', (x) => 1 / Math.sinh(x), '1', '0.8509'],
  ['sech', 'Hyperbolic secant.', (x) => 1 / Math.cosh(x), '1', '0.6481'],
  ['coth', 'Hyperbolic cotangent.', (x) => 1 / Math.tanh(x), '1', '1.313'],
  ['asinh', 'Inverse hyperbolic sine.', Math.asinh, '1', '0.8814'],
  ['acosh', 'Inverse hyperbolic cosine.', (x) => Math.acosh(snapToInteger(x)), '2', '1.317'],
  ['atanh', 'Inverse hyperbolic tangent.', Math.atanh, '0.5', '0.5493'],
  ['acsch', 'Inverse hyperbolic cosecant.', (x) => Math.asinh(1 / x), '1', '0.8814'],
  ['asech', 'Inverse hyperbolic secant.', (x) => Math.acosh(1 / snapToInteger(x)), '0.5', '1.317'],
  ['acoth', 'Inverse hyperbolic cotangent.', (x) => Math.atanh(1 / x), '2', '0.5493'],
];

function warnUnlessRadians(quantity: Quantity, context: Context): void {
  if (quantity.sense === 'bare' && Math.abs(quantity.value) > FULL_TURN) {
    context.warn(
      'bare-angle',
      `A number without a unit is in radians, and this one is above 2π. Write \`deg\` for degrees, or \`rad\` to confirm.`,
    );
  }
  if (quantity.sense === 'count') {
    context.warn(
      'radians-or-cycles',
      'This is a number of cycles, but it is taken as radians. Multiply it by 2π.',
      [{ operand: quantity, formula: '2*pi*#' }],
    );
  }
}

/** The point of the unit circle at an angle. */
export function directionOf(angle: Quantity, context: Context): { cos: number; sin: number } {
  const radians = asNumber(angle, 'An angle');
  warnUnlessRadians(angle, context);
  return { cos: cos(radians), sin: sin(radians) };
}

function declare([name, help, compute, argument, result]: Row, takesAngle: boolean): Builtin {
  return builtin({
    name,
    parameters: ['x'],
    help,
    example: [`${name}(${argument})`, result],
    call: onQuantities(
      ([quantity], context) => {
        const x = asNumber(quantity, `The argument of \`${name}\``);
        if (takesAngle) warnUnlessRadians(quantity, context);
        const y = compute(takesAngle ? x * context.angleScale : x);
        if (Number.isNaN(y) || (!Number.isFinite(y) && !/^(sin|cos)h$/.test(name))) {
          const shown = takesAngle
            ? `${Number(((x * 180) / Math.PI).toPrecision(6))} deg`
            : Number(x.toPrecision(6));
          throw new CalcError('domain', `\`${name}\` has no value at ${shown}.`);
        }
        const amount = y === 0 && takesAngle ? roundOffOf(x, context) : y + 0;
        if (takesAngle) return plain(amount).as('plain', Hint.Circular);
        return plain(amount, /^a(?!.*h$)/.test(name) ? 'arc' : 'plain');
      },
      (z) => analytic(name, z),
    ),
  });
}

export const TRIGONOMETRY: Builtin[] = [
  ...CIRCULAR.map((row) => declare(row, true)),
  ...OTHERS.map((row) => declare(row, false)),
  builtin({
    name: 'atan2',
    parameters: ['y', 'x'],
    help: 'The angle of the point (x, y) from the x axis, in radians from -π to π.',
    example: ['atan2(1 ft, -12 in) -> deg', '135 deg'],
    call: onQuantities(([y, x]) => {
      matchDimensions(rejectReading(y, 'atan2'), rejectReading(x, 'atan2'), 'combine');
      if (y.value === 0 && x.value === 0) throw new CalcError('domain', 'The point (0, 0) has no angle.');
      return plain(Math.atan2(y.value + 0, x.value), 'arc');
    }),
  }),
];
