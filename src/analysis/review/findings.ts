// What a reviewer is told of the printed values that do not agree: by how much, why, and to what effect.
import type { Comparison, Sheet, SheetNode, Verdict } from '../../engine';
import { doubtsOf } from './doubts';
import { commentOf } from '../../language/markers';
import { amountIn } from '../../units/quantity';
import { typedText } from '../source';
import { type ElementMisses, elementMissesOf, figuresOf } from './elements';
import { reviewOf } from './review';
import { findSlips, type Slip } from './slips';

/** Why a printed value differs, and what hangs on it. */
export interface Explanation {
  /** By how much the print is above the result. Missing where the two cannot be compared. */
  readonly percent?: number;
  /** Of a vector or matrix. `percent` and `slips` are then about the first element that differs. */
  readonly elements?: ElementMisses;
  readonly slips: readonly Slip[];
  /** Missing where the line feeds no check. */
  readonly effect?: { message: string; flipped: number[] };
}

export interface Finding {
  readonly line: number;
  /** The name, or else the formula as typed. */
  readonly subject: string;
  readonly description: string;
  readonly printed: string;
  readonly recomputed: string;
  readonly verdict: Verdict;
  /** The print is no slip, but was rounded so coarsely that others carry its error. */
  readonly isCoarse: boolean;
  readonly comment: string | undefined;
  readonly explanation?: Explanation;
  readonly carried: Finding[];
}

function effectOf(node: SheetNode, sheet: Sheet): Explanation['effect'] {
  const review = reviewOf(sheet);
  const flipped = review.flippedBy(node);
  if (flipped.length === 0)
    return review.feedsCheck(node)
      ? { message: 'No check comes out differently with the original’s numbers.', flipped: [] }
      : undefined;
  const sentences = flipped.slice(0, 5).map((check) => {
    const { description } = check.parsed;
    const passes = doubtsOf(check, sheet).length > 0 ? 'passes, in doubt,' : 'passes';
    const [theirs, ours] = check.outcome.check?.pass ? ['fails', passes] : [passes, 'fails'];
    return `The check on line ${check.line}${description && ` (${description})`} ${theirs} with the original’s numbers, but ${ours} with ours.`;
  });
  if (flipped.length > sentences.length) sentences.push(`So do ${flipped.length - sentences.length} more.`);
  return { message: sentences.join(' '), flipped: flipped.map(({ line }) => line) };
}

function percentAbove({ result, printed, unit }: Comparison): number | undefined {
  if (result.dimension !== unit.dimension) return undefined;
  const amount = amountIn(result, unit);
  const percent = (100 * (printed.amount - amount)) / Math.abs(amount);
  return Number.isFinite(percent) ? percent : undefined;
}

/** For a line whose verdict is `differs`. */
export function explanationOf(node: SheetNode, sheet: Sheet): Explanation {
  const worst = node.outcome.audit?.worst;
  const percent = worst && percentAbove(worst);
  const effect = effectOf(node, sheet);
  const elements = elementMissesOf(node, sheet);
  return {
    ...(elements && { elements }),
    ...(percent !== undefined && { percent }),
    slips: findSlips(node, sheet),
    ...(effect && { effect }),
  };
}

/** The comment that stands straight beneath a statement. */
export function commentOn(node: SheetNode, sheet: Sheet): string | undefined {
  return commentOf(sheet.nodes[node.index + 1]?.block.text ?? '');
}

export function subjectText(node: SheetNode): string {
  return node.block.defines?.name ?? typedText(node);
}

function isMismatch(verdict: Verdict): boolean {
  return verdict === 'differs' || verdict === 'unsure';
}

function isLeading({ verdict, isCoarse }: Finding): boolean {
  return isMismatch(verdict) || isCoarse;
}

/** Each line that differs, is unsure or is coarse, with those that carry it; and then those that are off by rounding. */
export function findingsOf(sheet: Sheet, limit = Infinity): Finding[] {
  const review = reviewOf(sheet);
  const found = new Map<SheetNode, Finding>();
  const counts = { leading: 0, rounding: 0 };
  const causes = new Set(sheet.nodes.flatMap((node) => review.traceOf(node)?.cause ?? []));
  for (const node of sheet.nodes) {
    const { verdict = 'agrees', cause } = review.traceOf(node) ?? {};
    const { statement, description } = node.parsed;
    if (verdict === 'agrees' && !causes.has(node)) continue;
    if (!('printed' in statement) || !statement.printed) continue;
    const siblings = cause && found.get(cause)?.carried;
    if (verdict === 'carried') {
      if (!siblings || siblings.length >= limit) continue;
    } else {
      const kind = isMismatch(verdict) || causes.has(node) ? 'leading' : 'rounding';
      if (counts[kind] >= limit) continue;
      counts[kind]++;
    }
    const finding: Finding = {
      line: node.line,
      subject: subjectText(node),
      description,
      ...figuresOf(node, sheet),
      verdict,
      isCoarse: !isMismatch(verdict) && causes.has(node),
      comment: commentOn(node, sheet),
      ...(verdict === 'differs' && { explanation: explanationOf(node, sheet) }),
      carried: [],
    };
    if (siblings) siblings.push(finding);
    else found.set(node, finding);
  }
  const findings = [...found.values()];
  return [...findings.filter(isLeading), ...findings.filter((finding) => !isLeading(finding))];
}
