// Advice on products written as on paper, without `*`. Every factor stays, on its own side of a `/` and with its own power.
import type { Sheet, SheetNode } from '../../engine';
import { BUILTINS } from '../../functions';
import { imaginarySpelling } from '../../language/expressions/ambiguity';
import { codeTokens } from '../../language/blocks';
import { type Fix, replaceWith, type Span, spanOf } from '../../language/diagnostic';
import { isElementary } from '../../language/expressions/function-notation';
import { depthChange, isSymbol, type Token } from '../../language/lexer';
import { canonicalName } from '../../language/names';
import { type Expr, isPower, parentOf, partsWhere } from '../../language/syntax';
import { findUnit } from '../../units/catalogue';
import { partAt, productFor, textOf } from './notation-advice';
import type { Adviser } from './problems';

const LONGEST_PRODUCT = 14;

function isVariable(name: string, node: SheetNode, sheet: Sheet): boolean {
  const { statement } = node.parsed;
  if (name === 'π' || (statement.kind === 'function' && statement.parameters.includes(name))) return true;
  return sheet.names.above(name, node)?.block.defines?.kind === 'variable';
}

/** `kt` as `k*t`, `jωL` as `1j*ω*L` and `cosφ` as `cos(φ)`. Before a bracket, the last part may be a function. */
function spelledApart(typed: string, isCall: boolean, node: SheetNode, sheet: Sheet): string | undefined {
  if (isVariable(canonicalName(typed), node, sheet)) return isCall ? `${typed}*` : typed;
  if (isCall && (BUILTINS.has(typed) || sheet.names.above(canonicalName(typed), node))) return typed;
  if (typed.length > LONGEST_PRODUCT) return undefined;
  for (let cut = typed.length - 1; cut > 0; cut--) {
    const head = typed.slice(0, cut);
    const isFactor = isVariable(canonicalName(head), node, sheet);
    if (!isFactor && (isCall || !isElementary(head)) && head !== 'j') continue;
    const rest = spelledApart(typed.slice(cut), isCall, node, sheet);
    if (!rest) continue;
    if (isFactor) return `${head}*${rest}`;
    return head === 'j' ? `1j*${rest}` : `${head}(${rest})`;
  }
  return undefined;
}

/** Writes `product` for `part`, taking in the power of its last factor and the number before its first. */
function productFixes(part: Expr, product: string, node: SheetNode): Fix[] {
  const parent = parentOf(part, node.parsed.statement);
  const isBase = parent?.from === part.from && (isPower(parent) || parent.kind === 'index');
  if (isBase) return productFixes(parent, product + textOf({ from: part.to, to: parent.to }, node), node);
  if (parent?.kind === 'binary' && parent.implied && parent.right === part)
    return productFixes(parent, `${textOf(parent.left, node)}*${product}`, node);
  const fix = replaceWith(part, productFor(part, product, node));
  const isAfterFraction =
    parent?.kind === 'binary' &&
    parent.operator === '/' &&
    parent.left.kind === 'number' &&
    /^\d/.test(product);
  // `1/2bh` is as likely to be half of `bh`.
  return isAfterFraction ? [fix, replaceWith(part, product)] : [fix];
}

