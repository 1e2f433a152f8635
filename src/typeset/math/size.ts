// Estimates how much room a tree takes, so that fitting it to the page needs no DOM. Widths are in ems.
import { type ChainRole, INDENT, isCompound, type MathNode, type NodeOf, type Sign } from './tree';
import { loneName } from './unit-layout';

export interface Size {
  readonly width: number;
  /** The widest stretch within which a line cannot break. */
  readonly solid: number;
  /** Higher than a line of text, so that brackets round it must grow. */
  readonly isTall: boolean;
}

const SCRIPT_SCALE = 0.72;
const TIGHT_GAP = 0.17;

/** Tall brackets round anything this wide let the line break inside them. */
const BREAKABLE_FROM = 16;

/** The room for each operator of a chain, with the space round it. */
const CHAIN_GAPS: Record<ChainRole, number> = {
  sum: 1.25,
  product: 0.75,
  quotient: 0.7,
  comparison: 1.35,
  logic: 2.8,
  range: 1.7,
  bounds: 1.25,
  assignment: 1.6,
  list: 0.5,
  arguments: 0.5,
  elements: 0.65,
  clauses: 0.8,
  keywords: 0.35,
  sentence: 0.4,
  aside: 1,
};

/** Signs that take room of their own. The others only fill the gap between their neighbours. */
const SIGN_WIDTHS: Partial<Record<Sign, number>> = {
  '−': 0.6,
  '∠': 0.9,
  '%': 0.8,
  '⋯': 1.2,
  '⋮': 0.5,
  '′': 0.5,
  '″': 0.5,
  '‐': 0.2,
  T: 1,
  '−1': 1,
  [INDENT]: 1,
};

