// The grammar of a unit phrase.
import { findUnit, longUnitName, yieldsToSheet } from '../../units/catalogue';
import { formatProduct, LENGTH } from '../../units/dimension';
import type { UnitFactor } from '../../units/unit';
import type { Cursor } from '../cursor';
import { type Diagnostic, fail, spanOf } from '../diagnostic';
import type { Token } from '../lexer';
import type { UnitName, UnitPhrase } from '../syntax';
import { misleadingSpelling, productAfterSlash, unitForVariable, variableInPhrase } from './doubts';
import { atHyphenatedMoment, isSheetsName, isUnitName, rejectAmbiguousUnit } from './names';
import { dimensionOf, followsWithoutOperator, STRONG_LETTERS, unitsRunTogether } from './spellings';
import { similarUnits, suggest } from './suggestions';

const MAX_BRACKETS = 8;

/**
 * Where the phrase stands. With `units-only`, as after `->`, every name is a unit and spaces round operators do not
 * matter. A `trial` takes the first name as a unit although the sheet defines it, to see what would come of that.
 */
type Place = 'formula' | 'units-only' | 'trial';

/** Reads a unit phrase, stopping at the first thing that is not part of it. */
export class PhraseReader {
  private readonly start: number;
  private readonly alwaysUnits: boolean;
  private readonly doubts: (Diagnostic | undefined)[] = [];
  /** Factors that are so run into others that nobody means a variable: the K of `W/m²K`. */
  private readonly fused = new Set<number>();
  private stoppedAtVariable: Diagnostic | undefined;
  /** Whether it has a spelling that means nothing outside a unit phrase. */
  isHandbookOnly = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly place: Place,
  ) {
    this.start = cursor.position;
    this.alwaysUnits = place === 'units-only';
  }

  read(): UnitPhrase | undefined {
    const { cursor } = this;
    const amount = cursor.peek(-1);
    const first = cursor.peek();
    const factors = this.product(0, false);
    if (!factors) return undefined;
    const phrase = { factors, ...cursor.since(first) };
    const ofNames = factors
      .filter(({ from }) => !this.alwaysUnits && !this.fused.has(from))
      .map((factor) => unitForVariable(cursor, amount, factor, factors));
    const ofSpelling = ofNames.some(Boolean)
      ? []
      : [...this.doubts, ...factors.map((factor) => misleadingSpelling(cursor, phrase, factor))];
    for (const doubt of [...ofNames, ...ofSpelling, this.stoppedAtVariable])
      if (doubt) cursor.warnings.push(doubt);
    return phrase;
  }

  private joined(symbol: string, ahead = 0): boolean {
    return this.alwaysUnits ? this.cursor.at(symbol, ahead) : this.cursor.atTight(symbol, ahead);
  }

  private product(depth: number, isDivisor: boolean): UnitName[] | undefined {
    const { cursor } = this;
    const before = cursor.position;
    const first = cursor.peek();
    const reciprocal = first.kind === 'number' && first.text === '1' && this.joined('/', 1);
    if (reciprocal) cursor.next();
    const factors = reciprocal || (this.alwaysUnits && cursor.at('/')) ? [] : this.term(depth, isDivisor, []);
    let afterSlash: UnitName[] | undefined;
    while (factors && (this.joined('*') || this.joined('/'))) {
      const operatorAt = cursor.position;
      const divides = cursor.next().text === '/';
      const more = this.term(depth, divides !== isDivisor, factors);
      if (!more) {
        cursor.position = operatorAt;
        break;
      }
      factors.push(...(divides ? raise(more, -1) : more));
      if (divides) afterSlash = [];
      else afterSlash?.push(...more);
    }
    if (!factors?.length) {
      cursor.position = before;
      return undefined;
    }
    if (afterSlash) this.doubts.push(productAfterSlash(cursor, cursor.since(first), factors, afterSlash));
    return factors;
  }

  /** Factors side by side, or with dots or hyphens between. They bind tighter than a slash: `W/m K`. */
  private term(depth: number, isDivisor: boolean, earlier: readonly UnitName[]): UnitName[] | undefined {
    const { cursor } = this;
    const factors = this.factor(depth, isDivisor);
    const dividend = isDivisor ? cursor.peek(this.start - cursor.position).text : undefined;
    while (factors) {
      const isHyphen = cursor.atTight('-');
      const ahead = isHyphen || cursor.atTight('.') ? 1 : 0;
      const next = cursor.peek(ahead);
      if (next.kind !== 'name' || !this.continues(factors, ahead, dividend)) break;
      const sofar = [...earlier, ...raise(factors, isDivisor ? -1 : 1)];
      if (isHyphen && this.isSubtraction(sofar, next.text)) break;
      if (!isHyphen && !next.spaced && next.text === 'K') this.fused.add(next.from);
      this.isHandbookOnly ||= !isHyphen;
      cursor.position += ahead;
      factors.push(...this.units(this.spelled(0) ?? []));
    }
    return factors;
  }

  /** Whether the name `ahead` is one more factor, although no `*` says so. */
  private continues(factors: readonly UnitName[], ahead: number, dividend: string | undefined): boolean {
    const { cursor } = this;
    const { text } = cursor.peek(ahead);
    const last = factors.at(-1);
    const [next] = this.spelled(ahead) ?? [];
    if (!last || !next || cursor.scope.hasOwnUnit(text) || cursor.at('(', ahead + 1)) return false;
    const isTaken = !this.alwaysUnits && cursor.isDefined(text);
    if (isTaken && !STRONG_LETTERS.has(text) && !(text === 'K' && dividend)) return false;
    const isReciprocal = cursor.atTight('^', ahead + 1) && cursor.at('-', ahead + 2);
    return (isReciprocal && !cursor.at('-')) || followsWithoutOperator(last.name, next.name, dividend);
  }

  /** Whether a hyphen before the name is a minus sign: the name is a variable, or could be taken from the amount. */
  private isSubtraction(factors: readonly UnitName[], name: string): boolean {
    if (this.alwaysUnits) return false;
    const dimension = dimensionOf(factors);
    return isSheetsName(this.cursor, name) || !dimension || dimension === findUnit(name)?.dimension;
  }

  private factor(depth: number, isDivisor: boolean): UnitName[] | undefined {
    const { cursor } = this;
    const before = cursor.position;
    if (cursor.at('(') && depth < MAX_BRACKETS && (this.alwaysUnits || before > this.start)) {
      cursor.next();
      const doubtCount = this.doubts.length;
      const inner =
        this.alwaysUnits || !cursor.peek().spaced ? this.product(depth + 1, isDivisor) : undefined;
      if (inner && (this.alwaysUnits || !cursor.peek().spaced) && cursor.take(')'))
        return raise(inner, this.exponent());
      cursor.position = before;
      this.doubts.length = doubtCount;
      return undefined;
    }
    const parts = this.unitsAhead();
    if (!parts) return undefined;
    if (!atHyphenatedMoment(cursor) || this.yields(cursor.peek(2).text)) return this.units(parts);
    const { text: name, from, to } = cursor.next();
    cursor.next();
    return [{ name, power: 1, from, to }, ...this.units([{ name: cursor.peek().text, power: 1 }])];
  }

  /** Takes the name that spells `parts`. An exponent belongs to the last of them. */
  private units(parts: readonly UnitFactor[]): UnitName[] {
    const { text, from, to } = this.cursor.next();
    const exponent = this.exponent();
    if (parts[0]?.name !== text) {
      this.fused.add(from);
      this.isHandbookOnly = true;
    }
    return parts.map(({ name, power }, i) => ({
      name,
      power: i === parts.length - 1 ? power * exponent : power,
      from,
      to,
    }));
  }

  private yields(name: string): boolean {
    const { cursor } = this;
    return (
      !this.alwaysUnits && yieldsToSheet(name) && !cursor.scope.hasOwnUnit(name) && isSheetsName(cursor, name)
    );
  }

  /** The units that the name `ahead` spells, unless they give way to a name of the sheet. */
  private spelled(ahead: number): UnitFactor[] | undefined {
    const { cursor } = this;
    const name = cursor.peek(ahead).text;
    if (isUnitName(cursor, name)) return this.yields(name) ? undefined : [{ name, power: 1 }];
    const parts = unitsRunTogether(name, cursor.position > this.start || this.joined('/', ahead + 1));
    if (!parts || this.alwaysUnits || !isSheetsName(cursor, name)) return parts;
    const isPowerOfLength =
      parts.length === 1 && dimensionOf([{ name: name.slice(0, -1), power: 1 }]) === LENGTH;
    if (isPowerOfLength && cursor.at('/', ahead - 1) && cursor.isDefined(name))
      this.stopAt(formatProduct(parts));
    return undefined;
  }

  private unitsAhead(): UnitFactor[] | undefined {
    const { cursor } = this;
    const token = cursor.peek();
    const name = token.text;
    if (this.alwaysUnits && cursor.at('%')) return [{ name, power: 1 }];
    if (token.kind !== 'name') return undefined;
    if (this.alwaysUnits || !cursor.isDefined(name)) rejectAmbiguousUnit(cursor, token);
    const parts = this.spelled(0);
    if (this.alwaysUnits) return parts ?? failUnknownUnit(token);
    if (!parts || this.atCall(name)) return undefined;
    if (name.length > 1 || STRONG_LETTERS.has(name) || !cursor.isDefined(name)) return parts;
    if (cursor.position === this.start) return this.place === 'trial' ? parts : undefined;
    this.stopAt(longUnitName(name));
    return undefined;
  }

  /** `min(a, b)`, or `sec^2(x)` straight after the amount. */
  private atCall(name: string): boolean {
    const { cursor } = this;
    const isFunction = cursor.scope.isBuiltinFunction(name) || cursor.scope.kindAbove(name) === 'function';
    const isRaised = cursor.position === this.start && cursor.at('^', 1) && cursor.at('(', 3);
    return isFunction && (cursor.at('(', 1) || isRaised);
  }

  /** Notes that the next name is a variable, and has this other spelling as a unit. */
  private stopAt(unit: string | undefined): void {
    const { cursor } = this;
    this.stoppedAtVariable = variableInPhrase(
      cursor,
      cursor.peek(this.start - cursor.position),
      cursor.peek(),
      unit,
    );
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
}

function raise(factors: readonly UnitName[], power: number): UnitName[] {
  return factors.map((factor) => ({ ...factor, power: factor.power * power }));
}

function failUnknownUnit(token: Token): never {
  const { sentence, fixes } = suggest(token.text, token, similarUnits(token.text));
  return fail('unknown-unit', `\`${token.text}\` is not a unit. ${sentence}`.trim(), token, fixes);
}
