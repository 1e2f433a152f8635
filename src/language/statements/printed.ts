import { readAngleLiteral } from '../expressions/complex';
import type { Cursor } from '../cursor';
import { fail } from '../diagnostic';
import { isUnsureSign, type Token } from '../lexer';
import { atNumber, plainNumber, readLiteral } from '../expressions/literal';
import type { NumberLiteral, Printed, PrintedItem, PrintedNumber, UnitPhrase } from '../syntax';
import { isUnitName, readUnitsOnly, unitOfMark } from '../units/phrase';

function fromLiteral(number: NumberLiteral, unit: UnitPhrase | undefined, powerOfTen = 0): PrintedNumber {
  if (number.sixtieths) {
    const { minutes = '', seconds } = number.sixtieths;
    const decimals = (seconds ?? minutes).split('.')[1]?.length ?? 0;
    const step = 10 ** -decimals / (seconds === undefined ? 60 : 3600);
    const significantDigits = number.digits.length + Math.ceil(-Math.log10(step));
    return { amount: number.value, unit, step, coarseStep: step, significantDigits, isFraction: false };
  }
  if (number.fraction) {
    const step = 1 / number.fraction[1];
    return { amount: number.value, unit, step, coarseStep: step, significantDigits: 0, isFraction: true };
  }
  const [mantissa, exponent = '0'] = number.digits.toLowerCase().split('e') as [string, string?];
  const [whole, decimals] = mantissa.split('.') as [string, string?];
  const shift = Number(exponent) + powerOfTen;
  const last = shift - (decimals?.length ?? 0);
  const filler = decimals === undefined ? (/[1-9](0*)$/.exec(whole)?.[1]?.length ?? 0) : 0;
  const amount = Number(`${mantissa}e${shift}`);
  if (!Number.isFinite(amount)) fail('overflow', 'This printed value is too large to compute with.', number);
  return {
    amount,
    unit,
    step: Number(`1e${last}`),
    coarseStep: Number(`1e${last + filler}`),
    significantDigits: mantissa.replace('.', '').replace(/^0+/, '').length - filler,
    isFraction: false,
  };
}

/** The unit after a printed number. Mathcad prints a dot before it. */
function readUnit(cursor: Cursor): UnitPhrase | undefined {
  const named = (ahead: number) => cursor.peek(ahead).kind === 'name';
  if (cursor.at('*') && named(1) && isUnitName(cursor, cursor.peek(1).text)) cursor.next();
  const startsUnit =
    named(0) || cursor.at('%') || (cursor.at('/') && named(1)) || (cursor.at('/', 1) && named(2));
  return startsUnit || (cursor.at('(') && named(1)) ? readUnitsOnly(cursor) : undefined;
}

/** The `-5` of `10^-5`, with the cursor on the 10. */
function readPowerOfTen(cursor: Cursor): number | undefined {
  cursor.position += 2;
  const bracketed = cursor.take('(');
  const sign = cursor.takeSign();
  const digits = cursor.next();
  if (digits.kind !== 'number' || !/^\d{1,3}$/.test(digits.text) || (bracketed && !cursor.take(')')))
    return undefined;
  return sign * Number(digits.text);
}

function readUnsigned(cursor: Cursor): PrintedNumber | undefined {
  if (!atNumber(cursor)) return undefined;
  const atTen = (ahead: number) => cursor.peek(ahead).text === '10' && cursor.at('^', ahead + 1);
  const first = cursor.peek();
  if (first.kind === 'number' && (atTen(0) || (cursor.at('*', 1) && atTen(2)))) {
    const digits = atTen(0) ? '1' : first.text;
    if (!atTen(0)) cursor.position += 2;
    const power = readPowerOfTen(cursor);
    if (power === undefined) return undefined;
    return fromLiteral(
      { kind: 'number', value: Number(digits), digits, ...cursor.since(first) },
      readUnit(cursor),
      power,
    );
  }
  const literal = readLiteral(cursor, readUnit);
  if (literal.kind === 'measure') return fromLiteral(literal.amount as NumberLiteral, literal.unit);
  if (literal.kind !== 'feet-inches') return fromLiteral(literal as NumberLiteral, undefined);
  const inches = fromLiteral(literal.inches, unitOfMark({ ...first, text: "'" }));
  const step = inches.step / 12;
  return {
    ...inches,
    amount: literal.feet.value + inches.amount / 12,
    step,
    coarseStep: step,
    significantDigits: 0,
  };
}

