import { CalcError } from '../../base/errors';
import { invert } from '../matrices/plain';

/** The two sides of every equation at a point; nothing where they cannot be computed. */
export type Equations = (x: readonly number[]) => { left: number[]; right: number[] } | undefined;

const MAX_ITERATIONS = 200;
const TOLERANCE = 1e-9;

const dot = (a: readonly number[], b: readonly number[]) => a.reduce((sum, each, i) => sum + each * b[i]!, 0);

/** Row i holds the change of equation i for a change of each unknown by its scale. */
function jacobian(
  gaps: (x: readonly number[]) => number[] | undefined,
  x: readonly number[],
  here: readonly number[],
  scales: readonly number[],
): number[][] {
  const columns = x.map((value, j) => {
    // A guess far below the answer needs a longer step before any change shows above round-off.
    for (let share = 1e-6; ; share *= 1e3) {
      const [up, down] = [1, -1].map((sign) => gaps(x.with(j, value + sign * share * scales[j]!)));
      const column = here.map(
        (gap, i) => ((up?.[i] ?? gap) - (down?.[i] ?? gap)) / ((up && down ? 2 : 1) * share),
      );
      if (share > 1e11 || column.some((slope, i) => Math.abs(slope * share) > 1e-11 * Math.abs(here[i]!)))
        return column;
    }
  });
  return here.map((_, i) => columns.map((column) => column[i]!));
}

/** Newton's step, or with `damping` a shorter one that leans towards steepest descent. */
function stepOf(rows: readonly number[][], gaps: readonly number[], damping: number): number[] | undefined {
  if (damping === 0 && rows.length === rows[0]!.length) return invert(rows)?.map((row) => -dot(row, gaps));
  const columns = rows[0]!.map((_, j) => rows.map((row) => row[j]!));
  const normal = columns.map((a, i) => columns.map((b, j) => dot(a, b) + (i === j ? damping : 0)));
  const gradient = columns.map((column) => dot(column, gaps));
  return invert(normal)?.map((row) => -dot(row, gradient));
}

/** Solves a system from a guess, at any scale. `sizes` stand in for unknowns whose guess is 0. */
export function solveSystem(
  equations: Equations,
  guess: readonly number[],
  sizes: readonly number[],
): number[] {
  const gapsAt = (x: readonly number[]) =>
    ((sides) => sides?.left.map((left, i) => left - sides.right[i]!))(equations(x));
  let x = [...guess];
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const { left, right } = equations(x)!;
    const here = left.map((side, i) => side - right[i]!);
    const scales = x.map(
      (value, j) =>
        Math.max(Math.abs(value), 1e-6 * (Math.abs(guess[j]!) || sizes[j]!)) * (value === 0 ? 1e6 : 1),
    );
    const raw = jacobian(gapsAt, x, here, scales);
    const weights = raw.map(
      (row, i) => Math.max(Math.abs(left[i]!), Math.abs(right[i]!), ...row.map(Math.abs)) || 1,
    );
    const rows = raw.map((row, i) => row.map((slope) => slope / weights[i]!));
    const gaps = here.map((gap, i) => gap / weights[i]!);
    const misfit = (point: readonly number[]) =>
      Math.hypot(...(gapsAt(point)?.map((gap, i) => gap / weights[i]!) ?? [Infinity]));
    const current = Math.hypot(...gaps);

    function improved(): number[] | undefined {
      for (const damping of [0, 1e-6, 1e-2, 1]) {
        const step = stepOf(rows, gaps, damping);
        for (let share = 1; step && share > 1e-9; share /= 3) {
          const point = x.map((value, j) => value + share * step[j]! * scales[j]!);
          if (point.every(Number.isFinite) && misfit(point) < current * (1 - 1e-4 * share)) return point;
        }
      }
      return undefined;
    }

    const next = current > 1e-15 ? improved() : undefined;
    if (current <= TOLERANCE && (!next || current < 1e-13 || iteration === MAX_ITERATIONS - 1)) {
      const isFixed =
        x.length === 1 || (rows.length >= x.length && (rows.length > x.length || invert(rows, 1e8)));
      if (!isFixed)
        throw new CalcError(
          'singular',
          'The equations do not fix one answer: they are singular, or too few.',
        );
      return (next ?? x).map((value, j) =>
        Math.abs(value) < 1e-14 * Math.abs(guess[j]!) && misfit((next ?? x).with(j, 0)) <= current
          ? 0
          : value,
      );
    }
    if (!next) break;
    x = next;
  }
  throw new CalcError(
    'no-convergence',
    'No solution was found from this guess. There may be none; or try a nearer guess.',
  );
}
