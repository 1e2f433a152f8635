import { CalcError } from '../../base/errors';
import type { RealFunction } from './quadrature';

/** A central difference of the given order, and the round-off that it may hold. */
function difference(f: RealFunction, x: number, step: number, order: number): [value: number, noise: number] {
  let sum = 0;
  let size = 0;
  let coefficient = 1;
  for (let k = 0; k <= order; k++) {
    const term = coefficient * f(x + (order / 2 - k) * step);
    [sum, size, coefficient] = [sum + term, size + Math.abs(term), (-coefficient * (order - k)) / (k + 1)];
  }
  return [sum / step ** order, (4 * Number.EPSILON * size) / step ** order];
}

/** Richardson extrapolation over shrinking steps, as Ridders arranged it. */
function extrapolate(f: RealFunction, x: number, firstStep: number, order: number) {
  let best = { value: NaN, error: Infinity, noise: 0 };
  let above: number[] = [];
  for (let i = 0; i < 8; i++) {
    const [value, noise] = difference(f, x, firstStep / 1.6 ** i, order);
    const row = [value];
    above.forEach((earlier, j) => {
      row.push(row[j]! + (row[j]! - earlier) / (2.56 ** (j + 1) - 1));
      const error = Math.max(Math.abs(row[j + 1]! - row[j]!), Math.abs(row[j + 1]! - earlier), noise);
      if (error < best.error) best = { value: row[j + 1]!, error, noise };
    });
    above = row;
  }
  return best;
}

/** At a corner the slopes on the two sides stay apart however short the step. */
function hasCorner(f: RealFunction, x: number, step: number): boolean {
  const [wide] = difference(f, x, step, 2);
  const [narrow, noise] = difference(f, x, step / 100, 2);
  return Math.abs(narrow) > 50 * Math.abs(wide) && Math.abs(narrow) > 1e4 * noise && wide !== 0;
}

/** `scale` is a size typical of x. `attempt` turns a point where `f` has no value into nothing. */
export function differentiate(
  f: RealFunction,
  x: number,
  scale: number,
  order: number,
  attempt: <T>(compute: () => T) => T | undefined,
): number {
  for (const share of [1e-1, 1e-2, 1e-3, 1e-5, 1e-7]) {
    const step = scale * share;
    // Steps that differ tenfold must agree, or a corner or a ripple lies within reach.
    const [found, finer] = [step, step / 10].map((size) => attempt(() => extrapolate(f, x, size, order)));
    if (!found || !finer || attempt(() => hasCorner(f, x, step / 100))) continue;
    const slope = Math.abs(f(x + step / 4) - f(x)) / (step / 4) ** order;
    const allowed = 1e-7 * Math.abs(found.value) + 100 * finer.noise + 1e-11 * slope;
    if (found.error <= allowed && Math.abs(found.value - finer.value) <= 10 * allowed)
      return Math.abs(found.value) <= 10 * found.error ? 0 : found.value;
  }
  throw new CalcError(
    'no-convergence',
    'There is no derivative here: the formula has a corner, a jump or an edge at this point.',
  );
}
