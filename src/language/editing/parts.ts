// Finds the parts of a statement from its tokens alone, so that they can be rewritten even while it has a mistake.
import { codeTokens } from '../blocks';
import type { Span } from '../diagnostic';
import { depthChange, isSymbol, type Token } from '../lexer';

export interface Parts {
  /** After `:=`, or the whole expression of a line without one. */
  readonly formula: Span;
  /** Each of these starts with its own sign or word. */
  readonly choices?: Span;
  readonly display?: Span;
  readonly printed?: Span;
  /** The end of the code, before any description. */
  readonly end: number;
}

function trailerOf(token: Token): 'choices' | 'display' | 'printed' | undefined {
  if (token.kind === 'name' && token.text === 'from') return 'choices';
  if (isSymbol(token, '->')) return 'display';
  return isSymbol(token, '=') ? 'printed' : undefined;
}

export function partsOf(source: string): Parts {
  const tokens = codeTokens(source);
  const end = tokens.at(-1)?.to ?? 0;
  const outer: { token: Token; at: number }[] = [];
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    if (depth === 0) outer.push({ token, at });
    depth = Math.max(0, depth + depthChange(token));
  }
  const assignment = outer.find(({ token }) => isSymbol(token, ':=') || isSymbol(token, ':'));
  const first = assignment ? assignment.at + 1 : 0;
  const cuts = outer.filter(({ token, at }) => at > first && trailerOf(token));
  const span = (from: number, before = tokens.length) => ({
    from: tokens[from]?.from ?? end,
    to: tokens[before - 1]?.to ?? end,
  });
  const trailers = cuts.map(({ token, at }, i) => [trailerOf(token), span(at, cuts[i + 1]?.at)]);
  return { formula: span(first, cuts[0]?.at), ...Object.fromEntries(trailers), end };
}
