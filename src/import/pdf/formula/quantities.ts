// A number with its unit, in feet and inches too.
import { Unreadable } from '../../draft/terms';
import { raisedBy } from './brackets';
import type { Cursor } from './cursor';
import { type Formula, node } from './formula';
import { readNumber } from './numbers';
import { quoted } from './quote';
import { MINUS, SPACE, WIDEST_PRODUCT_GAP } from './tokens';
import { readUnit } from './units';

const INCH = /^(["″”]|in|inch|inches)$/;

function readFeetOrInches(cursor: Cursor): Formula | undefined {
  const mark = cursor.take("'", '′', '’', '″', '"', '”');
  return mark && node('unit', /^['′’]$/.test(mark.text) ? 'ft' : 'in');
}

/** `3/8 in` and `1 1/2"` are lengths, and divide by no length. */
export function readInchFraction(cursor: Cursor): Formula | undefined {
  if (cursor.reading.producer.isComputed) return undefined;
  const dash = Number(cursor.peek(1)?.text === '-');
  const second = cursor.peek(1 + dash);
  const hasWhole =
    cursor.peek()?.kind === 'number' &&
    /^(number|fraction)$/.test(second?.kind ?? '') &&
    (second?.gap ?? 1) < 0.4;
  const start = cursor.at + (hasWhole ? 1 + dash : 0);
  const end = start + (cursor.tokens[start]?.kind === 'fraction' ? 1 : 3);
  const fraction = quoted(cursor.tokens.slice(start, end));
  const unit = cursor.tokens[end];
  if (!/^\d\d?\/(2|4|8|16|32|64)$/.test(fraction) || !INCH.test(unit?.text ?? '') || unit?.sup)
    return undefined;
  const whole = hasWhole ? `${cursor.peek()?.text} ` : '';
  cursor.at = end + 1;
  return node('quantity', '', node('number', whole + fraction), node('unit', 'in'));
}

/** In 12'-6" the dash is no minus. */
function withInches(feet: Formula, cursor: Cursor): Formula {
  const dash = Number(MINUS.includes(cursor.peek()?.text ?? ''));
  const ahead = cursor.tokens.slice(cursor.at + dash, cursor.at + dash + 6);
  const mark = ahead.find(({ kind, text }) => kind !== 'number' && kind !== 'fraction' && text !== '/');
  if (ahead[0]?.kind !== 'number' || !/^["″”]$/.test(mark?.text ?? '')) return feet;
  cursor.reading.isGuess ||= dash > 0 && (cursor.peek()?.gap ?? 0) > SPACE;
  cursor.at += dash;
  const inches = readQuantity(cursor);
  const [digits, inchDigits] = [feet, inches].map(({ args }) => args[0]?.text);
  return node('number', `${digits}'-${inchDigits}"`);
}

/** `L = 2 t` may give a length in thicknesses, or a mass. */
function hasTwoReadings({ tokens, at, reading }: Cursor): boolean {
  const [sign, , word, after] = [-2, -1, 0, 1].map((offset) => tokens[at + offset]);
  const isAlone = sign?.text === '=' && after?.kind !== 'sign' && !reading.producer.isWorksheet;
  return (
    isAlone &&
    word?.role === 'plain' &&
    word.gap > SPACE &&
    !word.sub &&
    !!reading.lexicon.unitNamed(word.text, reading.producer)
  );
}

export function readQuantity(cursor: Cursor): Formula {
  const { isComputed } = cursor.reading.producer;
  const fraction = readInchFraction(cursor);
  if (fraction) return fraction;
  const { digits, last } = readNumber(cursor);
  if (last?.sub) throw new Unreadable('a number has a subscript');
  if (cursor.peek()?.text === '·' && cursor.peek(1)?.text === '%') cursor.next();
  if (cursor.take('%')) return node('number', `${digits}%`);
  const number = raisedBy(last, node('number', digits), cursor);
  const next = cursor.peek();
  // The unit may have a column of its own.
  const mayBeApart = !isComputed && cursor.depth === 0 && cursor.peek(1)?.text !== '=';
  if (!next || next.text === '(' || (next.gap > WIDEST_PRODUCT_GAP && !mayBeApart)) return number;
  const mark = readFeetOrInches(cursor);
  const unit = mark ?? readUnit(cursor);
  cursor.reading.isGuess ||= !unit && hasTwoReadings(cursor);
  const quantity = unit ? node('quantity', '', number, unit) : number;
  if (mark?.text === 'ft' && !cursor.tokens[cursor.at - 1]?.sup) return withInches(quantity, cursor);
  return mark ? raisedBy(cursor.tokens[cursor.at - 1], quantity, cursor) : quantity;
}
