// Finds the equations in a stretch of tokens, by growing each outwards from its first sign.
import { Unreadable } from '../../draft/terms';
import type { Cursor, Grammar, Reading } from '../formula/cursor';
import type { Formula } from '../formula/formula';
import { headStart, isArithmetic } from '../formula/lexicon';
import { COMPARISONS, cursorAt } from '../formula/parse';
import { isRemark, startsDefinition } from '../formula/remarks';
import { quoted } from '../formula/quote';
import { type Token, type Tokens, WIDEST_PRODUCT_GAP } from '../formula/tokens';

export interface Side {
  readonly tokens: Tokens;
  /** The sign before it: `=`, `:=`, `→` or a comparison. None before the first. */
  readonly sign: string;
  /** Of Mathcad's arrow, if that is the sign. */
  readonly keywords?: readonly Tokens[] | undefined;
  readonly formula?: Formula | undefined;
  /** Why there is no formula. */
  readonly problem?: string | undefined;
  readonly isGuess: boolean;
}

export interface Equation {
  /** The first has no tokens if the equation goes on from a row above. */
  readonly sides: readonly Side[];
  readonly start: number;
  readonly end: number;
}

type Context = Omit<Reading, 'isGuess'>;
type Rule = keyof Grammar;

const LONGEST_LEFT_SIDE = 80;
const KEYWORD = /^(solve|float|simplify|substitute|explicit|expand|factor|assume)$/;

/** How a token joins two sides, if it does. */
export function signOf(
  token: Token | undefined,
  { producer }: Pick<Context, 'producer'>,
): string | undefined {
  if (token?.kind === 'arrow') return '→';
  if (token?.kind !== 'sign' || token.role === 'prose') return undefined;
  if (token.text === '→') return producer.isMathcad ? '→' : undefined;
  if (token.text === '≡') return producer.isWorksheet ? ':=' : '=';
  if (token.text === ':=') return ':=';
  return /^[=≈≅≃]$/.test(token.text) ? '=' : COMPARISONS[token.text];
}

/** The next sign outside brackets. */
function nextSign(
  tokens: Tokens,
  from: number,
  context: Context,
  isWanted: (sign: string) => boolean = () => true,
): number | undefined {
  let depth = 0;
  for (let at = from; at < tokens.length; at++) {
    const token = tokens[at];
    const sign = signOf(token, context);
    if (sign && (depth === 0 || sign === ':=') && isWanted(sign)) return at;
    if (token?.kind !== 'sign' || token.role === 'prose') continue;
    if (/^[([{]$/.test(token.text)) depth++;
    if (/^[)\]}]$/.test(token.text)) depth = Math.max(0, depth - 1);
  }
  return undefined;
}

function attempt(cursor: Cursor, rule: Rule): { formula?: Formula; problem?: string } {
  try {
    return { formula: cursor.read(rule) };
  } catch (thrown) {
    if (thrown instanceof Unreadable) return { problem: thrown.message };
    throw thrown;
  }
}

function freshCursor(tokens: Tokens, at: number, context: Context): Cursor {
  return cursorAt(tokens, at, { ...context, isGuess: false });
}

/** Where the side starts that ends at `sign`. */
function leftStart(tokens: Tokens, from: number, sign: number, context: Context): number {
  const isShown = context.producer.isWorksheet && signOf(tokens[sign], context) !== ':=';
  const head = isShown ? undefined : headStart(tokens, sign - 1);
  if (head !== undefined && head >= from) return head;
  let first = sign;
  while (first > Math.max(from, sign - LONGEST_LEFT_SIDE)) {
    const token = tokens[first - 1];
    const isApart = first < sign && (tokens[first]?.gap ?? 0) > 1.5 * WIDEST_PRODUCT_GAP;
    const isWord =
      token?.kind === 'word' &&
      !isArithmetic(tokens[first - 2]) &&
      isRemark(freshCursor(tokens, first - 1, context));
    if (token?.role === 'prose' || isApart || isWord) break;
    first--;
  }
  for (let start = first; start < sign; start++) {
    const cursor = freshCursor(tokens.slice(0, sign), start, context);
    const isWhole = attempt(cursor, 'sum').formula && cursor.at === sign;
    if (isWhole && (start === first || !isArithmetic(tokens[start - 1]))) return start;
  }
  return first;
}

