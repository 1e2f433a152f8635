import { CalcError } from '../../base/errors';
import type { Sheet, SheetNode } from '../../engine';
import { partsOf } from '../../language/parts';
import { chooseUnit } from '../../units/choose';
import { convert } from '../../units/compatibility';
import { formatNumber } from '../../units/format';
import { amountIn, Quantity } from '../../units/quantity';
import type { Unit } from '../../units/unit';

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
    const { text, starts } = sheet.outline;
    const { formula, choices } = partsOf(input.block.text);
    // Values between those of a drop-down can be tried too.
    [this.text, this.before, this.after] = [
      text,
      text.slice(0, starts[input.index]! + formula.from),
      text.slice(starts[input.index]! + (choices ?? formula).to),
    ];
  }

  formula(amount: number): string {
    return `${formatNumber(amount, { kind: 'digits', count: 14 })}${this.unit.text === '%' ? '' : ' '}${this.unit.text}`.trim();
  }

  turn(amount: number): void {
    this.sheet.update(this.before + this.formula(amount) + this.after);
  }

  release(): void {
    this.sheet.update(this.text);
  }

  range(from: string, to: string): [low: number, high: number] {
    const ends = [from, to]
      .map((typed) => amountOf(this.sheet, this.input, typed, this.unit))
      .sort((a, b) => a - b);
    if (ends[0] === ends[1]) throw new CalcError('what-if', 'The two ends of the range are the same.');
    return ends as [number, number];
  }
}

export function steps(low: number, high: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => (i === count ? high : low + ((high - low) * i) / count));
}

/** Is told what fraction of the work is done. */
export type Progress = (fraction: number) => void;
