// Reads the header of a table's column: its name, its unit, and any power of ten that its numbers are in.
import { findUnit } from '../../units/catalogue';
import { LENGTH } from '../../units/dimension';
import { canonicalName } from '../names';
import type { Scope, UnitPhrase } from '../syntax';
import { readWhole, withoutFullWidth } from './table';
import { readUnitsOnly } from '../units/phrase';

/** What the numbers of a column are measured in. */
interface Measure {
  readonly unit?: UnitPhrase | undefined;
  /** The power of ten that each number is to be multiplied by. */
  readonly power?: number | undefined;
}

/** A power of ten that may have been applied to the numbers already, or may be still to apply. */
export interface DoubtfulPower {
  /** Of the column, without the power. */
  readonly name: string;
  readonly message: string;
  /** A header for each reading. */
  readonly spellings: readonly string[];
}

export interface ColumnHead extends Measure {
  /** Without the unit. */
  readonly name: string;
  /** What stands where a unit would, but is none. */
  readonly unknownUnit?: string;
  readonly doubt?: DoubtfulPower;
}

const TIMES = '[xX×*·⋅]';
const POWER = String.raw`10\s*(?:\^|\*\*)\s*[({]?[-−–+]?\d{1,2}[)}]?|10[⁻⁺]?[⁰¹²³⁴-⁹]{1,2}|1[eE][-−–+]?\d{1,2}`;
/** `1000` needs its sign, since `L (1000 Hz)` names a column and does not scale it. */
const FACTOR = String.raw`(?<factor>${POWER}|(?<=${TIMES}\s?)10{3,9})(?![\d.,])`;
const FACTOR_FIRST = new RegExp(String.raw`^(?:${TIMES}\s?)?${FACTOR}\s*(?<sign>${TIMES})?(?<unit>.*)$`);
const FACTOR_LAST = new RegExp(String.raw`^(?<unit>.+?)(?:\s?${TIMES}\s?|\s)${FACTOR}$`);
const FACTOR_AFTER_NAME = new RegExp(
  String.raw`^(?<name>\p{L}[^([]*?)(?:\s[xX]|\s?[×*·⋅])\s?${FACTOR}\s*(?<unit>.*)$`,
  'u',
);
const FACTOR_AFTER_BRACKET = new RegExp(
  String.raw`^(?<name>.+?)\s?(?<unit>[([].*[)\]])\s?${TIMES}\s?${FACTOR}$`,
);

function powerOf(factor: string): number {
  if (/^10+$/.test(factor)) return factor.length - 1;
  const exponent = factor.replace(/^1[0eE]/, '').normalize('NFKC');
  return Number(exponent.replace(/[−–]/, '-').replace(/[^-\d]/g, ''));
}

export function withoutBrackets(text: string): string {
  return /^(\(.*\)|\[.*\])$/.test(text) ? text.slice(1, -1).trim() : text;
}

function readUnit(text: string, scope: Scope): Measure | undefined {
  if (/^[-–—1]?$/.test(text)) return {};
  const unit = readWhole(text, scope, readUnitsOnly);
  return unit && { unit };
}

interface Scaled extends Measure {
  readonly power: number;
  readonly unitText: string;
  /** A typed `*` joins the power to the unit, which leaves no doubt of what it multiplies. */
  readonly isJoined: boolean;
}

function readScaled(match: RegExpExecArray | null, scope: Scope): Scaled | undefined {
  const { factor, sign, unit = '' } = match?.groups ?? {};
  if (!factor) return undefined;
  const unitText = withoutBrackets(unit.trim());
  const measure = readUnit(unitText, scope);
  return measure && { ...measure, power: powerOf(factor), unitText, isJoined: sign === '*' };
}

function readScaledUnit(text: string, scope: Scope): Scaled | undefined {
  return readScaled(FACTOR_FIRST.exec(text), scope) ?? readScaled(FACTOR_LAST.exec(text), scope);
}

/** Whether this could stand in the brackets of a header: `mm`, `10^6 mm^4`, `-`. */
export function isMeasure(text: string, scope: Scope): boolean {
  return Boolean(readUnit(text, scope) ?? readScaledUnit(text, scope));
}

/** `mm^4`, `cm^3`, `in^2`: the properties of a section are large numbers in these. */
function isSectionUnit(unit: UnitPhrase | undefined): boolean {
  const [first, second] = unit?.factors ?? [];
  if (!first || second || first.power < 2) return false;
  const length = findUnit(first.name);
  return length?.dimension === LENGTH && length.scale >= 0.001 && length.scale < 0.1;
}

function doubtOf(header: string, name: string, { power, unit, unitText }: Scaled): DoubtfulPower {
  const spelling = (exponent: number) => {
    const needsStar = exponent < 0 && isSectionUnit(unit);
    return `${name} (${`10^${exponent}${needsStar ? '*' : ' '}${unitText}`.trim()})`;
  };
  const message =
    `The header \`${header}\` has two readings: its numbers are to be multiplied by 10^${power}, or already have been. ` +
    `Write \`${spelling(power)}\` for the first, or \`${spelling(-power)}\` for the second.`;
  return { name: canonicalName(name), message, spellings: [spelling(power), spelling(-power)] };
}

function readBracketed(text: string, scope: Scope): ColumnHead {
  const [, typedName, space, round, square] = /^(.+?)(\s*)(?:\((.*)\)|\[(.*)\])$/.exec(text) ?? [];
  const inside = (round ?? square)?.trim();
  if (typedName === undefined || inside === undefined) return { name: canonicalName(text) };
  const name = canonicalName(typedName);
  const measure = readUnit(inside, scope);
  if (measure) return { name, ...measure };
  const isApart = Boolean(space || square);
  const unread = isApart ? { name, unknownUnit: inside } : { name: canonicalName(text) };
  const scaled = readScaledUnit(inside, scope);
  if (!scaled || !(isApart || scaled.unit)) return unread;
  // Many European tables head a column of I × 10⁻⁶ so, which means the opposite of what it says.
  if (scaled.power < 0 && isSectionUnit(scaled.unit) && !scaled.isJoined)
    return { ...unread, doubt: doubtOf(text, typedName, scaled) };
  return { name, unit: scaled.unit, power: scaled.power };
}

/** `F_y (ksi)`, `F_y [ksi]` or `I (10^6 mm^4)`. In `tan(a)` the bracket is part of the name. */
export function readColumnHead(header: string, scope: Scope): ColumnHead {
  const text = header.replace(/[（［].*/, withoutFullWidth);
  const match = FACTOR_AFTER_BRACKET.exec(text) ?? FACTOR_AFTER_NAME.exec(text);
  const name = match?.groups?.name;
  const scaled = readScaled(match, scope);
  if (!name || !scaled) return readBracketed(text, scope);
  if (scaled.power > 0 && isSectionUnit(scaled.unit))
    return { name: canonicalName(name), unit: scaled.unit, power: scaled.power };
  // Outside the brackets the power may multiply the name: under `α × 10⁶ (1/K)`, 12 stands for 12e-6/K.
  return { ...readBracketed(text, scope), doubt: doubtOf(text, name, scaled) };
}
