// What the numerical methods can learn of a formula in one variable.

export type RealFunction = (x: number) => number;

export interface Sample {
  readonly x: number;
  readonly y: number;
  /** Tells the pieces of a piecewise formula apart. */
  readonly piece: number;
  /** The result of each sum and built-in function on the way to `y`. */
  readonly parts: readonly number[];
  /** For each function, power and division on the way: how far it is from where it is liveliest, in its own widths. */
  readonly remoteness: readonly number[];
}

/** Samples a point that the user did not ask about. It raises no warning, and gives nothing in place of an error. */
export type Probe = (x: number) => Sample | undefined;

/** The smaller part of a golden section. */
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Three samples in order, of which the middle one is the lowest by some measure. It may also be one of the outer two. */
export type Valley = readonly [before: Sample, lowest: Sample, after: Sample];

/** One step of a golden-section search for the least `height`. Nothing if there is no room or no value. */
export function narrowed(
  valley: Valley,
  probe: Probe,
  height: (sample: Sample) => number,
): Valley | undefined {
  const [before, lowest, after] = valley;
  const goesOn = Math.abs(after.x - lowest.x) > Math.abs(before.x - lowest.x);
  const x = lowest.x + GOLDEN * ((goesOn ? after : before).x - lowest.x);
  const next = x === lowest.x ? undefined : probe(x);
  if (!next) return undefined;
  if (height(next) < height(lowest)) return goesOn ? [lowest, next, after] : [before, next, lowest];
  return goesOn ? [before, lowest, next] : [next, lowest, after];
}

/** Each item between its neighbours. The first and the last stand in for the neighbour that they lack. */
export function withNeighbours<T>(items: readonly T[]): [before: T, item: T, after: T][] {
  return items.map((item, i) => [items[i - 1] ?? item, item, items[i + 1] ?? item]);
}
