// Elementary functions as a textbook writes them: `sin²(x)`, `tan⁻¹(x)`, and `sin x`, which needs its brackets.
import { atKeyword, atOperand, failTwoReadings } from './ambiguity';
import type { Cursor } from '../cursor';
import { fail, replaceWith, type Span, spanOf } from '../diagnostic';
import type { Token } from '../lexer';
import { plainNumber } from './literal';
import type { Expr, ExprOf } from '../syntax';

const TRIGONOMETRIC = /^(sin|cos|tan|csc|sec|cot)h?$/;
const ELEMENTARY = /^((a|ar|arc)?(sin|cos|tan|csc|sec|cot)h?|cosec|ln|log(_?(2|10))?|exp|sqrt)$/;

interface Operands {
  power(): Expr;
  call(name: Token): ExprOf<'call'>;
}

export function isElementary(name: string): boolean {
  return ELEMENTARY.test(name);
}

/** Takes `^2`, `^-1` or `^(-1)` if it comes next. */
function readExponent(cursor: Cursor): { sign: number; number: Token } | undefined {
  return cursor.attempt(() => {
    if (!cursor.take('^')) return undefined;
    const bracketed = cursor.take('(');
    const sign = cursor.takeSign();
    const number = cursor.next();
    return number.kind === 'number' && (!bracketed || cursor.take(')')) ? { sign, number } : undefined;
  });
}

function failWithCall(span: Span, call: string): never {
  const message = `A function takes its argument in brackets, which show where it ends. Write \`${call}\`.`;
  fail('missing-operator', message, span, [replaceWith(span, call)]);
}

function failWithoutBrackets(cursor: Cursor, name: Token, operands: Operands): never {
  const head = cursor.textOf(cursor.since(name));
  const first = operands.power();
  // In `sin 2θ` the argument goes on past the number.
  if (first.kind === 'number' && cursor.peek().kind === 'name' && !cursor.peek().spaced) operands.power();
  failWithCall(cursor.since(name), `${head}(${cursor.textOf(cursor.since(first))})`);
}

/** `sin30°`, where the number has become part of the name. */
function rejectAngleInName(cursor: Cursor, name: Token): void {
  const [, head, digits] =
    (cursor.atWord('deg', 1) && /^(sin|cos|tan|csc|sec|cot)(\d+)$/.exec(name.text)) || [];
  if (head) failWithCall(spanOf(name, cursor.peek(1)), `${head}(${digits}°)`);
}

/** A negative power of a function's name: only -1 is its inverse, and only of a trigonometric function. */
function inverseOf(cursor: Cursor, call: ExprOf<'call'>, power: string): Expr {
  const { name } = call;
  const inverse = TRIGONOMETRIC.test(name) && !cursor.isDefined(name) ? `a${name}` : undefined;
  if (inverse && power === '1') return { ...call, name: inverse, builtin: true, inverts: name };
  const brackets = cursor.textOf({ from: call.nameSpan.to, to: call.to }).trim();
  const raised = power === '1' ? '' : `^${power}`;
  const reciprocal = `(1/${name}${brackets}${raised})`;
  if (inverse) failTwoReadings('ambiguous-inverse', call, reciprocal, `${inverse}${brackets}${raised}`);
  const message = `This may be a reciprocal or an inverse function. Write \`${reciprocal}\`, or name the inverse.`;
  return fail('ambiguous-inverse', message, call, [replaceWith(call, reciprocal)]);
}

/**
 * Reads a call with a power on its name, if one comes next. The call and the power of it then share one span,
 * which is how the typesetter knows them.
 */
export function readTextbookCall(cursor: Cursor, operands: Operands): Expr | undefined {
  const name = cursor.peek();
  rejectAngleInName(cursor, name);
  if (!isElementary(name.text) || cursor.locals.includes(name.text)) return undefined;
  if (cursor.scope.kindAbove(name.text) === 'variable') return undefined;
  return cursor.attempt(() => {
    cursor.next();
    const exponent = readExponent(cursor);
    if (!atOperand(cursor) || atKeyword(cursor) || (!exponent && cursor.at('['))) return undefined;
    if (!exponent || !cursor.at('(')) failWithoutBrackets(cursor, name, operands);
    const call = operands.call({ ...name, ...cursor.since(name) });
    if (exponent.sign < 0) return inverseOf(cursor, call, exponent.number.text);
    const left = { ...call, nameSpan: name };
    return {
      kind: 'binary',
      operator: '^',
      left,
      right: plainNumber(exponent.number),
      ...cursor.since(name),
    };
  });
}
