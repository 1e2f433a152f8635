import { ratioText } from '../analysis/results/display';
import type { Results, LocatedDiagnostic, LineResult } from '../analysis/results/results';
import { doubtsText, plural } from '../base/wording';
import { CHECK_WORDS } from '../typeset/html/marks';
import { explanationText, UNSURE_TEXT, voidedText } from '../typeset/summary-text';

const CHECK_COLOURS = { pass: 'green', doubt: 'yellow', fail: 'red' } as const;
const VERDICT_COLOURS = {
  agrees: 'dim',
  rounding: 'dim',
  carried: 'red',
  unsure: 'yellow',
  differs: 'red',
} as const;
const COLOURS = { red: 31, green: 32, yellow: 33, dim: 2 } as const;

type Paint = (colour: keyof typeof COLOURS, text: string) => string;

/** Colours only on a terminal, and never against `NO_COLOR`. */
export function painterFor(stream: NodeJS.WriteStream): Paint {
  const isOn = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return (colour, text) => (isOn ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text);
}

/** A sheet's text must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, ' ');
}

function diagnosticLines(
  file: string,
  source: readonly string[],
  found: LocatedDiagnostic,
  paint: Paint,
): string[] {
  const { line, column, endLine, endColumn, severity, code, message, fixes = [] } = found;
  const colour = severity === 'error' ? 'red' : 'yellow';
  const text = printable(source[line - 1] ?? '');
  const length = Math.max(1, (endLine === line ? endColumn : text.length + 1) - column);
  const gutter = ' '.repeat(String(line).length + 2);
  return [
    `${file}:${line}:${column}: ${paint(colour, severity)}: ${printable(message)} ${paint('dim', `[${code}]`)}`,
    `  ${line} | ${text}`,
    `${gutter} | ${text.slice(0, column - 1).replace(/[^\t]/g, ' ')}${paint(colour, '^'.repeat(length))}`,
    ...fixes.map(({ label }) => `${gutter} = fix: ${printable(label)}`),
  ];
}

/** `--json` has every element. */
function abridged(text: string): string {
  const items = text.startsWith('[') && text.length > 400 ? text.split(/(?<=[,;]) /) : [];
  return items.length > 12 ? [...items.slice(0, 8), '…,', ...items.slice(-2)].join(' ') : text;
}

function resultLines(
  file: string,
  source: readonly string[],
  entry: LineResult,
  unsure: readonly number[],
  paint: Paint,
): string[] {
  const { line, name, text, check, printed, description } = entry;
  const typed = source[line - 1] ?? '';
  const place = `${file}:${line}:${typed.search(/\S|$/) + 1}:`;
  const quoted = () => `  ${line} | ${printable(typed)}`;
  const note = description ? `  ${paint('dim', printable(description))}` : '';
  if (check && check.status !== 'error') {
    const ratio = check.ratio === undefined ? '' : `, ratio ${ratioText(check)}`;
    const standing = check.status === 'pass' && check.doubts ? 'doubt' : check.status;
    const outcome = `${place} check ${paint(CHECK_COLOURS[standing], CHECK_WORDS[standing])}${ratio}${note}`;
    const doubts = check.doubts ? [`  = Rests on ${doubtsText(check.doubts, unsure)}.`] : [];
    return standing === 'pass' ? [outcome] : [outcome, quoted(), ...doubts];
  }
  if (entry.columns)
    return entry.columns.map((column) => `${place} ${printable(`${column.name} = ${column.text}`)}`);
  if (text === undefined) return [];
  const colour = VERDICT_COLOURS[printed?.verdict ?? 'agrees'];
  const audit = printed?.verdict
    ? `  ${paint(colour, `(printed ${printable(abridged(printed.text))}: ${printed.verdict}${printed.cause ? ` from line ${printed.cause}` : ''})`)}`
    : '';
  const result = `${place} ${name ? `${name} = ` : ''}${printable(abridged(text))}${audit}${note}`;
  if (!printed && !entry.comment) return [result];
  const why = printed?.slips && explanationText({ ...printed, slips: printed.slips });
  const doubt = printed?.verdict === 'unsure' ? UNSURE_TEXT : undefined;
  const notes = [why, doubt, entry.comment && `Comment: ${entry.comment}`].flatMap((words) =>
    words ? `  = ${printable(words)}` : [],
  );
  return colour === 'dim' ? [result, ...notes] : [result, quoted(), ...notes];
}

export function summaryText(summary: Results['summary']): string {
  const { errors, warnings, checks, inDoubt = 0, printed, findings } = summary;
  const listed = (counts: Record<string, number>) =>
    Object.entries(counts)
      .filter(([, count]) => count > 0)
      .map(([word, count]) => `${count} ${word === 'error' ? 'not computed' : word}`)
      .join(', ');
  const { pass, fail, error } = checks;
  const standings = listed({ pass: pass - inDoubt, 'in doubt': inDoubt, fail, error });
  const audit = listed(printed);
  const stated = findings ? `; ${plural(findings, 'finding')}` : '';
  return `${plural(errors, 'error')}, ${plural(warnings, 'warning')}; checks: ${standings || 'none'}${audit && `; printed values: ${audit}`}${stated}`;
}

export function readableResults(file: string, text: string, results: Results, paint: Paint): string {
  const source = text.split('\n');
  const lines: string[] = [];
  const unsure = results.lines.flatMap(({ line, printed }) => (printed?.verdict === 'unsure' ? line : []));
  for (const entry of results.lines) {
    lines.push(...resultLines(file, source, entry, unsure, paint));
    for (const diagnostic of entry.diagnostics)
      lines.push(...diagnosticLines(file, source, diagnostic, paint));
  }
  for (const { line, text: words, comment } of results.findings ?? []) {
    lines.push(`${file}:${line}:1: ${paint('yellow', 'finding')}: ${printable(words)}`);
    if (comment) lines.push(`  = Comment: ${printable(comment)}`);
  }
  const { voided, changedInputs = [], unread, onTrust } = results;
  if (voided)
    lines.push(
      `${file}: ${printable(
        voidedText(
          voided.length,
          changedInputs.map(({ name }) => name),
        ),
      )}`,
    );
  if (unread)
    lines.push(`${file}: ${plural(unread.length, 'line')} could not be imported, first at line ${unread[0]}`);
  if (onTrust)
    lines.push(
      `${file}: ${plural(onTrust.length, 'value is', 'values are')} taken on trust, first at line ${onTrust[0]}`,
    );
  return `${[...lines, `${file}: ${summaryText(results.summary)}`].join('\n')}\n`;
}
