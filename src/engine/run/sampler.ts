// Turns a compiled formula into a function of plain SI numbers, which is all that the numerical methods know.
import type { Probe, Sample } from '../../functions/numerics/samples';
import { asQuantity, type Value } from '../../functions/value';
import { matchDimensions } from '../../units/compatibility';
import { isBareZero, plain, type Quantity } from '../../units/quantity';
import type { Run } from './run';
import { Trace } from './trace';

export const STEPS_PER_SAMPLE = 6;

/** A compiled formula in one variable. */
export type Formula = (x: Value, run: Run) => Value;

export class Sampler {
  /** Learns the dimension of the formula's values, which must not vary. */
  kind: Quantity = plain(0, 'bare');
  /** The most steps that a call of `sample` has taken. */
  private cost = 0;

  constructor(
    private readonly body: Formula,
    private readonly model: Quantity,
    private readonly run: Run,
  ) {}

  /** For a point that the user asked about: its errors and warnings are the line's. */
  readonly sample = (x: number): Sample => {
    const { steps } = this.run;
    const sample = this.evaluate(x);
    this.cost = Math.max(this.cost, this.run.steps - steps);
    return sample;
  };

  /** A loop may never end at a point that it was not written for, so a probe gets only so much work. */
  readonly probe: Probe = (x) => this.run.trial(() => this.evaluate(x), 20_000 + 50 * this.cost);

  /** Lets a method that is sampling the formula round this one see what a sample saw. */
  passOn({ piece, remoteness }: Sample): void {
    this.run.noteBranch(piece);
    this.run.trace?.remoteness.push(...remoteness);
  }

  private evaluate(x: number): Sample {
    const { run } = this;
    const { at, branches, trace: outer } = run;
    const trace = new Trace();
    run.spend(STEPS_PER_SAMPLE);
    run.branches = 0;
    run.trace = trace;
    try {
      const value = this.body(this.model.withValue(x), run);
      run.at = at;
      const y = asQuantity(value);
      if (isBareZero(this.kind)) this.kind = y;
      else if (y.dimension !== this.kind.dimension && y.value !== 0)
        this.kind = matchDimensions(y, this.kind, 'combine');
      return { x, y: y.value, piece: run.branches, parts: trace.parts, remoteness: trace.remoteness };
    } finally {
      run.branches = branches;
      run.trace = outer;
    }
  }
}
