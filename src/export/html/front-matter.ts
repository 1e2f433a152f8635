// The pages that stand before the calculation: title block, outcome, contents, checks and findings.
import type { Summary } from '../../analysis/results/summary';
import type { Finding } from '../../analysis/review/findings';
import { plural } from '../../base/wording';
import { escapeHtml } from '../../typeset/html/escape';
import { CHECK_WORDS, doubtsHtml, unitTextHtml, withLineLinks } from '../../typeset/html/marks';
import { labelHtml } from '../../typeset/html/prose';
import {
  COARSE_TEXT,
  explanationText,
  otherWarnings,
  UNSURE_TEXT,
  voidedText,
} from '../../typeset/summary-text';
import type { CutOuts } from '../format';
import type { ReportData } from '../report-data';

/** A longer list of lines is cut short; the table of checks and the sheet itself have them all. */
const MOST_LINES = 8;

const FIELDS = [
  ['project', 'Project'],
  ['job', 'Job'],
  ['revision', 'Revision'],
  ['author', 'Calculated by'],
  ['checker', 'Checked by'],
  ['date', 'Date'],
] as const;

const lineLink = (line: number) => `<a href="#line-${line}">${line}</a>`;

/** Empty fields stay, so that they can be filled in by hand. */
function titleBlock({ title, settings }: ReportData, logo: string | undefined): string {
  const field = (label: string, value = '', wide = '') =>
    `<div${wide}><dt>${label}</dt><dd>${escapeHtml(value)}</dd></div>`;
  const fields = FIELDS.map(([key, label]) => field(label, settings[key]));
  if (settings.source) fields.push(field('Source', settings.source, ' class="gp-wide"'));
  const image = logo ? `<img src="${escapeHtml(logo)}" alt="Logo">` : '';
  return `<header class="gp-title-block"><div><h1>${escapeHtml(title)}</h1>${image}</div><dl>${fields.join('')}</dl></header>`;
}

/** What keeps a sheet from being clean, worst first. */
export function faultsOf({
  summary: { errors, checks, inDoubt, unread, onTrust, warnings, printed },
  findings,
}: ReportData): [text: string, lines: number[]][] {
  const doubt = printed.unsure.length > 0 ? 'a line in doubt' : 'a warning';
  const counted: [number[], string, string][] = [
    [errors, 'error', 'errors'],
    [checks.fail, 'check fails', 'checks fail'],
    [checks.error, 'check could not be computed', 'checks could not be computed'],
    [inDoubt, `check passes but rests on ${doubt}`, `checks pass but rest on ${doubt}`],
    [unread, 'line of the original was not imported', 'lines of the original were not imported'],
    [onTrust, 'value is taken on trust', 'values are taken on trust'],
    [findings ? printed.differs : [], 'printed value differs', 'printed values differ'],
    [findings ? printed.unsure : [], 'printed value is unsure', 'printed values are unsure'],
    [
      findings && printed.differs.length + printed.unsure.length === 0 ? printed.carried : [],
      'printed value is off through coarse rounding',
      'printed values are off through coarse rounding',
    ],
    [otherWarnings({ warnings, onTrust }), 'warning', 'warnings'],
  ];
  return counted
    .filter(([lines]) => lines.length > 0)
    .map(([lines, one, many]) => [plural(lines.length, one, many), [...new Set(lines)]]);
}

export function isUnsound({ errors, checks }: Summary): boolean {
  return errors.length + checks.fail.length + checks.error.length > 0;
}

function headline(summary: Summary): string {
  if (summary.errors.length) return 'This calculation has errors, and is incomplete.';
  if (isUnsound(summary)) return 'This calculation does not pass.';
  const passed = summary.checks.pass.length;
  if (passed === 0) return 'This calculation has no checks.';
  const doubted = summary.inDoubt.length;
  if (doubted > 0)
    return passed === 1
      ? 'The check is in doubt.'
      : `No check fails, but ${doubted} of ${passed} ${doubted === 1 ? 'is' : 'are'} in doubt.`;
  return passed === 1 ? 'The check passes.' : `All ${passed} checks pass.`;
}

function toneOf(summary: Summary, hasFaults: boolean): string {
  if (isUnsound(summary)) return 'fail';
  return hasFaults ? 'warning' : 'pass';
}

