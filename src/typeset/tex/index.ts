// Writes a math tree as TeX, choosing its spacing, the size of its brackets and where a line may break.
import { breaksInBrackets, sizeOf } from '../math/size';
import { type ChainRole, FUNCTION_APPLICATION, isCompound, type MathNode, type NodeOf } from '../math/tree';
import { numberTex, SIGN_TEX, textTex, unitTex, variableTex } from './symbols';

export { SIGN_TEX };

/** A chain's comma or space, where it is not the plain one. TeX breaks after other operators by itself. */
const SEPARATORS: Partial<Record<ChainRole, string>> = {
  arguments: ',\\allowbreak',
  elements: ',\\allowbreak\\,',
  clauses: ',\\allowbreak\\ ',
  range: ',\\,',
  sentence: '\\allowbreak\\ ',
  aside: '\\quad\\allowbreak',
};

function isTall(node: MathNode): boolean {
  return sizeOf(node).isTall;
}

function chainTex(items: readonly MathNode[], role: ChainRole): string {
  if (items.length === 0 && role === 'elements') return '\\,';
  const pieces = items.map((item) => {
    const isSeparator = item.kind === 'operator' && (item.sign === ',' || item.sign === ' ');
    return (isSeparator ? SEPARATORS[role] : undefined) ?? texOf(item);
  });
  return pieces.join(' ');
}

function rowTex({ items, role }: NodeOf<'row'>): string {
  if (role === 'feet-inches')
    return items.map((item) => (item.kind === 'operator' ? texOf(item) : `{${texOf(item)}}`)).join('');
  if (role) return chainTex(items, role);
  const pieces = items.map((item, position) => {
    // In a group of its own, the sign of an angle is not spaced as a subtraction.
    const before = items[position - 1];
    if (before?.kind === 'operator' && before.sign === '∠') return `{${texOf(item)}}`;
    const isApplication = item.kind === 'operator' && item.sign === FUNCTION_APPLICATION;
    // Takes back the space that TeX puts before a bracket that grows.
    return isApplication && items.some(isTall) ? '\\!' : texOf(item);
  });
  return pieces.join('');
}

function fractionTex(fraction: NodeOf<'fraction'>): string {
  const margin = isCompound(fraction) ? '\\;' : '';
  const padded = (node: MathNode) => `{${margin}${texOf(node)}${margin}}`;
  return `\\dfrac${padded(fraction.above)}${padded(fraction.below)}`;
}

function superscriptTex({ base, script }: NodeOf<'superscript'>): string {
  const tex = texOf(base);
  // A group cannot break, so a power of brackets goes without one.
  const isPowerOfBrackets = script.kind !== 'operator' && (tex.endsWith(')') || tex.endsWith(']'));
  const stem = isPowerOfBrackets ? tex : `{${tex}}`;
  return `${stem}^{${texOf(script)}}`;
}

function fencedTex({ fence, inner }: NodeOf<'fenced'>): string {
  const tex = texOf(inner);
  switch (fence) {
    case 'round': {
      const size = sizeOf(inner);
      if (!size.isTall) return `(${tex})`;
      // Nothing breaks between \left and \right.
      return breaksInBrackets(size) ? `\\biggl(${tex}\\biggr)` : `\\left(${tex}\\right)`;
    }
    case 'bars':
      return `\\left|${tex}\\right|`;
    case 'vector':
      return isTall(inner) ? `\\biggl[${tex}\\biggr]` : `\\bigl[${tex}\\bigr]`;
    case 'index':
    case 'target':
      return `[${tex}]`;
  }
}

function bigOperatorTex(node: NodeOf<'big-operator'>): string {
  const variable = texOf(node.variable);
  const from = texOf(node.from);
  const to = texOf(node.to);
  const body = texOf(node.body);
  if (node.sign === '∫') return `\\int_{${from}}^{${to}} \\! ${body} \\, \\mathrm{d}${variable}`;
  const command = node.sign === '∑' ? '\\sum' : '\\prod';
  return `${command}\\limits_{${variable}=${from}}^{${to}} ${body}`;
}

function derivativeTex(node: NodeOf<'derivative'>): string {
  const variable = texOf(node.variable);
  const order = node.order ? `^{${texOf(node.order)}}` : '';
  const fraction = `\\dfrac{\\mathrm{d}${order}}{\\mathrm{d}{${variable}}${order}}`;
  return `\\left.${fraction}${texOf(node.body)}\\,\\right|_{${variable}=${texOf(node.point)}}`;
}

function programTex(lines: readonly MathNode[]): string {
  const tallness = lines.map(isTall);
  const body = lines.map((line, position) => {
    const tex = `\\displaystyle ${texOf(line)}`;
    if (position === 0) return tex;
    const needsRoom = tallness[position - 1] || tallness[position];
    return needsRoom ? ` \\\\[0.7em] ${tex}` : ` \\\\ ${tex}`;
  });
  return `\\begin{array}{|l}${body.join('')}\\end{array}`;
}

function gridTex({ form, rows }: NodeOf<'grid'>): string {
  if (form === 'program') return programTex(rows.flat());
  const environment = form === 'matrix' ? 'bmatrix' : 'cases';
  const gap = rows.some((cells) => cells.some(isTall)) ? '0.9em' : '0.1em';
  const body = rows.map((cells) => cells.map(texOf).join(' & ')).join(` \\\\[${gap}] `);
  return `\\begin{${environment}} ${body} \\end{${environment}}`;
}

export function texOf(node: MathNode): string {
  switch (node.kind) {
    case 'row':
      return rowTex(node);
    case 'variable':
      return variableTex(node);
    case 'text':
      return textTex(node);
    case 'number':
      return numberTex(node);
    case 'unit':
      return unitTex(node);
    case 'operator':
      return SIGN_TEX[node.sign];
    case 'fraction':
      return fractionTex(node);
    case 'superscript':
      return superscriptTex(node);
    case 'subscript':
      return `{${texOf(node.base)}}_{${texOf(node.script)}}`;
    case 'radical': {
      const index = node.index ? `[{${texOf(node.index)}}]` : '';
      return `\\sqrt${index}{${texOf(node.inner)}}`;
    }
    case 'fenced':
      return fencedTex(node);
    case 'overline':
      return `\\overline{${texOf(node.inner)}}`;
    case 'big-operator':
      return bigOperatorTex(node);
    case 'derivative':
      return derivativeTex(node);
    case 'grid':
      return gridTex(node);
    case 'value':
      return texOf(node.inner);
    case 'source':
      return `\\htmlData{at=${node.offset}}{${texOf(node.inner)}}`;
  }
}

/** Whether two trees read alike, as a typed −5 and a computed one do although their nodes differ. */
export function readAlike(first: MathNode, second: MathNode): boolean {
  return texOf(first) === texOf(second);
}
