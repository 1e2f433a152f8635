import { findDoubts, printOf, type Sheet, type SheetNode } from '../../engine';
import { reviewOf } from './review';

/** A `=?` that no print bears out. Changing an input voids the print, but confirms nothing. */
export function isUnconfirmed(node: SheetNode, sheet: Sheet): boolean {
  if (!node.outcome.audit || !printOf(node)?.isUnsure) return false;
  const review = reviewOf(sheet);
  return review.exempt.has(node) || review.traceOf(node)?.verdict === 'unsure';
}

interface Doubts {
  readonly version: number;
  readonly unsure: ReadonlySet<number>;
  readonly byNode: ReadonlyMap<SheetNode, readonly number[]>;
}

const known = new WeakMap<Sheet, Doubts>();
const NONE: readonly number[] = [];

/** Worked out when first asked for after a change. */
function doubtsIn(sheet: Sheet): Doubts {
  const { version, nodes } = sheet;
  const cached = known.get(sheet);
  if (cached?.version === version) return cached;
  const unsure = nodes.filter((node) => isUnconfirmed(node, sheet));
  const doubts = {
    version,
    unsure: new Set(unsure.map(({ line }) => line)),
    byNode: findDoubts(nodes, unsure),
  };
  known.set(sheet, doubts);
  return doubts;
}

/** The lines with a warning or an unsure reading that a statement rests on, its own among them. */
export function doubtsOf(node: SheetNode, sheet: Sheet): readonly number[] {
  return doubtsIn(sheet).byNode.get(node) ?? NONE;
}

/** Those of some doubts that are unsure readings. */
export function unsureAmong(doubts: readonly number[], sheet: Sheet): number[] {
  const { unsure } = doubtsIn(sheet);
  return doubts.filter((line) => unsure.has(line));
}
