// Warnings about a unit phrase that has been read, and could have been meant in another way.
import { findUnit, longUnitName } from '../../units/catalogue';
import * as D from '../../units/dimension';
import type { UnitFactor } from '../../units/unit';
import type { Cursor } from '../cursor';
import { type Diagnostic, type Fix, replaceWith, type Span, warning } from '../diagnostic';
import type { Token } from '../lexer';
import type { UnitName, UnitPhrase } from '../syntax';
import { accumulates, areAkin, dimensionOf, isHeat, STRONG_LETTERS } from './spellings';

/** `0.04 W/m*K`, where `multiplied` are the factors after the last divisor. `kN/m*m` cancels, and so is meant. */
export function productAfterSlash(
  cursor: Cursor,
  span: Span,
  factors: readonly UnitName[],
  multiplied: readonly UnitName[],
): Diagnostic | undefined {
  const divisors = factors.filter(({ power }) => power < 0);
  const doubtful = multiplied.filter(
    ({ name, power }) => power > 0 && !divisors.some((each) => areAkin(each.name, name)),
  );
  if (doubtful.length === 0) return undefined;
  const under = factors.map((each) => (multiplied.includes(each) ? { ...each, power: -each.power } : each));
  const asRead = D.formatProduct(factors);
  const asPrinted = D.formatProduct(under);
  return warning(
    'product-after-slash',
    `\`${cursor.textOf(span)}\` is read from left to right. Write \`${asRead}\` to confirm that, or \`${asPrinted}\` to divide by all that follows the slash.`,
    span,
    [replaceWith(span, asRead), replaceWith(span, asPrinted)],
  );
}

function respelled(cursor: Cursor, code: string, span: Span, asRead: UnitFactor[], other: UnitFactor[]) {
  const first = D.formatProduct(asRead);
  const second = D.formatProduct(other);
  const message = `\`${cursor.textOf(span)}\` is read as \`${first}\`. Write that to confirm it, or else \`${second}\`.`;
  return warning(code, message, span, [replaceWith(span, first), replaceWith(span, second)]);
}

/** Spellings that mean one thing by the rules and another in a handbook: `kNm²`, `kg/ms`, `Btu/(lb*F)`. */
export function misleadingSpelling(
  cursor: Cursor,
  phrase: UnitPhrase,
  factor: UnitName,
): Diagnostic | undefined {
  const { name, power } = factor;
  const { factors } = phrase;
  const withInstead = (...parts: UnitFactor[]) =>
    factors.flatMap((each) => (each === factor ? parts : [each]));
  const [force, length] = findUnit(name)?.factors ?? [];
  if (force && length && Math.abs(power) > 1 && !cursor.scope.hasOwnUnit(name)) {
    const reading = (forcePower: number) =>
      withInstead({ ...force, power: forcePower }, { ...length, power });
    return respelled(cursor, 'power-of-product', phrase, reading(power), reading(Math.sign(power)));
  }
  if (power >= 0) return undefined;
  const leading = factors[0]?.name ?? '';
  if (name === 'ms' && findUnit(leading)?.dimension === D.MASS) {
    const viscosity = withInstead({ name: 'm', power: -1 }, { name: 's', power });
    return respelled(cursor, 'run-together', phrase, withInstead({ name: 'millisecond', power }), viscosity);
  }
  if (
    (name === 'F' || name === 'C') &&
    isHeat(leading) &&
    factors.length > 2 &&
    !cursor.scope.hasOwnUnit(name)
  ) {
    const electrical = withInstead({ name: longUnitName(name) ?? name, power });
    return respelled(
      cursor,
      'letter-for-degree',
      phrase,
      electrical,
      withInstead({ name: `deg${name}`, power }),
    );
  }
  return undefined;
}

