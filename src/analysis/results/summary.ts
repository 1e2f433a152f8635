// How a whole sheet stands: its errors, checks and printed values, by line.
import type { Sheet, SheetNode, Verdict } from '../../engine';
import { doubtsOf } from '../review/doubts';
import { UNREAD } from '../../language/markers';
import { isOnTrust } from '../../language/on-trust';
import { itemized } from '../review/originals';
import { reviewOf } from '../review/review';
import { isStatedFinding } from '../review/stated-findings';
import { formatRatio } from './display';

export type CheckStatus = 'pass' | 'fail' | 'error';

/** How a check is shown: a pass that rests on a warning is never a plain pass. */
export type Standing = CheckStatus | 'doubt';

/** The lines of each kind, in order. */
export interface Summary {
  /** A line is listed once for each diagnostic on it. */
  errors: number[];
  warnings: number[];
  checks: Record<CheckStatus, number[]>;
  /** Those of `checks.pass` that rest on a warning or an unsure reading. */
  inDoubt: number[];
  printed: Record<Verdict, number[]>;
  /** Printed values that no longer apply, and the inputs whose change is the reason. */
  voided: number[];
  changed: { line: number; key: string; original: string }[];
  /** What an import could not read. */
  unread: number[];
  /** Values that an import copied instead of computing them. Each is among the `warnings` too. */
  onTrust: number[];
  /** The lines `> Finding: …`. */
  findings: number[];
  /** The check with the highest ratio; a failing one comes before any that passes. */
  governing: { line: number; ratio: string; pass: boolean; description: string } | undefined;
}

/** A check has no result where it could not be computed. */
function statusOf({ outcome: { check } }: SheetNode): CheckStatus {
  if (!check) return 'error';
  return check.pass ? 'pass' : 'fail';
}

export function checkStatus(node: SheetNode): CheckStatus | undefined {
  return node.block.kind === 'check' ? statusOf(node) : undefined;
}

export function standingOf(check: SheetNode, sheet: Sheet): Standing {
  const status = statusOf(check);
  return status === 'pass' && doubtsOf(check, sheet).length > 0 ? 'doubt' : status;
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
    inDoubt: [],
    printed: { agrees: [], rounding: [], carried: [], unsure: [], differs: [] },
    voided: [],
    changed: review.changed
      .flatMap(itemized)
      .map(({ node, key, original }) => ({ line: node.line, key, original })),
    unread: [],
    onTrust: [],
    findings: [],
    governing: governingCheck(sheet),
  };
  for (const node of sheet.nodes) {
    const { line, outcome } = node;
    for (const { severity } of outcome.diagnostics)
      summary[severity === 'error' ? 'errors' : 'warnings'].push(line);
    const status = checkStatus(node);
    if (status) summary.checks[status].push(line);
    if (status && standingOf(node, sheet) === 'doubt') summary.inDoubt.push(line);
    const trace = outcome.audit && review.traceOf(node);
    if (trace) summary.printed[trace.verdict].push(line);
    else if (outcome.audit && review.exempt.has(node)) summary.voided.push(line);
    if (isStatedFinding(node)) summary.findings.push(line);
    if (isOnTrust(node.parsed)) summary.onTrust.push(line);
    if (node.block.kind === 'off' && node.block.text.startsWith(UNREAD)) summary.unread.push(line);
  }
  return summary;
}
