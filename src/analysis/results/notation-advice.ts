// Advice on notation from paper that we do not read as it stands, or read in one of two ways.
import type { SheetNode } from '../../engine';
import { areSimilar } from '../../functions/operators';
import { isVector, itemsOf, sameValue } from '../../functions/value';
import { replaceWith, type Span } from '../../language/diagnostic';
import { quote } from '../../language/lexer';
import { type Expr, isPower, parentOf, partsWhere, ungroup } from '../../language/syntax';
import type { Adviser } from './problems';

export function partAt({ from, to }: Span, node: SheetNode): Expr | undefined {
  return partsWhere(node.parsed.statement, (part) => part.from === from && part.to === to)[0];
}

export function textOf({ from, to }: Span, node: SheetNode): string {
  return node.block.text.slice(from, to);
}

/** A product that is to stand in the place of `part`, in brackets if it would fall apart there. */
export function productFor(part: Expr, product: string, node: SheetNode): string {
  const parent = parentOf(part, node.parsed.statement);
  if (parent?.kind === 'negate') return productFor(parent, product, node);
  const isBound =
    parent?.kind === 'binary' &&
    (isPower(parent) || parent.implied || (parent.operator === '/' && parent.right === part));
  return isBound || parent?.kind === 'measure' || parent?.kind === 'index' ? `(${product})` : product;
}

export const matrixDivisor: Adviser = (diagnostic, node, sheet) => {
  const quotient = partAt(diagnostic, node);
  if (quotient?.kind !== 'binary') return undefined;
  const above = textOf(quotient.left, node);
  const inverse = `inv(${textOf(ungroup(quotient.right), node)})`;
  const dividend = sheet.valueOf(node, quotient.left);
  const isColumn = dividend !== undefined && isVector(dividend);
  let algebra = above === '1' ? inverse : `${above}*${inverse}`;
  if (isColumn) algebra = `${inverse}*${quotient.left.kind === 'binary' ? `(${above})` : above}`;
  // Within `each`, a product of matrices above the line would change too.
  const each = `each(${textOf(quotient, node)})`;
  const value = sheet.valueOf(node, quotient);
  const ofEach = sheet.valueOfText(node, each);
  const isFaithful = value === undefined || ofEach === undefined || sameValue(value, ofEach);
  const spellings = isFaithful && !isColumn ? [algebra, each] : [algebra];
  return { fixes: spellings.map((text) => replaceWith(quotient, text)) };
};

export const decimalsOrStep: Adviser = (diagnostic, node) => {
  const call = partAt(diagnostic, node);
  const [x, n] = call?.kind === 'call' ? call.args : [];
  if (!call || !x || !n) return undefined;
  const operand = (part: Expr) =>
    ['number', 'name', 'group', 'call'].includes(part.kind) ? textOf(part, node) : `(${textOf(part, node)})`;
  const toStep = productFor(call, `round(${operand(x)}/${operand(n)})*${operand(n)}`, node);
  const decimals = n.kind === 'number' ? `1e-${n.value}` : `10^-${operand(n)}`;
  return {
    fixes: [
      replaceWith(call, toStep),
      replaceWith(n, decimals, `Write \`round(${textOf(x, node)}, ${decimals})\``),
    ],
  };
};

/** Respells the side of the comparison that is written out. */
export const similarText: Adviser = (diagnostic, node, sheet) => {
  const isInside = ({ from, to }: Span) => diagnostic.from <= from && to <= diagnostic.to;
  const [comparison] = partsWhere(node.parsed.statement, (part) => part.kind === 'compare' && isInside(part));
  const sides = comparison?.kind === 'compare' ? comparison.operands : [];
  const literal = sides.findLast((side) => side.kind === 'string');
  if (!literal) return undefined;
  const other = sides
    .flatMap((side) => itemsOf(sheet.valueOf(node, side) ?? []))
    .find((item) => typeof item === 'string' && areSimilar(item, literal.value));
  return typeof other === 'string' ? { fixes: [replaceWith(literal, quote(other))] } : undefined;
};
