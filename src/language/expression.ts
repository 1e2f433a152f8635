import {
  atOperand,
  failMissingOperator,
  failTwoReadings,
  rejectFractionAsDivisor,
  rejectLooseDivisor,
  rejectTimesDegree,
} from './ambiguity';
import { boundNamesAhead } from './bound-names';
import type { Cursor } from './cursor';
import { fail, replaceWith, spanOf, warning } from './diagnostic';
import type { Token } from './lexer';
import { atNumber, plainNumber, readLiteral } from './literal';
import { ProgramParser } from './program';
import type { Comparator, Expr, UnitName } from './syntax';
import { atHyphenatedMoment, isUnitName, readUnitPhrase, rejectAmbiguousUnit } from './unit-phrase';

/** Later stages recurse over the tree, so its depth is capped here. */
const MAX_NESTING = 200;
const MAX_CHAIN = 500;

type Row = [Expr, ...Expr[]];

const COMPARATORS: ReadonlySet<string> = new Set<Comparator>(['<', '<=', '>', '>=', '==', '!=']);

/** A recursive-descent parser, one method for each level of precedence from loosest to tightest. */
export class ExpressionParser {
  private nesting = 0;
  private chain = 0;
  /** Between `|` bars, where another `|` after a value closes them. */
  private inBars = false;

  constructor(private readonly cursor: Cursor) {}

  /** An expression where a comma can only be the one in `first, second .. last`. */
  full(): Expr {
    const first = this.expression();
    if (!this.cursor.at(',') || first.kind === 'range') return first;
    const comma = this.cursor.next();
    return (
      steppedRange([first, this.expression()]) ??
      fail('unexpected-token', 'A list of values goes in square brackets: `[1, 2, 3]`.', comma)
    );
  }

  expression(): Expr {
    const first = this.logic('or');
    if (!this.cursor.take('..')) return first;
    const last = this.logic('or');
    return { kind: 'range', first, second: undefined, last, ...spanOf(first, last) };
  }

  private nested<T>(read: () => T): T {
    if (++this.nesting > MAX_NESTING) {
      fail(
        'too-complex',
        `This formula is nested more than ${MAX_NESTING} deep. Split it over several lines.`,
        this.cursor.peek(),
      );
    }
    const result = read();
    this.nesting--;
    return result;
  }

  private lengthenChain(): void {
    if (++this.chain > MAX_CHAIN) {
      fail(
        'too-complex',
        `This formula chains more than ${MAX_CHAIN} operations. Split it over several lines.`,
        this.cursor.peek(),
      );
    }
  }

  private logic(operator: 'and' | 'or'): Expr {
    const { chain } = this;
    let left = this.operandOf(operator);
    while (this.cursor.take(operator)) {
      this.lengthenChain();
      const right = this.operandOf(operator);
      left = { kind: 'logic', operator, left, right, from: left.from, to: right.to };
    }
    this.chain = chain;
    return left;
  }

  private operandOf(operator: 'and' | 'or'): Expr {
    return operator === 'or' ? this.logic('and') : this.negation();
  }

  private negation(): Expr {
    const not = this.cursor.take('not');
    if (!not) return this.comparison();
    const operand = this.nested(() => this.negation());
    return { kind: 'not', operand, from: not.from, to: operand.to };
  }

  private comparison(): Expr {
    const { cursor } = this;
    const first = this.sum();
    if (!this.atComparator()) return first;
    const operands = [first];
    const operators: Comparator[] = [];
    while (this.atComparator()) {
      operators.push(cursor.next().text as Comparator);
      operands.push(this.sum());
    }
    return { kind: 'compare', operands, operators, ...cursor.since(first) };
  }

  private atComparator(): boolean {
    const { kind, text } = this.cursor.peek();
    return kind === 'symbol' && COMPARATORS.has(text);
  }

  private sum(): Expr {
    const { cursor } = this;
    const first = this.product();
    if (!cursor.at('+') && !cursor.at('-')) return first;
    const terms = [first];
    const signs: (1 | -1)[] = [1];
    while (cursor.at('+') || cursor.at('-')) {
      signs.push(cursor.next().text === '+' ? 1 : -1);
      terms.push(this.product());
    }
    // Copies have no spare room, which adds up over a long sheet.
    return {
      kind: 'sum',
      terms: terms.slice(),
      signs: signs.slice(),
      from: first.from,
      to: cursor.peek(-1).to,
    };
  }

  private product(): Expr {
    const { cursor, chain } = this;
    let left = this.signed(this.impliedProduct);
    while (cursor.at('*') || cursor.at('/')) {
      this.lengthenChain();
      const operator = cursor.next().text as '*' | '/';
      const right = this.signed(this.impliedProduct);
      if (operator === '/') {
        rejectLooseDivisor(cursor, left, right);
        rejectFractionAsDivisor(cursor, left, right);
      } else rejectTimesDegree(cursor, left, right);
      left = { kind: 'binary', operator, left, right, from: left.from, to: right.to };
    }
    this.chain = chain;
    return left;
  }

