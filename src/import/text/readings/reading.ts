import type { Statement } from '../entries';

export interface FormulaReading {
  readonly form: 'formula';
  readonly formula: string;
  /** Where the statement has none of its own: the value that it gives is the result of a formula that it implies. */
  readonly print?: string | undefined;
  /** Inputs that the document gives only in the formula's next step. */
  readonly inputs?: readonly (readonly [name: string, literal: string])[] | undefined;
  /** From here on, the first name is taken on trust to stand for the second. */
  readonly standIn?: readonly [name: string, other: string] | undefined;
  readonly isGuess?: boolean | undefined;
  /** Tells the reviewer where the formula is not the document's to the letter. */
  readonly note?: string | undefined;
}

/** One way in which a statement may go into the sheet. */
export type Reading =
  | FormulaReading
  | { readonly form: 'trust'; readonly name: string; readonly value: string; readonly reason: string }
  /** `head` is left without a value. */
  | { readonly form: 'unread'; readonly reason: string; readonly head?: string | undefined }
  /** It is only quoted, and needs no attention. */
  | { readonly form: 'remark'; readonly reason: string };

export function sourceOf(
  { head, check, print }: Statement,
  reading: Pick<FormulaReading, 'formula' | 'print'>,
): string {
  if (check) return `check ${reading.formula}`;
  const result = reading.print ?? print?.text;
  return `${head ? `${head} := ` : ''}${reading.formula}${result ? ` = ${result}` : ''}`;
}

/** The lines of a reading that the engine heeds. */
export function codeOf(statement: Statement, reading: Reading): string[] {
  switch (reading.form) {
    case 'formula':
      return [
        ...[...(reading.inputs ?? []), ...(reading.standIn ? [reading.standIn] : [])].map(
          ([name, value]) => `${name} := ${value}`,
        ),
        sourceOf(statement, reading),
      ];
    case 'trust':
      return [`${reading.name} := ${reading.value}`];
    case 'unread':
      return reading.head ? [`${reading.head} := ?`] : [];
    case 'remark':
      return [];
  }
}

export function asWritten({ formula, unread, head, isGuess, isVoid }: Statement): Reading {
  if (isVoid) return { form: 'remark', reason: 'Does not apply' };
  return formula
    ? { form: 'formula', formula, isGuess }
    : { form: 'unread', reason: unread?.reason ?? '', head };
}
