// Of the rounded prints that a line went on from, finds the one that moved it most.
import type { SheetNode } from '../../engine';
import { imaginaryPart, isNumeric, realPart } from '../../functions/complex';
import { itemsOf, sameValue, type Value } from '../../functions/value';
import { AlteredRun, type ReadingOf } from './altered-run';

/** Each one tried costs a run of the line, so a line that takes more steps than this in all blames the print that is furthest off. */
const MAX_STEPS = 100_000;
const MAX_TRIED = 16;

/** The largest change in any element, as a share of it. */
function shift(exact: Value | undefined, moved: Value | undefined): number {
  if (exact === undefined || moved === undefined) return 0;
  const others = itemsOf(moved);
  const shifts = itemsOf(exact).map((item, i) => {
    const other = others[i];
    if (other === undefined || sameValue(item, other)) return 0;
    if (!isNumeric(item) || !isNumeric(other)) return Infinity;
    const re = realPart(item).value;
    const im = imaginaryPart(item).value;
    const distance = Math.hypot(realPart(other).value - re, imaginaryPart(other).value - im);
    return distance && distance / (Math.hypot(re, im) || 1);
  });
  return shifts.reduce((a, b) => Math.max(a, b), 0);
}

/** `run` has computed the line from `readingOf`. Nothing where no print moved it. */
export function coarsestOf(node: SheetNode, run: AlteredRun, readingOf: ReadingOf): SheetNode | undefined {
  const moved = [...run.seen]
    .map((definition) => {
      const reading = readingOf(definition);
      return { definition, reading, size: shift(definition.outcome.value, reading?.value) };
    })
    .filter(({ reading, size }) => reading?.coarsest && size > 0)
    .sort((a, b) => b.size - a.size)
    .slice(0, MAX_TRIED);
  if (moved.length < 2 || run.steps * moved.length > MAX_STEPS) return moved[0]?.reading?.coarsest;
  const effects = moved.map(({ definition, reading }) => {
    const alone = new AlteredRun(run.origin, (each) => (each === definition ? reading : undefined));
    return { reading, size: shift(node.outcome.value, alone.outcomeOf(node)?.value) };
  });
  return effects.sort((a, b) => b.size - a.size)[0]?.reading?.coarsest;
}
