// Finds the equations in a line: formulas joined by relations, with words around them.
import { canonicalName, nearest } from '../../language/names';
import { unitNames } from '../../units/catalogue';
import * as T from '../draft/terms';
import { type Term, Unreadable } from '../draft/terms';
import { atEquation, FormulaReader } from './formula';
import type { Vocabulary } from './names';
import { isSymbol, spellingOf, type Token, wordsOf } from './tokens';

export interface Chain {
  readonly terms: Term[];
  /** One fewer than the terms. */
  readonly relations: string[];
  /** How many of the tokens that come with it are words before it. */
  readonly start: number;
}

export type Found =
  | { readonly kind: 'words'; readonly text: string }
  | { readonly kind: 'chain'; readonly chain: Chain; readonly tokens: readonly Token[] }
  | {
      readonly kind: 'unread';
      readonly reason: string;
      readonly text: string;
      readonly defines: string | undefined;
      readonly tokens: readonly Token[];
    };

/** Whether nothing but a unit phrase stands from here to the next break. */
function isAllUnits(tokens: readonly Token[], start: number, names: Vocabulary): boolean {
  const end = tokens.findIndex(({ kind }, i) => i > start && kind === 'break');
  return tokens
    .slice(start, end < 0 ? undefined : end)
    .every(({ kind, text }) => (kind === 'name' ? names.isUnit(text) : kind !== 'relation'));
}

/** Whether the cell that starts here names something, rather than giving the value that the cell before owes. */
function startsEquation(tokens: readonly Token[], start: number): boolean {
  const next = tokens.slice(start, start + 12).find(({ kind }) => kind !== 'name');
  return tokens[start]?.kind === 'name' && next?.text === '=';
}

/** Joins `a & = b` and `\\ & = c`, and a number to a unit after a wide space, and cuts at every other break. */
export function chunksOf(tokens: readonly Token[], names: Vocabulary): Token[][] {
  let chunk: Token[] = [];
  const chunks = [chunk];
  let depth = 0;
  let isBroken = false;
  let isNewCell = false;
  for (const [i, token] of tokens.entries()) {
    if (token.kind === 'command' && /^(begin|end) /.test(token.text))
      depth += token.text.startsWith('begin') ? 1 : -1;
    if (token.kind === 'break' && depth <= 0) {
      isBroken = true;
      isNewCell ||= token.text === '\t';
      continue;
    }
    const last = chunk.at(-1);
    const isUnit =
      last?.kind === 'number' &&
      token.kind === 'name' &&
      names.isUnit(token.text) &&
      !names.isVariable(token.text) &&
      isAllUnits(tokens, i, names);
    const goesOn =
      token.kind === 'relation' ||
      (last?.kind === 'relation' && !(isNewCell && startsEquation(tokens, i))) ||
      isUnit ||
      isSymbol(last, '+-*/') ||
      (isSymbol(token, '+-*') && !token.isText);
    if (isBroken && !goesOn) {
      chunk = [];
      chunks.push(chunk);
    }
    chunk.push(isBroken ? { ...token, spaced: true } : token);
    isBroken = false;
    isNewCell = false;
  }
  return chunks.filter(({ length }) => length > 0);
}

/** The position of the first relation from `start` on that no bracket holds. */
function nextRelation(tokens: readonly Token[], start: number): number {
  let depth = 0;
  for (let i = start, token = tokens[i]; token; token = tokens[++i]) {
    if (token.kind === 'relation' && (depth <= 0 || token.text === ':=')) return i;
    if (isSymbol(token, '([{')) depth++;
    if (isSymbol(token, ')]}')) depth--;
  }
  return -1;
}

/** A name, or a function with its parameters, that ends at `end`. */
function headBefore(
  tokens: readonly Token[],
  start: number,
  end: number,
): [from: number, head: Term] | undefined {
  const nameAt = (i: number) => (tokens[i]?.kind === 'name' ? tokens[i] : undefined);
  const variable = (text: string) => T.variable(canonicalName(text));
  let from = end - 1;
  const last = nameAt(from);
  const before = nameAt(from - 1);
  if (from >= start && last) {
    // `\phi M_n` and `\Delta T` are one name where they are defined.
    const isCompound =
      from > start && !last.isText && before && !before.isText && /^[α-ωΑ-Ω]$/.test(before.text);
    return isCompound ? [from - 1, variable(before.text + last.text)] : [from, variable(last.text)];
  }
  if (!isSymbol(tokens[from], ')')) return undefined;
  // In `Gust factor (G) = 0.85` the symbol is the one in brackets.
  const opener = tokens[from - 2];
  const followsWord =
    (tokens[from - 3]?.text.length ?? 0) > 2 ||
    (from - 4 >= start &&
      !!nameAt(from - 4) &&
      !!nameAt(from - 3)?.isText &&
      /^.[a-z]$/.test(tokens[from - 3]?.text ?? ''));
  if (isSymbol(opener, '(') && opener?.isText && opener.spaced && before && followsWord)
    return [from - 2, variable(before.text)];
  const parameters: Term[] = [];
  for (let parameter = before; parameter && isSymbol(tokens[from - 2], ',('); parameter = nameAt(from - 1)) {
    parameters.unshift(variable(parameter.text));
    if (isSymbol(tokens[from - 2], '(')) {
      const callee = from - 3 >= start ? nameAt(from - 3) : undefined;
      return callee && [from - 3, T.call(canonicalName(callee.text), parameters)];
    }
    from -= 2;
  }
  return undefined;
}

