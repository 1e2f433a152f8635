import type { ColumnHead } from '../../language/tables/column-head';
import { quote } from '../../language/lexer';
import { canonicalName, nearest, spelledOut } from '../../language/names';
import { compare } from '../../units/compatibility';
import { CalcError } from '../../base/errors';
import { describeQuantity, Quantity } from '../../units/quantity';
import type { Unit } from '../../units/unit';
import { readCell, unquote } from './cell';
import { KeyIndex, type KeyMatch } from './keys';

export interface Column extends Omit<ColumnHead, 'unit'> {
  /** As typed. */
  readonly header: string;
  readonly unit: Unit | undefined;
}

/** What a column's numbers are in, as its head shows it: `mm`, `×10^6 mm^4`. */
export function measureText({ unit, power, unknownUnit }: Column): string {
  return `${power ? `×10^${power}` : ''} ${unit?.text ?? unknownUnit ?? ''}`.trim();
}

type Cell = Quantity | string | CalcError;

const SUGGESTIONS = 4;

function suggestions(wanted: string, candidates: Iterable<string>, write: (text: string) => string): string {
  const near = nearest(wanted, new Set(candidates), SUGGESTIONS, Infinity);
  return near.length ? ` The nearest: ${near.map((each) => `\`${write(each)}\``).join(', ')}.` : '';
}

function listOf(texts: readonly string[]): string {
  return texts.map((text) => `\`${text}\``).join(' and ');
}

/** `Phi`, `PHI`, `Φ` and `φ` all give `phi`. */
function caseless(name: string): string {
  return spelledOut(canonicalName(name)).toLowerCase();
}

/** Rows keyed by their first cell, or by a name in another. A cell is read when it is used, so a large table costs little. */
export class Table {
  readonly keys: readonly string[];
  private readonly index: KeyIndex;
  private keyValues: readonly Cell[] | undefined;

  constructor(
    readonly name: string,
    readonly columns: readonly Column[],
    readonly cells: readonly (readonly string[])[],
  ) {
    this.keys = cells.map((row) => unquote(row[0]!).normalize());
    const withoutUnit = columns.flatMap(({ unit }, i) => (i > 0 && !unit ? i : []));
    this.index = new KeyIndex(cells, withoutUnit);
  }

  /**
   * Gives the row, and the column that holds the key. A number finds the key of that value in the first
   * column, never the row at that position.
   */
  find(key: string | Quantity): { row: Row; column: number } {
    const matches = typeof key === 'string' ? this.index.find(key) : [this.matchOf(key)];
    const [match] = matches;
    const position = match?.rows[0];
    if (!match || position === undefined) throw this.missingKey(key);
    const { column, rows } = match;
    const isOneRow = matches.every((each) => each.rows.length === 1 && each.rows[0] === position);
    if (isOneRow) return { row: new Row(this, position), column };
    const spellings = listOf([...new Set(rows.map((row) => unquote(this.cells[row]?.[column] ?? '')))]);
    const names = listOf(matches.flatMap((each) => this.columns[each.column]?.name ?? []));
    const where = column > 0 ? ` in the column ${names}` : '';
    const clash =
      matches.length > 1
        ? `${spellings} in the columns ${names}`
        : `${rows.length} rows with the key ${spellings}${where}`;
    throw new CalcError('repeated-key', `\`${this.name}\` has ${clash}, so it is unclear which is meant.`);
  }

  private matchOf(key: Quantity): KeyMatch {
    const isKey = (cell: Cell) =>
      cell instanceof Quantity && cell.dimension === key.dimension && compare(cell, key) === 0;
    return { column: 0, rows: this.keys.flatMap((_, i) => (isKey(this.read(i, 0)) ? i : [])) };
  }

  private missingKey(key: string | Quantity): CalcError {
    const keyUnit = this.columns[0]?.unit;
    if (typeof key !== 'string' && keyUnit && key.dimension !== keyUnit.dimension)
      return new CalcError(
        'missing-key',
        `The keys of \`${this.name}\` are in ${keyUnit.text}, but this is ${describeQuantity(key)}.`,
      );
    const unit = typeof key === 'string' ? undefined : (keyUnit ?? key.unit);
    const typed =
      typeof key === 'string' ? key : String(Number((key.value / (unit?.scale ?? 1)).toPrecision(6)));
    const shown = typeof key === 'string' ? quote(key) : `${typed} ${unit?.text ?? ''}`.trim();
    const isElsewhere = this.cells.some((cells) => cells.includes(typed, 1));
    const advice = isElsewhere
      ? ' Only the first column is searched for a number, or for a key that another column refers to.'
      : suggestions(typed, this.keys, quote);
    return new CalcError('missing-key', `\`${this.name}\` has no row \`${shown}\`.${advice}`);
  }

  /** A header or a name as typed wins over one in other letter case. */
  columnOf(name: string): number {
    const tests: ((column: Column) => boolean)[] = [
      ({ header }) => header === name,
      (column) => column.name === canonicalName(name),
      ({ doubt }) => doubt?.name === canonicalName(name),
      (column) => caseless(column.name) === caseless(name),
    ];
    for (const test of tests) {
      const found = this.columns.filter(test);
      const [column] = found;
      if (!column) continue;
      if (found.length > 1) {
        const headers = listOf(found.map(({ header }) => header));
        throw new CalcError(
          'repeated-key',
          `\`${this.name}\` has ${found.length} columns named \`${name}\`: ${headers}.`,
        );
      }
      const { doubt } = column;
      if (doubt?.name === canonicalName(name)) throw new CalcError('ambiguous-power', doubt.message);
      return this.columns.indexOf(column);
    }
    const names = this.columns.map((column) => column.name);
    throw new CalcError(
      'missing-column',
      `\`${this.name}\` has no column \`${name}\`.${suggestions(name, names, String)}`,
    );
  }

  /** The keys are numbers only if all of them are. */
  cell(row: number, column: number): Cell {
    if (column > 0) return this.read(row, column);
    if (!this.keyValues) {
      const isText = this.keys.some((_, i) => typeof this.read(i, 0) === 'string');
      this.keyValues = this.keys.map((key, i) => (isText && key ? key : this.read(i, 0)));
    }
    return this.keyValues[row]!;
  }

  private read(row: number, column: number): Cell {
    const { name, unit, power, unknownUnit } = this.columns[column]!;
    try {
      const value = readCell(this.cells[row]![column]!, unit, power);
      if (unknownUnit && typeof value !== 'string')
        throw new CalcError('unknown-unit', `\`${unknownUnit}\` in its header is not a unit.`);
      return value;
    } catch (thrown) {
      if (!(thrown instanceof CalcError)) throw thrown;
      const place = `The cell \`${name}\` of \`${this.name}[${quote(new Row(this, row).key)}]\``;
      return new CalcError(thrown.code, `${place} cannot be used. ${thrown.message}`);
    }
  }
}

export class Row {
  constructor(
    readonly table: Table,
    readonly position: number,
  ) {}

  get key(): string {
    return this.table.keys[this.position]!;
  }
}
