// How a table departs from the original's, and which lines notice.
import type { Sheet, SheetNode } from '../../engine';
import { Row, Table } from '../../functions/tables/table';
import { itemsOf, sameValue, type Value } from '../../functions/value';
import { quote } from '../../language/lexer';
import { AlteredRun, type Reading } from './altered-run';
import { type Rows, rowsOf } from './table-record';

function headsOf(rows: Rows): string[] {
  return rows[0]?.map((_, column) => rows.map((row) => row[column]).join('\n')) ?? [];
}

/** Nothing where the table is broken, or no longer has one of the original's columns. */
function originalTable(table: SheetNode, original: Rows): Table | undefined {
  const { value } = table.outcome;
  if (!(value instanceof Table)) return undefined;
  const typed = rowsOf(table);
  // The units may have a row of their own.
  const headRows = typed.length - value.cells.length;
  const ours = headsOf(typed.slice(0, headRows));
  const theirs = headsOf(original.slice(0, headRows));
  const columns = theirs.flatMap((head) => value.columns[ours.indexOf(head)] ?? []);
  return columns.length === theirs.length
    ? new Table(value.name, columns, original.slice(headRows))
    : undefined;
}

function holdsRows(value: Value): boolean {
  return itemsOf(value).some((item) => item instanceof Row || item instanceof Table);
}

/** The lines that take something else out of a table than they would out of the original's. */
export function readersOfChanges(table: SheetNode, original: Rows, sheet: Sheet): SheetNode[] {
  const theirs = originalTable(table, original);
  if (!theirs) return [table];
  const readings = new Map<SheetNode, Reading>([[table, { value: theirs, causes: [] }]]);
  // Functions, and names for rows, pass the table on: it is their users that read its cells.
  const carriers = new Set([table]);
  const readers: SheetNode[] = [];
  for (const node of sheet.nodes) {
    if (node.block.kind !== 'math' || !node.uses.some((used) => carriers.has(used))) continue;
    const run = new AlteredRun(sheet.settings.origin, (definition) => readings.get(definition));
    const outcome = run.outcomeOf(node);
    const value = outcome?.value;
    const ours = node.outcome.value;
    if (outcome?.function) {
      carriers.add(node);
    } else if (value !== undefined && holdsRows(value) && node.exports.length === 0) {
      carriers.add(node);
      readings.set(node, { value, causes: [] });
    } else if (value === undefined || ours === undefined || !sameValue(value, ours)) {
      readers.push(node);
    }
  }
  return readers;
}

/** A cell or a row by its name in a formula, with the original's text for it: '' for a row that was added. */
export interface TableChange {
  readonly key: string;
  readonly original: string;
}

/** Nothing where the header or the order of the rows is what changed, or the table is broken. */
export function changesIn(table: SheetNode, original: Rows): TableChange[] {
  const ours = table.outcome.value;
  const theirs = originalTable(table, original);
  if (!(ours instanceof Table) || !theirs?.columns.every((column, i) => column === ours.columns[i]))
    return [];
  const rowName = (key: string) => `${ours.name}[${quote(key)}]`;
  const ourRows = new Map(ours.keys.map((key, row) => [key, ours.cells[row]]));
  const theirRows = new Map(theirs.keys.map((key, row) => [key, theirs.cells[row]]));
  const changed = [...theirRows].flatMap(([key, cells = []]) => {
    const now = ourRows.get(key);
    if (!now) return { key: rowName(key), original: cells.join(' | ') };
    return cells.flatMap((cell, i) =>
      cell === now[i] ? [] : { key: `${rowName(key)}.${ours.columns[i]?.name}`, original: cell },
    );
  });
  const added = ours.keys.filter((key) => !theirRows.has(key));
  return [...changed, ...added.map((key) => ({ key: rowName(key), original: '' }))];
}
