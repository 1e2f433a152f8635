// Tells a row of units under a table's header from a first row of data.
import { isMeasure, withoutBrackets } from './column-head';
import type { Scope } from '../syntax';
import { type Grid, isRule, readCellLiteral } from './table';

const NOTHING = /^[-–—]*$/;
const UNITS_LABEL = /^(units?|uom|einheit(en)?|unités?|eenheid|unidad(es)?):?$/i;
/** How many of a column's cells are looked at to tell whether it holds numbers. */
const SAMPLE = 20;

function isNumber(cell: string): boolean {
  return /^[-−+]?\.?\d[\d.,/ -]*$/.test(cell) || readCellLiteral(cell) !== undefined;
}

function contentOf(cells: readonly string[]): 'numbers' | 'text' | 'nothing' {
  const sample = cells.filter((cell) => !NOTHING.test(cell)).slice(0, SAMPLE);
  if (sample.length === 0) return 'nothing';
  return sample.filter(isNumber).length * 2 >= sample.length ? 'numbers' : 'text';
}

/** What one cell says of its row. A word over other words is data, unless the row has no key. */
function evidenceOf(cell: string, column: number, below: () => string[], scope: Scope) {
  if (NOTHING.test(cell)) return 'none';
  const inside = withoutBrackets(cell);
  if (column === 0 && UNITS_LABEL.test(inside)) return 'none';
  const isBracketed = inside !== cell;
  const isUnit = isMeasure(inside, scope) && cell !== '1';
  if (isNumber(inside) && !(isUnit && isBracketed)) return isUnit && /\s/.test(cell) ? 'none' : 'data';
  const content = contentOf(below());
  if (content === 'numbers' && (isUnit || (isBracketed && column > 0))) return 'units';
  if (isBracketed) return 'none';
  // A word over numbers may be a unit that we do not know, but in the first column it is a key.
  if (column === 0) return 'data';
  return content === 'text' ? 'word' : 'none';
}

function withUnit(header: string, cell: string, column: number): string {
  const unit = withoutBrackets(cell);
  const isLabel = column === 0 && UNITS_LABEL.test(unit);
  const isRepeated = header.endsWith(`(${unit})`) || header.endsWith(`[${unit}]`);
  if (NOTHING.test(unit) || isLabel || isRepeated) return header;
  return `${header} ${unit === cell ? `(${unit})` : cell}`.trim();
}

/** Moves a row of units into the header. It is one if a unit stands over numbers, and no cell looks like data. */
export function withUnitsInHeader(grid: Grid, scope: Scope): Grid {
  const [first, ...rest] = grid.rows;
  if (!first) return grid;
  const cells = first.map((cell) => cell.trim().replace(/\s+/g, ' '));
  const hasKey = cells[0] !== '';
  let hasUnits = !hasKey && cells.every((cell) => NOTHING.test(cell));
  for (const [column, cell] of cells.entries()) {
    const below = () => rest.flatMap((row) => row[column]?.trim() ?? []);
    const evidence = evidenceOf(cell, column, below, scope);
    if (evidence === 'data' || (evidence === 'word' && hasKey)) return grid;
    hasUnits ||= evidence === 'units';
  }
  if (!hasUnits) return grid;
  return {
    header: grid.header.map((header, column) => withUnit(header, cells[column] ?? '', column)),
    rows: rest[0] && isRule(rest[0]) ? rest.slice(1) : rest,
  };
}
