// Finds the scale on which a formula is smooth, by trying narrower and wider windows, and takes its derivative there.
import { CalcError } from '../../base/errors';
import type { Probe, Sample } from './samples';
import { type Estimate, estimateOver, type Question, type Side } from './slope-window';

/** A result less certain than this is refused. */
const WORST_ACCEPTED = 1e-5;

export interface DerivativeOptions {
  readonly order: number;
  /** The size of the unit that the point was given in, which is all there is to go on near 0. */
  readonly unitSize: number;
  /** The formula may have steps that its pieces do not show, so a level stretch is not to be taken for round-off. */
  readonly hidesSteps: boolean;
  /** Gives the mean of the two slopes at a corner, in place of an error. */
  readonly allowsCorner: boolean;
}

interface Search extends Question {
  readonly firstReach: number;
  readonly hidesSteps: boolean;
}

const isAccurate = ({ value, error }: Estimate, order: number) =>
  error < 1e-10 * 10 ** order * Math.abs(value);
const isZero = ({ value, error }: Estimate) => Math.abs(value) <= 2 * error;
const agree = (a: Estimate, b: Estimate) =>
  Math.abs(a.value - b.value) <= 4 * (a.error + b.error) + 1e-9 * Math.abs(a.value);

const surest = (estimates: readonly (Estimate | undefined)[]) =>
  estimates.filter((each) => each !== undefined).sort((a, b) => a.error - b.error)[0];

/** Narrows the window until the estimate is accurate, or round-off takes over. Narrowest first. */
function narrowing(search: Search): Estimate[] {
  const found: Estimate[] = [];
  for (let reach = search.firstReach; reach > search.finest; reach /= 8) {
    const estimate = estimateOver(search, reach);
    if (!estimate) continue;
    const [wider] = found;
    // A window wider than the point's own size is only a guess from its unit.
    const mayStop = search.point.x === 0 || reach < Math.abs(search.point.x) / 4;
    if (mayStop && wider?.isResolved && estimate.error >= wider.error) break;
    found.unshift(estimate);
    if (estimate.isFlat || (mayStop && isAccurate(estimate, search.order))) break;
    // All that is left to find is a slope that a higher power outweighs, and that needs no short strides.
    if (estimate.isResolved && isZero(estimate)) reach /= 8;
  }
  return found;
}

/** A high order can be found only on a small range of windows, which long strides may have stepped over. */
function filledIn(search: Search, strides: readonly Estimate[]): Estimate[] {
  return strides.flatMap((estimate, i) => {
    const isPromising = estimate.error < 0.1 * estimate.typical && i < strides.length - 1;
    const between = isPromising ? [2, 4].map((factor) => estimateOver(search, factor * estimate.reach)) : [];
    return [estimate, ...between.filter((each) => each !== undefined)];
  });
}

/** Widens the window for as long as that lifts the formula's change further above round-off. */
function widening(search: Search, first: Estimate): Estimate[] {
  const found: Estimate[] = [];
  let latest = first;
  while (latest.reach < 1e15 * search.firstReach && !isAccurate(latest, search.order)) {
    const next = estimateOver(search, latest.reach * (latest.isFlat ? 64 : 4));
    if (!next?.isOnePiece || (!latest.isFlat && next.error > 4 * latest.error)) break;
    found.push(next);
    if (!next.isFlat && next.error > 0.9 * latest.error && latest.isResolved) break;
    latest = next;
  }
  return found;
}

/** `typical` is the largest that this window or a wider one suggests. A derivative near 0 is judged against it. */
function isAcceptable(estimate: Estimate, typical: number): boolean {
  const { value, error, isFlat } = estimate;
  if (isFlat) return typical === estimate.typical || error <= 1e-2 * typical;
  if (isZero(estimate)) return error <= WORST_ACCEPTED * typical;
  return error <= WORST_ACCEPTED * Math.abs(value) || error <= 1e-9 * typical;
}

/** Where two windows disagree the narrower is right, since it sees a ripple, unless round-off has blinded it. */
function bestOf(narrowestFirst: readonly Estimate[]): Estimate | undefined {
  let best: Estimate | undefined;
  narrowestFirst.forEach((estimate, i) => {
    const typical = Math.max(...narrowestFirst.slice(i).map((wider) => wider.typical));
    if (!isAcceptable(estimate, typical)) return;
    if (!best) {
      best = estimate;
    } else if (agree(best, estimate)) {
      if (estimate.error < best.error || (best.isFlat && !isZero(estimate))) best = estimate;
    } else if (estimate.isOnePiece && (best.isFlat || best.stillParts > estimate.stillParts)) {
      best = estimate;
    }
  });
  return best;
}

