// Where terms cancel we give 0, and other programs print what round-off left: 5.7e-14. Such a print is no finding.
import type { Sheet, SheetNode } from '../../engine';
import { itemsOf, type Value } from '../../functions/value';
import { Quantity, TOLERANCE } from '../../units/quantity';
import { AlteredRun, type Reading } from './altered-run';

function sizesOf(value: Value | undefined): number[] {
  if (value === undefined) return [];
  return itemsOf(value).map((item) => (item instanceof Quantity ? Math.abs(item.value) : NaN));
}

function differsOnlyAtZeros({ outcome: { audit, value } }: SheetNode): boolean {
  if (audit?.verdict !== 'differs' || audit.inPrintedUnits === undefined) return false;
  const sizes = sizesOf(value);
  return audit.misses.every(({ position }) => sizes[position] === 0);
}

/** What the lines that hold a 0 would give if all that cancels left `share` of its terms. */
function withRoundOff({ nodes, settings }: Sheet, share: number): Map<SheetNode, Reading> {
  const readings = new Map<SheetNode, Reading>();
  for (const node of nodes) {
    if (!sizesOf(node.outcome.value).includes(0)) continue;
    const run = new AlteredRun(settings.origin, (definition) => readings.get(definition));
    run.roundOff = share;
    const value = run.outcomeOf(node)?.value;
    if (value !== undefined) readings.set(node, { value, causes: [] });
  }
  return readings;
}

/** The lines whose prints differ by no more than round-off could have left. */
export function printsOfRoundOff(sheet: Sheet): Set<SheetNode> {
  const suspects = sheet.nodes.filter(differsOnlyAtZeros);
  if (suspects.length === 0) return new Set();
  const most = withRoundOff(sheet, TOLERANCE);
  // What does not shrink with the round-off comes of a branch or a step, such as `sign` or `ceil`.
  const less = withRoundOff(sheet, TOLERANCE / 100);
  const isRoundOff = (node: SheetNode) => {
    const { audit } = node.outcome;
    const values = [audit?.asPrinted, most.get(node)?.value, less.get(node)?.value].map(sizesOf);
    return audit?.misses.every(({ position }) => {
      const [printed = NaN, limit = NaN, lesser = NaN] = values.map((sizes) => sizes[position]);
      return printed <= limit && lesser < limit / 2;
    });
  };
  return new Set(suspects.filter(isRoundOff));
}
