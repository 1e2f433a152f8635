// Factors with no sign between them: `2t`, `0.9(60 ksi)(2 in^2)`, and the neighbours that have two readings.
import { failTwoReadings } from './ambiguity';
import type { Cursor } from '../cursor';
import { spanOf } from '../diagnostic';
import { type Expr, isPower } from '../syntax';

function isBracket(factor: Expr): boolean {
  return (isPower(factor) ? factor.left : factor).kind === 'group';
}

/** Whether a bracket comes next that multiplies `last`. In a vector, a space may stand for a comma. */
export function atNextBracket(cursor: Cursor, last: Expr, closer: string | undefined): boolean {
  return cursor.at('(') && isBracket(last) && !(closer === ']' && cursor.peek().spaced);
}

function asFactor(expr: Expr): Expr {
  if (expr.kind === 'group') return { ...expr, isFactor: true };
  if (expr.kind === 'measure') return { ...expr, amount: asFactor(expr.amount) };
  return isPower(expr) ? { ...expr, left: asFactor(expr.left) } : expr;
}

export function impliedProductOf(first: Expr, others: readonly Expr[]): Expr {
  const factors = [first, ...others];
  const hasBrackets = isBracket(first) || others.length > 1;
  return (hasBrackets ? factors.map(asFactor) : factors).reduce((left, right) => ({
    kind: 'binary',
    operator: '*',
    implied: true,
    left,
    right,
    ...spanOf(left, right),
  }));
}

/** Fails where the operand that comes next may be a factor, or may belong to `left` in another way. */
export function rejectRunOn(
  cursor: Cursor,
  left: Expr,
  closer: string | undefined,
  readNext: () => Expr,
): void {
  const next = cursor.peek();
  const before = cursor.textOf(left);
  const failWith = (other: (factor: string) => string) => {
    const factor = cursor.textOf(readNext());
    failTwoReadings('missing-operator', cursor.since(left), `${before} * ${factor}`, other(factor));
  };
  if (cursor.at('(') && closer === ']' && isBracket(left)) failWith((factor) => `${before}, ${factor}`);
  const isCall = left.kind === 'call' && cursor.scope.kindAbove(left.name) !== 'variable';
  const [argument, second] = isCall ? left.args : [];
  if (cursor.at('(') && isCall && argument && !second && before.endsWith(')')) {
    const name = cursor.textOf(left.nameSpan);
    const inside = cursor.textOf(argument);
    failWith((factor) => `${name}(${argument.kind === 'group' ? inside : `(${inside})`}${factor})`);
  }
  const isAfterTypedExponent = isPower(left) && /\^[-−]?[\d.]+$/.test(before);
  if (isAfterTypedExponent && !next.spaced && (next.kind === 'name' || cursor.at('('))) {
    const exponent = cursor.textOf(left.right);
    failWith((factor) => `${cursor.textOf(left.left)}^(${exponent}*${factor})`);
  }
}
