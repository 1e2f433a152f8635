// Operators as math trees: which operands take brackets, and when a product needs its dot.
import type { Comparator, ExprOf } from '../../../language/syntax';
import { sizeOf } from '../size';
import {
  abut,
  atLeast,
  bracket,
  chain,
  type Draw,
  following,
  Level,
  signTerm,
  term,
  type Term,
} from './term';
import { BIG_SLASH, childrenOf, INVISIBLE_TIMES, type MathNode, type Sign } from '../tree';

/** A fraction or a radical wider than this would have to shrink too far, so it takes a form that can break. */
export const MAX_UNBROKEN_WIDTH = 40;

const RELATIONS: Record<Comparator, Sign> = {
  '<': '<',
  '<=': '≤',
  '>': '>',
  '>=': '≥',
  '==': '=',
  '!=': '≠',
};

export function comparisonTerm(sides: readonly Term[], operators: readonly Comparator[]): Term {
  const operands = sides.map((side) => atLeast(side, Level.Sum));
  const signs = operators.map((comparator) => RELATIONS[comparator]);
  return chain('comparison', operands, signs, Level.Comparison);
}

export function negatedTerm(inner: Term): Term {
  const operand = following(inner, Level.Product);
  return { ...abut(signTerm('−'), operand, Math.min(operand.level, Level.Factor)), isNegative: true };
}

export function sumTerm({ terms, signs }: ExprOf<'sum'>, draw: Draw): Term {
  const operands = terms.map(draw).map((operand, position) => {
    // Cases are open on the right, so the next term would seem to belong to them.
    const isCases = operand.node.kind === 'grid' && operand.node.form === 'cases';
    const level = signs[position] === -1 || isCases ? Level.Product : Level.Sum;
    return position === 0 ? atLeast(operand, level) : following(operand, level);
  });
  const between = signs.slice(1).map((sign) => (sign > 0 ? '+' : '−'));
  return chain('sum', operands, between, Level.Sum);
}

/** Whether it would run into a number set just before it. */
function startsWithFigures(node: MathNode): boolean {
  switch (node.kind) {
    case 'number':
      return node.fraction !== undefined || /^[\d.]/.test(node.digits);
    case 'fraction':
      return true;
    case 'row':
    case 'superscript':
    case 'value':
    case 'source': {
      const [first] = childrenOf(node);
      return first !== undefined && startsWithFigures(first);
    }
    default:
      return false;
  }
}

export function productTerm({ left, right, implied }: ExprOf<'binary'>, draw: Draw): Term {
  const drawn = draw(left);
  // A negative value takes brackets even in front; a sign that the author typed does not.
  const isNegativeValue = drawn.isNegative && left.kind !== 'negate' && drawn.level > Level.Product;
  const first = isNegativeValue ? bracket(drawn) : atLeast(drawn, Level.Product);
  const second = following(draw(right), Level.Product);
  const isLoose = second.level < Level.Atom && right.kind !== 'binary';
  const needsDot = !implied || isLoose || startsWithFigures(second.node);
  if (needsDot) return chain('product', [first, second], ['·'], Level.Product);
  return abut(first, second, Level.Product, INVISIBLE_TIMES);
}

export function slashedTerm(above: Term, below: Term, slash: Sign = '/'): Term {
  const operands = [atLeast(above, Level.Product), following(below, Level.Atom)];
  return chain('quotient', operands, [slash], Level.Product);
}

export function fractionTerm(above: Term, below: Term): Term {
  const stacked: MathNode = { kind: 'fraction', above: above.node, below: below.node };
  const fits = sizeOf(stacked).width <= MAX_UNBROKEN_WIDTH;
  return fits ? term(stacked, Level.Factor) : slashedTerm(above, below, BIG_SLASH);
}

export function powerTerm(base: Term, exponent: Term): Term {
  const { node, isNegative } = atLeast(base, Level.Atom);
  return term({ kind: 'superscript', base: node, script: exponent.node }, Level.Factor, isNegative);
}
