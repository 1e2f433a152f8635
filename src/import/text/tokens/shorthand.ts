import { findUnit } from '../../../units/catalogue';
import type { Token } from './token';

type IsVariable = (name: string) => boolean;

/** Gives a letter that is shorthand as the operator or unit that it stands for. */
export function spelledOut(token: Token, i: number, tokens: readonly Token[], isVariable: IsVariable): Token {
  if (token.kind !== 'name' || !token.isUpright) return token;
  if (/^x$/i.test(token.text) && isTimesSign(i, tokens, isVariable))
    return { ...token, kind: 'symbol', text: '*' };
  return /^k$/i.test(token.text) && isKip(i, tokens) ? { ...token, text: 'kip' } : token;
}

/** The `x` of `3 in x 4 in`. */
function isTimesSign(i: number, tokens: readonly Token[], isVariable: IsVariable): boolean {
  const before = tokens[i - 1];
  const token = tokens[i]!;
  const after = tokens[i + 1];
  if (!before || !token.spaced || !after?.spaced || !isInFormula(i, tokens)) return false;
  if (before.kind !== 'number' && before.kind !== 'name' && !/^[)\]}"'%]$/.test(before.text)) return false;
  if (after.kind === 'number') return true;
  const mayBeVariable =
    isVariable(token.text) ||
    tokens.some(({ text }, j) => text === token.text && /^[),]$/.test(tokens[j + 1]?.text ?? ''));
  return token.isText && !mayBeVariable && (after.kind === 'name' || after.text === '(');
}

/** The `k` of `30 k-ft`, `2 k/ft` and `6 ft-k`. */
function isKip(i: number, tokens: readonly Token[]): boolean {
  const [earlier, before, after, later] = [-2, -1, 1, 2].map((step) => tokens[i + step]);
  const isLength = (other: Token | undefined) => /^(ft|in)$/.test(other?.text ?? '');
  const leads = before?.kind === 'number' && /^[-/*]$/.test(after?.text ?? '') && isLength(later);
  return leads || (/^[-*]$/.test(before?.text ?? '') && !tokens[i]!.spaced && isLength(earlier));
}

/** Whether no word stands between the last relation and here. */
function isInFormula(i: number, tokens: readonly Token[]): boolean {
  const isWord = ({ kind, text, isText }: Token) =>
    kind === 'name' && isText && /^[a-z]{2,}$/i.test(text) && !findUnit(text);
  const stop = tokens
    .slice(Math.max(0, i - 60), i)
    .findLast((token) => token.kind === 'relation' || token.kind === 'break' || isWord(token));
  return stop?.kind === 'relation';
}
