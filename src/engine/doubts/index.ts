// Warnings that need both the text of a statement and the values above it. They cover the whole formula, so a
// branch that is not taken today gets them too.
import type { Diagnostic } from '../../language/diagnostic';
import type { SheetNode } from '../graph/node';
import type { Sheet } from '../graph/sheet';
import { withChoiceDoubts } from './choices';
import { doubtsOfPowers } from './powers';

export { choicesBehind } from './choices';

/** The diagnostics of a statement that has been computed, with these added. */
export function withDoubts(
  found: readonly Diagnostic[],
  node: SheetNode,
  sheet: Sheet,
): readonly Diagnostic[] {
  const powers = doubtsOfPowers(node, sheet);
  return withChoiceDoubts(powers.length ? [...found, ...powers] : found, node, sheet);
}
