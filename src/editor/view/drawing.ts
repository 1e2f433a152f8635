import { type HtmlOptions, statementHtml } from '../../typeset/html';
import { checkHtml, doubtsHtml, printedHtml, problemsHtml, unitTextHtml } from '../../typeset/html/marks';
import type { Body, FormulaBody, StatementView } from '../../typeset/view';

/** `typeset` stands in for the source, `preview` goes beneath it, and `beside` is the result in source mode. */
export type Role = 'typeset' | 'preview' | 'beside';

/** Statements whose source says all that a preview would. */
const WITHOUT_PREVIEW = new Set<Body['kind']>(['mistake', 'heading', 'settings', 'script']);

function outcomeHtml({ resultText, printed, check }: FormulaBody): string {
  let html = '';
  if (resultText) html += `<span class="gp-value">= ${unitTextHtml(resultText)}</span>`;
  if (printed) html += printedHtml(printed);
  if (check) html += checkHtml(check);
  return html;
}

function besideHtml({ body, problems }: StatementView): string {
  const result = body.kind === 'formula' ? outcomeHtml(body) : '';
  const doubts =
    body.kind === 'formula' && body.check ? doubtsHtml(body.check.doubts, body.check.unsure) : '';
  return `<div class="gp-beside-result">${result}</div>${doubts}${problemsHtml(problems, true)}`;
}

function previewHtml(view: StatementView, options: HtmlOptions): string {
  const { body, source, problems } = view;
  const addsSomething = body.kind === 'prose' ? /\$|\{\{/.test(source) : !WITHOUT_PREVIEW.has(body.kind);
  return addsSomething ? statementHtml(view, options) : problemsHtml(problems, true);
}

export const DRAW: Record<Role, (view: StatementView, options: HtmlOptions) => string> = {
  typeset: statementHtml,
  preview: previewHtml,
  beside: besideHtml,
};
