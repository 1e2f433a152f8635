import type { Sheet, SheetNode, Verdict } from '../../engine';
import { UNREAD } from '../../language/markers';
import { reviewOf } from '../review/review';
import { ratioText } from './display';

export type CheckStatus = 'pass' | 'fail' | 'error';

/** The lines of each kind, in order. */
export interface Summary {
  /** A line is listed once for each diagnostic on it. */
  errors: number[];
  warnings: number[];
  checks: Record<CheckStatus, number[]>;
  printed: Record<Verdict, number[]>;
  /** Printed values that no longer apply, and the inputs whose change is the reason. */
  voided: number[];
  changed: { line: number; key: string; original: string }[];
  /** What an import could not read. */
  unread: number[];
  /** The check with the highest ratio; a failing one comes before any that passes. */
  governing: { line: number; ratio: string; pass: boolean; description: string } | undefined;
}

export function checkStatus({ block, outcome }: SheetNode): CheckStatus | undefined {
  if (block.kind !== 'check') return undefined;
  return outcome.check ? (outcome.check.pass ? 'pass' : 'fail') : 'error';
}

function governs({ outcome }: SheetNode, rival: SheetNode | undefined): boolean {
  const [own, other] = [outcome.check, rival?.outcome.check];
  if (own?.ratio === undefined) return false;
  return !other || (own.pass === other.pass ? own.ratio > other.ratio! : other.pass);
}

export function summarize(sheet: Sheet): Summary {
  const review = reviewOf(sheet);
  const summary: Summary = {
    errors: [],
    warnings: [],
    checks: { pass: [], fail: [], error: [] },
    printed: { agrees: [], rounding: [], carried: [], differs: [] },
    voided: [],
    changed: review.changed.map(({ node, key, original }) => ({ line: node.line, key, original })),
    unread: [],
    governing: undefined,
  };
  let worst: SheetNode | undefined;
  for (const node of sheet.nodes) {
    const { line, outcome } = node;
    for (const { severity } of outcome.diagnostics)
      summary[severity === 'error' ? 'errors' : 'warnings'].push(line);
    const status = checkStatus(node);
    if (status) summary.checks[status].push(line);
    const trace = outcome.audit && review.traceOf(node);
    if (outcome.audit) (trace ? summary.printed[trace.verdict] : summary.voided).push(line);
    if (node.block.kind === 'off' && node.block.text.startsWith(UNREAD)) summary.unread.push(line);
    if (governs(node, worst)) worst = node;
  }
  if (worst) {
    const check = worst.outcome.check!;
    summary.governing = {
      line: worst.line,
      ratio: ratioText(check)!,
      pass: check.pass,
      description: worst.parsed.description,
    };
  }
  return summary;
}