  private signed(operand: (this: ExpressionParser) => Expr): Expr {
    const sign = this.cursor.take('-') ?? this.cursor.take('+');
    if (!sign) return operand.call(this);
    const inner = this.nested(() => this.signed(operand));
    return sign.text === '+' ? inner : { kind: 'negate', operand: inner, from: sign.from, to: inner.to };
  }

  /** A number multiplies a name or bracket that follows it. */
  private impliedProduct(): Expr {
    const { cursor } = this;
    let left = this.power();
    const isNumber =
      left.kind === 'number' ||
      (isPower(left) && left.left.kind === 'number' && cursor.peek(-1).kind === 'number');
    const atFactor =
      isNumber && ((atOperand(cursor) && !atNumber(cursor)) || (cursor.at('|') && !this.inBars));
    if (atFactor && !this.atKeyword() && cursor.peek().kind !== 'string') {
      const right = this.power();
      left = { kind: 'binary', operator: '*', implied: true, left, right, from: left.from, to: right.to };
    }
    if (atOperand(cursor) && !this.atKeyword())
      failMissingOperator(cursor, left.kind === 'binary' && left.implied ? left.right : left);
    return left;
  }

  /** Words that end an expression, and are ordinary names anywhere else. */
  private atKeyword(): boolean {
    return this.cursor.atWord('from') || this.cursor.atWord('vs');
  }

  private power(): Expr {
    const { cursor } = this;
    const base = this.postfix(this.primary(true), true);
    if (!cursor.at('^')) return base;
    const power = this.raise(base);
    if (base.kind === 'measure' && !base.mark && base.amount.kind === 'number') {
      const quantity = cursor.textOf(base);
      const exponent = cursor.textOf(power.right);
      const ofWhole = `(${quantity})^${exponent}`;
      const ofUnit = `${quantity}^${exponent}`;
      const fixes = [replaceWith(power, ofWhole), replaceWith(power, ofUnit)];
      const message = `With the space, the power applies to the number too. Write \`${ofWhole}\` to confirm that, or \`${ofUnit}\` for the unit alone.`;
      cursor.warnings.push(warning('power-of-quantity', message, power, fixes));
    }
    return this.withUnit(power);
  }

  /** An exponent never takes a unit, so the unit in `10^3 ksi` is left for the power. */
  private raise(base: Expr): Expr & { kind: 'binary' } {
    this.cursor.next();
    const right = this.nested(() =>
      this.signed(() => {
        const exponent = this.postfix(this.primary(false), false);
        return this.cursor.at('^') ? this.raise(exponent) : exponent;
      }),
    );
    return { kind: 'binary', operator: '^', left: base, right, from: base.from, to: right.to };
  }

  private withUnit(amount: Expr): Expr {
    const unit = this.cursor.peek().kind === 'name' ? readUnitPhrase(this.cursor) : undefined;
    return unit ? { kind: 'measure', amount, unit, from: amount.from, to: unit.to } : amount;
  }

  private postfix(primary: Expr, takesUnit: boolean): Expr {
    const { cursor } = this;
    let expr = primary;
    const isQuantity = expr.kind === 'number' || expr.kind === 'measure' || expr.kind === 'feet-inches';
    while (
      !isQuantity &&
      ((cursor.atTight('.') && cursor.peek(1).kind === 'name') || (cursor.at('[') && !cursor.peek().spaced))
    ) {
      this.lengthenChain();
      const opener = cursor.next();
      if (opener.text === '.') {
        expr = { kind: 'member', target: expr, name: cursor.next().text, ...cursor.since(expr) };
        continue;
      }
      const indices = this.bracketed(opener, ']', () => this.list());
      expr = { kind: 'index', target: expr, indices, ...cursor.since(expr) };
    }
    if (cursor.take('%')) return { kind: 'percent', operand: expr, ...cursor.since(expr) };
    const afterBracket = !isQuantity && (expr.kind === 'member' || cursor.peek(-1).kind === 'symbol');
    return takesUnit && afterBracket ? this.withUnit(expr) : expr;
  }

  bracketed<T>(opener: Token, closer: string, read: () => T): T {
    const { inBars } = this;
    this.inBars = closer === '|';
    const result = this.nested(read);
    this.inBars = inBars;
    this.cursor.close(opener, closer);
    return result;
  }

  private list(): Row {
    return this.cursor.separated(() => this.expression());
  }

  /** Arguments of which the first two see some names as variables. */
  private bindingList(names: readonly string[]): Expr[] {
    const { cursor } = this;
    const { locals } = cursor;
    cursor.locals = [...locals, ...names];
    const formula = this.expression();
    cursor.expect(',');
    const variables = this.expression();
    cursor.locals = locals;
    return [formula, variables, ...(cursor.take(',') ? this.list() : [])];
  }

