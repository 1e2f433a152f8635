// Reads the text of a table cell as a value.
import { readCellLiteral, withoutFullWidth } from '../../language/tables/table';
import { unitOf } from '../../units/catalogue';
import { convert } from '../../units/compatibility';
import { LENGTH } from '../../units/dimension';
import { CalcError } from '../../base/errors';
import { measure, plain, type Quantity } from '../../units/quantity';
import type { Unit } from '../../units/unit';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;

const QUOTED = /^["“](.*)["”]$/;

export function isQuoted(text: string): boolean {
  return QUOTED.test(text);
}

export function unquote(text: string): string {
  return QUOTED.exec(text)?.[1] ?? text;
}

function readQuantity(text: string, unit: Unit | undefined, power: number): Quantity | undefined {
  const inColumnUnit = (typed: number) => {
    // A negative power of ten is not exact in binary, so it divides.
    const amount = (power < 0 ? typed / 10 ** -power : typed * 10 ** power) + 0;
    return unit ? measure(amount, unit) : plain(amount, 'bare');
  };
  if (DECIMAL.test(text)) return inColumnUnit(Number(text));
  // A fraction is a literal only before a unit, and the hyphenated form only before a length.
  const isFraction =
    /^[-−+]?(\d+ +)?\d+\/\d+$/.test(text) || (unit?.dimension === LENGTH && /^[-−]?\d+-\d+\/\d+$/.test(text));
  const { sign = 1, literal } = readCellLiteral(isFraction ? `${text} in` : text) ?? {};
  if (literal?.kind === 'number') return inColumnUnit(sign * literal.value);
  let quantity: Quantity;
  if (literal?.kind === 'feet-inches') {
    quantity = measure(sign * (literal.feet.value + literal.inches.value / 12), unitOf('ft'));
  } else if (literal?.kind === 'measure' && literal.amount.kind === 'number') {
    if (isFraction) return inColumnUnit(sign * literal.amount.value);
    const own = unitOf(...literal.unit.factors.map(({ name, power }) => [name, power] as const));
    quantity = measure(sign * literal.amount.value + 0, own);
  } else {
    return undefined;
  }
  return unit ? convert(quantity, unit) : quantity;
}

/** A cell's value: a literal, in the column's unit and power of ten unless it has a unit, or else its text. */
export function readCell(cell: string, unit: Unit | undefined, power = 0): Quantity | string {
  const text = withoutFullWidth(cell.trim());
  if (text === '') throw new CalcError('blank-cell', 'It is blank.');
  if (/^[-−+]?[\d.]*\d,\d[\d,.]*(\s*\p{L}\S*)?$/u.test(text)) {
    throw new CalcError(
      'decimal-comma',
      `It holds \`${text}\`, where the comma may be a decimal comma or a thousands separator. Write the number with neither.`,
    );
  }
  return isQuoted(cell) ? unquote(cell) : (readQuantity(text, unit, power) ?? cell);
}
