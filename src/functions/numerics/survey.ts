// Looks over a range for the roots of a formula: the one nearest a guess, or all that there are.
import { CalcError } from '../../base/errors';
import { findRoot } from './roots';
import { narrowed, type Probe, type Sample, type Valley, withNeighbours } from './samples';
import { edgeBetween, isSameZero, type Zero, zeroAt } from './zeros';

/** A range that may hold roots. Finding them is put off, since that costs many samples. */
interface Lead {
  readonly from: number;
  readonly to: number;
  follow(): number[];
}

/** Points from `centre` to `end`. The strides grow from `first`, up to one part in `parts` of the way. */
function ladder(centre: number, end: number, first: number, parts: number): number[] {
  const length = Math.abs(end - centre);
  const points = [centre, end];
  for (let gone = Math.min(first, length / parts); gone < length; gone += Math.min(gone / 2, length / parts))
    points.push(centre + Math.sign(end - centre) * gone);
  return points;
}

/** Nothing where the change of sign is a pole, a jump or a gap. */
function crossing(probe: Probe, a: Sample, b: Sample): number[] {
  function valueAt(x: number): number {
    const sample = probe(x);
    if (!sample) throw new CalcError('domain', 'There is no value here.');
    return sample.y;
  }
  try {
    return [findRoot(valueAt, a.x, b.x, String)];
  } catch (thrown) {
    if (thrown instanceof CalcError && thrown.code === 'pole') return [];
    throw thrown;
  }
}

/** A root between a sample and the edge of the formula's domain, which lies before `beyond`. */
function beforeEdge(probe: Probe, start: Sample, beyond: number): number[] {
  let inside = start;
  let outside = beyond;
  for (let i = 0; i < 30; i++) {
    const middle = (inside.x + outside) / 2;
    const sample = probe(middle);
    if (!sample) outside = middle;
    else if (Math.sign(sample.y) === Math.sign(start.y)) inside = sample;
    else return crossing(probe, inside, sample);
  }
  return [];
}

/** Where the formula turns towards 0 between samples, it may touch 0, or cross it twice. */
function withinDip(probe: Probe, dip: Valley): number[] {
  const [first, , last] = dip;
  const height = ({ y }: Sample) => y * Math.sign(first.y);
  let valley = dip;
  for (let i = 0; i < 100 && height(valley[1]) > 0; i++) {
    const hasLevelled = valley.every((sample) => height(sample) < 1.05 * height(valley[1]));
    const next = hasLevelled && i > 1 ? undefined : narrowed(valley, probe, height);
    if (!next) break;
    valley = next;
  }
  const [before, lowest, after] = valley;
  if (height(lowest) < 0) return [...crossing(probe, before, lowest), ...crossing(probe, lowest, after)];
  if (height(lowest) > 1e-14 * Math.min(height(first), height(last))) return [];
  const edge = (outer: Sample) => edgeBetween(lowest.x, outer.x, (x) => probe(x)?.y === 0).inside;
  return [(edge(before) + edge(after)) / 2];
}

function leadsAmong(probe: Probe, points: readonly number[]): Lead[] {
  const places = [...new Set(points)].sort((a, b) => a - b).map((x) => ({ x, sample: probe(x) }));
  const leads: Lead[] = [];
  const add = (a: number, b: number, follow: Lead['follow']) =>
    leads.push({ from: Math.min(a, b), to: Math.max(a, b), follow });
  for (const [previous, { x, sample }, next] of withNeighbours(places)) {
    if (!sample) continue;
    const before = previous.sample;
    const after = next.sample;
    if (sample.y === 0) {
      if (before === sample || before?.y !== 0 || after?.y !== 0) add(x, x, () => [x]);
      continue;
    }
    if (!before) add(previous.x, x, () => beforeEdge(probe, sample, previous.x));
    if (!after) add(x, next.x, () => beforeEdge(probe, sample, next.x));
    else if (after.y / sample.y < 0) add(x, after.x, () => crossing(probe, sample, after));
    else if (before && before.y / sample.y > 1 && after.y / sample.y >= 1 && after !== sample)
      add(before.x, after.x, () => withinDip(probe, [before, sample, after]));
  }
  return leads;
}

