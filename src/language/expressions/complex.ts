// Complex numbers as they are written: `3 + 4i`, `3 + 4j` and `120 V∠30°`.
import { findUnit } from '../../units/catalogue';
import { failTwoReadings } from './ambiguity';
import type { Cursor } from '../cursor';
import { replaceWith, type Span, spanOf, warning } from '../diagnostic';
import { atNumber, plainNumber, readLiteral } from './literal';
import { type Expr, type ExprOf, findNode, lastFactor, type UnitPhrase, unsigned } from '../syntax';

/** `4i` or `4j`, if it comes next and the sheet has no other use for the letter. */
export function readImaginary(cursor: Cursor): Expr | undefined {
  const number = cursor.peek();
  const { kind, text: letter, spaced } = cursor.peek(1);
  if (number.kind !== 'number' || kind !== 'name' || spaced || (letter !== 'i' && letter !== 'j'))
    return undefined;
  if (cursor.isDefined(letter) || cursor.scope.definitionBelow(letter) || cursor.scope.hasOwnUnit(letter))
    return undefined;
  cursor.position += 2;
  return { kind: 'imaginary', amount: plainNumber(number), letter, ...cursor.since(number) };
}

function phraseOf(name: string, { from, to }: Span): UnitPhrase {
  return { factors: [{ name, power: 1, from, to }], from, to };
}

function readAngleUnit(cursor: Cursor): UnitPhrase | undefined {
  const token = cursor.peek();
  const isAngle = token.kind === 'name' && findUnit(token.text)?.sense === 'angle';
  return isAngle ? phraseOf(token.text, cursor.next()) : undefined;
}

/** An angle written out, if it comes next. Its unit is one name, so the `V` of `120∠30° V` is left. */
export function readAngleLiteral(cursor: Cursor): ExprOf<'measure'> | undefined {
  return cursor.attempt(() => {
    const literal = atNumber(cursor) ? readLiteral(cursor, readAngleUnit) : undefined;
    return literal?.kind === 'measure' ? literal : undefined;
  });
}

/** A bare number is taken as radians, and the page says so. */
function withAngleUnit(cursor: Cursor, angle: Expr): Expr {
  if (angle.kind === 'negate') return { ...angle, operand: withAngleUnit(cursor, angle.operand) };
  if (angle.kind !== 'number' || angle.value === 0) return angle;
  const typed = cursor.textOf(angle);
  const message = `An angle without a unit is in radians. Write \`${typed}°\` for degrees, or \`${typed} rad\` to confirm.`;
  const fixes = [replaceWith(angle, `${typed}°`), replaceWith(angle, `${typed} rad`)];
  cursor.warnings.push(warning('bare-angle', message, angle, fixes));
  return { kind: 'measure', amount: angle, unit: phraseOf('rad', angle), from: angle.from, to: angle.to };
}

export function polarOf(cursor: Cursor, magnitude: Expr, sign: Span, angle: Expr): Expr {
  const args = [magnitude, withAngleUnit(cursor, angle)];
  return { kind: 'call', name: 'polar', nameSpan: sign, args, builtin: true, ...spanOf(magnitude, angle) };
}

/** The two sides of a `∠`. */
function polarParts(expr: Expr): { magnitude: Expr; angle: Expr } | undefined {
  if (expr.kind === 'measure') return polarParts(expr.amount);
  const [magnitude, angle] = expr.kind === 'call' && expr.builtin && expr.name === 'polar' ? expr.args : [];
  return magnitude && angle && { magnitude, angle };
}

function isConstant(expr: Expr): boolean {
  return !findNode(expr, (part) => (part.kind === 'name' ? part.name !== 'π' : part.kind === 'unit'));
}

function isComplex(expr: Expr): boolean {
  return findNode(expr, (part) => part.kind === 'imaginary' || polarParts(part) !== undefined) !== undefined;
}

/** Fails on an operand that may be part of the angle before it. */
function failAfterAngle(cursor: Cursor, polar: Expr, angle: Span, next: Expr): never {
  const rest = cursor.textOf({ from: polar.to, to: next.to });
  const start = cursor.textOf({ from: polar.from, to: angle.from });
  const inAngle = `${start}(${cursor.textOf(angle)}${rest})`;
  failTwoReadings('ambiguous-angle', spanOf(polar, next), inAngle, `(${cursor.textOf(polar)})${rest}`);
}

/** `10∠π/6` and `400 V/√3∠30°`: the operator may belong to the angle, or to the magnitude. */
export function rejectLoosePolar(cursor: Cursor, { operator, left, right }: ExprOf<'binary'>): void {
  const after = polarParts(unsigned(right));
  if (after && operator === '/' && !isComplex(left)) {
    const magnitude = cursor.textOf(spanOf(left, after.magnitude));
    const inMagnitude = `(${magnitude})${cursor.textOf({ from: after.magnitude.to, to: right.to })}`;
    const inDivisor = `${cursor.textOf(left)}/(${cursor.textOf(right)})`;
    failTwoReadings('ambiguous-divisor', spanOf(left, right), inMagnitude, inDivisor);
  }
  const polar = left.kind === 'binary' && left.operator === '/' ? unsigned(left.right) : lastFactor(left);
  const angle = polarParts(polar)?.angle;
  if (!angle || angle.to < polar.to || isComplex(right) || unsigned(angle).kind === 'group') return;
  const hasUnit = unsigned(angle).kind === 'measure' && !/\d$/.test(cursor.textOf(angle));
  const isTight = right.from === left.to + 1;
  if (!hasUnit && (isConstant(angle) || (isTight && (operator === '*' || isConstant(right)))))
    failAfterAngle(cursor, polar, angle, right);
}

/** `V∠θ - 120°`: no angle is added to a phasor, so it is likely meant for the phasor's angle. */
export function rejectAngleInSum(cursor: Cursor, terms: readonly Expr[]): void {
  for (const [position, term] of terms.entries()) {
    const polar = lastFactor(term);
    const angle = polarParts(polar)?.angle;
    const next = terms[position + 1];
    if (angle?.to !== polar.to || next?.kind !== 'measure' || polarParts(next)) continue;
    if (next.unit.factors.every(({ name }) => findUnit(name)?.sense === 'angle'))
      failAfterAngle(cursor, polar, angle, next);
  }
}
