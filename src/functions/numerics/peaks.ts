// A smooth peak can be far narrower than the gaps between samples and leave no trace in them. The argument of its
// exponential, or its divisor, still varies slowly, and so leads to it.
import { narrowed, type Probe, type Sample, type Valley, withNeighbours } from './samples';

/** Samples that differ by more than this in remoteness are too far apart to show what lies between. */
const UNRESOLVED = 4;
const MOST_STEPS = 90;

/** A sample that an integral must account for, and the width that it stands for. */
export interface Witness {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** Samples between which one part of the formula may do something that they do not show. */
export interface Suspect {
  readonly valley: Valley;
  readonly part: number;
}

/** Closes in on the place where one part of the formula is liveliest. The samples on the way are the witnesses. */
export function witnessesOf({ valley: start, part }: Suspect, probe: Probe): Witness[] {
  const height = ({ remoteness }: Sample) => remoteness[part] ?? Infinity;
  const witnesses: Witness[] = [];
  let valley = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const [before, lowest, after] = valley;
    const width = Math.abs(after.x - before.x);
    const isResolved = Math.max(height(before), height(after)) - height(lowest) < 0.5;
    const next =
      isResolved || width < 1e-13 * Math.abs(lowest.x) ? undefined : narrowed(valley, probe, height);
    if (!next) break;
    for (const sample of next) {
      if (valley.includes(sample)) continue;
      // Beside a point such as 0/0, a sum that has cancelled to nothing leaves a false value.
      if (sample.parts.includes(0) && height(sample) < 0 && !before.parts.includes(0)) return witnesses;
      witnesses.push({ x: sample.x, y: sample.y, width: width / 4 });
    }
    valley = next;
  }
  return witnesses;
}

/** `samples` are in order. */
export function suspectsAmong(samples: readonly Sample[]): Suspect[] {
  const distinct = samples.filter(({ x }, i) => x !== samples[i - 1]?.x);
  return withNeighbours(distinct).flatMap(([previous, sample, next]) => {
    const comparable = (other: Sample) =>
      other.piece === sample.piece && other.remoteness.length === sample.remoteness.length ? other : sample;
    const before = comparable(previous);
    const after = comparable(next);
    const suspects: Suspect[] = [];
    sample.remoteness.forEach((here, part) => {
      const back = before.remoteness[part]! - here;
      const ahead = after.remoteness[part]! - here;
      if (Math.min(back, ahead) >= 0 && Math.max(back, ahead) > UNRESOLVED)
        suspects.push({ valley: [before, sample, after], part });
    });
    return suspects;
  });
}

/** Whether so many samples are suspect that they may have caught only some of a pattern that repeats. */
export function areCrowded(suspects: readonly Suspect[], sampleCount: number): boolean {
  const inner = suspects.filter(
    ({ valley: [before, lowest, after] }) => before !== lowest && lowest !== after,
  );
  return new Set(inner.map(({ valley: [, lowest] }) => lowest)).size > sampleCount / 12;
}
