import { divide, multiply, power, subtract } from '../../units/arithmetic';
import { matchKinds } from '../../units/compatibility';
import { CalcError } from '../../base/errors';
import { plain } from '../../units/quantity';
import { type Builtin, builtin, type Call, type Context } from '../builtin';
import { dotOf } from '../matrices/plain';
import { MATHJS } from '../on-demand';
import { asQuantity, itemsOf, type Value } from '../value';

function sampleOf(value: Value, least: number, context: Context) {
  const items = itemsOf(value).map(asQuantity);
  context.spend(4 * items.length);
  if (items.length < least) throw new CalcError('empty', `This needs at least ${least} values.`);
  const model = items.reduce((a, b) => matchKinds(a, b, 'combine'));
  const numbers = items.map((item) => item.value);
  // The spread of temperature readings is a change.
  const spread = model.sense === 'reading' ? subtract(model, model, context) : model;
  return { model, spread, numbers, mean: numbers.reduce((a, b) => a + b) / numbers.length };
}

function spreadOf(isSample: boolean, isRoot: boolean): Call<[Value]> {
  return ([v], context) => {
    const { spread, numbers } = sampleOf(v, isSample ? 2 : 1, context);
    const variance = Number(MATHJS.get().math.variance(numbers, isSample ? 'unbiased' : 'uncorrected'));
    const deviation = spread.withValue(Math.sqrt(variance));
    return isRoot ? deviation : power(deviation, plain(2), context);
  };
}

/** The least-squares line through some points. */
function fit([xs, ys]: [Value, Value], context: Context) {
  const x = sampleOf(xs, 2, context);
  const y = sampleOf(ys, 2, context);
  if (x.numbers.length !== y.numbers.length)
    throw new CalcError(
      'size-mismatch',
      `There are ${x.numbers.length} x values but ${y.numbers.length} y values.`,
    );
  const dx = x.numbers.map((each) => each - x.mean);
  const dy = y.numbers.map((each) => each - y.mean);
  const slope = divide(y.spread.withValue(dotOf(dx, dy)), x.spread.withValue(dotOf(dx, dx)), context);
  return {
    x,
    y,
    slope,
    correlation: () => divide(plain(dotOf(dx, dy)), plain(Math.sqrt(dotOf(dx, dx) * dotOf(dy, dy))), context),
  };
}

const DATA = '[2, 4, 4, 4, 5, 5, 7, 9]';

export const STATISTICS: Builtin[] = [
  builtin({
    name: 'median',
    parameters: ['v'],
    help: 'The middle value.',
    example: [`median(${DATA} in)`, '4.5 in'],
    call([v], context) {
      const { model, numbers } = sampleOf(v, 1, context);
      return model.withValue(MATHJS.get().math.median(numbers));
    },
  }),
  builtin({
    name: 'stdev',
    parameters: ['v'],
    help: 'The standard deviation of a sample, dividing by n − 1.',
    example: [`stdev(${DATA})`, '2.138'],
    call: spreadOf(true, true),
  }),
  builtin({
    name: 'stdevp',
    parameters: ['v'],
    help: 'The standard deviation of a whole population, dividing by n.',
    example: [`stdevp(${DATA} ksi)`, '2 ksi'],
    call: spreadOf(false, true),
  }),
  builtin({
    name: 'var',
    parameters: ['v'],
    help: 'The variance of a sample, dividing by n − 1.',
    example: [`var(${DATA})`, '4.571'],
    call: spreadOf(true, false),
  }),
  builtin({
    name: 'varp',
    parameters: ['v'],
    help: 'The variance of a whole population, dividing by n.',
    example: [`varp(${DATA})`, '4'],
    call: spreadOf(false, false),
  }),
  builtin({
    name: 'slope',
    parameters: ['xs', 'ys'],
    help: 'The slope of the least-squares line.',
    example: ['slope([1, 2, 3] in, [3, 5, 7] kip)', '2 kip/in'],
    call: (args, context) => fit(args, context).slope,
  }),
  builtin({
    name: 'intercept',
    parameters: ['xs', 'ys'],
    help: 'The least-squares line at x = 0.',
    example: ['intercept([1, 2, 3] in, [3, 5, 7] kip)', '1 kip'],
    call(args, context) {
      const { x, y, slope } = fit(args, context);
      return subtract(
        y.model.withValue(y.mean),
        multiply(slope, x.spread.withValue(x.mean - (x.model.unit?.zero ?? 0)), context),
        context,
      );
    },
  }),
  builtin({
    name: 'corr',
    parameters: ['xs', 'ys'],
    help: 'Pearson’s correlation coefficient.',
    example: ['corr([1, 2, 3], [6, 4, 2])', '-1'],
    call: (args, context) => fit(args, context).correlation(),
  }),
];
