// Spellings that have a value by the rules of precedence, but that on paper often mean something else.
import { twoReadings } from './ambiguity';
import type { Cursor } from '../cursor';
import { type Diagnostic, type Span, spanOf } from '../diagnostic';
import { type Expr, type ExprOf, findNode, isPower, lastFactor, ungroup, unsigned } from '../syntax';

type Link = ExprOf<'binary'>;

/** Exponents of empirical formulas (Manning, weirs, convection) that could also be a power and a divisor. */
const USUAL_FRACTIONS = new Set('2/3 3/2 3/4 4/3 2/5 3/5 4/5 5/2 5/3 5/4 7/3 8/3'.split(' '));

function isNamed(expr: Expr, name: string): boolean {
  return expr.kind === 'name' && expr.name === name;
}

function isTen(expr: Expr): boolean {
  return expr.kind === 'number' && expr.value === 10;
}

/** The operand that stands first in a factor: the 2 of `2x`, the `10^6` of `10^6 Pa`. */
function leadOf(factor: Expr): Expr {
  if (factor.kind === 'measure') return leadOf(factor.amount);
  return factor.kind === 'binary' && factor.implied ? leadOf(factor.left) : factor;
}

/** The operand just before the operator of a link. */
function operandBefore({ left }: Link): Expr {
  const last = lastFactor(left);
  return last.kind === 'binary' && last.operator === '/' ? lastFactor(last.right) : last;
}

/** `2/3φ` and `π/4d^2`: a fraction written out is more often a coefficient than `P/2A` is. */
function fractionBeforeName(cursor: Cursor, { operator, left, right }: Link): Diagnostic | undefined {
  if (operator !== '/' || right.kind !== 'binary' || !right.implied) return undefined;
  const product = unsigned(left);
  const above =
    product.kind === 'binary' && product.operator === '*' && !product.implied ? product.right : product;
  const isConstant =
    above.kind === 'number' || isNamed(above, 'π') || /^[\d.]+ ?(π|pi)$/.test(cursor.textOf(above));
  if (!isConstant) return undefined;
  const dividend = cursor.textOf(above);
  const taken = `${dividend}/(${cursor.textOf(right)})`;
  const other = `(${dividend}/${cursor.textOf(right.left)})*${cursor.textOf(right.right)}`;
  return twoReadings('fraction-or-divisor', spanOf(above, right), taken, other);
}

/** `n/2×10^6`. After a power, as in `L^2/8*10^6`, the divisor belongs to the formula and the rest converts units. */
function powerOfTenAfterDivisor(cursor: Cursor, link: Link): Diagnostic | undefined {
  const { operator, left, right } = link;
  const power = leadOf(right);
  if (operator !== '*' || !isPower(power) || !isTen(power.left)) return undefined;
  if (left.kind !== 'binary' || left.operator !== '/' || left.right.kind !== 'number') return undefined;
  if (isPower(lastFactor(left.left)) && !cursor.textOf({ from: left.to, to: right.from }).includes('×'))
    return undefined;
  const taken = `(${cursor.textOf(left)})${cursor.textOf({ from: left.to, to: right.to })}`;
  const other = `${cursor.textOf(left.left)}/(${cursor.textOf(spanOf(left.right, right))})`;
  return twoReadings('power-of-ten-divisor', link, taken, other);
}

/** The warning for a `/` or `*` with no spaces, between the `exponent` of a power and the `next` operand. */
function endOfExponent(cursor: Cursor, power: Span, exponent: Span, next: Span): Diagnostic {
  const operator = cursor.textOf({ from: power.to, to: next.from });
  const taken = `${cursor.textOf(power)} ${operator} ${cursor.textOf(next)}`;
  const start = cursor.textOf({ from: power.from, to: exponent.from });
  const other = `${start}(${cursor.textOf(spanOf(exponent, next))})`;
  return twoReadings('end-of-exponent', spanOf(power, next), taken, other);
}

/** Whether nobody would write this power for its own sake and then divide it so. */
function isCutShort({ left: base, right: exponent }: Link, divisor: Expr): boolean {
  if (unsigned(exponent).kind === 'name')
    return isTen(base) || (isNamed(base, 'e') && exponent.kind === 'negate');
  // The isentropic `r^(k - 1)/k`.
  const inner = ungroup(exponent);
  return (
    inner.kind === 'sum' && divisor.kind === 'name' && inner.terms.some((term) => isNamed(term, divisor.name))
  );
}

/** `x^1/2`, `s/m^1/3`, `10^L/10` and `e^-t/τ`. */
function divisorAfterExponent(cursor: Cursor, link: Link): Diagnostic | undefined {
  if (link.operator !== '/' || link.right.from !== link.left.to + 1) return undefined;
  const power = operandBefore(link);
  if (!isPower(power) && power.kind !== 'measure') return undefined;
  const divisor = leadOf(link.right);
  const [, one] = /\^([-−]?1)$/.exec(cursor.textOf(power)) ?? [];
  if (one && (divisor.kind === 'number' || (one === '1' && isPower(power))))
    return endOfExponent(cursor, power, { from: power.to - one.length, to: power.to }, divisor);
  if (!isPower(power) || !isCutShort(power, divisor)) return undefined;
  return endOfExponent(cursor, power, power.right, divisor);
}

