// Integrals, sums and products, and Calcpad's solver.
import { Unreadable } from '../../draft/terms';
import { readArguments } from './brackets';
import type { Cursor } from './cursor';
import { type Formula, node } from './formula';
import { spellingOf } from './lexicon';
import type { Token, Tokens } from './tokens';

/** Where the integrand ends, and its variable. The `dx` may be the end of a run of letters. */
function differentialIn({ tokens, at, reading }: Cursor): {
  integrand: Tokens;
  variable: Token;
  end: number;
} {
  let open = 1;
  for (const [i, token] of tokens.entries()) {
    if (i >= at && token.text === '∫') open++;
    const next = tokens[i + 1];
    const isApart =
      token.text.endsWith('d') && !token.sub && !token.sup && next?.kind === 'word' && next.gap < 0.25;
    const letter = isApart ? token.text.length - 1 : token.text.search(/d\p{L}$/u);
    const isName = token.text.length > 1 && reading.lexicon.isVariable(spellingOf(token));
    if (i < at || token.kind !== 'word' || letter < 0 || isName || --open > 0) continue;
    const rest = letter > 0 ? [{ ...token, text: token.text.slice(0, letter), sub: undefined }] : [];
    const variable = isApart ? next : { ...token, text: token.text.slice(letter + 1) };
    return { integrand: [...tokens.slice(at, i), ...rest], variable, end: i + (isApart ? 2 : 1) };
  }
  throw new Unreadable('the integral has no differential');
}

export function readIntegral({ sub, sup }: Token, cursor: Cursor): Formula {
  if (!sub || !sup) throw new Unreadable('the integral has no limits');
  const { integrand, variable, end } = differentialIn(cursor);
  const { reading } = cursor;
  reading.lexicon.variables.add(spellingOf(variable));
  cursor.at = end;
  const parts = [integrand, [variable], sub, sup].map((tokens) => cursor.whole(tokens));
  return node('call', 'integral', ...parts);
}

export function readSeries(name: string, { sub, sup }: Token, cursor: Cursor): Formula {
  const [index, equals, ...first] = sub ?? [];
  if (!sub && !sup) return node('call', name, cursor.read('factors'));
  if (index?.kind !== 'word' || !/^[=＝]$/.test(equals?.text ?? '') || !sup)
    throw new Unreadable(`the ${name} has no limits`);
  cursor.reading.lexicon.variables.add(spellingOf(index));
  const limits = [first, sup].map((limit) => cursor.whole(limit));
  return node('call', name, cursor.read('term'), node('name', spellingOf(index)), ...limits);
}

/** Calcpad's `$Root{f(x) = c; x ∈ [a; b]}`. */
export function readSolver(cursor: Cursor): Formula {
  const name = cursor.next().text;
  if (name !== 'Root' && name !== 'Find') throw new Unreadable(`we have no $${name}`);
  cursor.expect('{');
  const inner = cursor.within({});
  const stated = inner.read('condition');
  inner.expect(';');
  const variable = node('name', spellingOf(inner.next()));
  inner.expect('∈');
  inner.expect('[');
  const { rows: limits } = readArguments(inner, ']');
  inner.expect('}');
  cursor.at = inner.at;
  return node('call', 'root', stated.text === '==' ? { ...stated, text: '-' } : stated, variable, ...limits);
}
