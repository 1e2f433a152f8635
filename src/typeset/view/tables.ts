import { briefOf } from '../../analysis/assist/place';
import { displayValue, figureText } from '../../analysis/results/display';
import { plural } from '../../base/wording';
import type { Sheet, SheetNode } from '../../engine';
import { rowsOf } from '../../functions/matrices/shape';
import type { Column, Table } from '../../functions/table';
import { isScalar, itemsOf, Matrix } from '../../functions/value';
import type { Settings } from '../../language/settings';
import type { StatementOf } from '../../language/syntax';
import { chooseUnit } from '../../units/choose';
import { formatNumber } from '../../units/format';
import { amountIn, measure, Quantity } from '../../units/quantity';
import { formulaBox } from '../math/formula';
import { plainOptions } from './steps';
import { nameBox } from '../math/symbols';
import { MAX_SHOWN } from '../math/values';

export interface TableBody {
  readonly kind: 'table';
  readonly name?: string;
  /** A header is TeX where it is a symbol or a formula, and otherwise text. */
  readonly heads: readonly { tex?: string; text?: string; unit: string }[];
  readonly rows: readonly { cells: readonly string[]; isUsed?: boolean }[];
  readonly note?: string | undefined;
}

/** A longer table that is computed or attached shows its first rows, and says how many it has. */
const MAX_ROWS = 500;

/** A wider attached table shows only the columns that the sheet uses. */
const MAX_COLUMNS = 10;

function headOf({ name, unit, unknownUnit }: Column): TableBody['heads'][number] {
  const isSymbol = /^\p{L}\d*'*$|^\p{L}[\p{L}\d']{0,3}_[\p{L}\d.']+$/u.test(name);
  return {
    ...(isSymbol ? { tex: nameBox(name).tex } : { text: name }),
    unit: unit?.text ?? unknownUnit ?? '',
  };
}

/** The table as typed, but for columns that the reader wants in the other system of units. */
function inShownUnits(table: Table, { shownIn, digits }: Settings) {
  const columns = table.columns.map((column, i) => {
    const sample = shownIn && column.unit && table.cells.length ? table.cell(0, i) : undefined;
    return shownIn && column.unit
      ? {
          ...column,
          unit: chooseUnit(sample instanceof Quantity ? sample : measure(1, column.unit), shownIn),
        }
      : column;
  });
  const cellsOf = (row: number) =>
    table.cells[row]!.map((typed, i) => {
      const cell = columns[i]!.unit === table.columns[i]!.unit ? undefined : table.cell(row, i);
      return cell instanceof Quantity
        ? formatNumber(amountIn(cell, columns[i]!.unit!), { kind: 'digits', count: digits })
        : typed;
    });
  return { columns, cellsOf };
}

export function tableBody({ name, source }: StatementOf<'table'>, node: SheetNode, sheet: Sheet): TableBody {
  const table = node.outcome.value as Table;
  const reads = sheet.nodes.flatMap(
    ({ outcome }) => outcome.reads?.filter((read) => read.table === table) ?? [],
  );
  const usedRows = new Set(reads.map(({ row }) => row));
  const { columns, cellsOf } = inShownUnits(table, sheet.settings);
  const allRows = table.cells.map((_, position) => ({ position, isUsed: usedRows.has(position) }));
  if (!('file' in source))
    return {
      kind: 'table',
      name,
      heads: columns.map(headOf),
      rows: allRows.map(({ position, isUsed }) => ({ cells: cellsOf(position), isUsed })),
    };

  const usedColumns = new Set(reads.map(({ column }) => column)).add(0);
  const isShown = (_: unknown, i: number) => table.columns.length <= MAX_COLUMNS || usedColumns.has(i);
  const used = usedRows.has(undefined) ? allRows : allRows.filter(({ isUsed }) => isUsed);
  const rows = used.slice(0, MAX_ROWS).map(({ position }) => ({ cells: cellsOf(position).filter(isShown) }));
  const shown = rows.length < used.length ? `, the first ${rows.length} shown` : '';
  return {
    kind: 'table',
    name,
    heads: rows.length ? columns.filter(isShown).map(headOf) : [],
    rows,
    note: `From ${source.file}: ${used.length} of ${plural(allRows.length, 'row')} used${shown}`,
  };
}

export function showBody({ columns }: StatementOf<'show'>, node: SheetNode, sheet: Sheet): TableBody {
  const values = node.outcome.columns!;
  const displays = values.map((value, i) =>
    displayValue(value.slice(0, MAX_ROWS), { settings: sheet.settings, spec: columns[i]!.display }),
  );
  const { length } = values[0]!;
  const sharedUnit = (i: number) => (displays[i]!.rows[0]![0]?.feetInches ? undefined : displays[i]!.unit);
  return {
    kind: 'table',
    heads: columns.map(({ expr }, i) => ({
      tex: formulaBox(expr, plainOptions(node, sheet)).tex,
      unit: sharedUnit(i)?.text ?? '',
    })),
    rows: displays[0]!.rows[0]!.map((_, row) => ({
      cells: displays.map((display, i) => {
        const { text, unit, feetInches } = display.rows[0]![row]!;
        return sharedUnit(i) || feetInches ? text : `${text} ${unit.text}`.trim();
      }),
    })),
    note: length > MAX_ROWS ? `The first ${MAX_ROWS} of ${length} rows` : undefined,
  };
}

/** A longer result is left to `show` or `submatrix`. */
const MAX_EXPANDED = 1000;

/** Every element of a result that the formula abridges. */
export function allElements(
  { outcome: { value }, parsed: { statement } }: SheetNode,
  { settings }: Sheet,
): TableBody | undefined {
  const rows =
    value === undefined || isScalar(value) || itemsOf(value).length > MAX_EXPANDED ? [] : rowsOf(value);
  if (Math.max(rows.length, rows[0]?.length ?? 0) <= MAX_SHOWN) return undefined;
  const display = displayValue(new Matrix(rows), {
    settings,
    spec: 'display' in statement ? statement.display : undefined,
  });
  const index = (i: number) => String(i + settings.origin);
  return {
    kind: 'table',
    heads: ['', ...rows[0]!.map((_, j) => (value instanceof Matrix ? index(j) : ''))].map((text, j) => ({
      text,
      unit: j ? (display.unit?.text ?? '') : '',
    })),
    rows: display.rows.map((row, i) => ({
      cells: [index(i), ...row.map((figure) => (display.unit ? figure.text : figureText(figure)))],
    })),
  };
}

/** What an `include` brings in: the names that the sheet uses, with their values. */
export function includeBody({ source }: StatementOf<'include'>, node: SheetNode, sheet: Sheet): TableBody {
  const users = node.usedBy.toArray();
  const used = node.exports.filter((each) => users.some(({ uses }) => uses.includes(each)));
  const valueOf = (each: SheetNode) =>
    briefOf(each, sheet).value || (each.outcome.brokenAt ? 'error' : each.block.defines!.kind);
  return {
    kind: 'table',
    name: `Includes ${source.file}`,
    heads: used.length ? ['name', 'value'].map((text) => ({ text, unit: '' })) : [],
    rows: used.slice(0, MAX_ROWS).map((each) => ({ cells: [each.block.defines!.name, valueOf(each)] })),
    note: `${used.length} of ${plural(node.exports.length, 'definition')} used`,
  };
}
