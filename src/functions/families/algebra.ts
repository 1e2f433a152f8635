import { CalcError } from '../../base/errors';
import { power, raised } from '../../units/arithmetic';
import { matchDimensions } from '../../units/compatibility';
import { absolute } from '../../units/kinds/levels';
import { TEMPERATURE } from '../../units/dimension';
import { withOwnSign } from '../../units/kinds/signs';
import { describeQuantity, plain, type Quantity } from '../../units/quantity';
import { type Builtin, builtin } from '../builtin';
import { analytic, complex, COMPLEX_OPERATIONS } from '../complex';
import { onQuantities } from '../elementwise';
import { asNumber } from '../value';

/** The size and sign of a reading depend on where its scale starts, so they say nothing. */
export function rejectReading(quantity: Quantity, name: string): Quantity {
  if (quantity.sense !== 'reading') return quantity;
  throw new CalcError(
    'reading-or-change',
    `\`${name}\` does not apply to ${describeQuantity(quantity)}. Subtract a reference ${quantity.dimension === TEMPERATURE ? 'temperature' : 'pressure'} first.`,
  );
}

function positive(quantity: Quantity, name: string): number {
  const x = asNumber(quantity, `The argument of \`${name}\``);
  if (x <= 0) throw new CalcError('domain', `\`${name}\` needs a value above 0.`);
  return x;
}

function logarithm(base: number, compute: (x: number) => number): Builtin {
  const name = `log${base}`;
  return builtin({
    name,
    parameters: ['x'],
    help: `Logarithm to base ${base}.`,
    example: [`${name}(${base ** 3})`, '3'],
    yields: true,
    call: onQuantities(([x]) => plain(compute(positive(x, name)))),
  });
}

export const ALGEBRA: Builtin[] = [
  builtin({
    name: 'sqrt',
    parameters: ['x'],
    help: 'Square root.',
    example: ['sqrt(16 in^2)', '4 in'],
    notation: 'radical',
    call: onQuantities(
      ([x], context) => {
        const root = raised(absolute(x, context), 0.5, Math.sqrt(Math.abs(x.value)));
        if (x.value >= 0) return root;
        context.warn('imaginary', 'This is the root of a negative value, so it is imaginary.');
        return complex(root, 0, root.value);
      },
      (z, context) => COMPLEX_OPERATIONS['^'](z, plain(0.5), context),
    ),
  }),
  builtin({
    name: 'nthroot',
    parameters: ['x', 'n'],
    help: 'The n-th root. An odd root of a negative value is negative.',
    example: ['nthroot(-27 ft^3, 3)', '-3 ft'],
    notation: 'radical',
    call: onQuantities(([x, degree], context) => {
      const n = asNumber(degree, 'The degree of a root');
      if (n === 0) throw new CalcError('domain', 'The degree of a root cannot be 0.');
      if (x.value < 0 && Math.abs(n % 2) !== 1)
        throw new CalcError('domain', 'A negative value has only odd roots.');
      const root = power(x.withValue(Math.abs(x.value)), plain(1 / n), context);
      return root.withValue(n === 3 ? Math.cbrt(x.value) : Math.sign(x.value) * root.value);
    }),
  }),
  builtin({
    name: 'abs',
    parameters: ['x'],
    help: 'Size without sign; also written `|x|`.',
    example: ['abs(-3 kip)', '3 kip'],
    notation: 'bars',
    call: onQuantities(
      ([x], context) => {
        context.noteBranch(x.value < 0 ? 1 : 0);
        return withOwnSign(rejectReading(x, 'abs').withValue(Math.abs(x.value)));
      },
      ({ re, im }) => re.withValue(Math.hypot(re.value, im)),
    ),
  }),
  builtin({
    name: 'sign',
    parameters: ['x'],
    help: '-1, 0 or 1.',
    example: ['sign(-3 kip)', '-1'],
    call: onQuantities(([x], context) => {
      context.noteBranch(x.value < 0 ? 1 : 0);
      return plain(Math.sign(rejectReading(x, 'sign').value) + 0, 'bare');
    }),
  }),
  builtin({
    name: 'unitof',
    parameters: ['x'],
    help: 'One SI unit of the same dimension. Dividing by it leaves a plain number.',
    example: ['2 km/unitof(2 km)', '2000'],
    call: onQuantities(([x]) => rejectReading(x, 'unitof').withValue(1)),
  }),
  builtin({
    name: 'hypot',
    parameters: ['a', 'b', '…'],
    help: 'Square root of the sum of squares.',
    example: ['hypot(3 in, 4 in)', '5 in'],
    call: onQuantities((sides, context) =>
      sides
        .map((side) => absolute(side, context))
        .reduce((a, b) => matchDimensions(a, b, 'combine').withValue(Math.hypot(a.value, b.value))),
    ),
  }),
  builtin({
    name: 'exp',
    parameters: ['x'],
    help: 'e to the power x.',
    example: ['exp(1)', '2.718'],
    call: onQuantities(
      ([x]) => plain(Math.exp(asNumber(x, 'The argument of `exp`'))),
      (z) => analytic('exp', z),
    ),
  }),
  builtin({
    name: 'ln',
    parameters: ['x'],
    help: 'Natural logarithm.',
    example: ['ln(10)', '2.303'],
    call: onQuantities(
      ([x]) => plain(Math.log(positive(x, 'ln'))),
      (z) => analytic('log', z),
    ),
  }),
  builtin({
    name: 'log',
    parameters: ['x', 'b?'],
    help: 'Logarithm to base b, or to base 10.',
    example: ['log(8, 2)', '3'],
    call: onQuantities(([x, base]) => {
      const divisor = base ? Math.log10(positive(base, 'log')) : 1;
      if (divisor === 0) throw new CalcError('domain', 'The base of a logarithm cannot be 1.');
      return plain(Math.log10(positive(x, 'log')) / divisor);
    }),
  }),
  logarithm(10, Math.log10),
  logarithm(2, Math.log2),
];
