// Integrals, derivatives, roots, sums and products of a formula. The numerical methods know only plain numbers, so this
// takes the units off what goes in and puts them on what comes out.
import { CalcError } from '../../base/errors';
import { combined } from '../../functions/matrices/dimensions';
import { wholeNumber } from '../../functions/matrices/shape';
import { differentiate } from '../../functions/numerics/derivative';
import { integrate } from '../../functions/numerics/quadrature';
import { ADD, OPERATIONS } from '../../functions/operators';
import type { Scalar, Value } from '../../functions/value';
import type { ExprOf } from '../../language/syntax';
import { power, stepOf } from '../../units/arithmetic';
import { matchKinds } from '../../units/compatibility';
import { plain, type Quantity } from '../../units/quantity';
import { rootOf } from './root';
import type { Run } from './run';
import { type Formula, Sampler, STEPS_PER_SAMPLE } from './sampler';

/** `args` are those after the formula and its variable. A call binds a variable only if it has the right number. */
type Method = (formula: Formula, args: readonly Quantity[], run: Run, call: ExprOf<'call'>) => Scalar;

/** Failures that say only that a formula has no value at some point. */
const UNDEFINED_THERE = /^(division-by-zero|domain|overflow|not-a-number|outside-data|complex)$/;

function limitsOf(args: readonly Quantity[]): { from: Quantity; to: Quantity } {
  return { from: args[0]!, to: args[1]! };
}

export const METHODS: Record<string, Method> = {
  integral(formula, args, run) {
    const { from, to } = limitsOf(args);
    const model = matchKinds(from, to, 'combine');
    const f = new Sampler(formula, model, run);
    const { at } = run;
    const isSingular = (x: number) => {
      const sample = run.attempt(() => f.sample(x));
      if (sample instanceof CalcError && !UNDEFINED_THERE.test(sample.code)) throw sample;
      run.at = at;
      // An integral round this one sees the pieces and peaks at the two ends.
      if (!(sample instanceof CalcError)) f.passOn(sample);
      return sample instanceof CalcError;
    };
    const tooManyPieces = () =>
      run.warn(
        'many-pieces',
        'The formula peaks or changes piece so often that the integral may miss some. Split its range.',
      );
    // An empty range takes no samples, but its zero still needs a dimension.
    if (from.value === to.value) isSingular(from.value);
    // An inner integral is taken hundreds of times, so it starts from fewer panels.
    const panels = run.integrals === 0 ? 12 : 2;
    run.integrals++;
    try {
      const area = integrate(
        { sample: f.sample, probe: f.probe, tooManyPieces },
        from.value,
        to.value,
        isSingular,
        panels,
      );
      return combined(stepOf(f.kind), stepOf(model)).withValue(area);
    } finally {
      run.integrals--;
    }
  },
  derivative(formula, args, run) {
    const x = args[0]!;
    const order = args[1] ? wholeNumber(args[1], 'The order', 1) : 1;
    if (order > 4) throw new CalcError('domain', 'The order of a derivative can be at most 4.');
    const f = new Sampler(formula, x, run);
    const point = f.sample(x.value);
    run.trace?.remoteness.push(...point.remoteness);
    const slope = differentiate(f.probe, point, {
      order,
      unitSize: x.unit?.scale ?? 1,
      hidesSteps: run.scriptTime !== undefined,
      // One point adds nothing to an integral.
      allowsCorner: run.integrals > 0,
    });
    return combined(stepOf(f.kind), power(stepOf(x), plain(order), run), -1).withValue(slope);
  },
  root(formula, args, run, call) {
    const { from, to } = limitsOf(args);
    return rootOf(formula, from, to, run, call);
  },
};

/** The sum, or else the product, of a formula over the whole numbers between two limits. */
export function series(name: string, formula: Formula, args: readonly Quantity[], run: Run): Value {
  const { from, to } = limitsOf(args);
  const whole = (limit: Quantity) => wholeNumber(limit, `Each limit of a ${name}`, -Number.MAX_SAFE_INTEGER);
  const first = whole(from);
  const last = whole(to);
  const combine = name === 'sum' ? ADD : OPERATIONS['*'];
  const { at } = run;
  let total: Value | undefined;
  for (let i = first; i <= last; i++) {
    run.spend(STEPS_PER_SAMPLE);
    const term = formula(plain(i, 'bare'), run);
    run.at = at;
    total = total === undefined ? term : combine(total, term, run);
  }
  return total ?? plain(name === 'sum' ? 0 : 1, 'bare');
}
