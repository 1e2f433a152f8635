// Tells a root from a place where a formula has only come within round-off of 0.
import type { Probe, Sample } from './samples';

/** Where a formula is 0: at one point if `from` equals `to`, or else all along a stretch, which may be endless. */
export interface Zero {
  /** The point at which it was found. */
  readonly x: number;
  readonly from: number;
  readonly to: number;
}

interface Edge {
  readonly inside: number;
  readonly outside: number;
}

/** Closes in on the place where `holds` stops being true. */
export function edgeBetween(inside: number, outside: number, holds: (x: number) => boolean): Edge {
  const edge = { inside, outside };
  for (let i = 0; i < 100; i++) {
    const middle = (edge.inside + edge.outside) / 2;
    if (middle === edge.inside || middle === edge.outside) break;
    edge[holds(middle) ? 'inside' : 'outside'] = middle;
  }
  return edge;
}

const STRIDES = [
  ...Array.from({ length: 22 }, (_, k) => 10 ** (k - 9)),
  ...Array.from({ length: 15 }, (_, k) => (k + 1) / 15.7),
];

/** The first edge in the direction of `step`. `landmarks` are places not to stride over. */
function edgeFrom(
  x: number,
  step: number,
  landmarks: readonly number[],
  holds: (x: number) => boolean,
): Edge | undefined {
  const outside = [...STRIDES.map((stride) => x + stride * step), ...landmarks]
    .filter((place) => (place - x) / step > 0)
    .sort((a, b) => (a - b) / step)
    .find((place) => !holds(place));
  return outside === undefined ? undefined : edgeBetween(x, outside, holds);
}

/** From a root, a formula grows as a power of the distance. Coming back from an asymptote, it lingers and then leaps. */
function growsAsPower(probe: Probe, { inside, outside }: Edge): boolean {
  const values: number[] = [];
  for (let doublings = 2; doublings < 200; doublings++) {
    const y = probe(inside + 2 ** doublings * (outside - inside))?.y;
    if (y === undefined) return false;
    // Round-off frays the edge.
    if (y === 0) continue;
    const [first = y] = values;
    const growth = y / (values.at(-1) ?? y);
    if (growth < 0.4 || growth > 90) return false;
    if (y / first > 1e5) return true;
    values.push(y);
  }
  return false;
}

/** What kind of zero was found at `point`; nothing if it is an asymptote. The search began at `start`, over about `size`. */
export function zeroAt(probe: Probe, point: Sample, start: number, size: number): Zero | undefined {
  const { x } = point;
  const single = { x, from: x, to: x };
  const isZero = (sample: Sample | undefined) =>
    sample !== undefined && Math.abs(sample.y) <= 2 * Math.abs(point.y);
  const near = Math.abs(x) || 1e-3 * size;
  const leavesZero = (side: number) => [1e-7, 1e-5].some((share) => !isZero(probe(x + side * share * near)));
  if (leavesZero(-1) && leavesZero(1)) return single;

  const belongs = (other: number) => {
    const sample = probe(other);
    return isZero(sample) && sample?.piece === point.piece;
  };
  const reach = Math.max(size, Math.abs(x - start));
  const before = edgeFrom(x, -reach, [0, start], belongs);
  const after = edgeFrom(x, reach, [0, start], belongs);
  const edges = [before, after].filter((edge) => edge !== undefined);
  const smooth = edges.filter(({ outside }) => probe(outside)?.piece === point.piece);
  if (!smooth.every((edge) => growsAsPower(probe, edge))) return undefined;
  const from = before?.inside ?? -Infinity;
  const to = after?.inside ?? Infinity;
  // Round-off alone widens a multiple root into a short stretch.
  const isStretch = smooth.length < 2 && to - from > Math.max(1e-5 * near, 1e-9 * size);
  return isStretch ? { x, from, to } : single;
}

/** Whether the formula stays at 0 from the one to the other. */
export function isSameZero(probe: Probe, a: Zero, b: Zero): boolean {
  const gap = b.x - a.x;
  if (Math.abs(gap) <= 1e-9 * Math.abs(a.x)) return true;
  return [0.2137, 0.5731].every((share) => probe(a.x + share * gap)?.y === 0);
}
