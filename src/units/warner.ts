import type { Quantity } from './quantity';

/** A spelling that settles a doubtful reading. Whoever shows the warning finds the operand in the formula. */
export interface Remedy {
  /** The value to write in another way. Without it, `unit` replaces the display unit. */
  readonly operand?: Quantity;
  /** The unit to give the operand's number, where that is written out. */
  readonly unit?: string;
  /** What to write where the operand is not written out, with `#` for it; without `#`, just this. */
  readonly formula?: string;
}

/** Receives warnings from an operation that still gives a value. */
export interface Warner {
  /** Set only to learn how large round-off could be: the share of their size that terms leave where they cancel. */
  readonly roundOff?: number;
  warn(code: string, message: string, remedies?: readonly Remedy[]): void;
}

/** What is left where a term cancels: 0, unless round-off is being measured. */
export function roundOffOf(term: number, { roundOff }: Warner): number {
  return roundOff ? roundOff * Math.abs(term) : 0;
}
