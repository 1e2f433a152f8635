// Writes formulas as worksheet source, bracketed and spaced so that each can be read in only one way.
import { findUnit, longUnitName, standsAlone } from '../../units/catalogue';

/** Something in a document that cannot be put into a worksheet. The message says what. */
export class Unreadable extends Error {}

export const Rank = {
  Range: 0,
  Or: 1,
  And: 2,
  Not: 3,
  Comparison: 4,
  Sum: 5,
  Product: 6,
  Quantity: 7,
  Sign: 8,
  Power: 9,
  Atom: 10,
} as const;

export interface Term {
  readonly text: string;
  readonly rank: number;
  /** It is this number and nothing else, though perhaps with a power of ten. */
  readonly number?: string | undefined;
  /** It is a unit and nothing else: this is its phrase, as written after a number. */
  readonly phrase?: string | undefined;
  /** It is a value written out: this is how it reads after `=`. */
  readonly literal?: string | undefined;
  /** It is just this name, or a call of it. */
  readonly name?: string | undefined;
  readonly args?: readonly Term[] | undefined;
}

export function atom(text: string, details: Partial<Term> = {}): Term {
  return { text, rank: Rank.Atom, ...details };
}

export function wrapped({ text, rank }: Term, least: number): string {
  return rank < least ? `(${text})` : text;
}

export function number(digits: string): Term {
  return digits.startsWith('-')
    ? negate(number(digits.slice(1)))
    : atom(digits, { number: digits, literal: digits });
}

export function variable(name: string): Term {
  return atom(name, { name });
}

/** `isVariable` tells which names the sheet has taken, so that the unit is spelled in a way that cannot be one. */
export function unit(name: string, isVariable: (name: string) => boolean): Term {
  const long = longUnitName(name);
  const longer = long ? [long, `${long}s`].filter((each) => findUnit(each)) : [];
  const free = [name, ...longer].filter((each) => !isVariable(each));
  const phrase = name === 'g' ? 'gram' : free[0];
  const alone = free.find((each) => standsAlone(each) || !findUnit(each));
  if (!phrase || !alone) throw new Unreadable(`“${name}” is both a unit and a variable`);
  return atom(alone, { phrase });
}

export function call(name: string, args: readonly Term[]): Term {
  return atom(`${name}(${args.map((arg) => wrapped(arg, Rank.Or)).join(', ')})`, { name, args });
}

export function negate(term: Term): Term {
  const signed = (text: string | undefined) => (text && !text.startsWith('-') ? `-${text}` : undefined);
  const text = `-${term.text.startsWith('-') ? `(${term.text})` : wrapped(term, Rank.Product)}`;
  return {
    text,
    rank: Math.min(Rank.Sign, Math.max(term.rank, Rank.Product)),
    number: signed(term.number),
    literal: signed(term.literal),
  };
}

export function infix(left: Term, operator: string, right: Term, rank: number): Term {
  const isChained = rank !== Rank.Comparison && rank !== Rank.Range;
  const tail = right.text.startsWith('-') && rank === Rank.Sum ? `(${right.text})` : wrapped(right, rank + 1);
  return { text: `${wrapped(left, isChained ? rank : rank + 1)} ${operator} ${tail}`, rank };
}

/** Without spaces, an operator after a unit would draw the next name into the unit. */
function joined(left: Term, operator: '*' | '/', right: string): string {
  const text = wrapped(left, Rank.Product);
  const endsInUnit = /\d \S*$/.test(text) && !/\)$/.test(text);
  const looksLikeFraction = operator === '/' && /\d$/.test(text) && /^\d+ /.test(right);
  return endsInUnit || looksLikeFraction || (operator === '/' && /^\d\S* /.test(right))
    ? `${text} ${operator} ${right}`
    : text + operator + right;
}

function quantity(digits: string, phrase: string): Term {
  const literal = `${digits} ${phrase}`;
  return { text: literal, rank: digits.includes('*') ? Rank.Product : Rank.Quantity, literal };
}

/** The parts of a quantity written out, whose unit a further unit can extend. */
function splitQuantity({ literal, text }: Term): { digits: string; phrase: string } | undefined {
  if (literal !== text) return undefined;
  const [, digits, phrase] = /^(-?[\d.][\d.eE*^+/-]*(?: \d+\/\d+)?) (\S+)$/.exec(text) ?? [];
  return digits && phrase && !/^\d+\/\d/.test(phrase) ? { digits, phrase } : undefined;
}

export function times(left: Term, right: Term): Term {
  const power = /^10\^\(?(-?\d+)\)?$/.exec(right.text)?.[1];
  if (power && /^-?[\d.]+$/.test(left.number ?? '')) {
    const digits = `${left.number}*10^${power}`;
    return { text: digits, rank: Rank.Product, number: digits, literal: digits };
  }
  if (right.phrase && !right.phrase.startsWith('1/')) {
    if (left.number) return quantity(left.number, right.phrase);
    const written = splitQuantity(left);
    if (written) return quantity(written.digits, `${written.phrase}*${right.phrase}`);
  }
  const text = joined(
    left,
    '*',
    right.text.startsWith('-') ? `(${right.text})` : wrapped(right, Rank.Product),
  );
  return {
    text,
    rank: Rank.Product,
    phrase: left.phrase && right.phrase && `${left.phrase}*${right.phrase}`,
  };
}

export function over(left: Term, right: Term): Term {
  const below = right.phrase && (/[*/]/.test(right.phrase) ? `(${right.phrase})` : right.phrase);
  const written = splitQuantity(left);
  if (below && written) return quantity(written.digits, `${written.phrase}/${below}`);
  const above = left.text === '1' ? '1' : left.phrase;
  return {
    text: joined(left, '/', wrapped(right, Rank.Power)),
    rank: Rank.Product,
    phrase: above && below && `${above}/${below}`,
  };
}

export function raise(base: Term, exponent: Term): Term {
  const isPlain = /^-?[\d.]+$/.test(exponent.text);
  const text = `${wrapped(base, Rank.Atom)}^${isPlain ? exponent.text : wrapped(exponent, Rank.Atom)}`;
  const stem = base.phrase && (/[*/^]/.test(base.phrase) ? `(${base.phrase})` : base.phrase);
  const tenth = base.text === '10' && /^-?\d+$/.test(exponent.text) ? text : undefined;
  return {
    text,
    rank: Rank.Power,
    phrase: stem && isPlain ? `${stem}^${exponent.text}` : undefined,
    number: tenth,
    literal: tenth,
  };
}

export function list(rows: readonly (readonly Term[])[]): Term {
  const write = (item: (term: Term) => string | undefined) =>
    `[${rows.map((row) => row.map(item).join(', ')).join('; ')}]`;
  const isLiteral = rows.every((row) => row.every(({ literal }) => literal));
  return atom(
    write((term) => wrapped(term, Rank.Or)),
    { literal: isLiteral ? write(({ literal }) => literal) : undefined },
  );
}

export function range(first: Term, second: Term | undefined, last: Term): Term {
  const start = second ? `${wrapped(first, Rank.Or)}, ${wrapped(second, Rank.Or)}` : wrapped(first, Rank.Or);
  return { text: `${start} .. ${wrapped(last, Rank.Or)}`, rank: Rank.Range };
}
