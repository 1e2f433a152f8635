import { downstreamOf, type Sheet, type SheetNode } from '../../engine';
import { type ChangedInput, changedInputs } from './originals';
import { findRootCauses, type RootCauses, subjectOf, type Trace } from './root-cause';

/** The audit of a whole sheet at one moment. */
export class Review {
  readonly changed: readonly ChangedInput[];
  /** The lines that a changed input reaches. Their printed values no longer apply. */
  readonly exempt: ReadonlySet<SheetNode>;
  private readonly causes: RootCauses;
  private fed: Uint8Array | undefined;

  constructor(private readonly sheet: Sheet) {
    this.changed = changedInputs(sheet);
    this.exempt = downstreamOf(sheet, [...sheet.overridden, ...this.changed.map(({ node }) => node)]);
    this.causes = findRootCauses(sheet, this.exempt);
  }

  traceOf(node: SheetNode): Trace | undefined {
    return this.exempt.has(node) ? undefined : (this.causes.traces.get(node) ?? node.outcome.audit);
  }

  /** The checks that come out otherwise with the vendor's numbers for this line. */
  flippedBy(node: SheetNode): readonly SheetNode[] {
    return this.causes.flips.get(node) ?? [];
  }

  feedsCheck(node: SheetNode): boolean {
    const { nodes } = this.sheet;
    if (!this.fed) {
      const fed = (this.fed = new Uint8Array(nodes.length));
      for (const each of nodes.toReversed())
        if (fed[each.index] || each.outcome.check) for (const { index } of each.uses) fed[index] = 1;
    }
    return this.fed[(subjectOf(node) ?? node).index] === 1;
  }
}

const reviews = new WeakMap<Sheet, { version: number; review: Review }>();

/** Worked out when first asked for after a change. */
export function reviewOf(sheet: Sheet): Review {
  const { version } = sheet;
  if (reviews.get(sheet)?.version !== version) reviews.set(sheet, { version, review: new Review(sheet) });
  return reviews.get(sheet)!.review;
}
