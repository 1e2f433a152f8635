import { briefOf } from '../../analysis/assist/place';
import {
  displayValue,
  type Figure,
  figureText,
  isLongPrint,
  type Style,
} from '../../analysis/results/display';
import { missesOf } from '../../analysis/review/elements';
import { plural } from '../../base/wording';
import { printOf, type Sheet, type SheetNode } from '../../engine';
import { rowsOf } from '../../functions/matrices/shape';
import { type Column, measureText, type Table } from '../../functions/tables/table';
import { isScalar, itemsOf, Matrix, type Vector } from '../../functions/value';
import type { Settings } from '../../language/settings';
import type { StatementOf } from '../../language/syntax';
import { chooseUnit } from '../../units/choose';
import { formatNumber } from '../../units/format';
import { amountIn, measure, Quantity } from '../../units/quantity';
import { formulaTerm } from '../math/build/formula';
import { nameTerm } from '../math/build/symbols';
import { MAX_SHOWN } from '../math/build/values';
import type { TableBody, TableHead } from './statement-view';
import { plainOptions } from './steps';

/** A longer table that is computed or attached shows its first rows, and says how many it has. */
const MAX_ROWS = 500;

/** A wider attached table shows only the columns that the sheet uses. */
const MAX_COLUMNS = 10;

function headOf(column: Column): TableHead {
  const { name } = column;
  const isSymbol = /^\p{L}\d*'*$|^\p{L}[\p{L}\d']{0,3}_[\p{L}\d.']+$/u.test(name);
  return { label: isSymbol ? nameTerm(name).node : name, unit: measureText(column) };
}

/** The table as typed, but for columns that the reader wants in the other system of units. */
function inShownUnits(table: Table, { shownIn, digits }: Settings) {
  const convertedUnits = table.columns.map(({ unit }, column) => {
    if (!shownIn || !unit) return undefined;
    const sample = table.cells.length > 0 ? table.cell(0, column) : undefined;
    const shown = chooseUnit(sample instanceof Quantity ? sample : measure(1, unit), shownIn);
    return shown === unit ? undefined : shown;
  });
  const heads = table.columns.map((column, i) => {
    const unit = convertedUnits[i];
    return headOf(unit ? { ...column, unit, power: 0 } : column);
  });
  const cellsOf = (typedCells: readonly string[], row: number) =>
    typedCells.map((typed, column) => {
      const unit = convertedUnits[column];
      if (!unit) return typed;
      const cell = table.cell(row, column);
      if (!(cell instanceof Quantity)) return typed;
      return formatNumber(amountIn(cell, unit), { kind: 'digits', count: digits });
    });
  return { heads, cellsOf };
}

export function tableBody({ name, source }: StatementOf<'table'>, node: SheetNode, sheet: Sheet): TableBody {
  const table = node.outcome.value as Table;
  const reads = sheet.nodes.flatMap(
    ({ outcome }) => outcome.reads?.filter((read) => read.table === table) ?? [],
  );
  const usedRows = new Set(reads.map(({ row }) => row));
  const { heads, cellsOf } = inShownUnits(table, sheet.settings);
  if (!('file' in source)) {
    const rows = table.cells.map((typed, row) => ({ cells: cellsOf(typed, row), isUsed: usedRows.has(row) }));
    return { kind: 'table', name, heads, rows };
  }

  const usedColumns = new Set(reads.map(({ column }) => column)).add(0);
  const isShown = (_: unknown, i: number) => table.columns.length <= MAX_COLUMNS || usedColumns.has(i);
  const readsWholeColumn = usedRows.has(undefined);
  const used = [...table.cells.entries()].filter(([row]) => readsWholeColumn || usedRows.has(row));
  const rows = used
    .slice(0, MAX_ROWS)
    .map(([row, typed]) => ({ cells: cellsOf(typed, row).filter(isShown) }));
  const shown = rows.length < used.length ? `, the first ${rows.length} shown` : '';
  return {
    kind: 'table',
    name,
    heads: rows.length > 0 ? heads.filter(isShown) : [],
    rows,
    note: `From ${source.file}: ${used.length} of ${plural(table.cells.length, 'row')} used${shown}`,
  };
}

