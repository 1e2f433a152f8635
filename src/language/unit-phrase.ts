import { AMBIGUOUS_UNITS, findUnit, longUnitName, unitNames } from '../units/catalogue';
import { FORCE, LENGTH, MOMENT } from '../units/dimension';
import type { Cursor } from './cursor';
import { type Diagnostic, fail, replaceWith, spanOf, warning } from './diagnostic';
import type { Token } from './lexer';
import { nearest } from './names';
import type { UnitName, UnitPhrase } from './syntax';

/** One-letter units that stay units in a unit phrase even where the sheet has such a variable. */
const STRONG_LETTERS = new Set(['m', 's', 'N']);
const MAX_BRACKETS = 8;

export function isUnitName(cursor: Cursor, name: string): boolean {
  return findUnit(name) !== undefined || cursor.scope.hasOwnUnit(name);
}

export function rejectAmbiguousUnit(cursor: Cursor, token: Token): void {
  const readings = AMBIGUOUS_UNITS.get(token.text);
  if (!readings || cursor.scope.hasOwnUnit(token.text)) return;
  const list = readings.map(([name, meaning]) => `\`${name}\` (${meaning})`).join(', ');
  const fixes = readings.map(([name]) => replaceWith(token, name));
  fail('ambiguous-unit', `\`${token.text}\` can mean different things. Write one of ${list}.`, token, fixes);
}

/** Whether `a-b` comes next, with one of them a force and the other a length. */
export function atHyphenatedMoment(cursor: Cursor): boolean {
  if (!cursor.atTight('-', 1) || cursor.peek(2).kind !== 'name') return false;
  const [a, b] = [0, 2].map((ahead) => findUnit(cursor.peek(ahead).text)?.dimension);
  return (a === FORCE && b === LENGTH) || (a === LENGTH && b === FORCE);
}

/**
 * Reads the units after an amount, stopping at the first thing that is not part of the phrase.
 * Where `alwaysUnits`, as after `->`, every name is a unit and spaces do not matter.
 */
class PhraseReader {
  private readonly start: number;
  private stoppedAtVariable: Diagnostic | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly alwaysUnits: boolean,
  ) {
    this.start = cursor.position;
  }

  read(): UnitPhrase | undefined {
    const { cursor } = this;
    const first = cursor.peek();
    const factors = this.product(0);
    if (!factors) return undefined;
    if (!this.alwaysUnits) {
      factors.forEach((factor) => this.warnOfOtherReading(factor, factors));
      if (this.stoppedAtVariable) cursor.warnings.push(this.stoppedAtVariable);
    }
    return { factors, from: first.from, to: cursor.peek(-1).to };
  }

  private joined(symbol: string, ahead = 0): boolean {
    return this.alwaysUnits ? this.cursor.at(symbol, ahead) : this.cursor.atTight(symbol, ahead);
  }

  private product(depth: number): UnitName[] | undefined {
    const { cursor } = this;
    const before = cursor.position;
    const reciprocal = cursor.peek().kind === 'number' && cursor.peek().text === '1' && this.joined('/', 1);
    if (reciprocal) cursor.next();
    const factors = reciprocal || (this.alwaysUnits && cursor.at('/')) ? [] : this.factor(depth);
    while (factors && (this.joined('*') || this.joined('/'))) {
      const operatorAt = cursor.position;
      const sign = cursor.next().text === '*' ? 1 : -1;
      const more = this.factor(depth);
      if (!more) {
        cursor.position = operatorAt;
        break;
      }
      factors.push(...raise(more, sign));
    }
    if (factors?.length) return factors;
    cursor.position = before;
    return undefined;
  }

  private factor(depth: number): UnitName[] | undefined {
    const { cursor } = this;
    const before = cursor.position;
    if (cursor.at('(') && depth < MAX_BRACKETS && (this.alwaysUnits || before > this.start)) {
      cursor.next();
      const inner = this.alwaysUnits || !cursor.peek().spaced ? this.product(depth + 1) : undefined;
      if (inner && (this.alwaysUnits || !cursor.peek().spaced) && cursor.take(')'))
        return raise(inner, this.exponent());
      cursor.position = before;
      return undefined;
    }
    if (!this.atUnit()) return undefined;
    if (!atHyphenatedMoment(cursor)) return [this.name(cursor.next(), this.exponent())];
    const first = this.name(cursor.next(), 1);
    cursor.next();
    return [first, this.name(cursor.next(), this.exponent())];
  }

  private name({ text, from, to }: Token, power: number): UnitName {
    return { name: text, power, from, to };
  }

  private atUnit(): boolean {
    const { cursor } = this;
    const token = cursor.peek();
    if (this.alwaysUnits && cursor.at('%')) return true;
    if (token.kind !== 'name') return false;
    const name = token.text;
    if (this.alwaysUnits || !cursor.isDefined(name)) rejectAmbiguousUnit(cursor, token);
    if (!isUnitName(cursor, name)) return this.alwaysUnits && failUnknownUnit(token);
    if (this.alwaysUnits) return true;
    const isCall = cursor.scope.isBuiltinFunction(name) || cursor.scope.kindAbove(name) === 'function';
    const isRaisedCall = cursor.position === this.start && cursor.at('^', 1) && cursor.at('(', 3);
    if (isCall && (cursor.at('(', 1) || isRaisedCall)) return false;
    if (name.length > 1 || STRONG_LETTERS.has(name) || !cursor.isDefined(name)) return true;
    if (cursor.position > this.start) this.stoppedAtVariable = this.variableWarning(token);
    return false;
  }

  /** The power after a unit: `^2`, `^-1`, `^(1/2)`. */
  private exponent(): number {
    const { cursor } = this;
    if (!this.joined('^')) return 1;
    const caret = cursor.next();
    const bracketed = cursor.take('(');
    const sign = cursor.takeSign();
    const number = () => (cursor.peek().kind === 'number' ? Number(cursor.next().text) : NaN);
    let power = sign * number();
    if (bracketed && cursor.take('/')) power /= number();
    if (Math.abs(power) <= 100 && power !== 0 && (!bracketed || cursor.take(')')) && !cursor.at('^'))
      return power;
    return fail(
      'unit-exponent',
      'The power of a unit must be a number other than 0, as in `ft^2`. To raise the whole quantity, put it in brackets: `(2 ft)^n`.',
      spanOf(caret, cursor.peek()),
    );
  }

  private variableWarning(token: Token): Diagnostic {
    const { cursor } = this;
    const long = longUnitName(token.text);
    const first = cursor.peek(this.start - cursor.position);
    const phrase = { from: first.from, to: token.to };
    const asVariable = cursor.textOf(phrase).replace(/([*/·⋅×])(?=\(?[^*/·⋅×]*$)/, ' $1 ');
    const fixes = [replaceWith(phrase, asVariable), ...(long ? [replaceWith(token, long)] : [])];
    const message =
      `\`${token.text}\` is read as your variable, not as the unit. ` +
      `Write \`${asVariable}\` to confirm that${long ? `, or \`${long}\` for the unit` : ''}.`;
    return warning('variable-in-unit', message, token, fixes);
  }

  private warnOfOtherReading(factor: UnitName, factors: readonly UnitName[]): void {
    const { cursor } = this;
    const { name } = factor;
    const long = longUnitName(name);
    const asUnit = long ? [replaceWith(factor, long)] : [];
    const amount = cursor.peek(this.start - cursor.position - 1);
    const isFirst = factor === factors[0] && factor.power > 0;
    const operator = { from: factor.from - 1, to: factor.to };
    const asVariable = isFirst
      ? replaceWith(
          { from: amount.to, to: factor.to },
          `*${name}`,
          `Write \`${cursor.textOf(amount)}*${name}\``,
        )
      : replaceWith(operator, ` ${cursor.source[operator.from]} ${name}`);
    const advice = isFirst ? `\`${cursor.textOf(amount)}*${name}\`` : 'spaces round the operator';
    const orUnit = long ? `, or \`${isFirst ? `${cursor.textOf(amount)} ` : ''}${long}\` for the unit` : '';
    const warn = (code: string, message: string, related?: Diagnostic['related']) =>
      cursor.warnings.push(
        warning(code, message, factor, related ? asUnit : [asVariable, ...asUnit], related),
      );

    if (cursor.isDefined(name)) {
      warn(
        'unit-hides-variable',
        `\`${name}\` is read as the unit, not as your variable. Write ${advice} for the variable${orUnit}.`,
      );
      return;
    }
    const below = name.length === 1 && !STRONG_LETTERS.has(name) && cursor.scope.definitionBelow(name);
    if (below) {
      warn(
        'unit-before-definition',
        `\`${name}\` is read as the unit ${long ?? name} here: your \`${name}\` is not defined until line {line}.`,
        below,
      );
    } else if (name === 'g' && !isPlainlyGrams(factor, factors)) {
      warn('grams', `\`g\` here means grams. Write ${advice} for gravity${orUnit}.`);
    }
  }
}

