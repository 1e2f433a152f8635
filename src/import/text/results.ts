// Finds the results among what could not be read.
import { Unreadable } from '../draft/terms';
import { FormulaReader } from './formula';
import type { Vocabulary } from './names';
import { isRelation, isSymbol, type Token } from './tokens';

export interface StatedValue {
  readonly equals: Token;
  readonly printed: string;
  /** It is plainly the result of the formula that the tokens start with, and the sheet can go on from it. */
  readonly isOfFirstName: boolean;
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

/** Whether the sign at `at` ends the first equation, with a value and nothing more after it. */
function endsFirstEquation(tokens: readonly Token[], at: number, names: Vocabulary): boolean {
  const above = tokens.slice(0, at).filter(isRelation);
  const beforeName = tokens[at - 1]?.kind === 'name' && tokens[at - 1]?.spaced ? tokens[at - 2] : undefined;
  const startsAnother = isSymbol(beforeName, ',;.') || (beforeName?.isText && beforeName.kind !== 'symbol');
  if (above.length === 0 || above.some(({ text }) => !/^:?=$/.test(text)) || startsAnother) return false;
  const value = FormulaReader.attempt(tokens, names, at + 1);
  const next = value && tokens[value.end];
  return (
    !!value?.term.literal &&
    (!next || isRelation(next) || isSymbol(next, ',;.') || (next.spaced && !value.term.number && next.isText))
  );
}

/** Each value that ends a run of `=` outside any brackets, with the sign before it. */
export function valuesIn(tokens: readonly Token[], names: Vocabulary): StatedValue[] {
  const found: StatedValue[] = [];
  const lastCloser = tokens.findLastIndex((token) => depthChange(token) < 0);
  let depth = 0;
  for (const [i, token] of tokens.entries()) {
    depth = Math.max(0, depth + depthChange(token));
    // A bracket that is never closed hides nothing.
    const isOutside = depth === 0 || i > lastCloser;
    const printed = token.text === '=' && isOutside && valueAt(tokens, i + 1, names);
    if (printed)
      found.push({
        equals: token,
        printed,
        isOfFirstName: found.length === 0 && endsFirstEquation(tokens, i, names),
      });
  }
  return found;
}