/** `e^-k*t` and `10^0.1*L`: the first factor of a decay or of a level in decibels is no exponent by itself. */
function factorAfterExponent(cursor: Cursor, link: Link): Diagnostic | undefined {
  const { operator, left, right } = link;
  if (operator !== '*' || right.kind !== 'name' || right.from !== left.to + 1) return undefined;
  const power = operandBefore(link);
  if (!isPower(power) || !(isTen(power.left) || isNamed(power.left, 'e'))) return undefined;
  const exponent = unsigned(power.right);
  const isRate = exponent.kind === 'name' && exponent !== power.right && exponent.name !== right.name;
  const isScale = exponent.kind === 'number' && !Number.isInteger(exponent.value);
  return (isRate && !isTen(power.left)) || isScale
    ? endOfExponent(cursor, power, power.right, right)
    : undefined;
}

/**
 * The doubt over `R^2/3`, with the cursor on the `/`. `L^2/3` is as well spelled, so the doubt holds only in an
 * empirical formula: where the base is a plain number, or beside a root.
 */
export function doubtOfPower(cursor: Cursor, power: Link): Diagnostic | undefined {
  const divisor = cursor.peek(1);
  const exponent = unsigned(power.right);
  if (!cursor.atTight('/') || divisor.kind !== 'number' || cursor.at('^', 2)) return undefined;
  if (!USUAL_FRACTIONS.has(`${cursor.textOf(exponent)}/${divisor.text}`)) return undefined;
  return endOfExponent(cursor, power, power.right, divisor);
}

function isRootOfVariable(cursor: Cursor, factor: Expr): boolean {
  const isRoot = isPower(factor)
    ? /^\(?[-−]?(\d*\.\d+|\d+\/\d+)\)?$|^1$/.test(cursor.textOf(factor.right))
    : factor.kind === 'call' && factor.name === 'sqrt';
  return isRoot && findNode(factor, (part) => part.kind === 'name' && part.name !== 'π') !== undefined;
}

/** Warns of the doubtful spellings in a run of `*` and `/`, given as one link for each operator. */
export function warnOfProduct(cursor: Cursor, links: readonly Link[]): void {
  for (const link of links) {
    const power = operandBefore(link);
    const isBesideRoot = () =>
      links.some((each) =>
        [operandBefore(each), lastFactor(each.right)].some((factor) => isRootOfVariable(cursor, factor)),
      );
    const doubt =
      (isPower(power) && power.doubt && isBesideRoot() ? power.doubt : undefined) ??
      divisorAfterExponent(cursor, link) ??
      factorAfterExponent(cursor, link) ??
      fractionBeforeName(cursor, link) ??
      powerOfTenAfterDivisor(cursor, link);
    if (doubt) cursor.warnings.push(doubt);
  }
}

/** `10^0.1L`. A whole power stands apart from a bracket, or across a space, as the coefficient that it is. */
export function warnOfFactorAfterPower(cursor: Cursor, power: Expr, factor: Expr): void {
  if (!isPower(power) || power.left.kind !== 'number') return;
  const exponent = cursor.textOf(power.right);
  const isTight = factor.from === power.to && /^\p{L}/u.test(cursor.textOf(factor));
  const isWhole = /^[-−]?\d+$/.test(exponent);
  if (!cursor.textOf(power).includes('^') || (isWhole && !isTight)) return;
  const rest = cursor.textOf({ from: power.to, to: factor.to }).trim();
  const product = `${cursor.textOf(power)} * ${rest}`;
  const isDivisor = /[/÷][-\s]*$/.test(cursor.textOf({ from: 0, to: power.from }));
  const taken = isDivisor ? `(${product})` : product;
  const other = `${cursor.textOf(power.left)}^(${exponent}*${rest})`;
  cursor.warnings.push(twoReadings('end-of-exponent', spanOf(power, factor), taken, other));
}

/** `[5 -3 -2]`: a sign with a space before it and none after starts an element in other programs. */
export function warnOfSpacedSigns(cursor: Cursor, items: readonly Expr[], brackets: Span): void {
  const gaps = items.flatMap((item) => (item.kind === 'sum' ? gapsOf(item.terms) : []));
  const signs = gaps.filter((gap) => /\s[-+−–]$/.test(cursor.textOf(gap)));
  if (signs.length === 0) return;
  const rewritten = (spell: (sign: string) => string) => {
    let text = '';
    let from = brackets.from;
    for (const gap of signs) {
      text += cursor.textOf({ from, to: gap.from }) + spell(cursor.textOf(gap));
      from = gap.to;
    }
    return text + cursor.textOf({ from, to: brackets.to });
  };
  const sums = rewritten((sign) => `${sign} `);
  const elements = rewritten((sign) => `,${sign}`);
  cursor.warnings.push(twoReadings('sum-or-elements', brackets, sums, elements));
}

function gapsOf(terms: readonly Expr[]): Span[] {
  return terms.flatMap(({ to: from }, position) => {
    const next = terms[position + 1];
    return next ? { from, to: next.from } : [];
  });
}
