// Joins pieces of a math tree, with the brackets that their precedence needs.
import type { Expr } from '../../../language/syntax';
import type { ChainRole, Fence, MathNode, NodeOf, Sign } from '../tree';

/** How tightly a term holds together, from loosest to tightest. */
export const Level = {
  Range: 0,
  Or: 1,
  And: 2,
  Comparison: 3,
  Sum: 4,
  Product: 5,
  /** A number with its unit, or a stacked fraction: whole as a factor, but not as the base of a power. */
  Factor: 6,
  Atom: 7,
} as const;

/** A tree being built, with what decides whether it needs brackets as part of a larger one. */
export interface Term {
  readonly node: MathNode;
  readonly level: number;
  /** It starts with a minus sign. */
  readonly isNegative: boolean;
}

export type Draw = (expr: Expr) => Term;

export function term(node: MathNode, level: number = Level.Atom, isNegative = false): Term {
  return { node, level, isNegative };
}

export function operator(sign: Sign): MathNode {
  return { kind: 'operator', sign };
}

export function signTerm(sign: Sign): Term {
  return term(operator(sign));
}

/** Terms with a sign between each two. The last of `signs` serves for all the gaps that remain. */
export function chain(role: ChainRole, parts: readonly Term[], signs: readonly Sign[], level: number): Term {
  const items: MathNode[] = [];
  for (const [position, { node }] of parts.entries()) {
    const sign = position === 0 ? undefined : (signs[position - 1] ?? signs.at(-1));
    if (sign) items.push(operator(sign));
    items.push(node);
  }
  return term({ kind: 'row', role, items }, level, parts[0]?.isNegative);
}

export function commaList(role: ChainRole, parts: readonly Term[]): Term {
  return chain(role, parts, [','], Level.Range);
}

/** Two terms that no line break may part, with or without a sign between them. */
export function abut(first: Term, second: Term, level: number, sign?: Sign): Term {
  const items = sign ? [first.node, operator(sign), second.node] : [first.node, second.node];
  return term({ kind: 'row', items }, level, first.isNegative);
}

export function bracket(inner: Term, fence: Fence = 'round'): Term {
  return term({ kind: 'fenced', fence, inner: inner.node });
}

export function atLeast(inner: Term, level: number): Term {
  return inner.level < level ? bracket(inner) : inner;
}

/** An operand that follows an operator: a leading minus sign needs brackets there too. */
export function following(inner: Term, level: number): Term {
  return inner.isNegative ? bracket(inner) : atLeast(inner, level);
}

export function grid(
  form: NodeOf<'grid'>['form'],
  rows: readonly (readonly Term[])[],
  level: number = Level.Atom,
): Term {
  return term({ kind: 'grid', form, rows: rows.map((cells) => cells.map(({ node }) => node)) }, level);
}
