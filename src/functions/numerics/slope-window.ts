// One estimate of a derivative: that of a polynomial fitted over a window at the point, with a bound on its error.
import { derived, nodesOf, seriesThrough, valueAt } from './chebyshev';
import type { Probe, Sample } from './samples';

const DEGREE = 12;
const NODES = nodesOf(DEGREE);
const LAST_TERMS = [DEGREE - 1, DEGREE].map((degree) => [...Array<number>(degree).fill(0), 1]);

/** The window lies before the point, round it, or after it. */
export type Side = -1 | 0 | 1;

export interface Question {
  readonly probe: Probe;
  readonly point: Sample;
  readonly order: number;
  readonly side: Side;
  /** The shortest distance from the point that is worth sampling. */
  readonly finest: number;
  /** The piece of the formula that a window must keep to, if any. */
  readonly piece?: number | undefined;
}

export interface Estimate {
  /** Half the window's width. */
  readonly reach: number;
  readonly value: number;
  readonly error: number;
  /** The size of derivative that the formula's change over the window suggests. */
  readonly typical: number;
  /** The polynomial follows the formula to ten digits of that change. */
  readonly isResolved: boolean;
  /** The formula changes by no more than round-off. */
  readonly isFlat: boolean;
  readonly isOnePiece: boolean;
  /** How many parts of the formula do not change. In too narrow a window, round-off stills parts that should. */
  readonly stillParts: number;
}

/** Ever closer to the point, so that neither a ripple that keeps step with the nodes nor a narrow feature can hide. */
function spotChecks({ probe, point, side, finest }: Question, reach: number): (Sample | undefined)[] {
  const spots = [];
  for (let distance = 0.0371 * reach; distance > finest; distance /= 97)
    for (const sign of side ? [side] : [-1, 1]) spots.push(probe(point.x + sign * distance));
  return spots;
}

/** Nothing if the formula lacks a value within the window, or leaves its piece. */
export function estimateOver(question: Question, reach: number): Estimate | undefined {
  const { probe, point, order, side, piece } = question;
  const strays = (sample: Sample) => piece !== undefined && sample.x !== point.x && sample.piece !== piece;
  const nodes: Sample[] = [];
  for (const u of NODES) {
    const sample = probe(point.x + (u + side) * reach);
    if (!sample || strays(sample)) return undefined;
    nodes.push(sample);
  }
  const series = seriesThrough(nodes.map(({ y }) => y - point.y));
  const spots = spotChecks(question, reach).filter((spot) => spot !== undefined);
  if (spots.some(strays)) return undefined;
  const change = Math.max(...[...nodes, ...spots].map(({ y }) => Math.abs(y - point.y)));
  const roundOff = Number.EPSILON * (Math.abs(point.y) + change * (1 + Math.abs(point.x) / reach));
  const misfit = Math.max(
    roundOff,
    ...series.slice(-2).map(Math.abs),
    ...spots.map(({ x, y }) => Math.abs(y - point.y - valueAt(series, (x - point.x) / reach - side))),
  );
  const slopeOf = (terms: readonly number[]) => valueAt(derived(terms, order), -side) / reach ** order;
  const others = nodes.filter(({ x }) => x !== point.x);
  return {
    reach,
    value: slopeOf(series),
    error: 2 * misfit * Math.hypot(...LAST_TERMS.map(slopeOf)),
    typical: change / reach ** order,
    isResolved: misfit < 1e-10 * change,
    isFlat: change <= 4 * Number.EPSILON * Math.abs(point.y),
    isOnePiece: new Set([...others, ...spots].map(({ piece }) => piece)).size === 1,
    stillParts: point.parts.filter((part, i) => others.every(({ parts }) => parts[i] === part)).length,
  };
}