/** `g/cm^3` and `J/g` cannot be meant as gravity. */
function isPlainlyGrams(gram: UnitName, factors: readonly UnitName[]): boolean {
  if (gram === factors[0]) return (factors[1]?.power ?? 0) < 0;
  return gram.power < 0 && findUnit(factors[0]!.name)?.dimension === MOMENT;
}

function raise(factors: readonly UnitName[], power: number): UnitName[] {
  return factors.map((factor) => ({ ...factor, power: factor.power * power }));
}

/** What engineers mean by `in4` and `k`, which a search for similar spellings would get wrong. */
export function unitForShorthand(name: string): string | undefined {
  const [, stem = '', power] = /^(\p{L}+)([2-6])$/u.exec(name) ?? [];
  return name === 'k' ? 'kip' : findUnit(stem) && `${stem}^${power}`;
}

function failUnknownUnit(token: Token): never {
  const shorthand = unitForShorthand(token.text);
  const near = shorthand ? [shorthand] : nearest(token.text, unitNames(), 2);
  const guess = near.length ? ` Did you mean ${near.map((name) => `\`${name}\``).join(' or ')}?` : '';
  const fixes = near.map((name) => replaceWith(token, name));
  return fail('unknown-unit', `\`${token.text}\` is not a unit.${guess}`, token, fixes);
}

/** The unit phrase after an amount, if one follows. */
export function readUnitPhrase(cursor: Cursor): UnitPhrase | undefined {
  const { kind } = cursor.peek();
  return kind === 'name' || kind === 'number' ? new PhraseReader(cursor, false).read() : undefined;
}

/** A unit phrase in a place where no variable can stand, if one follows. */
export function readUnitsOnly(cursor: Cursor): UnitPhrase | undefined {
  return new PhraseReader(cursor, true).read();
}

/** The phrase that a foot or inch mark stands for. */
export function unitOfMark(mark: Token): UnitPhrase {
  const { from, to } = mark;
  return { factors: [{ name: mark.text === "'" ? 'ft' : 'in', power: 1, from, to }], from, to };
}
