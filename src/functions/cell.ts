// Reads the text of a table cell as a value.
import { readCellLiteral } from '../language/table';
import { unitOf } from '../units/catalogue';
import { convert } from '../units/compatibility';
import { LENGTH } from '../units/dimension';
import { CalcError } from '../base/errors';
import { measure, plain, type Quantity } from '../units/quantity';
import type { Unit } from '../units/unit';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;

function withColumnUnit(amount: number, unit: Unit | undefined): Quantity {
  return unit ? measure(amount + 0, unit) : plain(amount + 0, 'bare');
}

function readQuantity(text: string, unit: Unit | undefined): Quantity | undefined {
  if (DECIMAL.test(text)) return withColumnUnit(Number(text), unit);
  // A fraction is a literal only before a unit, and the hyphenated form only before a length.
  const isFraction =
    /^[-−+]?(\d+ +)?\d+\/\d+$/.test(text) || (unit?.dimension === LENGTH && /^[-−]?\d+-\d+\/\d+$/.test(text));
  const { sign = 1, literal } = readCellLiteral(isFraction ? `${text} in` : text) ?? {};
  if (literal?.kind === 'number') return withColumnUnit(sign * literal.value, unit);
  let quantity: Quantity;
  if (literal?.kind === 'feet-inches') {
    quantity = measure(sign * (literal.feet.value + literal.inches.value / 12), unitOf('ft'));
  } else if (literal?.kind === 'measure' && literal.amount.kind === 'number') {
    if (isFraction) return withColumnUnit(sign * literal.amount.value, unit);
    const own = unitOf(...literal.unit.factors.map(({ name, power }) => [name, power] as const));
    quantity = measure(sign * literal.amount.value + 0, own);
  } else {
    return undefined;
  }
  return unit ? convert(quantity, unit) : quantity;
}

/** A cell's value: a literal, in the column's unit unless it has its own, or else its text. Never a guess. */
export function readCell(text: string, unit: Unit | undefined): Quantity | string {
  if (text === '') throw new CalcError('blank-cell', 'It is blank.');
  if (/^[-−+]?[\d.]*\d,\d[\d,.]*(\s*\p{L}\S*)?$/u.test(text)) {
    throw new CalcError(
      'decimal-comma',
      `It holds \`${text}\`, where the comma may be a decimal comma or a thousands separator. Write the number with neither.`,
    );
  }
  return /^["“](.*)["”]$/.exec(text)?.[1] ?? readQuantity(text, unit) ?? text;
}
