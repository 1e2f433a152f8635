// The pages that stand before the calculation: title block, outcome, contents, checks and findings.
import type { Summary } from '../../analysis/results/summary';
import { plural } from '../../base/wording';
import { escapeHtml } from '../../typeset/html/escape';
import { CHECK_WORDS, doubtsHtml, unitTextHtml } from '../../typeset/html/marks';
import { labelHtml } from '../../typeset/html/prose';
import { otherWarnings } from '../../typeset/summary-text';
import type { CutOuts } from '../format';
import type { ReportData } from '../report-data';
import { findingsTable, statedFindingsTable, uncheckedTable } from './findings';
import { cells, lineLink, table } from './lists';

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
  summary: { errors, checks, inDoubt, unread, onTrust, warnings, printed, findings: stated },
  findings,
}: ReportData): [text: string, lines: number[]][] {
  const doubt = printed.unsure.length > 0 ? 'a line in doubt' : 'a warning';
  const counted: [number[], string, string][] = [
    [errors, 'error', 'errors'],
    [checks.fail, 'check fails', 'checks fail'],
    [checks.error, 'check could not be computed', 'checks could not be computed'],
    [inDoubt, `check passes but rests on ${doubt}`, `checks pass but rest on ${doubt}`],
    [stated, 'finding', 'findings'],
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

/** It stands in the headline, lest "All checks pass" be all that is read. */
function findingsClause({ findings }: Summary): string {
  return findings.length > 0
    ? ` There ${findings.length === 1 ? 'is a finding' : 'are findings'} to read.`
    : '';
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
  return `<section class="gp-verdict-box gp-tone-${tone}" aria-label="Outcome"><p><b>${headline(data.summary)}${findingsClause(data.summary)}</b>${ratio}</p>${list}</section>`;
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

export function frontMatter(
  data: ReportData,
  logo: string | undefined,
  cutOuts: CutOuts = new Map(),
): string {
  const html = [
    titleBlock(data, logo),
    outcome(data),
    statedFindingsTable(data, cutOuts),
    checksTable(data),
    findingsTable(data, cutOuts),
    uncheckedTable(data, cutOuts),
    contents(data),
  ].join('\n');
  // A summary has no lines to link to.
  return `<div class="gp-front">${data.statements ? html : html.replace(/<a href="#line-\d+"[^>]*>([^<]*)<\/a>/g, '$1')}</div>`;
}
