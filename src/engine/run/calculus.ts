// Integrals, derivatives, roots, sums and products of a formula. The numerical methods know only plain numbers, so this
// takes the units off what goes in and puts them on what comes out.
import { CalcError } from '../../base/errors';
import { combined } from '../../functions/matrices/dimensions';
import { wholeNumber } from '../../functions/matrices/shape';
import { differentiate } from '../../functions/numerics/derivative';
import { integrate } from '../../functions/numerics/quadrature';
import { findRoot } from '../../functions/numerics/roots';
import { ADD, OPERATIONS } from '../../functions/operators';
import { asQuantity, type Scalar, type Value } from '../../functions/value';
import { power, stepOf } from '../../units/arithmetic';
import { matchDimensions, matchKinds } from '../../units/compatibility';
import { isBareZero, plain, type Quantity } from '../../units/quantity';
import { quantityText } from '../../units/text';
import type { Run } from './run';
import { isUndefinedThere } from './undefined-there';

const STEPS_PER_SAMPLE = 6;

/** A compiled formula in one variable. */
export type Formula = (x: Value, run: Run) => Value;

/** A formula as a function of plain SI numbers. `kind` learns the dimension of its values, which must not vary. */
class Sampler {
  kind: Quantity = plain(0, 'bare');
  /** Tells the pieces of a piecewise formula apart: that of the latest sample. */
  piece = 0;

  constructor(
    private readonly body: Formula,
    private readonly model: Quantity,
    private readonly run: Run,
  ) {}

  readonly at = (x: number): number => {
    const { run } = this;
    const { at, branches } = run;
    run.spend(STEPS_PER_SAMPLE);
    run.branches = 0;
    const value = this.body(this.model.withValue(x), run);
    this.piece = run.branches;
    run.branches = branches;
    run.at = at;
    const y = asQuantity(value);
    if (isBareZero(this.kind) || (y.dimension !== this.kind.dimension && y.value !== 0))
      this.kind = matchDimensions(y, this.kind, 'combine');
    return y.value;
  };

  tooManyPieces(): void {
    this.run.warn(
      'many-pieces',
      'The formula changes piece so often that the integral may miss some. Split its range.',
    );
  }

  readonly attempt = <T>(compute: () => T): T | undefined => {
    const { at } = this.run;
    const result = this.run.attempt(compute);
    if (result instanceof CalcError && !isUndefinedThere(result)) throw result;
    this.run.at = at;
    return result instanceof CalcError ? undefined : result;
  };
}

/** `args` are those after the formula and its variable. A call binds a variable only if it has the right number. */
type Method = (formula: Formula, args: readonly Quantity[], run: Run) => Scalar;

function limitsOf(args: readonly Quantity[]): { from: Quantity; to: Quantity } {
  return { from: args[0]!, to: args[1]! };
}

export const METHODS: Record<string, Method> = {
  integral(formula, args, run) {
    const { from, to } = limitsOf(args);
    const model = matchKinds(from, to, 'combine');
    const f = new Sampler(formula, model, run);
    const isSingular = (x: number) => {
      const value = f.attempt(() => f.at(x));
      // An integral round this one sees the pieces at the two ends.
      run.noteBranch(f.piece);
      return value === undefined;
    };
    // An empty range takes no samples, but its zero still needs a dimension.
    if (from.value === to.value) isSingular(from.value);
    // An inner integral is taken hundreds of times, so it starts from fewer panels.
    const panels = run.integrals === 0 ? 12 : 2;
    run.integrals++;
    try {
      const area = integrate(f, from.value, to.value, isSingular, panels);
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
    f.at(x.value);
    const size = Math.abs(x.value) || (x.unit?.scale ?? 1);
    const slope = differentiate(f.at, x.value, size, order, f.attempt);
    return combined(stepOf(f.kind), power(stepOf(x), plain(order), run), -1).withValue(slope);
  },
  root(formula, args, run) {
    const { from, to } = limitsOf(args);
    const model = matchKinds(from, to, 'combine');
    const f = new Sampler(formula, model, run);
    const describe = (x: number) => quantityText(model.withValue(x), 4);
    return model.withValue(findRoot(f.at, from.value, to.value, describe));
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
