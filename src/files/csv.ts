import { FileError } from '../base/errors';
import type { Grid } from '../language/tables/table';
import { withPlainNumbers } from './decimal-marks';
import { splitCells, swallowedRows } from './delimited';

const MAX_CELLS = 2_000_000;
const DELIMITERS = ['\t', ';', ',', '|'];

function filledWidth(row: readonly string[]): number {
  return row.findLastIndex(Boolean) + 1;
}

/** The delimiter that gives most rows one width. Commas lose a tie, as they may be decimal commas. */
function delimiterOf(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const counts = new Map<number, number>();
    for (const { length } of splitCells(text.slice(0, 200_000), delimiter).rows.slice(0, 200))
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

const QUOTE_ADVICE = 'Put a cell with an inch mark in quotes and double the mark, as in `"2"" pipe"`';

/** Whether a quote may have joined cells that are apart, or failed to join those of one. */
function hasStrayQuote(row: readonly string[], delimiter: string, width: number): boolean {
  if (row.length > width && row.some((cell) => cell.startsWith('"'))) return true;
  return swallowedRows(row, delimiter, width) !== undefined;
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
  const { rows: all, unclosedLine } = splitCells(text, delimiter);
  const skipped = hint ? 1 : 0;
  if (unclosedLine)
    throw new FileError(
      `has a quote in line ${unclosedLine + skipped} that is never closed. ${QUOTE_ADVICE}`,
    );
  const at = headerIndex(all);
  const headRow = all[at] ?? [];
  const head = headRow.slice(0, filledWidth(headRow));
  if (head.length === 0) throw new FileError('is empty');
  for (const [i, row] of all.entries()) {
    const place = `row ${i + 1 + skipped}`;
    if (i > at && hasStrayQuote(row, delimiter, headRow.length))
      throw new FileError(`has a quote in ${place} that may take in the cells after it. ${QUOTE_ADVICE}`);
    if (i > at && filledWidth(row) > head.length)
      throw new FileError(`has ${filledWidth(row)} cells in ${place}, but ${head.length} in its header`);
  }
  const body = all.slice(at + 1).filter((row) => filledWidth(row) > 0);
  const firstColumn = head.findIndex((cell, i) => cell || body.some((row) => row[i]));
  const header = head.map((cell) => cell.replace(/\s+/g, ' ').trim()).slice(firstColumn);
  const rows = body.map((row) => header.map((_, i) => row[firstColumn + i] ?? ''));
  return { header, rows: withPlainNumbers(rows, delimiter) };
}
