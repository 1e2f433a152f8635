import { reviewOf } from '../../analysis/review/review';
import type { Sheet, SheetNode } from '../../engine';
import { isOnTrust } from '../../language/on-trust';
import { restingOnGuesses } from './guesses';
import { explainedByHiddenDigits } from './hidden-digits';

/** The lines of a draft whose prints differ, but perhaps through a guess of ours or the hidden digits of an input. */
export function unsureLines(
  sheet: Sheet,
  guessed: ReadonlySet<SheetNode>,
  rounded: ReadonlySet<SheetNode>,
): SheetNode[] {
  const review = reviewOf(sheet);
  const differing = sheet.nodes.filter((node) => review.traceOf(node)?.verdict === 'differs');
  if (differing.length === 0) return [];
  const doubtful = restingOnGuesses(guessed, sheet);
  const inputs = new Set([...rounded, ...sheet.nodes.filter(({ parsed }) => isOnTrust(parsed))]);
  const wellRead = differing.filter(({ index }) => !doubtful.has(index));
  return [
    ...differing.filter(({ index }) => doubtful.has(index)),
    ...explainedByHiddenDigits(wellRead, inputs, sheet),
  ];
}
