// `root(formula, x, a, b)`: the root where the sign changes, and word of any others in the range.
import { CalcError } from '../../base/errors';
import { findRoot } from '../../functions/numerics/roots';
import { type Probe, withNeighbours } from '../../functions/numerics/samples';
import { zerosBetween } from '../../functions/numerics/survey';
import { type Zero, zeroAt } from '../../functions/numerics/zeros';
import { type Fix, replaceWith, spanOf } from '../../language/diagnostic';
import { type ExprOf, isLiteral } from '../../language/syntax';
import { matchKinds } from '../../units/compatibility';
import type { Quantity } from '../../units/quantity';
import { quantityText } from '../../units/text';
import type { Run } from './run';
import { type Formula, Sampler } from './sampler';

const MOST_NAMED = 5;

class Range {
  readonly low: number;
  readonly high: number;

  constructor(
    private readonly model: Quantity,
    ends: readonly number[],
  ) {
    this.low = Math.min(...ends);
    this.high = Math.max(...ends);
  }

  readonly text = (x: number, digits = 4): string =>
    quantityText(this.model.withValue(Math.min(Math.max(this.low, x), this.high)), digits);

  list(zeros: readonly Zero[]): string {
    const names = zeros.map(({ x, from, to }) =>
      from < to ? `all from ${this.text(from)} to ${this.text(to)}` : this.text(x),
    );
    return names.length > MOST_NAMED ? `${names.slice(0, MOST_NAMED).join(', ')} and more` : names.join(', ');
  }
}

/** For each root at which the sign changes, a range that holds it alone. Only limits that are written out are replaced. */
function narrowings(zeros: readonly Zero[], range: Range, probe: Probe, call: ExprOf<'call'>): Fix[] {
  const [, , first, last] = call.args;
  if (!first || !last || ![first, last].every((limit) => isLiteral(limit) && limit.kind !== 'vector'))
    return [];
  const fixes = withNeighbours(zeros).flatMap(([before, { x, from, to }, after]) => {
    const margin = Math.min(...[x - before.x, after.x - x].filter((gap) => gap > 0)) / 10;
    const crosses = from === to && Number(probe(x - margin)?.y) / Number(probe(x + margin)?.y) < 0;
    if (!crosses) return [];
    const digits = 2 + Math.max(1, Math.ceil(Math.log10(Math.abs(x) / margin)));
    const limits = `${range.text(x - margin, digits)}, ${range.text(x + margin, digits)}`;
    return replaceWith(spanOf(first, last), limits, `Take the root at ${range.text(x)}`);
  });
  return fixes.slice(0, MOST_NAMED);
}

export function rootOf(
  formula: Formula,
  from: Quantity,
  to: Quantity,
  run: Run,
  call: ExprOf<'call'>,
): Quantity {
  const model = matchKinds(from, to, 'combine');
  const { sample, probe } = new Sampler(formula, model, run);
  const range = new Range(model, [from.value, to.value]);
  const survey = (known?: Zero) => zerosBetween(probe, range.low, range.high, known, MOST_NAMED + 1);

  const found = run.attempt(() => findRoot((x) => sample(x).y, from.value, to.value, range.text));
  if (found instanceof CalcError) {
    const missed = /^(no-sign-change|pole)$/.test(found.code) ? survey() : [];
    if (missed.length === 0) throw found;
    const advice = 'Narrow the range to one root, or use `solve` with a guess near it.';
    throw new CalcError(found.code, `${found.message} It is 0 at ${range.list(missed)}. ${advice}`);
  }
  if (range.low === range.high) return model.withValue(found);

  const known = zeroAt(probe, sample(found), (range.low + range.high) / 2, range.high - range.low);
  const zeros = survey(known);
  const taken = known ?? zeros[0];
  if (!taken) {
    throw new CalcError(
      'no-convergence',
      'The formula only approaches 0, and never reaches it: that is an asymptote, not a root. Ask where it comes within some margin.',
    );
  }
  const isStretch =
    Math.min(taken.to, range.high) - Math.max(taken.from, range.low) > 1e-5 * Math.abs(taken.x);
  if (zeros.length > 1 || isStretch) {
    const message = `The range holds several roots: ${range.list(zeros)}. This is ${range.text(taken.x)}. Narrow the range to the one you mean.`;
    run.warn('several-roots', message, undefined, narrowings(zeros, range, probe, call));
  }
  return model.withValue(taken.x);
}
