import { downstreamOf, type Sheet, type SheetNode } from '../../engine';
import { type ChangedInput, changedInputs, firstAffected } from './originals';
import { findRootCauses, type RootCauses, subjectOf, type Trace } from './root-cause';

/** The audit of a whole sheet at one moment. */
export class Review {
  readonly changed: readonly ChangedInput[];
  /** The lines that a changed input reaches. Their printed values no longer apply. */
  readonly exempt: ReadonlySet<SheetNode>;
  private readonly causes: RootCauses;
  private feeders: ReadonlySet<number> | undefined;

  constructor(private readonly sheet: Sheet) {
    this.changed = changedInputs(sheet);
    this.exempt = downstreamOf(sheet, [
      ...sheet.overridden,
      ...this.changed.flatMap((change) => firstAffected(change, sheet)),
    ]);
    this.causes = findRootCauses(sheet, this.exempt);
  }

  traceOf(node: SheetNode): Trace | undefined {
    return this.exempt.has(node) ? undefined : (this.causes.traces.get(node) ?? node.outcome.audit);
  }

  /** The checks that come out otherwise with the original's numbers for this line. */
  flippedBy(node: SheetNode): readonly SheetNode[] {
    return this.causes.flips.get(node) ?? [];
  }

  feedsCheck(node: SheetNode): boolean {
    this.feeders ??= feedersOfChecks(this.sheet);
    return this.feeders.has((subjectOf(node) ?? node).index);
  }
}

/** The indices of the statements that some check rests on. */
function feedersOfChecks({ nodes }: Sheet): Set<number> {
  const feeders = new Set<number>();
  for (const node of nodes.toReversed()) {
    if (!feeders.has(node.index) && !node.outcome.check) continue;
    for (const { index } of node.uses) feeders.add(index);
  }
  return feeders;
}

const reviews = new WeakMap<Sheet, { version: number; review: Review }>();

/** Worked out when first asked for after a change. */
export function reviewOf(sheet: Sheet): Review {
  const { version } = sheet;
  const cached = reviews.get(sheet);
  if (cached?.version === version) return cached.review;
  const review = new Review(sheet);
  reviews.set(sheet, { version, review });
  return review;
}