function outcome(data: ReportData): string {
  const { errors, governing, unread } = data.summary;
  const faults = faultsOf(data).map(([text, lines]) => {
    // A line that was not imported is left out of the report, so there is nothing to link to.
    const isUnread = unread.some((line) => line === lines[0]);
    const listed = lines
      .slice(0, MOST_LINES)
      .map(isUnread ? String : lineLink)
      .join(', ');
    return `<li>${text}: ${lines.length > 1 ? 'lines' : 'line'} ${listed}${lines.length > MOST_LINES ? ' and others' : ''}</li>`;
  });
  const ratio =
    governing && !errors.length
      ? ` The governing ratio is ${governing.ratio}, on line ${lineLink(governing.line)}.`
      : '';
  const tone = toneOf(data.summary, faults.length > 0);
  const list = faults.length ? `<ul>${faults.join('')}</ul>` : '';
  return `<section class="gp-verdict-box gp-tone-${tone}" aria-label="Outcome"><p><b>${headline(data.summary)}</b>${ratio}</p>${list}</section>`;
}

function contents({ sections }: ReportData): string {
  const topLevel = Math.min(...sections.slice(0, 500).map(({ level }) => level));
  const listed = sections.filter(({ level }) => level <= topLevel + 1);
  const items = listed.map(
    ({ line, level, title }) =>
      `<li class="gp-depth-${level}"><a href="#line-${line}">${labelHtml(title)}</a></li>`,
  );
  return items.length
    ? `<nav class="gp-contents" aria-label="Contents"><h2>Contents</h2><ol>${items.join('')}</ol></nav>`
    : '';
}

function table(heads: readonly string[], rows: readonly string[], name: string): string {
  return `<table class="gp-list gp-${name}"><thead><tr>${heads.map((head) => `<th scope="col">${head}</th>`).join('')}</tr></thead><tbody>${rows.join('')}</tbody></table>`;
}

const cells = (contents: readonly string[]) => contents.map((content) => `<td>${content}</td>`).join('');

function checksTable({ checks, summary }: ReportData): string {
  const rows = checks.map(({ line, label, demand, capacity, ratioText = '', standing, doubts, unsure }) => {
    const governs = line === summary.governing?.line;
    const description =
      labelHtml(label) +
      (governs ? ' <span class="gp-governs">governs</span>' : '') +
      doubtsHtml(doubts, unsure);
    const word = `<span class="gp-status gp-${standing}">${CHECK_WORDS[standing]}</span>`;
    return `<tr${governs ? ' class="gp-governing"' : ''}>${cells([lineLink(line), description, unitTextHtml(demand), unitTextHtml(capacity), ratioText, word])}</tr>`;
  });
  return rows.length
    ? `<section><h2>Summary of checks</h2>${table(['Line', 'Check', 'Demand', 'Capacity', 'Ratio', 'Status'], rows, 'checks')}</section>`
    : '';
}

function cutOutHtml(line: number, cutOuts: CutOuts): string {
  const cutOut = cutOuts.get(line);
  if (!cutOut) return '';
  const image = `<img src="${escapeHtml(cutOut.url)}" alt="Line ${line} as the original prints it">`;
  return `<figure class="gp-cut-out">${image}<figcaption>Page ${cutOut.page}</figcaption></figure>`;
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
  const remark = why + (comment ? ` <i>Comment: ${labelHtml(comment)}</i>` : '');
  const row = `<tr class="gp-is-${verdict}">${cells([lineLink(line), escapeHtml(subject), unitTextHtml(printed), unitTextHtml(recomputed), verdict, remark])}</tr>`;
  const cutOut = cutOutHtml(line, cutOuts);
  const source = cutOut && `<tr class="gp-source-row"><td></td><td colspan="5">${cutOut}</td></tr>`;
  return [row + source, ...carried.flatMap((each) => findingRows(each, cutOuts, line))];
}

function findingsTable(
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
function uncheckedTable({ findings, summary: { onTrust, unread } }: ReportData, cutOuts: CutOuts): string {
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

export function frontMatter(
  data: ReportData,
  logo: string | undefined,
  cutOuts: CutOuts = new Map(),
): string {
  const html = [
    titleBlock(data, logo),
    outcome(data),
    checksTable(data),
    findingsTable(data, cutOuts),
    uncheckedTable(data, cutOuts),
    contents(data),
  ].join('\n');
  // A summary has no lines to link to.
  return `<div class="gp-front">${data.statements ? html : html.replace(/<a href="#line-\d+"[^>]*>([^<]*)<\/a>/g, '$1')}</div>`;
}
