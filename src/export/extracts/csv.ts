// The summary of checks, or one table, as CSV for a spreadsheet.
import { shownColumns } from '../../analysis/results/columns';
import { doubtsText } from '../../base/wording';
import type { Sheet, SheetNode } from '../../engine';
import { Table } from '../../functions/tables/table';
import { CHECK_WORDS } from '../../typeset/html/marks';
import { checkLines } from '../report-data';

/** A spreadsheet runs a cell that starts like a formula, so such a cell gets an apostrophe; a plain number needs none. */
function cell(text: string): string {
  const isNumber = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text);
  const inert = !isNumber && /^\s*[-+=@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** With a byte-order mark, by which Excel knows UTF-8. */
export function csvText(rows: readonly (readonly string[])[]): string {
  return `\ufeff${rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('')}`;
}

export function checksCsv(sheet: Sheet): string {
  const rows = checkLines(sheet).map(({ line, label, demand, capacity, ratio, standing, doubts, unsure }) => [
    String(line),
    label,
    demand,
    capacity,
    String(ratio ?? ''),
    standing === 'doubt'
      ? `${CHECK_WORDS.doubt}: rests on ${doubtsText(doubts, unsure)}`
      : CHECK_WORDS[standing],
  ]);
  return csvText([['Line', 'Check', 'Demand', 'Capacity', 'Ratio', 'Status'], ...rows]);
}

/** A table as typed, or the unrounded columns of `show`. Nothing for any other statement. */
export function tableCsv(node: SheetNode, { settings }: Sheet): string | undefined {
  const { value } = node.outcome;
  if (value instanceof Table) return csvText([value.columns.map(({ header }) => header), ...value.cells]);
  const columns = shownColumns(node, settings)?.map(({ name, display: { rows, unit } }) => {
    const header = unit?.text ? `${name} (${unit.text})` : name;
    const cells = rows.flat().map((figure) => `${figure.value} ${unit ? '' : figure.unit.text}`.trim());
    return [header, ...cells];
  });
  if (!columns?.[0]) return undefined;
  return csvText(columns[0].map((_, row) => columns.map((column) => column[row]!)));
}
