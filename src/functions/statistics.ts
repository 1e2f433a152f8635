import { divide, multiply, power, subtract } from '../units/arithmetic';
import { matchKinds } from '../units/compatibility';
import { CalcError } from '../base/errors';
import { plain, type Quantity } from '../units/quantity';
import type { Builtin, Context } from './builtin';
import { onQuantities } from './elementwise';
import { MATHJS } from './on-demand';
import { wholeNumber } from './matrices/shape';
import { asNumber, asQuantity, itemsOf, type Value } from './value';

function sampleOf(value: Value, least: number, context: Context) {
  const items = itemsOf(value).map(asQuantity);
  context.spend(4 * items.length);
  if (items.length < least) throw new CalcError('empty', `This needs at least ${least} values.`);
  const model = items.reduce((a, b) => matchKinds(a, b, 'combine'));
  const numbers = items.map((item) => item.value);
  // The spread of temperature readings is a change.
  const spread = model.sense === 'reading' ? subtract(model, model) : model;
  return { model, spread, numbers, mean: numbers.reduce((a, b) => a + b) / numbers.length };
}

function spreadOf(isSample: boolean, isRoot: boolean): Builtin['call'] {
  return ([v], context) => {
    const { spread, numbers } = sampleOf(v!, isSample ? 2 : 1, context);
    const variance = Number(MATHJS.get().math.variance(numbers, isSample ? 'unbiased' : 'uncorrected'));
    const deviation = spread.withValue(Math.sqrt(variance));
    return isRoot ? deviation : power(deviation, plain(2), context);
  };
}

function fit([xs, ys]: readonly Value[], context: Context) {
  const [x, y] = [sampleOf(xs!, 2, context), sampleOf(ys!, 2, context)];
  if (x.numbers.length !== y.numbers.length)
    throw new CalcError(
      'size-mismatch',
      `There are ${x.numbers.length} x values but ${y.numbers.length} y values.`,
    );
  const moment = (a: typeof x, b: typeof x) =>
    a.numbers.reduce((sum, each, i) => sum + (each - a.mean) * (b.numbers[i]! - b.mean), 0);
  const slope = divide(y.spread.withValue(moment(x, y)), x.spread.withValue(moment(x, x)), context);
  return {
    x,
    y,
    slope,
    correlation: () => divide(plain(moment(x, y)), plain(Math.sqrt(moment(x, x) * moment(y, y))), context),
  };
}

function special(
  name: string,
  help: string,
  example: [string, string],
  compute: (x: number, given: Quantity) => number,
): Builtin {
  const call = onQuantities(([x]) => {
    const y = compute(asNumber(x, `The argument of \`${name}\``), x);
    if (Number.isNaN(y)) throw new CalcError('domain', `\`${name}\` has no value at ${x.value}.`);
    return plain(y);
  });
  return { name, parameters: ['x'], help, example: [`${name}(${example[0]})`, example[1]], call };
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
  let [low, high] = [-40, 0];
  for (let i = 0; i < 64; i++)
    [low, high] = normalCdf((low + high) / 2) < p ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return low;
}

const DATA = '[2, 4, 4, 4, 5, 5, 7, 9]';

export const STATISTICS: Builtin[] = [
  {
    name: 'median',
    parameters: ['v'],
    help: 'The middle value.',
    example: [`median(${DATA} in)`, '4.5 in'],
    call: ([v], context) =>
      (({ model, numbers }) => model.withValue(MATHJS.get().math.median(numbers)))(sampleOf(v!, 1, context)),
  },
  {
    name: 'stdev',
    parameters: ['v'],
    help: 'The standard deviation of a sample, dividing by n − 1.',
    example: [`stdev(${DATA})`, '2.138'],
    call: spreadOf(true, true),
  },
  {
    name: 'stdevp',
    parameters: ['v'],
    help: 'The standard deviation of a whole population, dividing by n.',
    example: [`stdevp(${DATA} ksi)`, '2 ksi'],
    call: spreadOf(false, true),
  },
  {
    name: 'var',
    parameters: ['v'],
    help: 'The variance of a sample, dividing by n − 1.',
    example: [`var(${DATA})`, '4.571'],
    call: spreadOf(true, false),
  },
  {
    name: 'varp',
    parameters: ['v'],
    help: 'The variance of a whole population, dividing by n.',
    example: [`varp(${DATA})`, '4'],
    call: spreadOf(false, false),
  },
  {
    name: 'slope',
    parameters: ['xs', 'ys'],
    help: 'The slope of the least-squares line.',
    example: ['slope([1, 2, 3] in, [3, 5, 7] kip)', '2 kip/in'],
    call: (args, context) => fit(args, context).slope,
  },
  {
    name: 'intercept',
    parameters: ['xs', 'ys'],
    help: 'The least-squares line at x = 0.',
    example: ['intercept([1, 2, 3] in, [3, 5, 7] kip)', '1 kip'],
    call(args, context) {
      const { x, y, slope } = fit(args, context);
      return subtract(
        y.model.withValue(y.mean),
        multiply(slope, x.spread.withValue(x.mean - (x.model.unit?.zero ?? 0)), context),
      );
    },
  },
  {
    name: 'corr',
    parameters: ['xs', 'ys'],
    help: 'Pearson’s correlation coefficient.',
    example: ['corr([1, 2, 3], [6, 4, 2])', '-1'],
    call: (args, context) => fit(args, context).correlation(),
  },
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
    Array.from(
      { length: Math.min(171, wholeNumber(given, 'The argument of `factorial`')) },
      (_, i) => i + 1,
    ).reduce((a, b) => a * b, 1),
  ),
  {
    name: 'combin',
    parameters: ['n', 'k'],
    help: 'The number of ways to choose k of n.',
    example: ['combin(5, 2)', '10'],
    call: onQuantities((args, context) => {
      const [n, k] = args.map((each) => wholeNumber(each, 'Each argument of `combin`')) as [number, number];
      context.spend(Math.min(k, Math.abs(n - k)));
      return plain(k > n ? 0 : Math.round(MATHJS.get().math.combinations(n, k)));
    }),
  },
];
