// What the cells round a value say, put together as one label.
import type { Cell } from '../../../files/workbook/model';
import type { Caption } from './caption';
import type { UnitReading } from './units';

/** What one cell says. */
export interface Part extends Caption {
  /** Missing where the cell is not used up, as a table's title is not. */
  readonly cell?: Cell;
}

export function isNamed(parts: readonly Part[]): boolean {
  return parts.some(({ symbol, words }) => symbol ?? words);
}

export function symbolOf(parts: readonly Part[]): string | undefined {
  return (
    parts.find(({ symbol, words }) => symbol && !words)?.symbol ?? parts.find(({ symbol }) => symbol)?.symbol
  );
}

export function unitOf(parts: readonly Part[]): UnitReading | undefined {
  return parts.findLast(({ unit }) => unit)?.unit;
}

/** All that the parts say of the quantity, to tell which unit a letter is. */
export function wordsOf(parts: readonly Part[]): string {
  return [symbolOf(parts), ...parts.map(({ words }) => words)].filter(Boolean).join(' ');
}
