// What a document says, in its order, before it is decided how each statement goes into the sheet.
import type { Claim } from '../draft/origin';

export interface Words {
  readonly kind: 'words';
  /** Of the document, counted from 1. */
  readonly line: number;
  readonly markdown: string;
  readonly heading?: number | undefined;
  /** It joins the paragraph above. */
  readonly continues?: boolean | undefined;
}

/** A definition, a result or a check. */
export interface Statement {
  readonly kind: 'statement';
  readonly line: number;
  readonly description: string;
  /** The name that it defines, or a function such as `f(x)`. */
  readonly head?: string | undefined;
  /** The words that stand for a name on its left side. */
  readonly label?: string | undefined;
  /** As worksheet source. Missing where it could not be read. */
  readonly formula?: string | undefined;
  /** The formula is a value written out. */
  readonly isInput?: boolean | undefined;
  /** The formula is just this name, and the statement defines nothing. */
  readonly restates?: string | undefined;
  /** The steps between the formula and its result. */
  readonly working?: readonly string[] | undefined;
  readonly print?: { readonly text: string; readonly line: number } | undefined;
  /** A comparison, with what the document says of it. */
  readonly check?:
    { readonly verdict: 'OK' | 'NG' | undefined; readonly opposite: string | undefined } | undefined;
  /** It is written with `:=`, as by a program that minds its units and shows its inputs in full. */
  readonly isExplicit?: boolean | undefined;
  /** The document says that it does not apply. */
  readonly isVoid?: boolean | undefined;
  readonly isGuess?: boolean | undefined;
  /** It is a value that a paragraph mentions, and goes into the sheet only if a formula needs it. */
  readonly isMention?: boolean | undefined;
  readonly unread?: { readonly reason: string; readonly text: string } | undefined;
  /** Results that it states, but that can be no printed value. */
  readonly otherClaims?: readonly Claim[] | undefined;
}

export type Entry = Words | Statement;

export function isStatement(entry: Entry | undefined): entry is Statement {
  return entry?.kind === 'statement';
}

/** The name that a statement defines, without any parameters. */
export function nameOf({ head }: Statement): string | undefined {
  return head?.replace(/\(.*/, '');
}
