import { boundNames } from './bound-names';
import { childrenOf, type Expr, type ExprOf } from '../syntax';

/** A mention of a value or a function. */
export type Mention = ExprOf<'name' | 'call'>;

/** The names that a formula takes from outside. `partsOf` can leave some of its parts out. */
export function freeNames(expr: Expr, partsOf: (expr: Expr) => readonly Expr[] = childrenOf): Mention[] {
  const inside = (part: Expr) => freeNames(part, partsOf);
  if (expr.kind === 'name') return [expr];
  if (expr.kind !== 'call') return partsOf(expr).flatMap(inside);
  const bound = boundNames(expr) ?? [];
  const [formula, variables] = expr.args;
  const isFree = (part: Expr, { name }: Mention) =>
    (part !== formula && part !== variables) || !bound.includes(name);
  return [expr, ...partsOf(expr).flatMap((part) => inside(part).filter((mention) => isFree(part, mention)))];
}

/** The names that a formula's value follows. A solution does not follow its guess. */
export function namesFollowed(expr: Expr): string[] {
  const withoutGuess = (part: Expr) =>
    part.kind === 'call' && part.name === 'solve' ? part.args.slice(0, 2) : childrenOf(part);
  return freeNames(expr, withoutGuess).map(({ name }) => name);
}
