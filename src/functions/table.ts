import { quote } from '../language/lexer';
import { canonicalName, nearest } from '../language/names';
import { compare } from '../units/compatibility';
import { CalcError } from '../base/errors';
import { describeQuantity, Quantity } from '../units/quantity';
import type { Unit } from '../units/unit';
import { readCell } from './cell';

export interface Column {
  /** As typed. */
  readonly header: string;
  readonly name: string;
  readonly unit: Unit | undefined;
  readonly unknownUnit?: string | undefined;
}

type Cell = Quantity | string | CalcError;

const SUGGESTIONS = 4;

function suggestions(wanted: string, candidates: Iterable<string>, write: (text: string) => string): string {
  const near = nearest(wanted, new Set(candidates), SUGGESTIONS, Infinity);
  return near.length ? ` The nearest: ${near.map((each) => `\`${write(each)}\``).join(', ')}.` : '';
}

function unquote(text: string): string {
  return /^["“](.*)["”]$/.exec(text)?.[1] ?? text;
}

/** Rows keyed by their first cell. A cell is read when it is used, so a large table costs little. */
export class Table {
  readonly keys: readonly string[];
  private readonly positions = new Map<string, number[]>();
  private keyValues: readonly Cell[] | undefined;

  constructor(
    readonly name: string,
    readonly columns: readonly Column[],
    readonly cells: readonly (readonly string[])[],
  ) {
    this.keys = cells.map((row) => unquote(row[0]!).normalize());
    this.keys.forEach((key, i) => {
      const earlier = this.positions.get(key);
      if (earlier) earlier.push(i);
      else this.positions.set(key, [i]);
    });
  }

  /** Text finds the key typed just so. A number finds the key of that value, never the row at that position. */
  rowOf(key: string | Quantity): Row {
    const found = this.positionsOf(key);
    const [position] = found;
    if (position === undefined) throw this.missingKey(key);
    const row = new Row(this, position);
    if (found.length === 1) return row;
    const message = `\`${this.name}\` has ${found.length} rows with the key \`${row.key}\`, so it is unclear which is meant.`;
    throw new CalcError('repeated-key', message);
  }

  private positionsOf(key: string | Quantity): number[] {
    if (typeof key === 'string') return this.positions.get(key.normalize()) ?? [];
    const isKey = (cell: Cell) =>
      cell instanceof Quantity && cell.dimension === key.dimension && compare(cell, key) === 0;
    return this.keys.flatMap((_, i) => (isKey(this.read(i, 0)) ? i : []));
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
    return new CalcError(
      'missing-key',
      `\`${this.name}\` has no row \`${shown}\`.${suggestions(typed, this.keys, quote)}`,
    );
  }

  columnOf(name: string): number {
    const matching = (test: (column: Column) => boolean) =>
      this.columns.flatMap((column, i) => (test(column) ? i : []));
    const exact = matching(({ header }) => header === name);
    const found = exact.length ? exact : matching((column) => column.name === canonicalName(name));
    if (found.length > 1)
      throw new CalcError('repeated-key', `\`${this.name}\` has ${found.length} columns named \`${name}\`.`);
    const [position] = found;
    if (position !== undefined) return position;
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
    const { name, unit, unknownUnit } = this.columns[column]!;
    try {
      const value = readCell(this.cells[row]![column]!, unit);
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
