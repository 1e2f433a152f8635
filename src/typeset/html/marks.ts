import type { Problem } from '../../analysis/results/problems';
import { doubtsText } from '../../base/wording';
import { escapeHtml } from './escape';
import type { FormulaBody } from '../view';

type Check = NonNullable<FormulaBody['check']>;

export const CHECK_WORDS = { pass: 'OK', doubt: 'OK, in doubt', fail: 'NG', error: 'Not computed' } as const;

const VERDICT_HELP = {
  agrees: 'The result matches the printed value to its last digit',
  rounding: 'The printed value is off only by rounding',
  carried: 'The printed value follows from an earlier one that differs, or that was rounded coarsely',
  unsure: 'The printed value does not follow, but the line or its inputs may have been misread',
  differs: 'The printed value does not follow from this formula',
} as const;

const PROBLEM_LABELS = {
  error: '<b>Error</b> ',
  warning: '<b>Warning</b> ',
  waiting: '',
  offer: '',
} as const;

/** Typed units made easier on the eye: `kip*in^2` as kip·in². */
export function unitTextHtml(text: string): string {
  return escapeHtml(text)
    .replace(
      /\^\(?([-−]?\d*\.?\d+(?:\/\d+(?=\)))?)((?<=\([^(]*)\))?/g,
      (_, power: string) => `<sup>${power.replace('-', '−')}</sup>`,
    )
    .replaceAll('*', '·');
}

export function checkHtml({ standing, ratio, element }: Omit<Check, 'doubts' | 'unsure'>): string {
  const where = element === undefined ? '' : `<span class="gp-ratio">at element ${element}</span>`;
  const figure = ratio === undefined ? '' : `<span class="gp-ratio">ratio <b>${ratio}</b></span>`;
  return `<span class="gp-outcome">${where}${figure}<span class="gp-status gp-${standing}">${CHECK_WORDS[standing]}</span></span>`;
}

/** Escapes a message of ours, and links the lines that it speaks of. */
export function withLineLinks(message: string): string {
  return unitTextHtml(message).replace(/\bline (\d+)/g, '<a href="#line-$1" data-line="$1">line $1</a>');
}

export function doubtsHtml(doubts: Check['doubts'], unsure: Check['unsure']): string {
  return doubts.length > 0
    ? `<div class="gp-doubts">Rests on ${withLineLinks(doubtsText(doubts, unsure))}.</div>`
    : '';
}

export function printedHtml({ text, verdict, cause }: NonNullable<FormulaBody['printed']>): string {
  const badge = `<span class="gp-verdict">${verdict}</span>`;
  const origin = cause ? withLineLinks(` from line ${cause}`) : '';
  const content = `printed ${unitTextHtml(text)} ${badge}${origin}`;
  return `<span class="gp-printed gp-${verdict}" title="${VERDICT_HELP[verdict]}">${content}</span>`;
}

function messageHtml({ message, relatedLine }: Problem): string {
  const html = escapeHtml(message).replace(/`([^`]+)`/g, '<code>$1</code>');
  const line = `line ${relatedLine}`;
  return relatedLine
    ? html.replace(line, `<a href="#line-${relatedLine}" data-line="${relatedLine}">${line}</a>`)
    : html;
}

/** With `withFixes`, each fix is a button whose `data-fix` holds the indices of its problem and of itself. */
export function problemsHtml(problems: readonly Problem[], withFixes: boolean): string {
  const items = problems.map((problem, i) => {
    const kind = problem.code === 'waiting' || problem.code === 'offer' ? problem.code : problem.severity;
    const fixes = (withFixes ? problem.fixes : []).map((fix, j) => {
      const label = messageHtml({ ...problem, message: fix.label });
      return ` <button type="button" class="gp-fix" data-fix="${i},${j}">${label}</button>`;
    });
    const heading = problem.code === 'on-trust' ? '<b>Taken on trust</b> ' : PROBLEM_LABELS[kind];
    const content = heading + messageHtml(problem) + fixes.join('');
    return `<div class="gp-problem gp-${kind}">${content}</div>`;
  });
  return items.join('');
}

/** The source as typed, with the place of its first error underlined. */
export function mistakeHtml(source: string, problems: readonly Problem[]): string {
  const { from = 0, to = 0 } = problems.find(({ severity }) => severity === 'error') ?? {};
  const before = escapeHtml(source.slice(0, from));
  const inside = escapeHtml(source.slice(from, to));
  const after = escapeHtml(source.slice(to));
  return `<code class="gp-source">${before}<span class="gp-underline gp-error" data-at="${to}">${inside}</span>${after}</code>`;
}
