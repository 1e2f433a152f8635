import { Cursor } from '../cursor';
import { fail, LocatedError, type Span } from '../diagnostic';
import { tokenize } from '../lexer';
import { atNumber, readLiteral } from '../expressions/literal';
import type { Expr, Scope, Statement } from '../syntax';
import { readUnitsOnly } from '../units/phrase';

/** The text of a table's cells. Every row is as long as the header. */
export interface Grid {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export function cellsOf(line: string): string[] {
  const inside = line.replace(/(?<!\\)\|\s*(\/\/.*)?$/, '').replace(/^\s*\|/, '');
  return inside.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|'));
}

/** Where the lines that are not switched off stand in a table's text. */
export function rowLines(source: string): Span[] {
  return [...source.matchAll(/^[^\S\n]*\|.*/gm)].map(({ 0: line, index }) => ({
    from: index,
    to: index + line.length,
  }));
}

/** East Asian keyboards give digits, signs and brackets of their own: `６．５`, `（m）`. */
export function withoutFullWidth(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (char) => char.normalize('NFKC'));
}

/** Markdown's line under a header. */
export function isRule(cells: readonly string[]): boolean {
  return cells.every((cell) => /^:?-{2,}:?$/.test(cell));
}

function readGrid(source: string, head: Span): Grid {
  const rows: string[][] = [];
  for (const line of rowLines(source)) {
    const cells = cellsOf(source.slice(line.from, line.to));
    if (rows.length === 1 && isRule(cells)) continue;
    const wanted = rows[0]?.length ?? cells.length;
    if (cells.length !== wanted) {
      const message = `This row has ${cells.length} cells, but the header has ${wanted}. A blank cell still needs its bar.`;
      fail('ragged-table', message, line);
    }
    rows.push(cells);
  }
  const [header, ...body] = rows;
  if (!header)
    fail('incomplete', 'A table needs its header on the next line, as in `| grade | F_y (ksi) |`.', head);
  return { header, rows: body };
}

/** `table name` with its rows beneath, or `table name from "file.csv"`. The cursor holds the first line. */
export function readTable(cursor: Cursor): Statement {
  const keyword = cursor.next();
  const name = cursor.next().text;
  if (!cursor.atWord('from'))
    return { kind: 'table', name, source: readGrid(cursor.source, cursor.since(keyword)) };
  cursor.next();
  if (cursor.peek().kind !== 'string') cursor.unexpected('the name of a file in quotes');
  const { text, from, to } = cursor.next();
  return { kind: 'table', name, source: { file: text, from, to } };
}

/** A table as it is typed, with its columns lined up. Without a name, only its rows. */
export function tableSource(name: string | undefined, rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map((cell) => cell.trim().replace(/\s+/g, ' ').replaceAll('|', '\\|')));
  const widths = cells[0]!.map((_, i) => cells.reduce((widest, row) => Math.max(widest, row[i]!.length), 0));
  const lines = cells.map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i]!)).join(' | ')} |`);
  return [...(name ? [`table ${name}`] : []), ...lines].join('\n');
}

export const NO_NAMES: Scope = {
  kindAbove: () => undefined,
  definitionBelow: () => undefined,
  hasOwnUnit: () => false,
  isBuiltinFunction: () => false,
};

/** What `read` makes of the whole text; nothing if it fails or leaves some over. */
export function readWhole<T>(
  text: string,
  scope: Scope,
  read: (cursor: Cursor) => T | undefined,
): T | undefined {
  const cursor = new Cursor(text, tokenize(text), scope);
  try {
    const result = read(cursor);
    return cursor.peek().kind === 'end' ? result : undefined;
  } catch (thrown) {
    if (thrown instanceof LocatedError) return undefined;
    throw thrown;
  }
}

/** The number or quantity that a cell holds, with its sign apart; nothing if it is text. */
export function readCellLiteral(text: string): { sign: number; literal: Expr } | undefined {
  return readWhole(text, NO_NAMES, (cursor) => {
    const sign = cursor.takeSign();
    const atPerDegree = () => cursor.at('/') && /^(K|deg[CF])$/.test(cursor.peek(1).text);
    const readUnit = () =>
      cursor.peek().kind === 'name' || cursor.at('%') || atPerDegree() ? readUnitsOnly(cursor) : undefined;
    return atNumber(cursor) ? { sign, literal: readLiteral(cursor, readUnit) } : undefined;
  });
}
