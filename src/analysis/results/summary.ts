// How a whole sheet stands: its errors, checks and printed values, by line.
import type { CheckResult, Sheet, SheetNode, Verdict } from '../../engine';
import { UNREAD } from '../../language/markers';
import { reviewOf } from '../review/review';
import { formatRatio } from './display';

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

/** A check has no result where it could not be computed. */
export function statusOfResult(check: CheckResult | undefined): CheckStatus {
  if (!check) return 'error';
  return check.pass ? 'pass' : 'fail';
}

export function checkStatus({ block, outcome }: SheetNode): CheckStatus | undefined {
  return block.kind === 'check' ? statusOfResult(outcome.check) : undefined;
}

function governingCheck({ nodes }: Sheet): Summary['governing'] {
  let worst: { node: SheetNode; ratio: number; pass: boolean } | undefined;
  for (const node of nodes) {
    const { check } = node.outcome;
    if (check?.ratio === undefined) continue;
    const { ratio, pass } = check;
    if (!worst || (pass === worst.pass ? ratio > worst.ratio : !pass)) worst = { node, ratio, pass };
  }
  if (!worst) return undefined;
  const { node, ratio, pass } = worst;
  return { line: node.line, ratio: formatRatio(ratio), pass, description: node.parsed.description };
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
    governing: governingCheck(sheet),
  };
  for (const node of sheet.nodes) {
    const { line, outcome } = node;
    for (const { severity } of outcome.diagnostics)
      summary[severity === 'error' ? 'errors' : 'warnings'].push(line);
    const status = checkStatus(node);
    if (status) summary.checks[status].push(line);
    const trace = outcome.audit && review.traceOf(node);
    if (trace) summary.printed[trace.verdict].push(line);
    else if (outcome.audit) summary.voided.push(line);
    if (node.block.kind === 'off' && node.block.text.startsWith(UNREAD)) summary.unread.push(line);
  }
  return summary;
}
