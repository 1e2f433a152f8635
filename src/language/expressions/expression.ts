import {
  atKeyword,
  atOperand,
  failMissingOperator,
  rejectFractionAsDivisor,
  rejectLooseDivisor,
  rejectTimesDegree,
} from './ambiguity';
import { polarOf, readAngleLiteral, rejectAngleInSum, rejectLoosePolar } from './complex';
import type { Cursor } from '../cursor';
import { fail, spanOf } from '../diagnostic';
import { warnOfFactorAfterPower, warnOfProduct } from './doubtful';
import type { Token } from '../lexer';
import { atNumber } from './literal';
import { Nesting } from './nesting';
import { OperandParser, steppedRange } from './operand';
import { atNextBracket, impliedProductOf, rejectRunOn } from './side-by-side';
import { type Comparator, type Expr, type ExprOf, isPower } from '../syntax';

const COMPARATORS: ReadonlySet<string> = new Set<Comparator>(['<', '<=', '>', '>=', '==', '!=']);

/** A recursive-descent parser, one method for each level of precedence from loosest to tightest. */
export class ExpressionParser {
  private readonly nesting: Nesting;
  private readonly operands: OperandParser;

  constructor(private readonly cursor: Cursor) {
    this.nesting = new Nesting(cursor);
    this.operands = new OperandParser(cursor, this.nesting, this);
  }

  bracketed<T>(opener: Token, closer: string, read: () => T): T {
    return this.nesting.bracketed(opener, closer, read);
  }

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

  private logic(operator: 'and' | 'or'): Expr {
    const { chain } = this.nesting;
    let left = this.operandOf(operator);
    while (this.cursor.take(operator)) {
      this.nesting.lengthenChain();
      const right = this.operandOf(operator);
      left = { kind: 'logic', operator, left, right, from: left.from, to: right.to };
    }
    this.nesting.chain = chain;
    return left;
  }

  private operandOf(operator: 'and' | 'or'): Expr {
    return operator === 'or' ? this.logic('and') : this.negation();
  }

  private negation(): Expr {
    const not = this.cursor.take('not');
    if (!not) return this.comparison();
    const operand = this.nesting.nested(() => this.negation());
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
    rejectAngleInSum(cursor, terms);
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
    const { cursor, nesting } = this;
    const { chain } = nesting;
    const links: ExprOf<'binary'>[] = [];
    let left = this.operands.signed(this.polar);
    while (cursor.at('*') || cursor.at('/')) {
      nesting.lengthenChain();
      const operator = cursor.next().text as '*' | '/';
      const right = this.operands.signed(this.polar);
      if (operator === '/') {
        rejectLooseDivisor(cursor, left, right);
        rejectFractionAsDivisor(cursor, left, right);
      } else rejectTimesDegree(cursor, left, right);
      left = { kind: 'binary', operator, left, right, from: left.from, to: right.to };
      rejectLoosePolar(cursor, left);
      links.push(left);
    }
    nesting.chain = chain;
    warnOfProduct(cursor, links);
    return left;
  }

  /** `120 V∠30°` or `120∠30° V`: one factor, so that phasors multiply and divide without brackets. */
  private readonly polar = (): Expr => {
    const { cursor, operands } = this;
    const magnitude = this.impliedProduct();
    const sign = cursor.take('∠');
    if (!sign) return magnitude;
    const angle = operands.signed(() => readAngleLiteral(cursor) ?? this.impliedProduct());
    const polar = operands.withUnit(polarOf(cursor, magnitude, sign, angle));
    this.rejectMissingOperator(polar);
    return polar;
  };

  /** A number multiplies a name or bracket that follows it, and a bracket the next bracket. */
  private impliedProduct(): Expr {
    const { cursor, nesting, operands } = this;
    const first = operands.power();
    const others: Expr[] = [];
    let last = first;
    while (atNextBracket(cursor, last, nesting.closer) || (last === first && this.atFactorOfNumber(first))) {
      if (others.length > 0) nesting.lengthenChain();
      last = operands.power();
      others.push(last);
    }
    this.rejectMissingOperator(last);
    if (last === first) return first;
    warnOfFactorAfterPower(cursor, first, last);
    return impliedProductOf(first, others);
  }

  private atFactorOfNumber(left: Expr): boolean {
    const { cursor } = this;
    const isNumber =
      left.kind === 'number' ||
      (isPower(left) && left.left.kind === 'number' && cursor.peek(-1).kind === 'number');
    if (!isNumber || atKeyword(cursor) || cursor.peek().kind === 'string') return false;
    return (atOperand(cursor) && !atNumber(cursor)) || (cursor.at('|') && this.nesting.closer !== '|');
  }

  private rejectMissingOperator(left: Expr): void {
    const { cursor } = this;
    if (!atOperand(cursor) || atKeyword(cursor)) return;
    rejectRunOn(cursor, left, this.nesting.closer, () => this.operands.power());
    failMissingOperator(cursor, left);
  }
}
