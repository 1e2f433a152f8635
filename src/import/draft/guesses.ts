// Which lines of a draft rest on a guess that no print bears out.
import { AlteredRun } from '../../analysis/review/altered-run';
import { reviewOf } from '../../analysis/review/review';
import type { Sheet, SheetNode } from '../../engine';
import { fillShape, itemAt } from '../../functions/elementwise';
import { sameValue } from '../../functions/value';
import { Quantity } from '../../units/quantity';

/** A line with more uses than this is taken to depend on them all, which keeps its cost linear. */
const MOST_USES = 32;

function isWarned({ outcome }: SheetNode): boolean {
  return outcome.diagnostics.some(({ severity, code }) => severity === 'warning' && code !== 'on-trust');
}

/** The indices of some lines, and of all that rest on them. */
function restingOn(isSource: (node: SheetNode) => boolean, { nodes }: Sheet): Set<number> {
  const found = new Set<number>();
  for (const node of nodes) {
    if (isSource(node) || node.uses.some(({ index }) => found.has(index))) found.add(node.index);
  }
  return found;
}

/** Whether a misreading of `used` would show in the line. It would not behind a factor of 0, or in the lesser of a `max`. */
function dependsOn(node: SheetNode, used: SheetNode, { settings }: Sheet): boolean {
  const own = node.outcome.value;
  const given = used.outcome.value;
  const isNumbers = given !== undefined && itemAt(given, 0) instanceof Quantity;
  if (own === undefined || !isNumbers || node.uses.length > MOST_USES) return true;
  const value = fillShape(given, (position) => {
    const item = itemAt(given, position);
    return item instanceof Quantity ? item.withValue(item.value * 1.1) : item;
  });
  const run = new AlteredRun(settings.origin, (definition) =>
    definition === used ? { value, causes: [] } : undefined,
  );
  const altered = run.outcomeOf(node);
  return (
    altered?.value === undefined || (!sameValue(altered.value, own) && altered.audit?.verdict !== 'agrees')
  );
}

/** The lines with a guess, or a warning, that neither their own print nor one below confirms. */
function unconfirmed(guessed: ReadonlySet<SheetNode>, sheet: Sheet): Set<SheetNode> {
  const isGuess = (node: SheetNode) => guessed.has(node) || isWarned(node);
  const affected = restingOn(isGuess, sheet);
  const review = reviewOf(sheet);
  const confirmed = new Set<number>();
  for (const node of sheet.nodes.toReversed()) {
    if (!affected.has(node.index)) continue;
    const verdict = review.traceOf(node)?.verdict;
    if (verdict === 'agrees' || verdict === 'rounding') confirmed.add(node.index);
    if (!confirmed.has(node.index)) continue;
    for (const used of node.uses) {
      if (affected.has(used.index) && !confirmed.has(used.index) && dependsOn(node, used, sheet))
        confirmed.add(used.index);
    }
  }
  return new Set(sheet.nodes.filter((node) => isGuess(node) && !confirmed.has(node.index)));
}

/** The indices of the lines that rest on such a line. */
export function restingOnGuesses(guessed: ReadonlySet<SheetNode>, sheet: Sheet): Set<number> {
  const sources = unconfirmed(guessed, sheet);
  return restingOn((node) => sources.has(node), sheet);
}

/** The guessed definitions that a check rests on, and that have no print to show the doubt. */
export function silentGuesses(guessed: ReadonlySet<SheetNode>, sheet: Sheet): SheetNode[] {
  const review = reviewOf(sheet);
  const isSilent = (node: SheetNode) =>
    node.parsed.statement.kind === 'definition' && !node.outcome.audit && !node.outcome.diagnostics.length;
  return [...unconfirmed(guessed, sheet)].filter((node) => isSilent(node) && review.feedsCheck(node));
}
