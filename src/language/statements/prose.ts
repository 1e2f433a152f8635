import { withCommaNames } from '../expressions/comma-names';
import { rejectCommasInNumbers } from '../expressions/commas';
import { Cursor } from '../cursor';
import { type Diagnostic, error, LocatedError } from '../diagnostic';
import { expectEnd, readShown } from './formula';
import { tokenize } from '../lexer';
import type { Parsed, Scope, Shown } from '../syntax';

/** Inline math as in Pandoc: no space inside either dollar, and no digit after the last, so prices stay text. */
export const INLINE_MATH = /\$(?![\s$])((?:\\.|[^$\\\n])+?)(?<!\s)\$(?!\d)/;

/** A live value, or something to step over: an escape, a code span or math. */
const PIECE = new RegExp(String.raw`\{\{(.*?)\}\}|\\.|\`[^\`\n]*\`|${INLINE_MATH.source}`, 'g');

export function parseHeading(source: string): Parsed {
  const [, hashes = '', text = ''] = /^\s*(#+)\s*([^]*)$/.exec(source) ?? [];
  return {
    statement: { kind: 'heading', level: Math.min(hashes.length, 3), text: text.trim() },
    description: '',
    diagnostics: [],
  };
}

/** A live value that cannot be parsed stays in the text as typed, and is reported. */
export function parseProse(source: string, scope: Scope): Parsed {
  const texts: string[] = [];
  const values: Shown[] = [];
  const diagnostics: Diagnostic[] = [];
  let textFrom = 0;
  const cutText = (to: number) =>
    texts.push(
      source.slice(textFrom, to).replace(textFrom ? /(\n)[^\S\n]*> ?/g : /(^|\n)[^\S\n]*> ?/g, '$1'),
    );

  for (const { 0: piece, 1: inside, index: from } of source.matchAll(PIECE)) {
    if (inside === undefined) continue;
    const to = from + piece.length;
    const tokens = withCommaNames(tokenize(source, from + 2, to - 2), scope);
    if (tokens.length === 0) {
      diagnostics.push(error('incomplete', 'A live value needs a formula between its braces.', { from, to }));
      continue;
    }
    try {
      rejectCommasInNumbers(tokens);
      const cursor = new Cursor(source, tokens, scope);
      const shown = readShown(cursor);
      expectEnd(cursor);
      cutText(from);
      values.push(shown);
      diagnostics.push(...cursor.warnings);
      textFrom = to;
    } catch (thrown) {
      if (!(thrown instanceof LocatedError)) throw thrown;
      diagnostics.push(thrown.diagnostic);
    }
  }
  cutText(source.length);
  return { statement: { kind: 'prose', texts, values }, description: '', diagnostics };
}
