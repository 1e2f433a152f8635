import { CalcError } from '../../base/errors';
import { neighbours } from '../arrays';
import { seriesThrough, valueAt } from './chebyshev';
import { areCrowded, suspectsAmong, type Witness, witnessesOf } from './peaks';
import type { Probe, Sample } from './samples';

export interface Integrand {
  sample(x: number): Sample;
  readonly probe: Probe;
  /** Called if there are too many pieces or peaks to find them all. */
  tooManyPieces(): void;
}

const TOLERANCE = 1e-11;
/** The answer is refused if, after all splits, its error estimate is still above this. */
const WORST_ACCEPTED = 1e-7;
/** A witness that a panel misses by less than this share of the whole may be mere round-off. */
const LEAST_PEAK = 1e-9;
/** Below this, numbers have lost their digits to underflow. */
const NEGLIGIBLE = 1e-290;
const MAX_FIRST_PANELS = 500;
const MAX_SPLITS = 3000;
/** A formula with more changes of piece than this, such as one that iterates, is treated as if it had none. */
const MAX_JOINTS = 1000;
const REPEATING_FROM = 6;

/** Clenshaw–Curtis rules include their end points, so no kink or step can hide at a panel's edge. */
function weights(order: number): number[] {
  return Array.from({ length: order + 1 }, (_, k) => {
    let sum = 1;
    for (let j = 1; j <= order / 2; j++)
      sum -= ((j === order / 2 ? 1 : 2) / (4 * j * j - 1)) * Math.cos((2 * j * k * Math.PI) / order);
    return ((k === 0 || k === order ? 0.5 : 1) * sum) / order;
  });
}

const FINE = weights(16);
const COARSE = weights(8);
const NODES = FINE.map((_, k) => (1 - Math.cos((k * Math.PI) / 16)) / 2);

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly samples: readonly Sample[];
  readonly value: number;
  readonly size: number;
  readonly error: number;
}

function panel(f: Integrand, from: number, to: number): Panel {
  const samples = NODES.map((node) => f.sample(node === 1 ? to : from + (to - from) * node));
  let fine = 0;
  let coarse = 0;
  let size = 0;
  samples.forEach((sample, k) => {
    const y = sample.y * (to - from);
    fine += FINE[k]! * y;
    size += FINE[k]! * Math.abs(y);
    if (k % 2 === 0) coarse += COARSE[k / 2]! * y;
  });
  return { from, to, samples, value: fine, size, error: Math.abs(fine - coarse) };
}

/** Adds to a panel's error the area by which its polynomial misses any witness, if that is more than `least`. */
function checked(given: Panel, witnesses: readonly Witness[], least: number): Panel {
  const { from, to, samples } = given;
  const inside = witnesses.filter(({ x }) => Math.min(from, to) < x && x < Math.max(from, to));
  if (inside.length === 0) return given;
  const series = seriesThrough(samples.map(({ y }) => y));
  const missed = inside.reduce((most, { x, y, width }) => {
    const gap = y - valueAt(series, (2 * (x - from)) / (to - from) - 1);
    return Math.max(most, Math.abs(gap) * Math.min(width, Math.abs(to - from)));
  }, 0);
  return missed > least ? { ...given, error: given.error + missed } : given;
}

/**
 * The points just either side of each change of piece, in order. Closing in on one change brings any others between
 * the same samples to light, so that a load on a short stretch is found although no sample fell on it.
 */
function jointsAmong(f: Integrand, samples: readonly Sample[]): number[] {
  const reach = 1e-15 * samples.reduce((most, { x }) => Math.max(most, Math.abs(x)), 0);
  const joints: number[] = [];
  const search = (a: Sample, b: Sample): void => {
    if (a.piece === b.piece || joints.length > 2 * MAX_JOINTS) return;
    if (Math.abs(b.x - a.x) <= reach) return void joints.push(a.x, b.x);
    const middle = f.sample(a.x + (b.x - a.x) * 0.4973);
    search(a, middle);
    search(middle, b);
  };
  for (const [a, b] of neighbours(samples)) search(a, b);
  if (joints.length <= 2 * MAX_JOINTS) return joints;
  f.tooManyPieces();
  return [];
}

/** Several changes of piece suggest a pattern that repeats, of which `samples` may have seen only some. */
function jointsOf(f: Integrand, from: number, to: number, samples: readonly Sample[]): number[] {
  const joints = jointsAmong(f, samples);
  if (joints.length < 2 * REPEATING_FROM) return joints;
  const turns = 50 * joints.length;
  const places = Array.from({ length: turns - 1 }, (_, i) => from + ((to - from) * (i + 1.0731)) / turns);
  const more = [...joints, ...places].map((x) => f.sample(x));
  return jointsAmong(
    f,
    [...samples, ...more].sort((a, b) => Math.sign(to - from) * (a.x - b.x)),
  );
}

