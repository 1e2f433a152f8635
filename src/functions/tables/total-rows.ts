// Finds the rows of a table that sum up its other rows, and so would be counted twice in a whole column.
import { Quantity } from '../../units/quantity';
import { isQuoted } from './cell';
import type { Table } from './table';

const TOTAL = String.raw`(?:grand |sub[- ]?)?total[se]?|(?:sub)?totaal|sum|summ[ae]|(?:zwischen|gesamt)summe|(?:ins)?gesamt|somm[ae]|sous-total|suma|soma|razem|итого|всего|合计|合計|[σ∑]`;
const IS_TOTAL = new RegExp(`^(?:${TOTAL})$`, 'u');
const MENTIONS_TOTAL = new RegExp(
  String.raw`(?<!\p{L})(?:(?:${TOTAL}|tot|overall)(?!\p{L})|[σ∑]|gesamt)`,
  'u',
);
/** Words that make `Total …` a sum even where its number is out of date, unlike `Total station` or `Total depth`. */
const SUMMED =
  /\b(s?dl|ll|[dlg]|[gq]_?k|dead|live|imposed|permanent|loads?|weights?|mass|forces?|area|volume|cost|flow|power|demand|loss(es)?|of|for|grand|sub-? ?total)\b/;
const STATISTICS: readonly [label: RegExp, of: (tally: Tally) => number][] = [
  [/^(average|avg|mean|mittelwert|moyenne)\b/, ({ sum, count }) => sum / count],
  [/^max(imum)?\b/, ({ greatest }) => greatest],
  [/^min(imum)?\b/, ({ least }) => least],
];

/** A total is often of numbers that were rounded afterwards. */
const ROUNDING = 0.01;
const EXACT = 1e-9;
/** Under a label that says nothing, a sum must be at least this unlikely to come about by chance. */
const ODDS = 50;

function commonStep(a: number, b: number): number {
  const noise = EXACT * Math.max(a, b);
  let step = a;
  let rest = b;
  while (rest > noise) {
    const remainder = Math.abs(step - rest * Math.round(step / rest));
    step = rest;
    rest = remainder;
  }
  return step;
}

/** The numbers of one column, so far. */
class Tally {
  sum = 0;
  count = 0;
  greatest = -Infinity;
  least = Infinity;
  private terms = 0;
  private step = 0;
  private isRising = true;

  add(value: number): void {
    this.isRising &&= value >= this.greatest;
    this.sum += value;
    this.count++;
    this.greatest = Math.max(this.greatest, value);
    this.least = Math.min(this.least, value);
    if (value === 0) return;
    this.terms++;
    this.step = commonStep(this.step, Math.abs(value));
  }

  /**
   * Roughly the odds against a further number being the sum by chance. They grow with the digits that must
   * agree, and with the count of terms, except in a rising series such as 5, 10, 15, 30, 60.
   */
  oddsAgainstSum(): number {
    if (this.terms < 2) return 1;
    const steps = Math.round(Math.abs(this.sum) / this.step);
    return Math.max(1, this.isRising ? steps : steps * 4 ** (this.terms - 2));
  }
}

/** A column's numbers: all of them, those above the row in hand, and those since the last total. */
interface Tallies {
  readonly values: readonly (number | undefined)[];
  readonly whole: number;
  readonly above: Tally;
  group: Tally;
}

interface Entry extends Tallies {
  readonly value: number;
}

function talliesOf(table: Table, column: number): Tallies {
  const values = table.cells.map((cells, row) => {
    const cell = /\d/.test(cells[column] ?? '') ? table.cell(row, column) : undefined;
    return cell instanceof Quantity ? cell.value : undefined;
  });
  const whole = values.filter((value) => value !== undefined).reduce((sum, value) => sum + value, 0);
  return { values, whole, above: new Tally(), group: new Tally() };
}

function isNear(value: number, wanted: number, tolerance: number): boolean {
  return value !== 0 && Math.abs(value - wanted) <= tolerance * Math.abs(value);
}

