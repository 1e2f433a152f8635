// One token stream for LaTeX and for plain text, so that a formula may start in one and end in the other.
import type { Fragment } from '../pieces';
import { spelledOut } from './shorthand';
import type { Token } from './token';
import { Tokenizer } from './tokenizer';

export { isRelation, isSymbol, spellingOf, type Token, wordsOf } from './token';

/** Word and many PDFs write math in letters of their own, such as 𝜋 and 𝐿. */
function withPlainLetters(text: string): string {
  return text.replace(/[\u{1d400}-\u{1d7ff}ℎ]/gu, (letter) => letter.normalize('NFKC'));
}

export function tokensOf(fragments: readonly Fragment[], isVariable: (name: string) => boolean): Token[] {
  const tokenizer = new Tokenizer();
  fragments.forEach(({ isMath, text }, i) => {
    const style = { isText: !isMath, isUpright: !isMath };
    const followsMath =
      fragments[i - 1]?.isMath || (fragments[i - 2]?.isMath && !fragments[i - 1]!.text.trim());
    if (isMath && followsMath) tokenizer.push('break', 'space', ' ', style);
    const { tokens } = tokenizer;
    const start = tokens.length;
    const bare = isMath ? text.replace(/\t/g, ' ') : text.replace(/(^|\s)\*\*(\S[^*]*)\*\*|`/g, '$1$2');
    tokenizer.read(withPlainLetters(bare), style);
    const first = tokens[start];
    if (isMath && first) tokens[start] = { ...first, opensMath: true };
  });
  return withoutIdleBraces(tokenizer.tokens).map((token, i, all) => spelledOut(token, i, all, isVariable));
}

/** Braces that only scope a font, as in `{\rm A}`, mean nothing; nor does a wide space inside any braces. */
function withoutIdleBraces(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'symbol')
      depth = Math.max(0, depth + Number(token.text === '{') - Number(token.text === '}'));
    const before = kept.at(-3);
    const opener = kept.at(-2);
    const inside = kept.at(-1);
    const isArgument = before && (before.kind === 'command' || /^[}^\]]$/.test(before.text));
    if (token.text === '}' && opener?.text === '{' && inside?.kind === 'name' && !isArgument)
      kept.splice(-2, 2, { ...inside, spaced: opener.spaced });
    else if (!(depth > 0 && /^\\q?quad$/.test(token.text))) kept.push(token);
  }
  return kept;
}