/** A formula that stops anywhere else has been read only in part. */
function isCleanEnd(cursor: Cursor): boolean {
  const token = cursor.peek();
  if (!token || signOf(token, cursor.reading) || token.gap > WIDEST_PRODUCT_GAP || startsDefinition(cursor))
    return true;
  if (token.kind === 'word') return true;
  const after = cursor.tokens[cursor.at + 1];
  const isWithin =
    /^[,.]$/.test(token.text) &&
    !!after &&
    after.kind !== 'sign' &&
    after.role !== 'prose' &&
    after.gap < 0.1;
  const isDash = /^[-–—]$/.test(token.text) && isRemark(cursor, 1);
  return (/^[,;.:)∴⇒→✓✔✗✘…]$/.test(token.text) && !isWithin) || isDash || isRemark(cursor);
}

function readSide(tokens: Tokens, start: number, context: Context, rule: Rule): Omit<Side, 'sign'> {
  const cursor = freshCursor(tokens, start, context);
  const { formula, problem } = attempt(cursor, rule);
  const { isGuess } = cursor.reading;
  // A worksheet's next region may stand close by.
  const isNextRegion = (at: number) =>
    context.producer.isWorksheet &&
    (tokens[at]?.gap ?? 0) > 0.45 &&
    tokens[at]?.kind === 'word' &&
    tokens[at - 1]?.kind !== 'sign' &&
    tokens[at + 1]?.text === '=';
  const isPart = (at: number) =>
    !(at > start && isNextRegion(at)) &&
    tokens[at]?.role !== 'prose' &&
    (at === start || (tokens[at]?.gap ?? 0) < 1.5);
  let end = start;
  const sign = nextSign(
    tokens,
    start,
    context,
    (each) => !context.producer.isWorksheet || /^(:?=|→)$/.test(each),
  );
  while (
    end < (sign ?? tokens.length) &&
    isPart(end) &&
    (end === start || !startsDefinition(freshCursor(tokens, end, context)))
  )
    end++;
  // Words that stop a formula short of its next sign, with math after them, are a part of it that we do not know.
  const isCutShort =
    end === sign &&
    cursor.at < end &&
    (headStart(tokens, end - 1) ?? end) >= end &&
    !KEYWORD.test(cursor.peek()?.text ?? '') &&
    !/^[,;.:∴⇒→]$/.test(cursor.peek()?.text ?? '');
  // The arguments of a function whose name was taken for prose.
  const isCalled =
    tokens[start]?.text === '(' && tokens[start - 1]?.kind === 'word' && (tokens[start]?.gap ?? 0) < 0.3;
  if (formula && isCleanEnd(cursor) && !isCutShort && !isCalled)
    return { tokens: tokens.slice(start, cursor.at), formula, isGuess };
  return { tokens: tokens.slice(start, end), problem: problem ?? cursor.stuck().message, isGuess };
}

/** A program that works out a comparison prints `a < b = 2 < 3 = 1`. */
function endsInTruth(tokens: Tokens): boolean {
  return /[<>≤≥].*=.*[<>≤≥].*= ?([01]|True|False)$/.test(quoted(tokens));
}

function readEquation(tokens: Tokens, start: number, context: Context): Equation {
  const comparing = endsInTruth(tokens.slice(start)) ? 'condition' : 'sum';
  const rule = context.producer.isWorksheet ? 'range' : comparing;
  const sides: Side[] = [];
  let at = start;
  let joint: Pick<Side, 'sign' | 'keywords'> = { sign: '' };
  for (;;) {
    const side = readSide(tokens, at, context, rule);
    sides.push({ ...side, ...joint });
    at += side.tokens.length;
    // Mathcad 15 sets the keywords before the arrow.
    const arrow =
      KEYWORD.test(tokens[at]?.text ?? '') || tokens[at]?.kind === 'stack'
        ? nextSign(tokens, at, context, (sign) => sign === '→')
        : undefined;
    const keywords =
      arrow === undefined ? tokens[at]?.parts : (tokens[at]?.parts ?? [tokens.slice(at, arrow)]);
    at = arrow ?? at;
    const sign = signOf(tokens[at], context);
    if (!sign) return { sides, start, end: at };
    joint = { sign, keywords };
    at++;
  }
}

export function equationsIn(tokens: Tokens, context: Context): Equation[] {
  const equations: Equation[] = [];
  let from = 0;
  for (let sign = nextSign(tokens, 0, context); sign !== undefined; sign = nextSign(tokens, from, context)) {
    const equation = readEquation(tokens, leftStart(tokens, from, sign, context), context);
    if (equation.end > sign) equations.push(equation);
    from = Math.max(sign + 1, equation.end);
  }
  return equations;
}
