import { type HtmlOptions, statementHtml } from '../../typeset/html';
import { checkHtml, printedHtml, problemsHtml, unitTextHtml } from '../../typeset/html/marks';
import type { StatementView } from '../../typeset/view';

/** `typeset` stands in for the source, `preview` goes beneath it, and `beside` is the result in source mode. */
export type Role = 'typeset' | 'preview' | 'beside';

function besideHtml({ body, problems }: StatementView): string {
  const result =
    body.kind === 'formula'
      ? (body.resultText ? `<span class="gp-value">= ${unitTextHtml(body.resultText)}</span>` : '') +
        (body.printed ? printedHtml(body.printed) : '') +
        (body.check ? checkHtml(body.check) : '')
      : '';
  return `<div class="gp-beside-result">${result}</div>${problemsHtml(problems, true)}`;
}

function previewHtml(view: StatementView, options: HtmlOptions): string {
  const { body, source, problems } = view;
  const addsSomething =
    body.kind === 'prose' ? /\$|\{\{/.test(source) : !/^(mistake|heading|settings|script)$/.test(body.kind);
  return addsSomething ? statementHtml(view, options) : problemsHtml(problems, true);
}

export const DRAW: Record<Role, (view: StatementView, options: HtmlOptions) => string> = {
  typeset: statementHtml,
  preview: previewHtml,
  beside: besideHtml,
};
