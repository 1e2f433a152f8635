import { CalcError } from '../../base/errors';
import type { RealFunction } from './samples';

/** A root between two points. `place` words a point for a message. */
export function findRoot(f: RealFunction, from: number, to: number, place: (x: number) => string): number {
  let a = from;
  let b = to;
  let fa = f(from);
  let fb = f(to);
  if (fa === 0 || fb === 0) return fa === 0 ? a : b;
  if (fa > 0 === fb > 0)
    throw new CalcError(
      'no-sign-change',
      'The formula has the same sign at both ends, so there is no sign change to close in on.',
    );
  const atStart = Math.min(Math.abs(fa), Math.abs(fb));
  /** How far the formula was from zero when the bracket was last wide enough to tell a slope from a jump. */
  let earlier = Math.abs(fb - fa);
  for (let i = 0; i < 2400; i++) {
    const width = Math.abs(b - a);
    if (width <= 4 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b), 1e-25 * Math.abs(to - from))) break;
    if (width > 1e-7 * Math.max(Math.abs(a), Math.abs(b), 1e-12 * Math.abs(to - from)))
      earlier = Math.abs(fb - fa);
    // Secant steps alternate with halving, which bounds the worst case.
    const share = i % 2 ? 0.5 : Math.min(0.999, Math.max(0.001, fa / (fa - fb)));
    const x = a + (b - a) * share;
    let y: number;
    try {
      y = f(x);
    } catch (thrown) {
      if (!(thrown instanceof CalcError) || !/^(division-by-zero|domain|overflow)$/.test(thrown.code))
        throw thrown;
      throw new CalcError(
        'pole',
        `The formula has no value at ${place(x)}: that is a pole or a gap, not a root.`,
      );
    }
    if (y === 0) return x;
    if (y > 0 === fa > 0) [a, fa] = [x, y];
    else [b, fb] = [x, y];
  }
  const [x, left] = Math.abs(fa) < Math.abs(fb) ? [a, Math.abs(fa)] : [b, Math.abs(fb)];
  if (Math.abs(fb - fa) < 0.05 * earlier || left < 1e-9 * atStart)
    return Math.abs(x) < 1e-20 * Math.abs(to - from) ? 0 : x;
  throw new CalcError(
    'pole',
    `The sign changes at ${place(x)}, but that is ${Math.abs(fb - fa) > 10 * earlier ? 'a pole' : 'a jump'}, not a root.`,
  );
}
