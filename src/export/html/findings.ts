// A report's lists of what is wrong or unchecked, each with its place in the original.
import type { Finding } from '../../analysis/review/findings';
import { plural } from '../../base/wording';
import { escapeHtml } from '../../typeset/html/escape';
import { unitTextHtml, withLineLinks } from '../../typeset/html/marks';
import { inlineProseHtml, labelHtml } from '../../typeset/html/prose';
import { COARSE_TEXT, explanationText, UNSURE_TEXT, voidedText } from '../../typeset/summary-text';
import type { CutOuts } from '../format';
import type { ReportData } from '../report-data';
import { cells, lineLink, table } from './lists';

function cutOutHtml(line: number, cutOuts: CutOuts): string {
  const cutOut = cutOuts.get(line);
  if (!cutOut) return '';
  const image = `<img src="${escapeHtml(cutOut.url)}" alt="Line ${line} as the original prints it">`;
  return `<figure class="gp-cut-out">${image}<figcaption>Page ${cutOut.page}</figcaption></figure>`;
}

function commentHtml(comment: string | undefined): string {
  return comment ? ` <i>Comment: ${labelHtml(comment)}</i>` : '';
}

export function statedFindingsTable({ statedFindings }: ReportData, cutOuts: CutOuts): string {
  const rows = statedFindings.map(({ line, about, subject, markdown, values, comment }) => {
    const cutOut = cutOutHtml(cutOuts.has(line) ? line : about, cutOuts);
    const words = inlineProseHtml(markdown, values) + cutOut + commentHtml(comment);
    return `<tr>${cells([lineLink(line), escapeHtml(subject), words])}</tr>`;
  });
  return rows.length
    ? `<section><h2>Findings</h2>${table(['Line', 'About', 'Finding'], rows, 'stated')}</section>`
    : '';
}

function findingRows(
  { line, subject, printed, recomputed, verdict, isCoarse, explanation, comment, carried }: Finding,
  cutOuts: CutOuts,
  cause?: number,
): string[] {
  let why = '';
  if (explanation) why = withLineLinks(explanationText(explanation));
  else if (verdict === 'unsure') why = UNSURE_TEXT;
  else if (isCoarse) why = COARSE_TEXT;
  else if (cause) why = withLineLinks(`Follows from line ${cause}.`);
  const remark = why + commentHtml(comment);
  const row = `<tr class="gp-is-${verdict}">${cells([lineLink(line), escapeHtml(subject), unitTextHtml(printed), unitTextHtml(recomputed), verdict, remark])}</tr>`;
  const cutOut = cutOutHtml(line, cutOuts);
  const source = cutOut && `<tr class="gp-source-row"><td></td><td colspan="5">${cutOut}</td></tr>`;
  return [row + source, ...carried.flatMap((each) => findingRows(each, cutOuts, line))];
}

export function findingsTable(
  { findings, summary: { printed, voided, changed } }: ReportData,
  cutOuts: CutOuts,
): string {
  const counts = Object.entries(printed)
    .filter(([verdict, { length }]) => length > 0 || verdict !== 'unsure')
    .map(([verdict, { length }]) => `${length} ${length === 1 ? verdict : verdict.replace(/s$/, '')}`);
  const total = Object.values(printed).reduce((sum, { length }) => sum + length, 0);
  if (!findings || total + voided.length === 0) return '';
  const changedKeys = changed.map(({ key }) => key);
  const voiding = voided.length ? ` ${escapeHtml(voidedText(voided.length, changedKeys))}` : '';
  const rows = findings.flatMap((finding) => findingRows(finding, cutOuts));
  const list = rows.length
    ? table(['Line', 'Result', 'Printed', 'Recomputed', 'Verdict', 'Remarks'], rows, 'findings')
    : '';
  return `<section><h2>Review findings</h2><p>Of ${plural(total, 'printed value')}: ${counts.join(', ')}.${voiding}</p>${list}</section>`;
}

/** What the original prints where the sheet computes nothing. */
export function uncheckedTable(
  { findings, summary: { onTrust, unread } }: ReportData,
  cutOuts: CutOuts,
): string {
  const trusted = new Set(onTrust);
  const rows = [...onTrust, ...unread]
    .filter((line) => cutOuts.has(line))
    .sort((a, b) => a - b)
    .map((line) => {
      const [place, state] = trusted.has(line)
        ? [lineLink(line), 'taken on trust']
        : [String(line), 'not imported'];
      return `<tr>${cells([place, state, cutOutHtml(line, cutOuts)])}</tr>`;
    });
  return findings && rows.length
    ? `<section><h2>Not recomputed</h2>${table(['Line', 'State', 'In the original'], rows, 'unchecked')}</section>`
    : '';
}