/** A column's cells, and the unit for its head if they share one. */
function shownColumn(values: Vector, style: Style): { unit: string; cells: string[] } {
  const display = displayValue(values.slice(0, MAX_ROWS), style);
  const figures = display.rows.flat();
  const shared = figures[0]?.feetInches ? undefined : display.unit;
  const cells = figures.map(({ text, unit, feetInches }) =>
    shared || feetInches ? text : `${text} ${unit.text}`.trim(),
  );
  return { unit: shared?.text ?? '', cells };
}

export function showBody({ columns }: StatementOf<'show'>, node: SheetNode, sheet: Sheet): TableBody {
  const heads: TableHead[] = [];
  const rows: { cells: string[] }[] = [];
  let length = 0;
  for (const [column, { expr, display: spec }] of columns.entries()) {
    const values = node.outcome.columns![column]!;
    const { unit, cells } = shownColumn(values, { settings: sheet.settings, spec });
    heads.push({ label: formulaTerm(expr, plainOptions(node, sheet)).node, unit });
    for (const [row, cell] of cells.entries()) {
      rows[row] ??= { cells: [] };
      rows[row].cells.push(cell);
    }
    length = values.length;
  }
  const note = length > MAX_ROWS ? `The first ${MAX_ROWS} of ${length} rows` : undefined;
  return { kind: 'table', heads, rows, note };
}

/** A longer result is left to `show` or `submatrix`. */
const MAX_EXPANDED = 1000;

/** Every element of a result that the formula abridges. `withPrints` adds the print of each that has another. */
export function allElements(node: SheetNode, sheet: Sheet, withPrints: boolean): TableBody | undefined {
  const { settings } = sheet;
  const { value, audit } = node.outcome;
  if (value === undefined || isScalar(value) || itemsOf(value).length > MAX_EXPANDED) return undefined;
  const { statement } = node.parsed;
  const spec = 'display' in statement ? statement.display : undefined;
  const inPrintedUnits = spec?.unit ? undefined : audit?.inPrintedUnits;
  const rows = rowsOf(inPrintedUnits ?? value);
  const [firstRow = []] = rows;
  const misses = withPrints ? missesOf(node, sheet) : undefined;
  const print = printOf(node);
  const hidesMisses = print && isLongPrint(print) && misses?.size;
  if (Math.max(rows.length, firstRow.length) <= MAX_SHOWN && !hidesMisses) return undefined;

  const display = displayValue(new Matrix(rows), { settings, spec, keepUnits: inPrintedUnits !== undefined });
  const indexText = (position: number) => String(position + settings.origin);
  const columnHeads = firstRow.map((_, column) => ({
    label: value instanceof Matrix ? indexText(column) : '',
    unit: display.unit?.text ?? '',
  }));
  const cellText = (figure: Figure, position: number) => {
    const miss = misses?.get(position);
    if (miss) return `${miss.recomputed}, printed ${miss.printed}`.replaceAll('*', '·');
    return display.unit ? figure.text : figureText(figure);
  };
  return {
    kind: 'table',
    heads: [{ label: '', unit: '' }, ...columnHeads],
    rows: display.rows.map((figures, row) => {
      const start = row * firstRow.length;
      return {
        cells: [indexText(row), ...figures.map((figure, column) => cellText(figure, start + column))],
        isUsed: figures.some((_, column) => misses?.has(start + column)),
      };
    }),
  };
}

function includedRow(definition: SheetNode, sheet: Sheet): { cells: string[] } {
  const { name, kind } = definition.block.defines!;
  const withoutValue = definition.outcome.brokenAt ? 'error' : kind;
  return { cells: [name, briefOf(definition, sheet).value || withoutValue] };
}

/** What an `include` brings in: the names that the sheet uses, with their values. */
export function includeBody({ source }: StatementOf<'include'>, node: SheetNode, sheet: Sheet): TableBody {
  const users = node.usedBy.toArray();
  const used = node.exports.filter((each) => users.some(({ uses }) => uses.includes(each)));
  return {
    kind: 'table',
    name: `Includes ${source.file}`,
    heads: used.length > 0 ? ['name', 'value'].map((label) => ({ label, unit: '' })) : [],
    rows: used.slice(0, MAX_ROWS).map((each) => includedRow(each, sheet)),
    note: `${used.length} of ${plural(node.exports.length, 'definition')} used`,
  };
}
