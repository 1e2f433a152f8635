// A number, with its separators and its power of ten.
import type { Cursor } from './cursor';
import { quoted } from './quote';
import { SPACE, type Token } from './tokens';

/** In ems. A thin space between thousands, or the one that TeX puts after a comma, is narrower. */
const WIDEST_SEPARATOR = 0.3;

const isNear = (token: Token | undefined): token is Token =>
  token?.kind === 'number' && token.gap < WIDEST_SEPARATOR;
const isGroup = (token: Token) => /^\d{3}(\.\d+)?$/.test(token.text);

/** What the comma at the cursor is, if it is within a number that has these digits so far. */
function commaAfter(digits: string, cursor: Cursor): '.' | '' | undefined {
  const { lexicon, producer } = cursor.reading;
  const comma = cursor.peek();
  const rest = cursor.peek(1);
  if (producer.isMathcad || comma?.text !== ',' || comma.gap > SPACE || !isNear(rest)) return undefined;
  const isTight = rest.gap < 0.1;
  if (lexicon.decimalMark === ',') return /^\d+(\.\d{3})*$/.test(digits) && rest.gap < 0.2 ? '.' : undefined;
  // A program separates no thousands.
  if (producer.isComputed && !lexicon.decimalMark && cursor.depth === 0 && isTight) return '.';
  if (digits.includes('.') || (cursor.depth > 0 && !isTight) || producer.isComputed) return undefined;
  if (!isGroup(rest) || digits === '0') {
    cursor.reading.isGuess ||= cursor.depth === 0;
    return cursor.depth === 0 ? '.' : undefined;
  }
  cursor.reading.isGuess ||= !lexicon.decimalMark;
  return '';
}

function wholeExponent(tokens: readonly Token[] | undefined): string | undefined {
  const text = quoted(tokens ?? [])
    .replace(/[−–]/, '-')
    .replace(/[\s+]/g, '');
  return /^-?\d+$/.test(text) ? String(Number(text)) : undefined;
}

/** `× 10³`, `· 10³`, `10³` or `e-3`. */
function powerOfTen(cursor: Cursor): string | undefined {
  const next = cursor.peek();
  const skip = next && /^[×·*x]$/.test(next.text) ? 1 : 0;
  const ten = cursor.peek(skip);
  const raised = ten?.text === '10' && ten.gap < 0.7 ? wholeExponent(ten.sup) : undefined;
  if (raised) {
    cursor.at += skip + 1;
    return raised;
  }
  const length = next?.text.length === 1 ? 3 : 1;
  const rest = cursor.tokens.slice(cursor.at, cursor.at + length);
  const isTyped =
    /^[eE](\d+|[-+−]\d+)$/.test(rest.map(({ text }) => text).join('')) && rest.every(({ gap }) => gap < 0.25);
  if (!isTyped || (next?.gap ?? 0) > SPACE || cursor.reading.lexicon.isVariable(next?.text ?? ''))
    return undefined;
  cursor.at += length;
  return String(
    Number(
      rest
        .map(({ text }) => text)
        .join('')
        .slice(1)
        .replace('−', '-'),
    ),
  );
}

/** Gives the digits as we write them, and the last token, which may carry an exponent. */
export function readNumber(cursor: Cursor): { digits: string; last: Token | undefined } {
  const { lexicon, producer } = cursor.reading;
  const isDivisor = cursor.tokens[cursor.at - 1]?.text === '/';
  let last = cursor.next();
  let digits = last.text;
  while (!last.sup) {
    const next = cursor.peek();
    const mark = commaAfter(digits, cursor);
    const isSpaced = isNear(next) && !next.sup && !producer.isComputed && next.gap < 0.26;
    const goesOn =
      isSpaced &&
      (/\.(\d{3})+$/.test(digits) ? /^\d{1,3}$/.test(next.text) : isGroup(next) && !digits.includes('.'));
    if (mark === undefined && !goesOn) break;
    if (mark !== undefined) cursor.next();
    last = cursor.next();
    digits = (mark ? digits.replaceAll('.', '') : digits) + (mark ?? '') + last.text;
  }
  // Where commas mark decimals, a point before three digits may mark thousands.
  if (lexicon.decimalMark === ',' && digits === last.text && /^[1-9]\d*\.\d{3}$/.test(digits))
    cursor.reading.isGuess = true;
  digits = digits.replace(/^\./, '0.');
  const power = last.sup || isDivisor ? undefined : powerOfTen(cursor);
  return power ? { digits: `${digits}*10^${power}`, last: undefined } : { digits, last };
}