function characterWidth(character: string): number {
  if (/[ijl.,'()/ft]/.test(character)) return 0.36;
  const isWide = /[A-Zmw]|[^\0-\u036f\u03ac-\u03ff]/u.test(character);
  return isWide ? 0.82 : 0.52;
}

const ASCII_WIDTHS = Array.from({ length: 128 }, (_, code) => characterWidth(String.fromCharCode(code)));

function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += ASCII_WIDTHS[character.charCodeAt(0)] ?? characterWidth(character);
  return width;
}

function unbroken(width: number, isTall = false): Size {
  return { width, solid: width, isTall };
}

function widthOf(node: MathNode): number {
  return sizeOf(node).width;
}

/** Parts with a gap between each two, at which a line may break. */
function chained(parts: readonly Size[], gap: number): Size {
  return {
    width: parts.reduce((total, { width }) => total + width + gap, -gap),
    solid: parts.reduce((widest, { solid }) => Math.max(widest, solid), 0) + gap,
    isTall: parts.some(({ isTall }) => isTall),
  };
}

function abutted(first: Size, second: Size): Size {
  const width = first.width + second.width + TIGHT_GAP;
  return {
    width,
    solid: Math.min(width, first.solid + second.solid + TIGHT_GAP),
    isTall: first.isTall || second.isTall,
  };
}

/** Parts under a radical or a line, or between bars. */
function enclosed(...parts: MathNode[]): Size {
  const { width, isTall } = chained(parts.map(sizeOf), CHAIN_GAPS.arguments);
  return unbroken(width + 1.1, isTall);
}

function totalWidth(nodes: readonly MathNode[]): number {
  return nodes.reduce((total, node) => total + widthOf(node), 0);
}

function rowSize({ items, role }: NodeOf<'row'>): Size {
  if (items.length === 0) return unbroken(role === 'elements' ? 0.2 : 0);
  if (role === undefined) {
    const visible = items.filter((item) => item.kind !== 'operator' || item.sign in SIGN_WIDTHS);
    return visible.map(sizeOf).reduce(abutted);
  }
  if (role === 'feet-inches') {
    const amounts = items.filter(({ kind }) => kind !== 'operator');
    const marks = items.filter(({ kind }) => kind === 'operator');
    return unbroken(totalWidth(amounts) + totalWidth(marks));
  }
  const operands = items.filter((_, position) => position % 2 === 0);
  return chained(operands.map(sizeOf), CHAIN_GAPS[role]);
}

function wordsWidth({ text, style }: NodeOf<'text'>): number {
  if (style === 'keyword') return 0.6 * text.length;
  return textWidth(text) + (style === 'quoted' ? 1 : 0);
}

function numberWidth({ digits, exponent, fraction }: NodeOf<'number'>): number {
  if (fraction) return textWidth(digits) + 1.1;
  const width = textWidth(digits) + (digits.startsWith('-') ? 0.3 : 0);
  return exponent === undefined ? width : width + 3;
}

function unitWidth({ factors }: NodeOf<'unit'>): number {
  let width = 0;
  for (const { name, power } of factors)
    width = width + textWidth(name) + (Math.abs(power) === 1 ? 0.3 : 0.8);
  return loneName(factors, -1) === undefined ? width : width + 0.8;
}

function scriptedSize({ base, script }: NodeOf<'superscript' | 'subscript'>): Size {
  const { width, solid, isTall } = sizeOf(base);
  if (script.kind === 'operator') return unbroken(width + widthOf(script), isTall);
  const extra = SCRIPT_SCALE * widthOf(script);
  return { width: width + extra, solid: solid + extra, isTall };
}

/** Whether a line may break inside round brackets that hold something of this size. */
export function breaksInBrackets({ width, isTall }: Size): boolean {
  return !isTall || width >= BREAKABLE_FROM;
}

function fencedSize({ fence, inner }: NodeOf<'fenced'>): Size {
  if (fence === 'bars') return enclosed(inner);
  const size = sizeOf(inner);
  const { width, solid, isTall } = size;
  switch (fence) {
    case 'round': {
      const margin = isTall ? 1.8 : 0.8;
      return { width: width + margin, solid: (breaksInBrackets(size) ? solid : width) + margin, isTall };
    }
    case 'vector':
      return { width: width + 1, solid, isTall };
    case 'index':
      return unbroken(width + 0.5);
    case 'target':
      return unbroken(width + 0.6);
  }
}

function limitsWidth(lower: MathNode, upper: MathNode | undefined): number {
  return SCRIPT_SCALE * Math.max(widthOf(lower) + 1.5, upper ? widthOf(upper) : 0);
}

function bigOperatorSize({ sign, variable, from, to, body }: NodeOf<'big-operator'>): Size {
  const limits = limitsWidth(from, to);
  if (sign !== '∫') return abutted(unbroken(limits + 0.5, true), sizeOf(body));
  const differential = unbroken(widthOf(variable) + 0.6);
  return chained([unbroken(limits, true), sizeOf(body), differential], 0.1);
}

function gridWidth({ form, rows }: NodeOf<'grid'>): number {
  const columns: number[] = [];
  for (const cells of rows) {
    for (const [column, cell] of cells.entries())
      columns[column] = Math.max(columns[column] ?? 0, widthOf(cell));
  }
  if (form === 'program') return Math.max(...columns) + 1.1;
  return columns.reduce((total, width) => total + width + 1, 0.6);
}

export function sizeOf(node: MathNode): Size {
  switch (node.kind) {
    case 'row':
      return rowSize(node);
    case 'variable': {
      const stem = textWidth(node.stem + "'".repeat(node.primes));
      return unbroken(stem + SCRIPT_SCALE * textWidth(node.subscripts.join(' ')) + 0.15);
    }
    case 'text':
      return unbroken(wordsWidth(node));
    case 'number':
      return unbroken(numberWidth(node));
    case 'unit':
      return unbroken(unitWidth(node));
    case 'operator':
      return unbroken(SIGN_WIDTHS[node.sign] ?? 0);
    case 'fraction': {
      const overhang = isCompound(node) ? 0.9 : 0.3;
      return unbroken(Math.max(widthOf(node.above), widthOf(node.below)) + overhang, true);
    }
    case 'superscript':
    case 'subscript':
      return scriptedSize(node);
    case 'radical':
      return node.index ? enclosed(node.inner, node.index) : enclosed(node.inner);
    case 'overline':
      return enclosed(node.inner);
    case 'fenced':
      return fencedSize(node);
    case 'big-operator':
      return bigOperatorSize(node);
    case 'derivative': {
      const limits = limitsWidth(node.point, node.order);
      return unbroken(widthOf(node.body) + widthOf(node.variable) + limits + 2, true);
    }
    case 'grid':
      return unbroken(gridWidth(node), true);
    case 'value':
    case 'source':
      return sizeOf(node.inner);
  }
}