function zerosOf(probe: Probe, lead: Lead, start: number, size: number): Zero[] {
  return lead.follow().flatMap((x) => {
    const point = probe(x);
    return (point && zeroAt(probe, point, start, size)) ?? [];
  });
}

/** The first `most` zeros in a range, rising. `known` is one that need not be found again. */
export function zerosBetween(
  probe: Probe,
  from: number,
  to: number,
  known: Zero | undefined,
  most: number,
): Zero[] {
  const size = to - from;
  const isInRange = (x: number) => from <= x && x <= to;
  // In a range of several decades, roots crowd at the small end.
  const centre = Math.min(Math.max(0, from), to);
  const first = Math.max(1e-6 * size, Math.abs(centre) / 8);
  const points = [from, to].flatMap((end) => ladder(centre, end, first, 37.3));
  if (known) points.push(...[-1e-6, 1e-6].map((share) => known.x + share * (Math.abs(known.x) || size)));
  const zeros = known ? [known] : [];
  for (const lead of leadsAmong(probe, points.filter(isInRange))) {
    if (zeros.length >= most) break;
    if (known && lead.from <= known.x && known.x <= lead.to) continue;
    for (const zero of zerosOf(probe, lead, centre, size))
      if (!zeros.some((other) => isSameZero(probe, other, zero))) zeros.push(zero);
  }
  return zeros.sort((a, b) => a.x - b.x);
}

export const nearestPoint = ({ from, to }: Pick<Zero, 'from' | 'to'>, guess: number) =>
  Math.min(Math.max(from, guess), to);

export interface Wanted {
  readonly guess: number;
  /** A length typical of the unknown. */
  readonly size: number;
  accepts(x: number): boolean;
}

/** A zero within `reach` of the guess that is nearer than `rival`, or as near and above it. */
function nearerZero(probe: Probe, wanted: Wanted, reach: number, rival?: Zero): Zero | undefined {
  const { guess, size } = wanted;
  const offset = (range: Lead | Zero) => nearestPoint(range, guess) - guess;
  const distance = (range: Lead | Zero) => Math.abs(offset(range)) - 1e-7 * offset(range);
  const isBetter = (zero: Zero) =>
    !rival || (distance(zero) < distance(rival) && (zero.from < zero.to || !isSameZero(probe, zero, rival)));
  // The search stops just short of the rival, and goes just past its mirror image.
  const points = [-1, 1].flatMap((side) => {
    const share = rival && Math.sign(offset(rival)) === side ? 0.9999 : 1.0001;
    return ladder(guess, guess + side * share * reach, size / 50, 11.3);
  });
  for (const lead of leadsAmong(probe, points).sort((a, b) => distance(a) - distance(b))) {
    const found = zerosOf(probe, lead, guess, size).find(
      (zero) => isBetter(zero) && wanted.accepts(guess + offset(zero)),
    );
    if (found) return found;
  }
  return undefined;
}

/** The zero nearest a guess. `known` is one that has been found already, which bounds the search. */
export function nearestZero(probe: Probe, wanted: Wanted, known: Zero | undefined): Zero | undefined {
  let best = known;
  for (const share of [1, 1e3, 1e12]) best ??= nearerZero(probe, wanted, share * wanted.size);
  // Each find shortens the range, which is then sampled more closely.
  while (best) {
    const reach = Math.abs(nearestPoint(best, wanted.guess) - wanted.guess);
    const nearer = reach > 1e-9 * Math.abs(wanted.guess) && nearerZero(probe, wanted, reach, best);
    if (!nearer) break;
    best = nearer;
  }
  return best;
}
