import { downstreamOf, printOf, type Sheet, type SheetNode, subjectOf } from '../../engine';
import { isOnTrust } from '../../language/on-trust';
import { ungroup } from '../../language/syntax';
import { type ChangedInput, changedInputs, firstAffected } from './originals';
import { findRootCauses, type RootCauses, type Trace } from './root-cause';

/** The audit of a whole sheet at one moment. */
export class Review {
  readonly changed: readonly ChangedInput[];
  /** The lines that a changed input reaches. Their printed values no longer apply. */
  readonly exempt: ReadonlySet<SheetNode>;
  private readonly causes: RootCauses;
  private readonly trusted: ReadonlySet<SheetNode>;
  private feeders: ReadonlySet<number> | undefined;

  constructor(private readonly sheet: Sheet) {
    this.changed = changedInputs(sheet);
    this.exempt = downstreamOf(sheet, [
      ...sheet.overridden,
      ...this.changed.flatMap((change) => firstAffected(change, sheet)),
    ]);
    this.causes = findRootCauses(sheet, this.exempt);
    this.trusted = trustedLines(sheet);
  }

  /** Nothing where a print is void, or only repeats a value that is taken on trust. */
  traceOf(node: SheetNode): Trace | undefined {
    const trace = this.exempt.has(node) ? undefined : (this.causes.traces.get(node) ?? node.outcome.audit);
    if (!trace || trace.verdict === 'carried') return trace;
    if (trace.verdict === 'differs') return printOf(node)?.isUnsure ? { verdict: 'unsure' } : trace;
    return this.trusted.has(node) ? undefined : trace;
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

/** The values that are taken on trust, and the lines that only restate one. */
function trustedLines({ nodes }: Sheet): Set<SheetNode> {
  const trusted = new Set<SheetNode>();
  for (const node of nodes) {
    const { statement } = node.parsed;
    const usesTrusted = trusted.size > 0 && node.uses.some((used) => trusted.has(used.parent ?? used));
    const restates = usesTrusted && 'expr' in statement && ungroup(statement.expr).kind === 'name';
    if (restates || isOnTrust(node.parsed)) trusted.add(node);
  }
  return trusted;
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
