// Runs one compiled statement, and tells whether its outcome has changed.
import { sameValue } from '../../functions/value';
import type { Diagnostic } from '../../language/diagnostic';
import { sameUnit } from '../../units/unit';
import { choicesBehind, withDoubts } from '../doubts';
import { explainFailure, waitingFor } from '../run/failure';
import { Run } from '../run/run';
import { cutShortBy } from './loose-ends';
import type { Outcome, SheetNode } from './node';
import type { Sheet } from './sheet';

type Unfinished<T> = { -readonly [Key in keyof T]?: T[Key] };

const isBroken = ({ outcome }: SheetNode) => outcome.brokenAt !== undefined;

/** Whether the lines that use a definition would notice the difference. */
export function sameForUsers(a: Outcome, b: Outcome): boolean {
  if (a.brokenAt !== b.brokenAt || a.function !== b.function || !sameUnit(a.unit, b.unit)) return false;
  if (a.among !== b.among && !(a.among && b.among && sameValue(a.among, b.among))) return false;
  if (a.gaps || b.gaps) return false;
  return a.value === undefined || b.value === undefined ? a.value === b.value : sameValue(a.value, b.value);
}

function joinDiagnostics(
  first: readonly Diagnostic[],
  second: readonly Diagnostic[] | undefined,
): readonly Diagnostic[] {
  return second?.length ? [...first, ...second] : first;
}

/** `rest` is the stray line below that may have been meant to continue the statement. */
export function outcomeOf(node: SheetNode, sheet: Sheet, rest: SheetNode | undefined): Outcome {
  const { diagnostics } = node.parsed;
  if (!node.program) return { diagnostics, brokenAt: node };
  if (rest) return { diagnostics: [...diagnostics, cutShortBy(rest, node)], brokenAt: rest };
  const broken = node.uses.find(isBroken);
  const brokenAt = broken?.outcome.brokenAt;
  if (broken && brokenAt && node.block.kind !== 'prose')
    return { diagnostics: [...diagnostics, waitingFor(broken, node)], brokenAt };
  const run = new Run(sheet.settings.origin, sheet.mostSteps);
  try {
    // Completed in place: V8 gives each spread copy a hidden class of its own, which costs more than the line did.
    const outcome: Unfinished<Outcome> = node.program(run);
    outcome.diagnostics = withDoubts(joinDiagnostics(diagnostics, run.diagnostics), node, sheet);
    const among = outcome.choices ?? choicesBehind(node);
    if (among) outcome.among = among;
    if (run.reads) outcome.reads = run.reads;
    return outcome as Outcome;
  } catch (thrown) {
    run.report(explainFailure(thrown, node, run));
    return { diagnostics: joinDiagnostics(diagnostics, run.diagnostics), brokenAt: node };
  }
}
