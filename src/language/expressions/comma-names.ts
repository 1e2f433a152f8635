// Names with commas in their subscript, as the Eurocodes write them: `M_y,Ed`, `f_c,0,k`.
import { findUnit } from '../../units/catalogue';
import { unpackedNames } from '../statements/head';
import { depthChange, isSymbol, type Token } from '../lexer';
import type { Scope } from '../syntax';

export type NameScope = Pick<Scope, 'kindAbove' | 'isBuiltinFunction'>;

/** Tokens that could be read as one name: `name` stands for those from `at` up to `end`. */
interface Candidate {
  readonly name: Token;
  readonly at: number;
  readonly end: number;
}

const MAX_COMMAS = 8;

function isTightPart(token: Token | undefined): token is Token {
  return (token?.kind === 'name' || token?.kind === 'number') && !token.spaced;
}

/** Each name with commas that could start at a token, the longest first. */
function candidatesAt(tokens: readonly Token[], first: Token, at: number): Candidate[] {
  const found: Candidate[] = [];
  if (first.kind !== 'name' || !first.text.includes('_')) return found;
  let name = first;
  let end = at + 1;
  while (found.length < MAX_COMMAS && isSymbol(tokens[end], ',') && !tokens[end]?.spaced) {
    if (!isTightPart(tokens[++end])) break;
    name = { ...name, text: `${name.text},` };
    for (let part = tokens[end]; isTightPart(part); part = tokens[++end])
      name = { ...name, text: name.text + part.text, to: part.to };
    found.unshift({ name, at, end });
  }
  return found;
}

/** Makes one token of each name that `choose` picks. `isInList` says that the brackets round it hold a list. */
function join(
  tokens: Token[],
  choose: (candidates: readonly Candidate[], isInList: boolean) => Candidate | undefined,
): Token[] {
  const joined: Token[] = [];
  const lists: boolean[] = [];
  let next = 0;
  for (const [at, token] of tokens.entries()) {
    if (at < next) continue;
    if (depthChange(token) < 0) lists.pop();
    if (depthChange(token) > 0)
      lists.push(token.text === '[' || (token.text === '(' && joined.at(-1)?.kind === 'name'));
    const chosen = choose(candidatesAt(tokens, token, at), lists.at(-1) ?? false);
    joined.push(chosen?.name ?? token);
    next = chosen?.end ?? at + 1;
  }
  return joined;
}

/** Joins the names whose commas could separate nothing, which takes in every name that is being defined. */
function joinCertain(tokens: Token[]): Token[] {
  const assignment = tokens.findIndex((token) => isSymbol(token, ':='));
  const lastRange = tokens.findLastIndex((token) => isSymbol(token, '..'));
  const listsValues = assignment < 0 && /^(show|plot)$/.test(tokens[0]?.text ?? '');
  return join(tokens, ([longest], isInList) => {
    if (!longest || isInList) return undefined;
    const { at, end } = longest;
    if (at < assignment || isSymbol(tokens[end], ':=')) return longest;
    return listsValues || at < lastRange || isSymbol(tokens[at - 1], '->') ? undefined : longest;
  });
}

/** Joins the names that the sheet defines above, or that the statement itself shows to be one. */
function joinKnown(tokens: Token[], scope: NameScope): Token[] {
  // The name that a statement defines has no value within it, unless it is a function.
  const inside = tokens.slice(isSymbol(tokens[1], ':=') ? 1 : 0);
  const own = new Set(
    inside.filter(({ kind }, i) => kind === 'name' && !isSymbol(inside[i - 1], ',')).map(({ text }) => text),
  );
  const parameters = tokens.slice(
    0,
    Math.max(
      0,
      tokens.findIndex((token) => isSymbol(token, ':=')),
    ),
  );
  const isKnown = (name: string) => own.has(name) || scope.kindAbove(name) !== undefined;
  // The scope knows no columns, so after a dot the comma separates only where a value follows it.
  const isColumn = ({ at, end }: Candidate) => {
    const last = tokens[end - 1];
    if (!isSymbol(tokens[at - 1], '.') || last?.kind !== 'name' || isKnown(last.text)) return false;
    if (tokens[end - 2]?.kind === 'number' || parameters.some(({ text }) => text === last.text)) return false;
    return scope.isBuiltinFunction(last.text) ? !isSymbol(tokens[end], '(') : !isBuiltinValue(last.text);
  };
  const start = unpackedNames(tokens) ? parameters.length : 0;
  return join(tokens, (candidates) =>
    candidates.find((each) => each.at >= start && (isKnown(each.name.text) || isColumn(each))),
  );
}

function isBuiltinValue(name: string): boolean {
  return /^([πeg]|true|false)$/.test(name) || (name.length > 1 && findUnit(name) !== undefined);
}

/** The tokens of a statement with each such name as one. Without a scope, only those that are plain from the text. */
export function withCommaNames(tokens: Token[], scope?: NameScope): Token[] {
  const isTightComma = (token: Token, at: number) => token.text === ',' && isTightPart(tokens[at + 1]);
  if (!tokens.some(isTightComma)) return tokens;
  const certain = joinCertain(tokens);
  return scope ? joinKnown(certain, scope) : certain;
}