/** Whether what stands before a left side can be dropped into a description without changing the formula. */
function areWords(tokens: readonly Token[]): boolean {
  const last = tokens.at(-1);
  return (
    !last ||
    isSymbol(last, ':,;.|') ||
    (last.isText &&
      !isSymbol(last, '+*/^([') &&
      last.kind !== 'number' &&
      (tokens.length === 1 || !isSymbol(last, '-')))
  );
}

function leftSide(
  tokens: readonly Token[],
  start: number,
  relation: number,
  names: Vocabulary,
): [from: number, side: Term] {
  const head = headBefore(tokens, start, relation);
  const isDefinition = tokens[relation]?.text === ':=';
  const isKnown = ({ name }: Term) =>
    name !== undefined && (names.isVariable(name) || names.isFunction(name));
  const before = tokens[(head?.[0] ?? 0) - 1];
  // In `due to $M$ $f = …$` and `Table J2.5 $F = …$`, what stands before the math is no factor.
  const opensMath = head && tokens[head[0]]?.opensMath && before?.kind !== 'symbol';
  const standsAlone = head && (opensMath || areWords(tokens.slice(start, head[0])));
  if (
    standsAlone &&
    (isDefinition || (opensMath && !head[1].args) || !isKnown(head[1])) &&
    (tokens[relation]?.text.endsWith('=') || head[0] === start)
  )
    return head;
  if (isDefinition) throw new Unreadable('what stands before := is no name');
  let failure: unknown = new Unreadable('the left side is missing');
  for (let from = Math.max(start, relation - 80); from < relation; from++) {
    const { kind, text, isText } = tokens[from]!;
    const isWord =
      kind === 'name' &&
      isText &&
      !names.isVariable(canonicalName(text)) &&
      !names.isFunction(text) &&
      !isSymbol(tokens[from + 1], '+-*/^');
    if (isWord || !areWords(tokens.slice(start, from))) continue;
    try {
      const reader = new FormulaReader(tokens, names, from);
      const side = reader.full();
      if (reader.position === relation) return [from, side];
    } catch (thrown) {
      if (!(thrown instanceof Unreadable)) throw thrown;
      failure = thrown;
    }
  }
  throw failure;
}

/** What follows a formula must be plainly something else, or the formula may have been cut short. */
function checkEnding(reader: FormulaReader, last: Term): void {
  const token = reader.peek();
  const next = reader.peek(1);
  const isBare =
    last.number !== undefined &&
    token.kind === 'name' &&
    token.text.length < 8 &&
    !/^(OK|NG|ok)$/.test(token.text) &&
    (!token.spaced || next.kind !== 'name');
  if (
    isBare &&
    /^[a-z]|^.[A-Z]/.test(token.text) &&
    (token.text.length < 4 || nearest(token.text, unitNames()).length > 0)
  )
    throw new Unreadable(`“${token.text}” may be a unit, but is not a known one`);
  const isPunctuation = isSymbol(token, ',;.:|') && (next.spaced || next.kind === 'break');
  const isWords = token.spaced && ((token.kind === 'name' && token.isText) || isSymbol(token, '([#-'));
  if (!(
    token.kind === 'break' ||
    isPunctuation ||
    isWords ||
    atEquation(reader) ||
    (token.isText && token.kind === 'name' && !last.literal)
  ))
    throw new Unreadable(`cannot read on from “${token.typed || token.text}”`);
}

/** Gives what it finds one by one, since what a formula means depends on the names defined before it. */
export function* readChunk(tokens: readonly Token[], names: Vocabulary): Generator<Found> {
  let start = 0;
  for (let relation = nextRelation(tokens, 0); relation >= 0; relation = nextRelation(tokens, start)) {
    let first: Term | undefined;
    try {
      const [from, side] = leftSide(tokens, start, relation, names);
      first = side;
      const chain: Chain = { terms: [first], relations: [], start: from - start };
      const reader = new FormulaReader(tokens, names, relation);
      if (tokens[relation]?.text === ':=') names.usesColonEquals = true;
      names.locals = first.args?.flatMap(({ name }) => name ?? []) ?? [];
      while (
        reader.peek().kind === 'relation' &&
        (chain.relations.length === 0 || reader.peek().text !== ':=')
      ) {
        const { text } = reader.next();
        if (reader.peek().text === 'end' && chain.relations.length > 0) break;
        chain.relations.push(text);
        chain.terms.push(reader.full());
      }
      checkEnding(reader, chain.terms.at(-1) ?? first);
      names.locals = [];
      if (from > start) yield { kind: 'words', text: wordsOf(tokens.slice(start, from)) };
      yield { kind: 'chain', chain, tokens: tokens.slice(start, reader.position) };
      start = reader.position;
    } catch (thrown) {
      names.locals = [];
      if (!(thrown instanceof Unreadable)) throw thrown;
      const isDefining =
        tokens[relation]?.text === ':=' ||
        (tokens[relation]?.text === '=' && !(names.usesColonEquals && names.isVariable(first?.name ?? '')));
      const defines = isDefining && first?.name ? first.text : undefined;
      const resume = tokens.findIndex(
        (token, i) =>
          i > relation + 1 && token.text === ':=' && tokens[i - 1]?.kind === 'name' && tokens[i - 1]?.spaced,
      );
      const end = resume < 0 ? tokens.length : resume - 1;
      const skipped = tokens.slice(start, end);
      yield { kind: 'unread', reason: thrown.message, text: spellingOf(skipped), defines, tokens: skipped };
      start = end;
    }
  }
  if (start < tokens.length) yield { kind: 'words', text: wordsOf(tokens.slice(start)) };
}