/** The phrase, which began at `first`, ends where a variable has a unit's name: `100 km/h`. */
export function variableInPhrase(
  cursor: Cursor,
  first: Token,
  token: Token,
  unit: string | undefined,
): Diagnostic {
  const phrase = { from: first.from, to: token.to };
  const asVariable = cursor.textOf(phrase).replace(/([*/·⋅×])(?=\(?[^*/·⋅×]*$)/, ' $1 ');
  const fixes = [replaceWith(phrase, asVariable), ...(unit ? [replaceWith(token, unit)] : [])];
  const message =
    `\`${token.text}\` is read as your variable, not as the unit. ` +
    `Write \`${asVariable}\` to confirm that${unit ? `, or \`${unit}\` for the unit` : ''}.`;
  return warning('variable-in-unit', message, token, fixes);
}

/** Whether units that start with a letter are one that engineers use, unlike `2 L/ft`, which strips a variable's unit. */
export function isUsualCompound([letter, second, ...others]: readonly UnitName[]): boolean {
  if (!letter || !second) return false;
  if (others.length) return [second, ...others].some(({ power }) => power < 0);
  const dimension = dimensionOf([{ ...second, power: Math.abs(second.power) }]);
  if (second.power > 0) return dimension === D.TIME && accumulates(letter.name);
  if (dimension === D.LENGTH) return second.name === 'km' || !/[dhtlLH]/.test(letter.name);
  return dimension !== D.FORCE && dimension !== D.STRESS && dimension !== D.LINE_LOAD;
}

/** `g/cm^3` and `J/g` cannot be meant as gravity. */
function isPlainlyGrams(gram: UnitName, [first, second]: readonly UnitName[]): boolean {
  if (gram === first) return (second?.power ?? 0) < 0;
  return gram.power < 0 && findUnit(first?.name ?? '')?.dimension === D.MOMENT;
}

/** Whether a letter that documents use as a variable is multiplied on at the end, where no engineer's unit has it. */
function isStrayLetter(factor: UnitName, factors: readonly UnitName[]): boolean {
  const isLetter = ({ name, power }: UnitName) => power > 0 && /^[thdlLAFHVW]$/.test(name);
  const at = factors.indexOf(factor);
  const before = factors[at - 1];
  const unit = findUnit(before?.name ?? '');
  if (!before || !unit || !factors.slice(at).every(isLetter)) return false;
  if (factor.name === 't') return before.name !== 'km';
  if (/[hd]/.test(factor.name)) return !accumulates(before.name) && unit.dimension !== D.NONE;
  if (/[lL]/.test(factor.name)) return !/^(atm|m?bar|[lL])$/.test(before.name);
  const isElectrical = unit.dimension.exponents[4] !== 0;
  return !isElectrical && before.name !== factor.name;
}

/** How to write one factor as a variable: the edit, and the words for it. */
function asVariable(cursor: Cursor, amount: Token, factor: UnitName, isFirst: boolean): [Fix, string] {
  if (isFirst) {
    const product = `\`${cursor.textOf(amount)}*${factor.name}\``;
    return [replaceWith({ from: amount.to, to: factor.to }, `*${factor.name}`, `Write ${product}`), product];
  }
  const sign = cursor.source.charAt(factor.from - 1);
  const operator = /[\s.]/.test(sign) ? '*' : sign;
  const fix = replaceWith({ from: factor.from - 1, to: factor.to }, ` ${operator} ${factor.name}`);
  return [fix, operator === sign ? 'spaces round the operator' : `\`* ${factor.name}\``];
}

/** A factor that was read as a unit after `amount`, and may have been meant as a variable. */
export function unitForVariable(
  cursor: Cursor,
  amount: Token,
  factor: UnitName,
  factors: readonly UnitName[],
): Diagnostic | undefined {
  const { name } = factor;
  const long = longUnitName(name);
  const asUnit = long ? [replaceWith(factor, long)] : [];
  const isFirst = factor === factors[0] && factor.power > 0;
  const withBothReadings = (code: string, reading: string, meaning: string) => {
    const [fix, advice] = asVariable(cursor, amount, factor, isFirst);
    const orUnit = long ? `, or \`${isFirst ? `${cursor.textOf(amount)} ` : ''}${long}\` for the unit` : '';
    return warning(code, `${reading}. Write ${advice} for ${meaning}${orUnit}.`, factor, [fix, ...asUnit]);
  };
  if (cursor.isDefined(name)) {
    const reading = `\`${name}\` is read as the unit, not as your variable`;
    return withBothReadings('unit-hides-variable', reading, 'the variable');
  }
  if (name.length > 1 || STRONG_LETTERS.has(name)) return undefined;
  const below = cursor.scope.definitionBelow(name);
  if (below) {
    const message = `\`${name}\` is read as the unit ${long ?? name} here: your \`${name}\` is not defined until line {line}.`;
    return warning('unit-before-definition', message, factor, asUnit, below);
  }
  if (name === 'g' && !isPlainlyGrams(factor, factors))
    return withBothReadings('grams', '`g` here means grams', 'gravity');
  if (!isStrayLetter(factor, factors) || cursor.scope.hasOwnUnit(name)) return undefined;
  const message = `\`${name}\` is not defined, so it is read as the unit. Define it above if it is a variable, or write \`${long}\` for the unit.`;
  return warning('letter-as-unit', message, factor, asUnit);
}