function sumsRowsAbove({ value, above, group }: Entry, tolerance: number, least: number): Tally | undefined {
  return [above, group].find(({ sum, count }) => count >= least && isNear(value, sum, tolerance));
}

function isNamedTotal(label: string, entries: readonly Entry[]): boolean {
  if (IS_TOTAL.test(label)) return true;
  if (!MENTIONS_TOTAL.test(label)) return false;
  return entries.some((entry) => {
    const { value, whole, group } = entry;
    if (sumsRowsAbove(entry, ROUNDING, 1) || isNear(value, whole - value, ROUNDING)) return true;
    return SUMMED.test(label) && group.count > 1 && value > group.greatest;
  });
}

function isStatistic(label: string, entries: readonly Entry[]): boolean {
  const statistic = STATISTICS.find(([pattern]) => pattern.test(label))?.[1];
  if (!statistic || entries.length === 0) return false;
  return entries.every(({ value, above }) => above.count > 2 && isNear(value, statistic(above), ROUNDING));
}

/** Columns in proportion count once, and a column that does not add up counts against. */
function oddsAgainstChance(entries: readonly Entry[]): number {
  const odds = entries.map((entry) => sumsRowsAbove(entry, EXACT, 2)?.oddsAgainstSum() ?? 1 / ODDS);
  return [...new Set(odds)].reduce((product, each) => product * each, 1);
}

/** The cell that names a row: its key, or the words after a blank or a running number. */
function labelOf(cells: readonly string[]): string {
  const [key = '', next = ''] = cells;
  return (/^\d*$/.test(key) && /^[^\d\p{L}]*[\p{L}∑]/u.test(next) ? next : key).trim();
}

/** Without case, emphasis, punctuation or a closing remark in brackets. */
function plainLabel(label: string): string {
  const words = label.replace(/(?<=\S\s?)[([][^([]*$/, '').replace(/[\s*_:=.()[\]]+/g, ' ');
  // A small σ is a stress, but lower case would make it one with Σ.
  return words.replaceAll('σ', 's').trim().toLowerCase();
}

function findTotalRows(table: Table): number[] {
  const columns = table.columns.slice(1).map((_, i) => talliesOf(table, i + 1));
  const count = table.cells.length;
  const isTotal = (cells: readonly string[], row: number) => {
    const entries = columns.flatMap((column) => {
      const value = column.values[row];
      return value === undefined ? [] : { ...column, value };
    });
    const label = plainLabel(labelOf(cells));
    if (isNamedTotal(label, entries) || isStatistic(label, entries)) return true;
    if (!entries.some((entry) => sumsRowsAbove(entry, ROUNDING, 2))) return false;
    if (label === '' && table.keys[row - 1]) return true;
    if (table.cell(row, 0) instanceof Quantity) return false;
    return oddsAgainstChance(entries) >= (row === count - 1 ? ODDS : ODDS * count);
  };
  const totals: number[] = [];
  for (const [row, cells] of table.cells.entries()) {
    const isSummary = !isQuoted(cells[0] ?? '') && isTotal(cells, row);
    if (isSummary) totals.push(row);
    for (const column of columns) {
      const value = column.values[row];
      if (isSummary) column.group = new Tally();
      else if (value !== undefined) for (const tally of [column.above, column.group]) tally.add(value);
    }
  }
  return totals;
}

const known = new WeakMap<Table, readonly number[]>();

/** Their positions. A key in quotes marks an ordinary row, whatever it says. */
export function totalRows(table: Table): readonly number[] {
  const rows = known.get(table) ?? (table.cells.length > 1 ? findTotalRows(table) : []);
  known.set(table, rows);
  return rows;
}

export function totalRowsMessage(table: Table): string {
  const names = totalRows(table).map((row) => {
    const label = labelOf(table.cells[row] ?? []);
    return label ? `the row \`${label}\`` : 'a row without a label';
  });
  const more = names.length > 1 ? ` and ${names.length - 1} more like it` : '';
  return `This column of \`${table.name}\` includes ${names[0]}${more}. If that sums up other rows, remove it from the table.`;
}