function bestWithin(search: Search): Estimate | undefined {
  const strides = narrowing(search);
  const narrow = search.order > 1 && !bestOf(strides) ? filledIn(search, strides) : strides;
  const narrowest = narrow[0];
  const widest = narrow.at(-1);
  if (!narrowest || !widest) return undefined;
  const isSettled = isAccurate(narrowest, search.order) && narrowest.stillParts <= widest.stillParts;
  // In a wide enough window a jump or a ripple would pass for round-off, so there must be a sign of round-off first.
  const hasRoundOff =
    narrow.some(({ isFlat, isResolved }) => isFlat || isResolved) ||
    narrowest.stillParts > widest.stillParts ||
    bestOf(narrow) !== undefined;
  const mayWiden = !isSettled && hasRoundOff && widest.isOnePiece && !(search.hidesSteps && narrowest.isFlat);
  return bestOf(mayWiden ? [...narrow, ...widening(search, widest)] : narrow);
}

/** Within the piece that lies beside the point, if that can be done: the pieces of an iteration may be mere noise. */
function bestEstimate(search: Search): Estimate | undefined {
  const { probe, point, side, finest } = search;
  const piece = probe(point.x + (side || 1) * finest)?.piece;
  return bestWithin({ ...search, piece }) ?? bestWithin(search);
}

function remembering(probe: Probe, point: Sample): Probe {
  const known = new Map<number, Sample | undefined>([[point.x, point]]);
  return (x) => {
    if (!known.has(x)) known.set(x, probe(x));
    return known.get(x);
  };
}

const valueOf = (estimate: Estimate) => (isZero(estimate) ? 0 : estimate.value);
const noDerivative = (why: string) => new CalcError('no-convergence', `There is no derivative here: ${why}.`);
const irregular = () =>
  noDerivative('the formula jumps, is vertical, or changes too little or too fast for its slope to be found');

/** Where another piece begins nearby, the side away from it has the room that a window round the point lacks. */
function besideJoint(search: Search, central: Estimate | undefined): Estimate | undefined {
  const { probe, point, firstReach } = search;
  const { piece } = point;
  if ([-1, 1].every((side) => probe(point.x + side * firstReach)?.piece === piece)) return undefined;
  const before = bestWithin({ ...search, piece, side: -1 });
  const after = bestWithin({ ...search, piece, side: 1 });
  if (before && after && !agree(before, after)) return undefined;
  return surest([central, before, after]);
}

/** Whether the next piece starts from another value than the point's. */
function jumps({ probe, point, finest }: Search, side: Side, slope: Estimate): boolean {
  const beside = probe(point.x + side * finest) ?? point;
  const explained =
    4 * finest * (Math.abs(slope.value) + slope.error + slope.typical) + 1e-10 * Math.abs(point.y);
  return beside.piece !== point.piece && Math.abs(beside.y - point.y) > explained;
}

/** From each side apart, if both can be found. The two must agree, in every lower order too. */
function acrossJoint(search: Search, allowsCorner: boolean): Estimate | undefined {
  if (search.order > 1 && !allowsCorner && !acrossJoint({ ...search, order: search.order - 1 }, false))
    return undefined;
  const before = bestEstimate({ ...search, side: -1 });
  const after = bestEstimate({ ...search, side: 1 });
  if (!before || !after) return undefined;
  if (search.order === 1 && (jumps(search, -1, before) || jumps(search, 1, after))) throw irregular();
  if (agree(before, after)) return surest([before, after]);
  if (allowsCorner) return { ...before, value: (before.value + after.value) / 2 };
  const what = search.order === 1 ? 'slope' : `derivative of order ${search.order}`;
  throw noDerivative(
    `the formula has a corner, with one ${what} before this point and another after it. Take a point just to one side`,
  );
}

/** At an edge of the formula's domain, the derivative is that of the side which has values. */
export function differentiate(probe: Probe, point: Sample, options: DerivativeOptions): number {
  const { order, unitSize, hidesSteps, allowsCorner } = options;
  const size = Math.abs(point.x);
  const finest = Math.max(1e-11 * size, 1e-20 * Math.min(unitSize, size || 1));
  const firstReach = 0.1 * (size > 1e-3 * unitSize ? size : unitSize);
  const search: Search = {
    probe: remembering(probe, point),
    point,
    order,
    side: 0,
    finest,
    firstReach,
    hidesSteps,
  };
  const before = search.probe(point.x - finest);
  const after = search.probe(point.x + finest);
  if (!before || !after) {
    const side: Side = before ? -1 : 1;
    const estimate = bestEstimate({ ...search, side });
    if (!estimate) throw irregular();
    return valueOf(estimate);
  }
  const isWithinPiece = before.piece === after.piece;
  const central = isWithinPiece ? bestWithin({ ...search, piece: after.piece }) : undefined;
  if (central && (isAccurate(central, order) || central.reach > firstReach / 2)) return valueOf(central);
  // A poor estimate may be owed to a joint beside the point, or at it.
  const best =
    (isWithinPiece ? besideJoint(search, central) : undefined) ??
    surest([central, acrossJoint(search, allowsCorner)]);
  if (!best) throw irregular();
  return valueOf(best);
}
