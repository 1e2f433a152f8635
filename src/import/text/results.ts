// Finds where a document's results stand, and those among what could not be read.
import { Unreadable } from '../draft/terms';
import { FormulaReader } from './formula';
import type { Vocabulary } from './names';
import type { Piece } from './pieces';
import { type Token, tokensOf } from './tokens';

const isRelation = ({ kind }: Token) => kind === 'relation';

/** The line, counted from 1, of each relation among the `tokens` of a piece, which may span many lines. */
export function linesOfRelations(
  piece: Piece,
  tokens: readonly Token[],
  names: Vocabulary,
): Map<Token, number> {
  const lines: number[] = [];
  let line = piece.line + 1;
  for (const { isMath, text } of piece.fragments) {
    text.split('\n').forEach((row, i) => {
      if (i > 0) line++;
      const relations = tokensOf([{ isMath, text: row }], names.isVariable).filter(isRelation);
      lines.push(...relations.map(() => line));
    });
  }
  return new Map(tokens.filter(isRelation).map((token, i) => [token, lines[i] ?? line]));
}

/** The value written out from `start` on, unless the equation goes on after it. */
function valueAt(tokens: readonly Token[], start: number, names: Vocabulary): string | undefined {
  const reader = new FormulaReader(tokens, names, start);
  try {
    const { literal } = reader.full();
    if (reader.peek().text === '=' && reader.peek(1).kind !== 'break') return undefined;
    if (literal) return literal;
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
  }
  // A number before a word that means nothing to us is a result in an unknown unit.
  const sign = tokens[start]?.text === '-' ? '-' : '';
  const [amount, word] = tokens.slice(start + sign.length, start + sign.length + 2);
  if (amount?.kind !== 'number' || word?.kind !== 'name') return undefined;
  const isKnown = names.isVariable(word.text) || names.isFunction(word.text) || names.isUnit(word.text);
  return isKnown ? undefined : `${sign}${amount.text} ${word.text}`;
}

function depthChange({ kind, text }: Token): number {
  if (kind !== 'symbol' && kind !== 'command') return 0;
  if (/^([([{]$|begin )/.test(text)) return 1;
  return /^([)\]}]$|end )/.test(text) ? -1 : 0;
}

/** Each value that ends a run of `=` outside any brackets, with the sign before it. */
export function valuesIn(tokens: readonly Token[], names: Vocabulary): { equals: Token; printed: string }[] {
  const found = [];
  const lastCloser = tokens.findLastIndex((token) => depthChange(token) < 0);
  let depth = 0;
  for (const [i, token] of tokens.entries()) {
    depth = Math.max(0, depth + depthChange(token));
    // A bracket that is never closed hides nothing.
    const isOutside = depth === 0 || i > lastCloser;
    const printed = token.text === '=' && isOutside && valueAt(tokens, i + 1, names);
    if (printed) found.push({ equals: token, printed });
  }
  return found;
}
