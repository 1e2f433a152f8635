import Papa from 'papaparse';
import { withPlainNumbers } from './decimal-marks';

/** A cell that opens with a quote. The group matches if the quote also closes it. */
const OPENS_WITH_QUOTE = /(?<=^\ufeff?|[\t\n])(?:("(?:[^"]|"")*")(?=[\t\n]|$)|"[^\t\n]*)/g;

/** A spreadsheet copies `"2" pipe` as it stands, where a CSV reader would run on into the cells after it. */
function escapeStrayQuotes(text: string): string {
  return text.replace(
    OPENS_WITH_QUOTE,
    (cell, quoted?: string) => quoted ?? `"${cell.replaceAll('"', '""')}"`,
  );
}

function rowsOf(text: string): string[][] {
  const { data } = Papa.parse<string[]>(escapeStrayQuotes(text), { delimiter: '\t', newline: '\n' });
  return data.map((row) => row.map((cell) => cell.trim())).filter((row) => row.some(Boolean));
}

/** The cells of text copied from a spreadsheet; nothing if it is any other text, such as indented source. */
export function parsePastedCells(text: string): string[][] | undefined {
  if (!text.includes('\t') || /:=|≔|(^|\t) *(\/\/|> |check )/m.test(text)) return undefined;
  const rows = rowsOf(text.replace(/\r\n?/g, '\n'));
  const isGrid = new Set(rows.map((row) => row.length)).size === 1 && rows.some((row) => row[0]);
  if (!isGrid || !rows.some((row) => row.slice(1).some(Boolean))) return undefined;
  try {
    return withPlainNumbers(rows, '\t');
  } catch {
    return rows;
  }
}
