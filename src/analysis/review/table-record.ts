// A table's rows as one line of the settings, `| grade | F_y (ksi) |; | A36 | 36 |`, and the way back to its text.
import type { SheetNode } from '../../engine';
import { cellsOf, isRule } from '../../language/tables/table';

export type Rows = readonly (readonly string[])[];

const BAR = /(?<!\\)\|/;
const BETWEEN_ROWS = /(?<=[^\\]\|); (?=\|)/;

const escaped = (cell: string) => cell.replaceAll('|', '\\|');
const isRowLine = (line: string) => /^\s*\|/.test(line) && !isRule(cellsOf(line));
const rowText = (cells: readonly string[]) => `| ${cells.map(escaped).join(' | ')} |`;

/** A table whose rows stand in the sheet, and not in a file. */
export function isTypedTable({ block }: SheetNode): boolean {
  return block.kind === 'table' && block.lineCount > 1;
}

/** The header and the rows as typed, even while the table has a mistake. */
export function rowsOf({ block }: SheetNode): Rows {
  return block.text.split('\n').filter(isRowLine).map(cellsOf);
}

export function recordOf(rows: Rows): string {
  return rows.map(rowText).join('; ');
}

/** Nothing for the record of a formula. */
export function rowsInRecord(record: string): Rows | undefined {
  const rows = record.split(BETWEEN_ROWS).map(cellsOf);
  return rows.length > 1 && rows.every(({ length }) => length === rows[0]?.length) ? rows : undefined;
}

/** A row's line with other cells. Its spacing and its comment stay. */
function withCells(line: string, cells: readonly string[]): string {
  const pieces = line.split(BAR).map((piece, i) => {
    const cell = cells[i - 1];
    if (cell === undefined) return piece;
    return piece.trim() ? piece.replace(piece.trim(), () => escaped(cell)) : ` ${escaped(cell)} `;
  });
  return pieces.join('|');
}

/** The text of a table with other rows. Comments and switched-off rows stay. */
export function textWithRows({ block }: SheetNode, rows: Rows): string {
  const lines = block.text.split('\n');
  const typed = lines.filter(isRowLine);
  const byKey = new Map(typed.toReversed().map((line) => [cellsOf(line)[0], line]));
  const widths = typed[0]?.split(BAR).map(({ length }) => length - 2) ?? [];
  const wanted = rows.map((cells, i) => {
    const line = typed.length === rows.length ? typed[i] : byKey.get(cells[0]);
    if (line && cellsOf(line).length === cells.length) return withCells(line, cells);
    return rowText(cells.map((cell, column) => cell.padEnd(widths[column + 1] ?? 0)));
  });
  const rewritten = lines.flatMap((line) => (isRowLine(line) ? (wanted.shift() ?? []) : line));
  return [...rewritten, ...wanted].join('\n');
}