  private primary(takesUnit: boolean): Expr {
    const { cursor } = this;
    const token = cursor.peek();
    const isImaginary = token.kind === 'number' && cursor.atWord('i', 1) && !cursor.peek(1).spaced;
    if (isImaginary && !cursor.isDefined('i') && !cursor.scope.definitionBelow('i')) {
      cursor.position += 2;
      const imaginary: Expr = { kind: 'imaginary', amount: plainNumber(token), ...cursor.since(token) };
      return takesUnit ? this.withUnit(imaginary) : imaginary;
    }
    if (token.kind === 'number' && !takesUnit) return plainNumber(cursor.next());
    if (atNumber(cursor)) return readLiteral(cursor, takesUnit ? readUnitPhrase : () => undefined);
    if (token.kind === 'name') return this.named();
    if (token.kind === 'string') return { kind: 'string', value: cursor.next().text, ...cursor.since(token) };
    if (cursor.take('(')) {
      const operand = this.bracketed(token, ')', () => this.full());
      return { kind: 'group', operand, from: token.from, to: cursor.peek(-1).to };
    }
    if (cursor.take('[')) return this.squareBrackets(token);
    if (cursor.at('{')) return new ProgramParser(cursor, this).block();
    if (cursor.take('|'))
      return this.builtinCall(
        'abs',
        token,
        this.bracketed(token, '|', () => this.expression()),
      );
    if (cursor.take('√')) return this.radical(token);
    return cursor.unexpected('a value');
  }

  private builtinCall(name: string, sign: Token, argument: Expr): Expr {
    return {
      kind: 'call',
      name,
      nameSpan: sign,
      args: [argument],
      builtin: true,
      ...this.cursor.since(sign),
    };
  }

  private radical(sign: Token): Expr {
    const { cursor } = this;
    const operand = this.nested(() => this.postfix(this.primary(false), false));
    if (operand.kind === 'number' && cursor.peek().kind === 'name' && !this.atKeyword()) {
      const isUnit = readUnitPhrase(cursor);
      const rest = cursor.textOf(isUnit ?? cursor.next());
      const number = cursor.textOf(operand);
      const joint = isUnit ? ' ' : '*';
      failTwoReadings(
        'ambiguous-root',
        cursor.since(sign),
        `sqrt(${number})${joint}${rest}`,
        `sqrt(${number}${joint}${rest})`,
      );
    }
    return this.builtinCall('sqrt', sign, operand);
  }

  private squareBrackets(opener: Token): Expr {
    const { cursor } = this;
    if (cursor.take(']')) return { kind: 'vector', items: [], ...cursor.since(opener) };
    const rows = this.bracketed(opener, ']', () => {
      const all: [Row, ...Row[]] = [this.list()];
      while (cursor.take(';')) all.push(this.list());
      return all;
    });
    const span = cursor.since(opener);
    const items = rows[0];
    if (rows.length === 1) {
      const operand = items.length === 1 ? items[0] : steppedRange(items);
      return operand ? { kind: 'group', operand, ...span } : { kind: 'vector', items, ...span };
    }
    const odd = rows.find((row) => row.length !== items.length);
    if (odd) {
      fail(
        'ragged-matrix',
        `This row has ${odd.length} values, but the first has ${items.length}.`,
        spanOf(odd[0], odd.at(-1) ?? odd[0]),
      );
    }
    return { kind: 'matrix', rows, ...span };
  }

  private named(): Expr {
    const { cursor } = this;
    const token = cursor.peek();
    const { text: name, from, to } = token;
    if (cursor.at('(', 1)) {
      cursor.next();
      const opener = cursor.next();
      const bound = cursor.scope.kindAbove(name) === 'function' ? [] : boundNamesAhead(cursor, name);
      const args = this.bracketed(opener, ')', () => {
        if (cursor.at(')')) return [];
        return bound.length ? this.bindingList(bound) : this.list();
      });
      return { kind: 'call', name, nameSpan: { from, to }, args, from, to: cursor.peek(-1).to };
    }
    if (this.atLoneUnit(token)) {
      const factor = (unit: Token): UnitName => ({ name: unit.text, power: 1, from: unit.from, to: unit.to });
      const hyphenated = atHyphenatedMoment(cursor) && !cursor.isDefined(cursor.peek(2).text);
      const factors = hyphenated ? [factor(token), factor(cursor.peek(2))] : [factor(token)];
      cursor.position += hyphenated ? 3 : 1;
      const span = cursor.since(token);
      return { kind: 'unit', unit: { factors, ...span }, ...span };
    }
    cursor.next();
    return { kind: 'name', name, from, to };
  }

  /** Outside a unit phrase, only a longer name that the sheet never defines as a variable is a unit. */
  private atLoneUnit(token: Token): boolean {
    const { cursor } = this;
    const name = token.text;
    if (cursor.isDefined(name) || cursor.scope.definitionBelow(name)) return false;
    rejectAmbiguousUnit(cursor, token);
    return name.length > 1 ? isUnitName(cursor, name) : cursor.scope.hasOwnUnit(name);
  }
}

function isPower(expr: Expr): expr is Expr & { kind: 'binary' } {
  return expr.kind === 'binary' && expr.operator === '^';
}

/** Reads the two items of `first, second .. last` as one range. */
function steppedRange(items: readonly Expr[]): Expr | undefined {
  const [first, rest, more] = items;
  if (!first || more || rest?.kind !== 'range' || rest.second) return undefined;
  return { kind: 'range', first, second: rest.first, last: rest.last, ...spanOf(first, rest) };
}
