import { withPlainNumbers } from './decimal-marks';
import { splitCells, swallowedRows } from './delimited';

/** A spreadsheet copies a cell with a quote in it as it stands, so a stray quote is text. */
function rowsOf(text: string): string[][] {
  const rows = splitCells(text, '\t').rows.filter((row) => row.some(Boolean));
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return rows.flatMap((row) => swallowedRows(row, '\t', width) ?? [row]);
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
