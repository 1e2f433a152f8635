import { findUnit, FOOT } from '../../units/catalogue';
import { changeUnitName } from '../../units/kinds/levels';
import type { Cursor } from '../cursor';
import { type Diagnostic, fail, replaceWith, type Span, spanOf, warning } from '../diagnostic';
import { atNumber, readLiteral } from './literal';
import type { Expr } from '../syntax';
import { isUnitName, readUnitPhrase } from '../units/phrase';

export function failTwoReadings(code: string, span: Span, first: string, second: string): never {
  const fixes = [replaceWith(span, first), replaceWith(span, second)];
  fail(code, `This has two readings. Write \`${first}\` or \`${second}\`.`, span, fixes);
}

/** The warning for a spelling that has a value, and could have been meant to have another. */
export function twoReadings(code: string, span: Span, taken: string, other: string): Diagnostic {
  const message = `This is read as \`${taken}\`. Write that to confirm it, or \`${other}\` if that is meant.`;
  return warning(code, message, span, [replaceWith(span, taken), replaceWith(span, other)]);
}

/** `1/2 x`, `h/2(a + b)` and `a/(b)(c)`: the second factor may be above or below the line. */
export function rejectLooseDivisor(cursor: Cursor, dividend: Expr, divisor: Expr): void {
  let product = divisor;
  while (product.kind === 'negate') product = product.operand;
  if (product.kind !== 'binary' || !product.implied) return;
  let { left, right } = product;
  while (left.kind === 'binary' && left.implied) ({ left, right } = left);
  const factor = cursor.textOf(spanOf(right, product));
  if (left.to === right.from && !/^[([|]/.test(factor)) return;
  const above = cursor.textOf(dividend);
  const number = cursor.textOf(spanOf(divisor, left));
  failTwoReadings(
    'ambiguous-divisor',
    spanOf(dividend, divisor),
    `(${above}/${number})*${factor}`,
    `${above}/(${number}*${factor})`,
  );
}

/** `b/2-1/2 in` and `P/2/3 ksi`: the first number may belong to the division or to the fraction. */
export function rejectFractionAsDivisor(cursor: Cursor, dividend: Expr, divisor: Expr): void {
  if (divisor.kind !== 'measure' || divisor.from > dividend.to + 1) return;
  const above = cursor.textOf(dividend);
  const below = cursor.textOf(divisor);
  const [, number, operator, rest] = /^(\d+)([-/])(.*)/.exec(below) ?? [];
  if (!number) return;
  const apart = operator === '-' ? `${above}/${number} - ${rest}` : `(${above}/${number})/(${rest})`;
  failTwoReadings('ambiguous-divisor', spanOf(dividend, divisor), apart, `${above}/(${below})`);
}

/** `20*degC` may be a reading or twenty one-degree steps. */
export function rejectTimesDegree(cursor: Cursor, left: Expr, right: Expr): void {
  if (right.kind !== 'unit' || (left.kind === 'negate' ? left.operand : left).kind !== 'number') return;
  const unit = findUnit(right.unit.factors[0]!.name);
  if (unit?.sense !== 'reading' || cursor.at('*') || cursor.at('/')) return;
  const amount = cursor.textOf(left);
  failTwoReadings(
    'reading-or-change',
    spanOf(left, right),
    `${amount} ${unit.text}`,
    `${amount} ${changeUnitName(unit)}`,
  );
}

/** Words that end an expression, and are ordinary names anywhere else. */
export function atKeyword(cursor: Cursor): boolean {
  return cursor.atWord('from') || cursor.atWord('vs');
}

export function atOperand(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek();
  if (kind === 'symbol') return text === '(' || text === '[' || text === '√';
  return kind === 'name' || kind === 'string' || atNumber(cursor);
}

/** How to write `j`, `j4` or `j0.5` so that it is read as imaginary. */
export function imaginarySpelling(typed: string): string | undefined {
  const [, amount] = /^j([\d.]*)$/.exec(typed) ?? [];
  return amount === undefined ? undefined : `${amount || 1}j`;
}

/** `j0.5` and `j4 ohm`, which start with what looks like a name. */
function rejectLeadingJ(cursor: Cursor, left: Expr): void {
  if (left.kind !== 'name' || cursor.isDefined(left.name)) return;
  const next = cursor.peek();
  const isInNumber = next.kind === 'number' && (!next.spaced || left.name === 'j');
  const span = isInNumber ? spanOf(left, next) : left;
  const imaginary =
    left.name === 'j' && !isInNumber ? undefined : imaginarySpelling(cursor.textOf(span).replace(' ', ''));
  if (!imaginary) return;
  const message = `An imaginary number has its \`j\` after the digits. Write \`${imaginary}\`.`;
  fail('missing-operator', message, span, [replaceWith(span, imaginary)]);
}

/** In `2 hr 30 min` and `5'6` the second number is a smaller part, so a product would be the wrong repair. */
function failSecondAmount(cursor: Cursor, first: Expr): never {
  const second = readLiteral(cursor, readUnitPhrase);
  const whole = spanOf(first, second);
  const [a, b] = [first, second].map((part) => cursor.textOf(part));
  const unitOfPart = (part: Expr) => {
    const [factor, other] = part.kind === 'measure' ? part.unit.factors : [];
    return factor?.power === 1 && !other ? findUnit(factor.name) : undefined;
  };
  const unit = unitOfPart(first);
  const isInches = second.kind === 'number' && unit?.scale === FOOT;
  const isSum = unit !== undefined && unit.dimension === unitOfPart(second)?.dimension;
  let text = `${a} * ${b}`;
  if (isInches) text = first.kind === 'measure' && first.mark ? `${a}-${b}"` : `${a} ${b} in`;
  else if (isSum) text = `(${a} + ${b})`;
  const missing = isInches ? 'A unit is missing after' : 'An operator is missing before';
  fail('missing-operator', `${missing} \`${b}\`. Write \`${text}\`.`, second, [replaceWith(whole, text)]);
}

/** Two values side by side with no operator between them. */
export function failMissingOperator(cursor: Cursor, left: Expr): never {
  const last = cursor.peek(-1);
  const next = cursor.peek();
  const gap = { from: last.to, to: next.from };
  const typed = cursor.textOf(next);
  if (left.kind === 'number' && next.kind === 'number' && /^\d{3}(\.|$)/.test(next.text)) {
    const span = spanOf(last, next);
    const joined = last.text + next.text;
    fail(
      'thousands-separator',
      `A number cannot hold a space as a thousands separator. Write \`${joined}\`.`,
      span,
      [replaceWith(span, joined)],
    );
  }
  if (left.kind === 'percent' && atNumber(cursor)) {
    fail('missing-operator', '`%` means per cent. For a remainder write `mod(a, b)`.', last);
  }
  if (atNumber(cursor) && (left.kind === 'measure' || left.kind === 'feet-inches'))
    failSecondAmount(cursor, left);
  rejectLeadingJ(cursor, left);
  const isUnknown = (name: string) => !cursor.isDefined(name) && !isUnitName(cursor, name);
  const isProse =
    left.kind === 'name' && next.kind === 'name' && isUnknown(left.name) && isUnknown(next.text);
  if (isProse && cursor.position === 1) {
    fail(
      'unmarked-prose',
      'This is not a formula. If it is text, start the line with `>`.',
      { from: left.from, to: cursor.source.length },
      [replaceWith({ from: left.from, to: left.from }, '> ', 'Make it text')],
    );
  }
  fail('missing-operator', `An operator is missing before \`${typed}\`. To multiply, write \`*\`.`, next, [
    replaceWith(gap, '*', 'Insert `*`'),
  ]);
}
