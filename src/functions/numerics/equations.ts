// Solves equations from a guess, and makes sure of the answer: that it is no asymptote, and that none is nearer.
import { CalcError } from '../../base/errors';
import { zip } from '../arrays';
import { dotOf, invert, largest } from '../matrices/plain';
import { type Equations, gapsAt, newton, type Solution } from './newton';
import type { Probe } from './samples';
import { nearestZero, type Wanted } from './survey';
import { type Zero, zeroAt } from './zeros';

const noSolution = () =>
  new CalcError(
    'no-convergence',
    'No solution was found from this guess. There may be none; or try a nearer guess.',
  );

/** One equation in one unknown. `probe` samples the gap between its sides. */
export function solveSingle(equations: Equations, probe: Probe, wanted: Wanted): Zero {
  const [x] = newton(equations, [wanted.guess], [wanted.size])?.x ?? [];
  const point = x === undefined ? undefined : probe(x);
  // An answer that cannot be probed, such as one by way of imaginary numbers, has to stand as it is.
  let known = x === undefined ? undefined : { x, from: x, to: x };
  if (point) known = zeroAt(probe, point, wanted.guess, wanted.size);
  const nearest = nearestZero(probe, wanted, known);
  if (nearest) return nearest;
  if (!point) throw noSolution();
  throw new CalcError(
    'no-convergence',
    'The two sides only approach each other, and never meet: that is an asymptote, not a solution. Ask where they come within some margin, such as 99%.',
  );
}

/** Whether the equations hold as well with one unknown moved far off, and the others following it. */
function slides(
  equations: Equations,
  { x, weights }: Solution,
  sizes: readonly number[],
  j: number,
): boolean {
  const misfit = (point: readonly number[]) => largest(gapsAt(equations, point, weights) ?? [Infinity]);
  const allowed = Math.max(1e-11, 2 * misfit(x));
  const start = x[j]!;
  const holdsAt = (share: number) => {
    const moved = start + share * Math.max(Math.abs(start), sizes[j]!);
    const whole = (others: readonly number[]) => others.toSpliced(j, 0, moved);
    const others = x.toSpliced(j, 1);
    if (misfit(whole(others)) <= allowed) return true;
    if (others.length === 0) return false;
    const followed = newton((point) => equations(whole(point)), others, sizes.toSpliced(j, 1));
    return followed !== undefined && misfit(whole(followed.x)) <= allowed;
  };
  return [1, -1].some((side) => holdsAt(0.1 * side) && holdsAt(3 * side));
}

/** The unknowns that the equations hardly feel, when the others are free to make up for them. */
function looseUnknowns(equations: Equations, { x, weights }: Solution, sizes: readonly number[]): number[] {
  const here = gapsAt(equations, x, weights) ?? [];
  const columns = zip(x, sizes).map(([value, size], j) => {
    const slopesTowards = (share: number) => {
      const there =
        gapsAt(equations, x.with(j, value + share * Math.max(Math.abs(value), size)), weights) ?? here;
      return zip(there, here).map(([a, b]) => (a - b) / share);
    };
    // The start of a level stretch is felt from one side, and is a fair answer.
    const up = slopesTowards(1e-7);
    const down = slopesTowards(-1e-7);
    return largest(up) > largest(down) ? up : down;
  });
  const normal = columns.map((a, i) => columns.map((b, j) => dotOf(a, b) + (i === j ? 1e-10 : 0)));
  const inverse = invert(normal, Infinity);
  return [...x.keys()].filter((j) => !inverse || largest(inverse[j]!) > 1e8);
}

function flawOf(equations: Equations, solution: Solution, sizes: readonly number[]): CalcError | undefined {
  const { x, slopes } = solution;
  if (slopes.length < x.length || (slopes.length === x.length && !invert(slopes, 1e8)))
    return new CalcError('singular', 'The equations do not fix one answer: they are singular, or too few.');
  if (!looseUnknowns(equations, solution, sizes).some((j) => slides(equations, solution, sizes, j)))
    return undefined;
  return new CalcError(
    'no-convergence',
    'The equations do not fix one answer: they hold as well when an unknown moves on, as along an asymptote or a level stretch.',
  );
}

function failureOf(equations: Equations, guess: readonly number[]): CalcError {
  const count = equations(guess)?.length ?? 0;
  if (count <= guess.length) return noSolution();
  return new CalcError(
    'no-convergence',
    `No solution meets all ${count} equations, which are more than the unknowns. To solve for each element of a vector, give a guess for each.`,
  );
}

export interface System {
  readonly equations: Equations;
  readonly guess: readonly number[];
  /** Typical of the unknowns. None is 0. */
  readonly sizes: readonly number[];
  /** It costs little enough to be solved a second time. */
  readonly isCheap: boolean;
  /** Whether a point meets any further conditions. */
  accepts(x: readonly number[]): boolean;
}

export function solveSystem({ equations, guess, sizes, isCheap, accepts }: System): readonly number[] {
  const bold = newton(equations, guess, sizes);
  const flaw = bold ? flawOf(equations, bold, sizes) : failureOf(equations, guess);
  // A bold step may leap over the nearest solution.
  const cautious = isCheap ? newton(equations, guess, sizes, true) : undefined;
  if (cautious && accepts(cautious.x)) {
    const scales = zip(sizes, bold?.x ?? guess).map(([size, value]) => Math.max(size, Math.abs(value)));
    const distance = ({ x }: Solution) =>
      Math.hypot(...x.map((value, j) => (value - guess[j]!) / scales[j]!));
    const isBetter = !bold || flaw || distance(cautious) < distance(bold) - 1e-4;
    if (isBetter && !flawOf(equations, cautious, sizes)) return cautious.x;
  }
  if (!bold || flaw) throw flaw;
  return bold.x;
}
