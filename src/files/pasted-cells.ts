import { withPlainNumbers } from './decimal-marks';

/** A cell, quoted or not, and what ends it. A paste cannot wait for the CSV reader to load. */
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;

function rowsOf(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, bare, end] of text.matchAll(CELL)) {
    rows.at(-1)!.push((quoted?.replaceAll('""', '"') ?? bare!).trim());
    if (!end) break;
    if (end === '\n') rows.push([]);
  }
  return rows.filter((row) => row.some(Boolean));
}

/** The cells of text copied from a spreadsheet; nothing if it is any other text, such as indented source. */
export function parsePastedCells(text: string): string[][] | undefined {
  if (!text.includes('\t') || /:=|≔|(^|\t) *(\/\/|> |check )/m.test(text)) return undefined;
  const rows = rowsOf(text.replace(/\r\n?/g, '\n'));
  const isGrid = rows.every((row) => row.length === rows[0]!.length) && rows.some((row) => row[0]);
  if (!isGrid || !rows.some((row) => row.slice(1).some(Boolean))) return undefined;
  try {
    return withPlainNumbers(rows, '\t');
  } catch {
    return rows;
  }
}
