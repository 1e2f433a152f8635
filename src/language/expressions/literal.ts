import { findUnit, FOOT, INCH } from '../../units/catalogue';
import { LENGTH } from '../../units/dimension';
import type { Cursor } from '../cursor';
import { fail, replaceWith, spanOf } from '../diagnostic';
import type { Token } from '../lexer';
import type { Expr, ExprOf, NumberLiteral, UnitPhrase } from '../syntax';
import { unitOfMark } from '../units/phrase';

type ReadUnit = (cursor: Cursor) => UnitPhrase | undefined;

function isWhole(token: Token): boolean {
  return token.kind === 'number' && /^\d+$/.test(token.text);
}

function isDenominator(token: Token): boolean {
  return isWhole(token) && Number(token.text) > 0;
}

export function plainNumber(token: Token): NumberLiteral {
  const value = Number(token.text);
  if (!Number.isFinite(value) || (value === 0 && /^[^eE]*[1-9]/.test(token.text))) {
    fail('overflow', `${token.text} is too ${value ? 'large' : 'small'} to compute with.`, token);
  }
  return { kind: 'number', value, digits: token.text, from: token.from, to: token.to };
}

/** Reads `3/8` or `⅜` if it comes next. */
function readFraction(cursor: Cursor, whole?: Token): NumberLiteral | undefined {
  const first = cursor.peek();
  let parts: string[];
  if (first.kind === 'fraction') {
    parts = cursor.next().text.split('/');
  } else if (
    isWhole(first) &&
    cursor.atTight('/', 1) &&
    isDenominator(cursor.peek(2)) &&
    !cursor.at('^', 3)
  ) {
    parts = [first.text, cursor.peek(2).text];
    cursor.position += 3;
  } else {
    return undefined;
  }
  const [numerator, denominator] = parts.map(Number) as [number, number];
  const span = cursor.since(whole ?? first);
  const value = Number(whole?.text ?? 0) + numerator / denominator;
  return { kind: 'number', value, digits: whole?.text ?? '', fraction: [numerator, denominator], ...span };
}

function withUnit(cursor: Cursor, amount: NumberLiteral, readUnit: ReadUnit): Expr {
  const mark = cursor.peek().kind === 'mark';
  const unit = mark ? unitOfMark(cursor.next()) : readUnit(cursor);
  return unit ? { kind: 'measure', amount, unit, mark, from: amount.from, to: unit.to } : amount;
}

/** The size in metres of the literal's unit, if that is one simple length. */
function lengthScale(expr: Expr): number | undefined {
  const [factor, other] = expr.kind === 'measure' ? expr.unit.factors : [];
  const unit = factor?.power === 1 && !other ? findUnit(factor.name) : undefined;
  return unit?.dimension === LENGTH ? unit.scale : undefined;
}

/** A number in any of its forms, with its unit if it has one. */
function readAmount(cursor: Cursor, readUnit: ReadUnit): Expr {
  const first = cursor.peek();
  const character = first.kind === 'fraction' && readFraction(cursor);
  if (character) return withUnit(cursor, character, readUnit);
  const fractionOfUnit =
    cursor.at('/', 1) &&
    cursor.attempt(() => {
      const fraction = readFraction(cursor);
      const measure = fraction && withUnit(cursor, fraction, readUnit);
      return measure?.kind === 'measure' ? measure : undefined;
    });
  if (fractionOfUnit) return fractionOfUnit;

  cursor.next();
  if (isWhole(first)) {
    const mixed = readFraction(cursor, first);
    if (mixed) return withUnit(cursor, mixed, readUnit);
    // `0-1/2 in` is a subtraction: nobody writes a whole part of zero.
    const hyphenated =
      Number(first.text) > 0 &&
      cursor.atTight('-') &&
      cursor.attempt(() => {
        cursor.next();
        const fraction = readFraction(cursor, first);
        const measure = fraction && withUnit(cursor, fraction, readUnit);
        return measure && lengthScale(measure) ? measure : undefined;
      });
    if (hyphenated) return hyphenated;
  }
  return withUnit(cursor, plainNumber(first), readUnit);
}

