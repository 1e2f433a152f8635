// What a report says, as plain data. The worker makes it; the page or the command line sets it as HTML.
import { type CheckEntry, checkEntry, type Section, sectionsOf } from '../analysis/assist/overview';
import { figureText } from '../analysis/results/display';
import { summarize, type Summary } from '../analysis/results/summary';
import { type Finding, findingsOf } from '../analysis/review/findings';
import { type StatedFinding, statedFindingsOf } from '../analysis/review/stated-findings';
import type { Sheet, SheetNode } from '../engine';
import type { Settings } from '../language/settings';
import { type StatementView, Viewer } from '../typeset/view';
import { governingSides } from '../typeset/view/sides';

export interface ReportOptions {
  /** Used where the sheet has no `title` setting. */
  title?: string | undefined;
  /** Show substituted values. Without it, the sheet's `steps` setting decides. */
  steps?: boolean | undefined;
  /** Only the title block, the summary of checks and the findings. */
  summaryOnly?: boolean | undefined;
  /** Show printed values, their verdicts and the findings. On unless false. */
  audit?: boolean | undefined;
  /** Carry the source and the attachments in the file. On unless false. */
  source?: boolean | undefined;
}

export interface CheckLine extends CheckEntry {
  readonly demand: string;
  readonly capacity: string;
}

export interface ReportData {
  readonly title: string;
  readonly settings: Settings;
  readonly summary: Summary;
  readonly checks: readonly CheckLine[];
  /** Missing where the audit is left out. */
  readonly findings: readonly Finding[] | undefined;
  /** They are lines of the sheet, so no option leaves them out. */
  readonly statedFindings: readonly StatedFinding[];
  readonly sections: readonly Section[];
  /** Missing in a summary. */
  readonly statements: readonly { line: number; view: StatementView }[] | undefined;
}

function checkLine(node: SheetNode, sheet: Sheet): CheckLine {
  const [demand = '', capacity = ''] = governingSides(node, sheet).map(figureText);
  return { ...checkEntry(node, sheet), demand, capacity };
}

export function checkLines(sheet: Sheet): CheckLine[] {
  return sheet.nodes.filter(({ block }) => block.kind === 'check').map((node) => checkLine(node, sheet));
}

export function reportData(
  sheet: Sheet,
  { title, steps, summaryOnly, audit = true }: ReportOptions,
): ReportData {
  const viewer = new Viewer(sheet, { steps, audit });
  const isShown = ({ block, outcome }: SheetNode) =>
    block.kind !== 'off' && (block.kind !== 'settings' || outcome.diagnostics.length > 0);
  return {
    title: sheet.settings.title ?? title ?? 'Calculation',
    settings: sheet.settings,
    summary: summarize(sheet),
    checks: checkLines(sheet),
    findings: audit ? findingsOf(sheet) : undefined,
    statedFindings: statedFindingsOf(sheet),
    sections: summaryOnly ? [] : sectionsOf(sheet),
    statements: summaryOnly
      ? undefined
      : sheet.nodes.filter(isShown).map((node) => ({ line: node.line, view: viewer.view(node) })),
  };
}
