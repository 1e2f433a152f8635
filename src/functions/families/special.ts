// The normal distribution, the error and gamma functions, and counting.
import { CalcError } from '../../base/errors';
import { plain, type Quantity } from '../../units/quantity';
import { type Builtin, builtin } from '../builtin';
import { onQuantities } from '../elementwise';
import { wholeNumber } from '../matrices/shape';
import { MATHJS } from '../on-demand';
import { asNumber } from '../value';

function special(
  name: string,
  help: string,
  [argument, result]: [string, string],
  compute: (x: number, given: Quantity) => number,
): Builtin {
  return builtin({
    name,
    parameters: ['x'],
    help,
    example: [`${name}(${argument})`, result],
    call: onQuantities(([x]) => {
      const y = compute(asNumber(x, `The argument of \`${name}\``), x);
      if (Number.isNaN(y)) throw new CalcError('domain', `\`${name}\` has no value at ${x.value}.`);
      return plain(y);
    }),
  });
}

/** Far out, 1 − erf(x) is all round-off, so a continued fraction takes over. */
function erfc(x: number): number {
  if (x < 2) return 1 - MATHJS.get().math.erf(x);
  let tail = x;
  for (let k = 80; k > 0; k--) tail = x + k / 2 / tail;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / tail;
}

const normalCdf = (z: number) => erfc(-z / Math.SQRT2) / 2;

function normalQuantile(p: number): number {
  if (p <= 0 || p >= 1) return NaN;
  if (p >= 0.5) return p === 0.5 ? 0 : -normalQuantile(1 - p);
  let low = -40;
  let high = 0;
  for (let i = 0; i < 64; i++) {
    const middle = (low + high) / 2;
    if (normalCdf(middle) < p) low = middle;
    else high = middle;
  }
  return low;
}

function factorial(n: number): number {
  let product = 1;
  for (let factor = 2; factor <= n && product < Infinity; factor++) product *= factor;
  return product;
}

export const SPECIAL_FUNCTIONS: Builtin[] = [
  special('normcdf', 'The share of the standard normal distribution below x.', ['1.96', '0.975'], normalCdf),
  special(
    'norminv',
    'The point of the standard normal distribution with the share x below it.',
    ['0.05', '-1.645'],
    normalQuantile,
  ),
  special('erf', 'The error function.', ['1', '0.8427'], (x) => MATHJS.get().math.erf(x)),
  special('erfc', '1 − erf(x).', ['3', '2.209e-5'], erfc),
  special('Γ', 'The gamma function; also typed `Gamma`.', ['0.5', '1.772'], (x) =>
    x <= 0 && Number.isInteger(x) ? NaN : MATHJS.get().math.gamma(x),
  ),
  special('factorial', '1·2·…·x.', ['5', '120'], (_, given) =>
    factorial(wholeNumber(given, 'The argument of `factorial`')),
  ),
  builtin({
    name: 'combin',
    parameters: ['n', 'k'],
    help: 'The number of ways to choose k of n.',
    example: ['combin(5, 2)', '10'],
    call: onQuantities(([all, chosen], context) => {
      const n = wholeNumber(all, 'Each argument of `combin`');
      const k = wholeNumber(chosen, 'Each argument of `combin`');
      context.spend(Math.min(k, Math.abs(n - k)));
      return plain(k > n ? 0 : Math.round(MATHJS.get().math.combinations(n, k)));
    }),
  }),
];