export function atNumber(cursor: Cursor, ahead = 0): boolean {
  const { kind } = cursor.peek(ahead);
  return kind === 'number' || kind === 'fraction';
}

/** Joins inches to the feet just read, where they follow. */
function readInches(cursor: Cursor, feet: ExprOf<'measure'>, readUnit: ReadUnit): Expr | undefined {
  const tight = cursor.atTight('-');
  const dash = cursor.take('-');
  if (!atNumber(cursor)) return undefined;
  const inches = readAmount(cursor, readUnit);
  if (inches.kind !== 'measure' || lengthScale(inches) !== INCH) return undefined;
  const whole = feet.amount as NumberLiteral;
  const part = inches.amount as NumberLiteral;
  const span = spanOf(feet, inches);
  const marks = Boolean(feet.mark && inches.mark);
  if (dash && !tight && !marks) return undefined;
  if (dash && !(tight && marks && Number.isInteger(whole.value) && part.value < 12)) {
    const a = cursor.textOf(whole);
    const b = cursor.textOf(part);
    const joined =
      marks && Number.isInteger(whole.value) && part.value < 12 ? `${a}'-${b}"` : `${a} ft ${b} in`;
    const difference = `${a} ft - ${b} in`;
    fail(
      'feet-inches-or-minus',
      `This has two readings. Write \`${joined}\` for feet and inches, or \`${difference}\` to subtract.`,
      span,
      [replaceWith(span, joined), replaceWith(span, difference)],
    );
  }
  return { kind: 'feet-inches', feet: whole, inches: part, mark: marks, ...span };
}

/** The minutes or seconds of an angle, if they come next. Surveyors put a hyphen before them. */
function readSixtieths(cursor: Cursor, mark: string): Token | undefined {
  const ahead = cursor.atTight('-') ? 1 : 0;
  const number = cursor.peek(ahead);
  const { kind, text } = cursor.peek(ahead + 1);
  if (number.kind !== 'number' || kind !== 'mark' || text !== mark) return undefined;
  cursor.position += ahead + 2;
  return number;
}

/** Joins minutes and seconds to the degrees just read, where they follow. */
function readMinutes(cursor: Cursor, degrees: ExprOf<'measure'>, whole: NumberLiteral): Expr | undefined {
  const minutes = readSixtieths(cursor, "'");
  const seconds = readSixtieths(cursor, '"');
  if (!minutes && !seconds) return undefined;
  const span = cursor.since(degrees);
  const parts = [minutes, seconds].filter((part) => part !== undefined);
  const excess = parts.find((part) => plainNumber(part).value >= 60);
  if (excess) {
    const name = excess === minutes ? 'minutes' : 'seconds';
    fail('bad-angle', `The ${name} of an angle must be below 60, but these are ${excess.text}.`, excess);
  }
  if (!Number.isInteger(whole.value) || !parts.slice(0, -1).every(isWhole))
    fail('bad-angle', 'In degrees, minutes and seconds only the last part can have decimals.', span);
  const value = whole.value + Number(minutes?.text ?? 0) / 60 + Number(seconds?.text ?? 0) / 3600;
  const sixtieths = { minutes: minutes?.text, seconds: seconds?.text };
  return { ...degrees, amount: { ...whole, value, sixtieths }, mark: true, ...span };
}

/** A number, a fraction, a quantity, feet and inches, or degrees, minutes and seconds. The next token must be a number. */
export function readLiteral(cursor: Cursor, readUnit: ReadUnit): Expr {
  const literal = readAmount(cursor, readUnit);
  if (literal.kind !== 'measure') return literal;
  if (literal.amount.kind === 'number' && literal.unit.factors.length === 1 && cursor.atWord('deg', -1))
    return readMinutes(cursor, literal, literal.amount) ?? literal;
  if (lengthScale(literal) !== FOOT) return literal;
  return cursor.attempt(() => readInches(cursor, literal, readUnit)) ?? literal;
}
