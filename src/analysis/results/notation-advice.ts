// Advice on notation from paper that we do not read as it stands, or read in one of two ways.
import type { Sheet, SheetNode } from '../../engine';
import { areSimilar } from '../../functions/operators';
import { isVector, itemsOf, sameValue } from '../../functions/value';
import { imaginarySpelling } from '../../language/ambiguity';
import { replaceWith, type Span } from '../../language/diagnostic';
import { isElementary } from '../../language/function-notation';
import { quote } from '../../language/lexer';
import { canonicalName } from '../../language/names';
import { type Expr, isPower, parentOf, partsWhere, ungroup } from '../../language/syntax';
import type { Adviser } from './problems';

function partAt({ from, to }: Span, node: SheetNode): Expr | undefined {
  return partsWhere(node.parsed.statement, (part) => part.from === from && part.to === to)[0];
}

function textOf({ from, to }: Span, node: SheetNode): string {
  return node.block.text.slice(from, to);
}

/** A product that is to stand in the place of `part`, in brackets if it would fall apart there. */
function productFor(part: Expr, product: string, node: SheetNode): string {
  const parent = parentOf(part, node.parsed.statement);
  if (parent?.kind === 'negate') return productFor(parent, product, node);
  const isBound =
    parent?.kind === 'binary' &&
    (isPower(parent) || parent.implied || (parent.operator === '/' && parent.right === part));
  return isBound || parent?.kind === 'measure' || parent?.kind === 'index' ? `(${product})` : product;
}

function isVariable(name: string, node: SheetNode, sheet: Sheet): boolean {
  const { statement } = node.parsed;
  if (name === 'π' || (statement.kind === 'function' && statement.parameters.includes(name))) return true;
  return sheet.names.above(name, node)?.block.defines?.kind === 'variable';
}

/** `kt` as `k*t`, `jωL` as `1j*ω*L` and `cosφ` as `cos(φ)`. */
function spelledApart(typed: string, node: SheetNode, sheet: Sheet): string | undefined {
  if (isVariable(canonicalName(typed), node, sheet)) return typed;
  if (typed.length > 12) return undefined;
  for (let cut = typed.length - 1; cut > 0; cut--) {
    const head = typed.slice(0, cut);
    const isFactor = isVariable(canonicalName(head), node, sheet);
    if (!isFactor && !isElementary(head) && head !== 'j') continue;
    const rest = spelledApart(typed.slice(cut), node, sheet);
    if (!rest) continue;
    if (isFactor) return `${head}*${rest}`;
    return head === 'j' ? `1j*${rest}` : `${head}(${rest})`;
  }
  return undefined;
}

/** An unknown name that is the imaginary unit, or several names run together. */
export const runTogether: Adviser = (diagnostic, node, sheet) => {
  const typed = textOf(diagnostic, node);
  const part = partAt(diagnostic, node);
  const parent = part && parentOf(part, node.parsed.statement);
  if (parent?.kind === 'index') return undefined;
  const hasNumber =
    typed === 'j' && parent?.kind === 'binary' && parent.implied && parent.left.kind === 'number';
  const imaginary = hasNumber ? `${textOf(parent.left, node)}j` : imaginarySpelling(typed);
  if (imaginary) {
    const place = hasNumber ? { from: parent.from, to: diagnostic.to } : diagnostic;
    // In `j(4)` the bracket is a factor.
    const fix = replaceWith(place, part ? imaginary : `${imaginary}*`);
    return { sentence: `For an imaginary number write \`${imaginary}\`.`, fixes: [fix] };
  }
  const apart = part && spelledApart(typed, node, sheet);
  if (!apart) return undefined;
  const text = apart.includes('*') ? productFor(part, apart, node) : apart;
  return { sentence: `Did you mean \`${text}\`?`, fixes: [replaceWith(diagnostic, text)] };
};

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
