// Hand calculations say what their numbers are, as in `6 units × 215 lb/ea × 0.89 ft arm = 1148 ft-lb`.
import type { Vocabulary } from './names';
import { isRelation, isSymbol, type Token } from './tokens';

const PER_PIECE = /^(ea|each|pcs?|unit|piece)$/i;

/** Whether an amount, with or without its unit, ends at `at`. */
function endsAmount(tokens: readonly Token[], at: number, names: Vocabulary): boolean {
  const token = tokens[at];
  if (token?.kind === 'number') return true;
  if (token?.kind === 'name')
    return names.isUnit(token.text) && (isSymbol(tokens[at - 1], '/-') || tokens[at - 1]?.kind === 'number');
  return isSymbol(token, `'"%`) && tokens[at - 1]?.kind === 'number';
}

/** How many tokens from `at` on only say what the amount before them is. */
function asideAt(tokens: readonly Token[], at: number, names: Vocabulary): number {
  if (!endsAmount(tokens, at - 1, names)) return 0;
  const isNoun = (token: Token | undefined) =>
    token !== undefined &&
    names.isWord(token) &&
    /^\p{Ll}/u.test(token.text) &&
    !(
      names.isUnit(token.text) ||
      names.isFunction(token.text) ||
      names.isVariable(token.text) ||
      names.labels.has(token.text) ||
      names.split(token.text)
    );
  if (isSymbol(tokens[at], '/')) {
    const isPerPiece =
      PER_PIECE.test(tokens[at + 1]?.text ?? '') ||
      (tokens[at - 1]?.kind === 'name' && !tokens[at]?.spaced && isNoun(tokens[at + 1]));
    return isPerPiece ? 2 : 0;
  }
  let length = 0;
  while (
    length < 2 &&
    (isNoun(tokens[at + length]) || tokens[at + length]?.text === 'each') &&
    tokens[at + length]?.spaced
  )
    length++;
  const next = tokens[at + length];
  return isSymbol(next, '*/+)') || next?.text === '=' ? length : 0;
}

/** Leaves such words out of arithmetic that ends in a result, which will show whether that was right. */
export function withoutAsides(tokens: readonly Token[], names: Vocabulary): readonly Token[] {
  const end = tokens.findLastIndex(({ text }, i) => text === '=' && tokens[i + 1]?.kind === 'number');
  const start = tokens.slice(0, Math.max(0, end)).findLastIndex(isRelation) + 1;
  if (
    end < 0 ||
    !tokens.slice(start, end).some((token) => isSymbol(token, '*+') || (token.spaced && isSymbol(token, '/')))
  )
    return tokens;
  const kept: Token[] = [];
  let skipped = 0;
  for (const [at, token] of tokens.entries()) {
    if (skipped === 0 && at > start && at < end) skipped = asideAt(tokens, at, names);
    const amount = skipped > 0 ? kept.pop() : undefined;
    if (!amount) {
      kept.push(token);
      continue;
    }
    skipped--;
    const isTold = token.kind === 'name' && token.text !== 'each' && !isSymbol(tokens[at - 1], '/');
    kept.push(isTold ? { ...amount, aside: [amount.aside ?? [], token.text].flat().join(' ') } : amount);
  }
  return kept;
}