/** Widens the fix of one product to the others in its formula that have one reading. A block may have names of its own. */
function withOtherProducts(fix: Fix, node: SheetNode, sheet: Sheet): Fix {
  const { statement } = node.parsed;
  if (/[{]|=>|\bfor\b/.test(node.block.text)) return fix;
  let whole = fix;
  for (const part of partsWhere(statement, ({ kind }) => kind === 'name').sort((a, b) => a.from - b.from)) {
    const typed = textOf(part, node);
    const name = canonicalName(typed);
    const isKnown = sheet.names.definitionsOf(name).length > 0 || BUILTINS.has(name) || findUnit(name);
    const apart = isKnown ? undefined : spelledApart(typed, false, node, sheet);
    const [next, rival] = apart?.includes('*') ? productFixes(part, apart, node) : [];
    if (!next || rival || next.from < whole.to) continue;
    const between = textOf({ from: whole.to, to: next.from }, node);
    whole = replaceWith({ from: whole.from, to: next.to }, whole.insert + between + next.insert);
  }
  return whole;
}

/** An unknown name that is the imaginary unit, or several names run together. */
export const runTogether: Adviser = (diagnostic, node, sheet) => {
  const { statement } = node.parsed;
  const typed = textOf(diagnostic, node);
  const name = partAt(diagnostic, node);
  const parent = name && parentOf(name, statement);
  if (parent?.kind === 'index' && parent.from !== diagnostic.from) return undefined;
  const hasNumber =
    typed === 'j' && parent?.kind === 'binary' && parent.implied && parent.left.kind === 'number';
  const imaginary = hasNumber ? `${textOf(parent.left, node)}j` : imaginarySpelling(typed);
  if (imaginary) {
    const place = hasNumber ? { from: parent.from, to: diagnostic.to } : diagnostic;
    // In `j(4)` the bracket is a factor.
    const fix = replaceWith(place, name ? imaginary : `${imaginary}*`);
    return { sentence: `For an imaginary number write \`${imaginary}\`.`, fixes: [fix] };
  }
  const part =
    name ?? partsWhere(statement, ({ kind, from }) => kind === 'call' && from === diagnostic.from)[0];
  const apart = part && spelledApart(typed, !name, node, sheet);
  if (!apart) return undefined;
  const product = apart + textOf({ from: diagnostic.to, to: part.to }, node);
  const own = apart.includes('*') ? productFixes(part, product, node) : [replaceWith(part, product)];
  const fixes = own.map((fix) => withOtherProducts(fix, node, sheet));
  return { sentence: `Did you mean ${fixes.map(({ insert }) => `\`${insert}\``).join(' or ')}?`, fixes };
};

/** The tokens that stand side by side from the first, up to a sign that binds more loosely than a power. */
function sideBySide(tokens: readonly Token[], direction: 1 | -1): Token[] {
  let depth = 0;
  const end = tokens.findIndex((token, at) => {
    depth += direction * depthChange(token);
    const isBound =
      depthChange(token) !== 0 || /^[.^]$/.test(token.text) || isSymbol(tokens[at - direction], '^');
    return depth < 0 || (depth === 0 && token.kind === 'symbol' && !isBound);
  });
  return end < 0 ? [...tokens] : tokens.slice(0, end);
}

/** In `P/b h`, a bare `*` would lift `h` above the line. */
export const looseDivisor: Adviser = ({ fixes: [gap] }, node, sheet) => {
  if (gap?.insert !== '*') return undefined;
  const tokens = codeTokens(node.block.text);
  const before = tokens.filter(({ to }) => to <= gap.from).reverse();
  const left = sideBySide(before, -1);
  const [first, second] = left.toReversed();
  const last = sideBySide(tokens.slice(before.length), 1).at(-1);
  if (!first || !last || !isSymbol(before[left.length], '/')) return undefined;
  const isUnit = first.kind === 'name' && !isVariable(first.text, node, sheet) && !isSymbol(second, '(');
  if (isUnit) return undefined;
  const divisor = `(${textOf({ from: first.from, to: gap.from }, node)}*${textOf({ from: gap.to, to: last.to }, node)})`;
  const fix = replaceWith({ from: first.from, to: last.to }, divisor, `Divide by \`${divisor}\``);
  return { sentence: 'To divide by both, put them in brackets.', fixes: [fix] };
};

/** `0.6 Fy d t_w` gets all its signs at once. With a `/`, each gap needs a choice of its own. */
export const spacedFactors: Adviser = ({ fixes: [gap] }, node, sheet) => {
  const tokens = codeTokens(node.block.text);
  const first = tokens.findLastIndex(({ to }) => gap?.insert === '*' && to <= gap.from);
  if (first < 0 || tokens.some((token) => isSymbol(token, '/'))) return undefined;
  const end = tokens.findIndex(
    ({ kind, text }, at) => at >= first && (kind !== 'name' || !isVariable(text, node, sheet)),
  );
  const factors = tokens.slice(first, end < 0 ? undefined : end);
  const [head] = factors;
  const last = factors.at(-1);
  if (!head || !last || factors.length < 3) return undefined;
  return {
    fixes: [replaceWith(spanOf(head, last), factors.map((factor) => textOf(factor, node)).join('*'))],
  };
};

/** Whether a name could be a product, of which a similar spelling would lose or change a factor. */
export function losesFactor(span: Span, spelling: string, node: SheetNode, sheet: Sheet): boolean {
  const typed = canonicalName(textOf(span, node));
  const isDoubled = typed.replace(/(.)\1/gu, '$1') === spelling.replace(/(.)\1/gu, '$1');
  if (isDoubled || typed.toLowerCase() === spelling.toLowerCase()) return false;
  if (typed.endsWith(spelling)) return true;
  if (typed.startsWith(spelling)) {
    const isWordOrSubscript = spelling.length > 2 && /^\p{Ll}+$/u.test(typed.slice(spelling.length));
    return !isWordOrSubscript;
  }
  const head = typed.charAt(0);
  if (!typed.includes('_') && !spelling.startsWith(head) && isVariable(head, node, sheet)) return true;
  const tail = typed.slice(1);
  if (!isVariable(tail, node, sheet) && !BUILTINS.has(tail)) return false;
  // `fc` is a slip for `f_c`, but `wL` and `bh^2` are products.
  const hasPower = /^\s*[\^²³⁴]/.test(node.block.text.slice(span.to));
  return spelling.replace('_', '') !== typed || hasPower || /^\p{Lu}/u.test(tail);
}
