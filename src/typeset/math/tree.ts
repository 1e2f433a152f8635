// Mathematics as plain data, in no format's syntax. Every bracket that precedence needs is already in it,
// so a writer has only to choose fonts, spacing and line breaks.
import type { UnitFactor } from '../../units/unit';

export const FUNCTION_APPLICATION = '\u2061';
export const INVISIBLE_TIMES = '\u2062';
export const THIN_SPACE = '\u2009';
export const NO_BREAK_SPACE = '\u00a0';
export const INDENT = '\u2003';
/** Divides expressions that are too wide to be stacked. */
export const BIG_SLASH = '⧸';

type Arithmetic = '∠' | '+' | '−' | '·' | '/' | '%' | typeof BIG_SLASH;
type Relation = '<' | '≤' | '>' | '≥' | '=' | '≠' | '≔' | '⇒' | '←' | '∈' | 'and' | 'or';
type Punctuation = ',' | '.' | '‐' | '…' | '⋯' | '⋮';
/** Feet, inches, a transpose and an inverse. */
type Mark = '′' | '″' | 'T' | '−1';
type Space = ' ' | typeof THIN_SPACE | typeof NO_BREAK_SPACE | typeof INDENT;
type Invisible = typeof FUNCTION_APPLICATION | typeof INVISIBLE_TIMES;

/** An operator as the text that shows it. */
export type Sign = Arithmetic | Relation | Punctuation | Mark | Space | Invisible;

/** What a row of operands with an operator between each two stands for. It guides spacing, and nothing else. */
export type ChainRole =
  | 'sum'
  | 'product'
  | 'quotient'
  | 'comparison'
  | 'logic'
  | 'range'
  | 'bounds'
  | 'assignment'
  // Separated by commas:
  | 'list'
  | 'arguments'
  | 'elements'
  | 'clauses'
  // Separated by spaces:
  | 'keywords'
  | 'sentence'
  | 'aside';

/** The brackets of a `vector`, of an `index` and of the `target` of an assignment are square. */
export type Fence = 'round' | 'bars' | 'vector' | 'index' | 'target';

type Node<Kind extends string, Fields> = { readonly kind: Kind } & Readonly<Fields>;

export type MathNode =
  /** A line may break only in a chain. `feet-inches` is amounts with their marks, as in 5′‐3″. */
  | Node<'row', { items: readonly MathNode[]; role?: ChainRole | 'feet-inches' }>
  /** A name, in italics unless it is a built-in's. Its subscripts are parted by commas, and `latePrimes` follow them. */
  | Node<
      'variable',
      { stem: string; primes: number; subscripts: readonly string[]; latePrimes: number; isUpright?: boolean }
    >
  /** Upright words. A writer adds the quotation marks of a `quoted` text. */
  | Node<'text', { text: string; style?: 'keyword' | 'quoted' }>
  /** `digits` may start with a minus sign. They are followed by a power of ten or a small fraction, if any. */
  | Node<'number', { digits: string; exponent?: number; fraction?: readonly [number, number] }>
  /** `layOutUnit` says how it reads. */
  | Node<'unit', { factors: readonly UnitFactor[] }>
  | Node<'operator', { sign: Sign }>
  | Node<'fraction', { above: MathNode; below: MathNode }>
  | Node<'superscript', { base: MathNode; script: MathNode }>
  /** The index of an element. */
  | Node<'subscript', { base: MathNode; script: MathNode }>
  | Node<'radical', { inner: MathNode; index?: MathNode | undefined }>
  | Node<'fenced', { fence: Fence; inner: MathNode }>
  | Node<'overline', { inner: MathNode }>
  | Node<
      'big-operator',
      { sign: '∑' | '∏' | '∫'; variable: MathNode; from: MathNode; to: MathNode; body: MathNode }
    >
  | Node<'derivative', { variable: MathNode; point: MathNode; order?: MathNode | undefined; body: MathNode }>
  | Node<'grid', { form: 'matrix' | 'cases' | 'program'; rows: readonly (readonly MathNode[])[] }>
  /** A value with its unit, which can change while the statement's text does not. */
  | Node<'value', { inner: MathNode }>
  /** What a click on `inner` leads to: the offset of its end in the statement's text. */
  | Node<'source', { offset: number; inner: MathNode }>;

export type NodeOf<Kind extends MathNode['kind']> = Extract<MathNode, { kind: Kind }>;

export function childrenOf(node: MathNode): readonly MathNode[] {
  switch (node.kind) {
    case 'variable':
    case 'text':
    case 'number':
    case 'unit':
    case 'operator':
      return [];
    case 'row':
      return node.items;
    case 'fraction':
      return [node.above, node.below];
    case 'superscript':
    case 'subscript':
      return [node.base, node.script];
    case 'radical':
      return node.index ? [node.inner, node.index] : [node.inner];
    case 'big-operator':
      return [node.variable, node.from, node.to, node.body];
    case 'derivative':
      return [node.variable, node.point, node.body, ...(node.order ? [node.order] : [])];
    case 'grid':
      return node.rows.flat();
    case 'fenced':
    case 'overline':
    case 'value':
    case 'source':
      return [node.inner];
  }
}

function hasFractionBar(node: MathNode): boolean {
  return node.kind === 'fraction' || node.kind === 'derivative' || childrenOf(node).some(hasFractionBar);
}

/** Whether a fraction stands over or under another, so that its own bar must be plainly the longer. */
export function isCompound({ above, below }: NodeOf<'fraction'>): boolean {
  return hasFractionBar(above) || hasFractionBar(below);
}
