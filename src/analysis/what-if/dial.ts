// What every what-if shares: setting an input to trial values, and reading a line as a number.
import { CalcError } from '../../base/errors';
import type { Sheet, SheetNode } from '../../engine';
import { partsOf } from '../../language/editing/parts';
import { chooseUnit } from '../../units/choose';
import { convert } from '../../units/compatibility';
import { formatNumber } from '../../units/format';
import { amountIn, Quantity } from '../../units/quantity';
import { NO_UNIT, type Unit } from '../../units/unit';
import { startOf } from '../source';

export function nodeAtLine(sheet: Sheet, line: number): SheetNode {
  const node = sheet.nodes.find((each) => each.line === line);
  if (!node) throw new CalcError('what-if', `Line ${line} has changed. Choose it again.`);
  return node;
}

/** A typed value as a number of `unit`s. A bare number is taken to be in that unit. */
export function amountOf(sheet: Sheet, node: SheetNode, typed: string, unit: Unit): number {
  const value = sheet.valueOfText(node, typed);
  if (!(value instanceof Quantity)) throw new CalcError('what-if', `“${typed}” is not a value.`);
  return value.sense === 'bare' ? value.value : amountIn(convert(value, unit), unit);
}

/** The unit in which to read a line that a what-if aims at. A check's ratio has none. */
export function unitOfTarget({ outcome: { value } }: SheetNode, { settings }: Sheet): Unit {
  return value instanceof Quantity ? chooseUnit(value, settings.units) : NO_UNIT;
}

/** A check's ratio, or a line's result in `unit`; NaN where it has none. */
export function readingOf({ outcome: { check, value } }: SheetNode, unit: Unit): number {
  return (
    check?.ratio ??
    (value instanceof Quantity && value.dimension === unit.dimension ? amountIn(value, unit) : NaN)
  );
}

/** Turns one input of a sheet. It goes through the text, so each trial is just what typing the value would give. */
export class Dial {
  readonly unit: Unit;
  readonly start: number;
  private readonly before: string;
  private readonly after: string;
  private readonly text: string;

  constructor(
    readonly sheet: Sheet,
    readonly input: SheetNode,
  ) {
    const { value } = input.outcome;
    if (!(value instanceof Quantity) || !input.isInput)
      throw new CalcError('what-if', 'Choose an input that is one number.');
    this.unit = chooseUnit(value, undefined);
    this.start = amountIn(value, this.unit);
    const offset = startOf(input, sheet);
    const { formula, choices } = partsOf(input.block.text);
    this.text = sheet.outline.text;
    this.before = this.text.slice(0, offset + formula.from);
    // A drop-down's list is cut out, so that values between its options can be tried too.
    this.after = this.text.slice(offset + (choices ?? formula).to);
  }

  formula(amount: number): string {
    const number = formatNumber(amount, { kind: 'digits', count: 14 });
    return this.unit.text === '%' ? `${number}%` : `${number} ${this.unit.text}`.trim();
  }

  turn(amount: number): void {
    this.sheet.update(this.before + this.formula(amount) + this.after);
  }

  release(): void {
    this.sheet.update(this.text);
  }

  range(from: string, to: string): [low: number, high: number] {
    const first = amountOf(this.sheet, this.input, from, this.unit);
    const second = amountOf(this.sheet, this.input, to, this.unit);
    if (first === second) throw new CalcError('what-if', 'The two ends of the range are the same.');
    return first < second ? [first, second] : [second, first];
  }
}

export function steps(low: number, high: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => (i === count ? high : low + ((high - low) * i) / count));
}

/** Is told what fraction of the work is done. */
export type Progress = (fraction: number) => void;
