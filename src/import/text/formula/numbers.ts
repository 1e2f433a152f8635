// Numbers as documents write them: grouped, with a decimal comma, with a fraction, or in feet and inches.
import * as T from '../../draft/terms';
import { Rank, type Term, Unreadable } from '../../draft/terms';
import type { TokenCursor } from './cursor';
import { atUnit } from './juxtaposition';

function readDigits(cursor: TokenCursor): string {
  const { text } = cursor.next();
  const { decimalMark } = cursor.names;
  if (decimalMark === ',' && /^(\d+|\d{1,3}(\.\d{3})+)(,\d+)?(e.*)?$/i.test(text))
    return text.replaceAll('.', '').replace(',', '.');
  if (!text.includes(',')) return text;
  const isGrouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text);
  if (
    isGrouped &&
    ((decimalMark === '.' && cursor.depth === 0) ||
      /,.*[,.]/.test(text) ||
      (decimalMark === '.' && cursor.peek().kind === 'name'))
  )
    return text.replaceAll(',', '');
  throw new Unreadable(`the comma in ${text} may mark decimals or thousands`);
}

/** `3/8` or `\frac{3}{8}` after a whole number. */
function fractionPart(cursor: TokenCursor): string | undefined {
  const ahead = (count: number) => Array.from({ length: count }, (_, i) => cursor.peek(i).text).join(' ');
  const match = /^(\d+) \/ (\d+)$/.exec(ahead(3)) ?? /^frac \{ (\d+) \} \{ (\d+) \}$/.exec(ahead(7));
  if (!match) return undefined;
  cursor.position += match[0].split(' ').length;
  if (!atUnit(cursor, true) && !cursor.at('"') && !cursor.at("'"))
    throw new Unreadable('it is unclear whether the fraction is added or multiplied');
  return `${match[1]}/${match[2]}`;
}

export function readNumber(cursor: TokenCursor): Term {
  let digits = readDigits(cursor);
  const fraction = /^\d+$/.test(digits) && fractionPart(cursor);
  if (fraction) digits += ` ${fraction}`;
  if (cursor.peek().spaced || !(cursor.at('"') || cursor.at("'")))
    return T.atom(digits, { number: digits, literal: digits });
  const isInches = cursor.take('"') || (cursor.take("'") && cursor.take("'"));
  const hasInches =
    !isInches &&
    (cursor.peek().kind === 'number' ||
      (cursor.at('-') && !cursor.peek().spaced && cursor.peek(1).kind === 'number'));
  if (hasInches) cursor.take('-');
  const inches = hasInches && readNumber(cursor);
  if (inches && !inches.text.endsWith(' in')) cursor.stuck();
  const literal = `${digits} ${isInches ? 'in' : 'ft'}${inches ? ` ${inches.text}` : ''}`;
  return T.atom(literal, { rank: Rank.Quantity, literal });
}