/** What follows the `∠` of a complex number. */
function readAngle(cursor: Cursor): PrintedNumber {
  const sign = cursor.takeSign();
  const literal = readAngleLiteral(cursor);
  if (literal?.amount.kind !== 'number') cursor.unexpected('an angle with its unit, such as `30°`');
  const angle = fromLiteral(literal.amount, literal.unit);
  return { ...angle, amount: sign * angle.amount };
}

function readItem(cursor: Cursor): PrintedItem | undefined {
  if (cursor.peek().kind === 'string') return cursor.next().text;
  if (cursor.atWord('true') || cursor.atWord('false')) return cursor.next().text === 'true';
  let sign = cursor.takeSign();
  const bracketed = cursor.take('(');
  if (bracketed) sign *= cursor.takeSign();
  const isImaginaryAt = (ahead: number) =>
    cursor.peek(ahead).kind === 'number' && (cursor.atWord('i', ahead + 1) || cursor.atWord('j', ahead + 1));
  const number = isImaginaryAt(0)
    ? fromLiteral({ ...plainNumber(cursor.peek()), digits: '0' }, undefined)
    : readUnsigned(cursor);
  let imaginary: PrintedNumber | undefined;
  if (number && (isImaginaryAt(0) || ((cursor.at('+') || cursor.at('-')) && isImaginaryAt(1)))) {
    const factor = isImaginaryAt(0) ? sign : cursor.takeSign();
    const part = fromLiteral(plainNumber(cursor.next()), undefined);
    cursor.next();
    imaginary = { ...part, amount: factor * part.amount };
  }
  const angle = number && !imaginary && cursor.take('∠') && readAngle(cursor);
  if (!number || (bracketed && !cursor.take(')'))) return undefined;
  return {
    ...number,
    ...(imaginary && { imaginary }),
    ...(angle && { angle }),
    amount: sign * number.amount + 0,
    unit: number.unit ?? ((bracketed ?? angle) ? readUnit(cursor) : undefined),
  };
}

function readRows(cursor: Cursor): PrintedItem[][] | undefined {
  const rows: PrintedItem[][] = [];
  do {
    const row: PrintedItem[] = [];
    do {
      const item = readItem(cursor);
      if (item === undefined) return undefined;
      row.push(item);
    } while (cursor.take(','));
    rows.push(row);
  } while (cursor.take(';'));
  if (!cursor.take(']')) return undefined;
  const unit = readUnit(cursor);
  return rows.map((row) =>
    row.map((item) => (typeof item === 'object' ? { ...item, unit: item.unit ?? unit } : item)),
  );
}

function shapeOf(rows: readonly (readonly PrintedItem[])[]): Printed['shape'] {
  if (rows.length > 1) return 'matrix';
  return rows.flat().length > 1 ? 'vector' : 'scalar';
}

function readSingle(cursor: Cursor): PrintedItem[][] | undefined {
  const item = readItem(cursor);
  return item === undefined ? undefined : [[item]];
}

/** Reads what follows `=`. Gives nothing if that is not a value written out. */
export function readPrinted(cursor: Cursor, equals: Token): Printed | undefined {
  const first = cursor.peek();
  const rows = cursor.take('[') ? readRows(cursor) : readSingle(cursor);
  if (!rows) return undefined;
  const span = cursor.since(first);
  const sign = { from: equals.from, to: equals.to };
  return {
    text: cursor.textOf(span),
    shape: shapeOf(rows),
    rows,
    sign,
    isUnsure: isUnsureSign(equals),
    ...span,
  };
}