const noConvergence = (why: string) =>
  new CalcError('no-convergence', `The integral does not converge: ${why}.`);

/** Splits the worst panel until the whole is accurate. The first cuts are uneven, so as to miss round numbers. */
function adaptive(f: Integrand, from: number, to: number, count: number): number {
  const cuts = Array.from({ length: count + 1 }, (_, i) =>
    i === count ? to : from + ((to - from) * (i && i + 0.0731)) / count,
  );
  const between = (ends: readonly number[]) => neighbours(ends).map(([a, b]) => panel(f, a, b));
  let panels = between(cuts);
  const allSamples = () => panels.flatMap(({ samples }) => samples);
  const total = (key: 'value' | 'size' | 'error') => panels.reduce((sum, each) => sum + each[key], 0);
  const isWithin = (share: number) => total('error') <= share * total('size') + NEGLIGIBLE;
  const joints = jointsOf(f, from, to, allSamples());
  if (joints.length)
    panels = between([...new Set([...cuts, ...joints])].sort((a, b) => Math.sign(to - from) * (a - b)));
  const suspects = suspectsAmong(allSamples());
  if (areCrowded(suspects, panels.length * NODES.length)) {
    if (count < MAX_FIRST_PANELS) return adaptive(f, from, to, 4 * count);
    f.tooManyPieces();
  }
  const witnesses = suspects.flatMap((suspect) => witnessesOf(suspect, f.probe));
  const verified = (some: readonly Panel[]) => {
    const least = LEAST_PEAK * total('size');
    return some.map((each) => checked(each, witnesses, least));
  };
  panels = verified(panels);
  for (let splits = 0; splits < MAX_SPLITS && !isWithin(TOLERANCE); splits++) {
    // By this time, what little error is left is round-off in the formula, which no split removes.
    if (splits > MAX_SPLITS / 10 && isWithin(100 * TOLERANCE)) break;
    const worst = panels.reduce((a, b) => (b.error > a.error ? b : a));
    const middle = worst.from + (worst.to - worst.from) * 0.4973;
    if (Math.abs(worst.to - worst.from) <= 1e-14 * Math.max(Math.abs(middle), 1e-8 * Math.abs(to - from)))
      break;
    panels.splice(panels.indexOf(worst), 1, ...verified(between([worst.from, middle, worst.to])));
  }
  if (!isWithin(WORST_ACCEPTED))
    throw noConvergence('the formula has a pole in the range, or swings too fast');
  return Math.abs(total('value')) < 1e-13 * total('size') ? 0 : total('value');
}

/** Wynn's ε algorithm: the limit of a sequence of partial sums, with an estimate of its error. */
function limitOf(sums: readonly number[]): [limit: number, error: number] {
  let best: [number, number] = [sums.at(-1)!, Math.abs(sums.at(-1)! - sums.at(-2)!)];
  let previous = sums.map(() => 0);
  let column = [...sums];
  for (let k = 1; column.length > 3; k++) {
    [previous, column] = [
      column,
      column.slice(1).map((next, i) => previous[i + 1]! + 1 / (next - column[i]!)),
    ];
    const error = Math.abs(column.at(-1)! - column.at(-2)!) + Math.abs(column.at(-1)! - column.at(-3)!);
    if (k % 2 === 0 && error < best[1]) best = [column.at(-1)!, error];
  }
  return best;
}

const HALVINGS = 22;

/** From `inner` to an end where `f` has no value: over ever shorter stretches, whose sum is then extrapolated. */
function towards(f: Integrand, inner: number, end: number, count: number): number {
  const at = (k: number) => end + (inner - end) / 2 ** k;
  const terms = Array.from({ length: HALVINGS }, (_, k) =>
    adaptive(f, at(k), at(k + 1), Math.ceil(count / 2 ** (k + 1))),
  );
  if (Math.abs(terms.at(-1)!) > 0.99 * Math.abs(terms.at(-2)!))
    throw noConvergence('the formula grows too fast at an end of the range');
  let total = 0;
  const [limit, error] = limitOf(terms.map((term) => (total += term)).slice(-14));
  if (error > WORST_ACCEPTED * terms.reduce((size, term) => size + Math.abs(term), 0))
    throw noConvergence('the formula is too irregular at an end of the range');
  return limit;
}

/** `isSingular` tells whether `f` has no value at a point. `count` is how many panels to start from. */
export function integrate(
  f: Integrand,
  from: number,
  to: number,
  isSingular: (x: number) => boolean,
  count: number,
): number {
  if (from === to) return 0;
  const atStart = isSingular(from);
  const atEnd = isSingular(to);
  if (!atStart && !atEnd) return adaptive(f, from, to, count);
  const middle = from + (to - from) * 0.4973;
  const half = (end: number, isOpen: boolean) =>
    (isOpen ? towards : adaptive)(f, middle, end, Math.ceil(count / 2));
  return half(to, atEnd) - half(from, atStart);
}
