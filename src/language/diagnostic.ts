import type { Remedy } from '../units/warner';

/** Offsets into the text of one statement. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Edit extends Span {
  readonly insert: string;
}

export interface Fix extends Edit {
  readonly label: string;
}

/** Another statement. `line` follows it as the text above it changes. */
export interface LineRef {
  readonly line: number;
}

export interface Diagnostic extends Span {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  /** Plain text with `code` in backticks. With `related`, `{line}` stands for that statement's line number. */
  readonly message: string;
  readonly fixes: readonly Fix[];
  readonly related?: LineRef | undefined;
  /** Of a warning from evaluation, which cannot see the text: what its fixes should write. */
  readonly remedies?: readonly Remedy[] | undefined;
}

function diagnostic(severity: Diagnostic['severity']) {
  return (
    code: string,
    message: string,
    span: Span,
    fixes: readonly Fix[] = [],
    related?: LineRef,
  ): Diagnostic => ({
    severity,
    code,
    message,
    from: span.from,
    to: span.to,
    fixes,
    related,
  });
}

export const error = diagnostic('error');
export const warning = diagnostic('warning');

/** Thrown to abandon a statement whose mistake is already located. */
export class LocatedError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

export function fail(...details: Parameters<typeof error>): never {
  throw new LocatedError(error(...details));
}

export function replaceWith(span: Span, insert: string, label = `Write \`${insert}\``): Fix {
  return { from: span.from, to: span.to, insert, label };
}

export function spanOf(first: Span, last: Span): Span {
  return { from: first.from, to: last.to };
}

export const NO_DIAGNOSTICS: readonly Diagnostic[] = [];
