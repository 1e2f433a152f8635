// Newton's method for a system of equations, at any scale.
import { transposed, widthOf, zip } from '../arrays';
import { applied, dotOf, invert, largest, type Rows } from '../matrices/plain';

export interface Sides {
  readonly left: number;
  readonly right: number;
}

/** The two sides of every equation at a point; nothing where they cannot be computed. */
export type Equations = (x: readonly number[]) => Sides[] | undefined;

export interface Solution {
  readonly x: readonly number[];
  /** Row i holds the relative change of equation i as each unknown changes by its own size. */
  readonly slopes: Rows;
  /** What each equation's gap is measured against. */
  readonly weights: readonly number[];
}

const MAX_ITERATIONS = 200;
const TOLERANCE = 1e-9;

const gapOf = ({ left, right }: Sides) => left - right;

/** The relative gap of each equation. */
export function gapsAt(
  equations: Equations,
  x: readonly number[],
  weights: readonly number[],
): number[] | undefined {
  const sides = equations(x);
  return sides?.length === weights.length
    ? zip(sides, weights).map(([each, weight]) => gapOf(each) / weight)
    : undefined;
}

const misfitOf = (gaps: readonly number[] | undefined) => (gaps ? Math.hypot(...gaps) : Infinity);

/** Row i holds the change of equation i for a change of each unknown by its scale. */
function jacobian(
  equations: Equations,
  x: readonly number[],
  here: readonly number[],
  scales: readonly number[],
): Rows {
  const columns = zip(x, scales).map(([value, scale], j) => {
    // A guess far below the answer needs a longer step before any change shows above round-off.
    for (let share = 1e-6; ; share *= 1e3) {
      const [up, down] = [1, -1].map((sign) =>
        equations(x.with(j, value + sign * share * scale))?.map(gapOf),
      );
      const changes = here.map((gap, i) => (up?.[i] ?? gap) - (down?.[i] ?? gap));
      const shows = zip(changes, here).some(([change, gap]) => Math.abs(change) > 2e-11 * Math.abs(gap));
      if (shows || share > 1e11) return changes.map((change) => change / ((up && down ? 2 : 1) * share));
    }
  });
  return here.map((_, i) => columns.map((column) => column[i]!));
}

/** Newton's step, or with `damping` a shorter one that leans towards steepest descent. */
export function stepOf(rows: Rows, gaps: readonly number[], damping: number): number[] | undefined {
  if (damping === 0 && rows.length === widthOf(rows)) return invert(rows)?.map((row) => -dotOf(row, gaps));
  const columns = transposed(rows);
  const normal = columns.map((a, i) => columns.map((b, j) => dotOf(a, b) + (i === j ? damping : 0)));
  const gradient = applied(columns, gaps);
  return invert(normal)?.map((row) => -dotOf(row, gradient));
}

/** A point with smaller gaps. A cautious step goes only as far as the slopes still foretell them. */
function improved(
  equations: Equations,
  from: Solution,
  scales: readonly number[],
  gaps: readonly number[],
  isCautious: boolean,
) {
  const { x, slopes, weights } = from;
  const current = misfitOf(gaps);
  for (const damping of [0, 1e-6, 1e-2, 1]) {
    const step = stepOf(slopes, gaps, damping);
    if (!step) continue;
    const pointAt = (share: number) => x.map((value, j) => value + share * step[j]! * scales[j]!);
    const isForetold = (share: number) => {
      const found = gapsAt(equations, pointAt(share), weights);
      const expected = zip(gaps, applied(slopes, step)).map(([gap, change]) => gap + share * change);
      return (
        misfitOf(found && zip(found, expected).map(([a, b]) => a - b)) < 0.3 * share * current + TOLERANCE
      );
    };
    for (let share = 1; share > 1e-9; share /= 3) {
      const point = pointAt(share);
      if (!point.every(Number.isFinite)) continue;
      const isBetter = misfitOf(gapsAt(equations, point, weights)) < current * (1 - 1e-4 * share);
      if (isBetter && (!isCautious || (isForetold(share) && isForetold(0.382 * share)))) return point;
    }
  }
  return undefined;
}

/** `sizes` are typical of the unknowns, and none is 0. Nothing if the method does not converge. */
export function newton(
  equations: Equations,
  guess: readonly number[],
  sizes: readonly number[],
  isCautious = false,
): Solution | undefined {
  let x = guess;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const sides = equations(x);
    if (!sides) return undefined;
    const scales = zip(x, sizes).map(([value, size]) =>
      value === 0 ? size : Math.max(Math.abs(value), 1e-6 * size),
    );
    const raw = jacobian(equations, x, sides.map(gapOf), scales);
    const weights = zip(sides, raw).map(([{ left, right }, row]) => largest([left, right, ...row]) || 1);
    const slopes = zip(raw, weights).map(([row, weight]) => row.map((slope) => slope / weight));
    const gaps = zip(sides, weights).map(([each, weight]) => gapOf(each) / weight);
    const current = misfitOf(gaps);
    const next =
      current > 1e-15 ? improved(equations, { x, slopes, weights }, scales, gaps, isCautious) : undefined;
    if (current <= TOLERANCE && (!next || current < 1e-13 || iteration === MAX_ITERATIONS - 1)) {
      const last = next ?? x;
      const fitsAsZero = (j: number) => misfitOf(gapsAt(equations, last.with(j, 0), weights)) <= current;
      const tidied = zip(last, guess).map(([value, start], j) =>
        Math.abs(value) < 1e-14 * Math.abs(start) && fitsAsZero(j) ? 0 : value,
      );
      return { x: tidied, slopes, weights };
    }
    if (!next) return undefined;
    x = next;
  }
  return undefined;
}
