import Papa from 'papaparse';
import { FileError } from '../base/errors';
import type { Grid } from '../language/table';
import { withPlainNumbers } from './decimal-marks';

const MAX_CELLS = 2_000_000;
const DELIMITERS = ['\t', ';', ',', '|'];

function split(text: string, delimiter: string, preview = 0): string[][] {
  // Padding outside the quotes would stop them from counting as quotes.
  const tight = text.replace(new RegExp(`(^|[${delimiter}]) +"`, 'gm'), '$1"');
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: '\n', preview });
  const unclosed = errors.find(({ code }) => code === 'MissingQuotes');
  if (unclosed && !preview)
    throw new FileError(`has a quote in row ${(unclosed.row ?? 0) + 1} that is never closed`);
  return data.map((row) => row.map((cell) => cell.trim()));
}

function filledWidth(row: readonly string[]): number {
  return row.findLastIndex(Boolean) + 1;
}

/** The delimiter that gives most rows one width. Commas lose a tie, as they may be decimal commas. */
function delimiterOf(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const counts = new Map<number, number>();
    for (const { length } of split(text.slice(0, 200_000), delimiter, 200))
      if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
    return Math.max(0, ...counts.values());
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))]!;
}

/** The header is the first row that is no title: not a lone cell, nor a narrow row set off by an empty one. */
function headerIndex(rows: readonly string[][]): number {
  const width = rows.reduce((widest, row) => Math.max(widest, filledWidth(row)), 0);
  const firstFull = rows.findIndex((row) => filledWidth(row) === width);
  const gap = rows.slice(0, Math.min(firstFull, 12)).findLastIndex((row) => filledWidth(row) === 0);
  const start = gap === firstFull - 1 ? gap : -1;
  return rows.findIndex((row, i) => i > start && (row.filter(Boolean).length > 1 || i === firstFull));
}

/** Reads a table as people and spreadsheets save it. Throws a `FileError` on what could be misread. */
export function parseCsv(source: string): Grid {
  const [hint = '', declared] = /^"?sep=(.)"?[^\n\w]*\n/i.exec(source) ?? [];
  const text = source.slice(hint.length);
  if (/^\s*$/.test(text)) throw new FileError('is empty');
  const delimiter = declared && DELIMITERS.includes(declared) ? declared : delimiterOf(text);
  let cells = 0;
  for (let i = 0; i < text.length; i++) if (text[i] === delimiter || text[i] === '\n') cells++;
  if (cells > MAX_CELLS)
    throw new FileError(`has more than the limit of ${MAX_CELLS.toLocaleString('en')} cells`);
  const all = split(text, delimiter);
  const at = headerIndex(all);
  const head = all[at]!.slice(0, filledWidth(all[at]!));
  if (head.length === 0) throw new FileError('is empty');
  const tooLong = all.findIndex((row, i) => i > at && filledWidth(row) > head.length);
  if (tooLong >= 0) {
    throw new FileError(
      `has ${filledWidth(all[tooLong]!)} cells in row ${tooLong + 1 + (hint ? 1 : 0)}, but ${head.length} in its header`,
    );
  }
  const body = all.slice(at + 1).filter((row) => filledWidth(row) > 0);
  const units = body[0]?.every((cell) => /^(\(.*\)|\[.*\]|)$/.test(cell)) ? body.shift() : undefined;
  const firstColumn = head.findIndex((cell, i) => cell || body.some((row) => row[i]));
  const header = head
    .map((cell, i) => `${cell} ${units?.[i] ?? ''}`.replace(/\s+/g, ' ').trim())
    .slice(firstColumn);
  const rows = body.map((row) => header.map((_, i) => row[firstColumn + i] ?? ''));
  return { header, rows: withPlainNumbers(rows, delimiter) };
}
