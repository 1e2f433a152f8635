// What the operators of a formula join: a literal, a name, a call or a bracket, with any index, power and unit.
import { atKeyword, failTwoReadings } from './ambiguity';
import { boundNamesAhead } from './bound-names';
import { readImaginary } from './complex';
import type { Cursor } from '../cursor';
import { fail, replaceWith, spanOf, warning } from '../diagnostic';
import { doubtOfPower, warnOfSpacedSigns } from './doubtful';
import { readTextbookCall } from './function-notation';
import type { Token } from '../lexer';
import { atNumber, plainNumber, readLiteral } from './literal';
import type { Nesting } from './nesting';
import { ProgramParser, type Reader } from './program';
import type { Expr, ExprOf, UnitName } from '../syntax';
import { atHyphenatedMoment, atLoneUnit, readUnitPhrase } from '../units/phrase';

type Row = [Expr, ...Expr[]];

export class OperandParser {
  constructor(
    private readonly cursor: Cursor,
    private readonly nesting: Nesting,
    private readonly reader: Reader,
  ) {}

  /** Any signs, and then what `operand` reads. */
  signed(operand: () => Expr): Expr {
    const sign = this.cursor.take('-') ?? this.cursor.take('+');
    if (!sign) return operand();
    const inner = this.nesting.nested(() => this.signed(operand));
    return sign.text === '+' ? inner : { kind: 'negate', operand: inner, from: sign.from, to: inner.to };
  }

  power(): Expr {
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
    const doubt = doubtOfPower(cursor, power);
    return doubt ? { ...power, doubt } : this.withUnit(power);
  }

  /** An exponent never takes a unit, so the unit in `10^3 ksi` is left for the power. */
  private raise(base: Expr): Expr & { kind: 'binary' } {
    this.cursor.next();
    const right = this.nesting.nested(() =>
      this.signed(() => {
        const exponent = this.postfix(this.primary(false), false);
        return this.cursor.at('^') ? this.raise(exponent) : exponent;
      }),
    );
    return { kind: 'binary', operator: '^', left: base, right, from: base.from, to: right.to };
  }

  withUnit(amount: Expr): Expr {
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
      this.nesting.lengthenChain();
      const opener = cursor.next();
      if (opener.text === '.') {
        expr = { kind: 'member', target: expr, name: cursor.next().text, ...cursor.since(expr) };
        continue;
      }
      const indices = this.nesting.bracketed(opener, ']', () => this.list());
      expr = { kind: 'index', target: expr, indices, ...cursor.since(expr) };
    }
    if (cursor.take('%')) return { kind: 'percent', operand: expr, ...cursor.since(expr) };
    const afterBracket = !isQuantity && (expr.kind === 'member' || cursor.peek(-1).kind === 'symbol');
    return takesUnit && afterBracket ? this.withUnit(expr) : expr;
  }

  private list(): Row {
    return this.cursor.separated(() => this.reader.expression());
  }

  /** Arguments of which the first two see some names as variables. */
  private bindingList(names: readonly string[]): Expr[] {
    const { cursor } = this;
    const { locals } = cursor;
    cursor.locals = [...locals, ...names];
    const formula = this.reader.expression();
    cursor.expect(',');
    const variables = this.reader.expression();
    cursor.locals = locals;
    return [formula, variables, ...(cursor.take(',') ? this.list() : [])];
  }

  private primary(takesUnit: boolean): Expr {
    const { cursor } = this;
    const token = cursor.peek();
    const imaginary = readImaginary(cursor);
    if (imaginary) return takesUnit ? this.withUnit(imaginary) : imaginary;
    if (token.kind === 'number' && !takesUnit) return plainNumber(cursor.next());
    if (atNumber(cursor)) return readLiteral(cursor, takesUnit ? readUnitPhrase : () => undefined);
    if (token.kind === 'name') return this.named();
    if (token.kind === 'string') return { kind: 'string', value: cursor.next().text, ...cursor.since(token) };
    if (cursor.take('(')) {
      const operand = this.nesting.bracketed(token, ')', () => this.reader.full());
      return { kind: 'group', operand, from: token.from, to: cursor.peek(-1).to };
    }
    if (cursor.take('[')) return this.squareBrackets(token);
    if (cursor.at('{')) return new ProgramParser(cursor, this.reader).block();
    if (cursor.take('|'))
      return this.builtinCall(
        'abs',
        token,
        this.nesting.bracketed(token, '|', () => this.reader.expression()),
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
    const operand = this.nesting.nested(() => this.postfix(this.primary(false), false));
    if (operand.kind === 'number' && cursor.peek().kind === 'name' && !atKeyword(cursor)) {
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
    const rows = this.nesting.bracketed(opener, ']', () => {
      const all: [Row, ...Row[]] = [this.list()];
      while (cursor.take(';')) all.push(this.list());
      return all;
    });
    const span = cursor.since(opener);
    warnOfSpacedSigns(cursor, rows.flat(), span);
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

  /** The brackets of a call, which come next. */
  call({ text: name, from, to }: Token): ExprOf<'call'> {
    const { cursor } = this;
    const opener = cursor.next();
    const bound = cursor.scope.kindAbove(name) === 'function' ? [] : boundNamesAhead(cursor, name);
    const args = this.nesting.bracketed(opener, ')', () => {
      if (cursor.at(')')) return [];
      return bound.length ? this.bindingList(bound) : this.list();
    });
    return { kind: 'call', name, nameSpan: { from, to }, args, from, to: cursor.peek(-1).to };
  }

  private named(): Expr {
    const { cursor } = this;
    const token = cursor.peek();
    const { text: name, from, to } = token;
    if (cursor.at('(', 1)) return this.call(cursor.next());
    const textbook = readTextbookCall(cursor, this);
    if (textbook) return textbook;
    if (atLoneUnit(cursor)) {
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
}

/** Reads the two items of `first, second .. last` as one range. */
export function steppedRange(items: readonly Expr[]): Expr | undefined {
  const [first, rest, more] = items;
  if (!first || more || rest?.kind !== 'range' || rest.second) return undefined;
  return { kind: 'range', first, second: rest.first, last: rest.last, ...spanOf(first, rest) };
}
