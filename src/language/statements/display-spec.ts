import { MAX_DIGITS, type NumberFormat } from '../../units/format';
import type { Cursor } from '../cursor';
import { fail, spanOf } from '../diagnostic';
import type { DisplaySpec } from '../syntax';
import { readUnitsOnly } from '../units/phrase';

function atFormat(cursor: Cursor, ahead = 0): boolean {
  const word = cursor.peek(ahead + 1);
  return (
    cursor.peek(ahead).kind === 'number' && word.kind === 'name' && /^(digit|decimal)s?$/.test(word.text)
  );
}

function readFormat(cursor: Cursor): NumberFormat {
  const number = cursor.next();
  const word = cursor.next();
  const count = Number(number.text);
  const least = word.text.startsWith('digit') ? 1 : 0;
  if (!Number.isInteger(count) || count < least || count > MAX_DIGITS) {
    fail(
      'bad-format',
      `The number of ${word.text} must be a whole number from ${least} to ${MAX_DIGITS}.`,
      spanOf(number, word),
    );
  }
  return least ? { kind: 'digits', count, pad: true } : { kind: 'decimals', count };
}

/** Reads `-> unit`, `-> unit, format` or `-> format`, if an arrow comes next. */
export function readDisplaySpec(cursor: Cursor): DisplaySpec | undefined {
  const arrow = cursor.take('->');
  if (!arrow) return undefined;
  if (atFormat(cursor)) return { format: readFormat(cursor), ...cursor.since(arrow) };
  const first = cursor.peek();
  if (cursor.atWord('ft') && cursor.at('-', 1) && cursor.atWord('in', 2)) {
    cursor.position += 3;
    const span = cursor.since(first);
    return {
      unit: { factors: [{ name: 'ft', power: 1, ...span }], ...span },
      feetInches: true,
      ...cursor.since(arrow),
    };
  }
  const unit = readUnitsOnly(cursor) ?? cursor.unexpected('a unit, or a format such as `2 decimals`');
  const format = atFormat(cursor, 1) && cursor.take(',') ? readFormat(cursor) : undefined;
  return { unit, format, from: arrow.from, to: cursor.peek(-1).to };
}
