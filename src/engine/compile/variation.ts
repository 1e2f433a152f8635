// What a call such as `solve` or `integral` holds fixed while its variable varies. The sheet judges it later.
import { freeNames, type Mention, namesFollowed } from '../../language/expressions/free-names';
import { childrenOf, type Expr, type ExprOf } from '../../language/syntax';
import type { Locals } from './locals';

export interface Held {
  readonly mention: Mention;
  /** The names of the sheet that it is, or that it was computed from within this statement. */
  readonly sources: readonly string[];
  /** A local of the same name as one that varies, from which it was computed. */
  readonly localSource: string | undefined;
}

export interface Variation {
  readonly call: ExprOf<'call'>;
  readonly formula: Expr;
  readonly variables: Expr;
  readonly names: readonly string[];
  /** The guess, the point or the first limit, unless it needs a local. */
  readonly start: Expr | undefined;
  readonly held: readonly Held[];
  readonly locals: ReadonlySet<string>;
}

export function variationOf(call: ExprOf<'call'>, names: readonly string[], locals: Locals): Variation {
  const [formula, variables, start] = call.args as [Expr, Expr, Expr];
  const varies = ({ name }: Mention) => names.includes(name);

  /** In `v[i]`, `v` is data from which `i` picks, however it was made. */
  const withoutData = (expr: Expr) =>
    expr.kind === 'index' && expr.indices.some((index) => freeNames(index).some(varies))
      ? expr.indices
      : childrenOf(expr);

  function heldOf(mention: Mention): Held {
    const reached = new Set([mention.name]);
    for (const name of reached) {
      const assigned = locals.find(name)?.formula;
      if (assigned) for (const source of namesFollowed(assigned)) reached.add(source);
    }
    const isSingleLocal = (name: string) => {
      const local = locals.find(name);
      return local !== undefined && local.formula?.kind !== 'range' && local.formula?.kind !== 'vector';
    };
    return {
      mention,
      sources: [...reached].filter((name) => !locals.find(name)),
      localSource: names.find((name) => reached.has(name) && isSingleLocal(name)),
    };
  }

  const held = freeNames(formula, withoutData).filter((mention) => !varies(mention));
  const needsLocal = freeNames(start).some(({ name }) => locals.find(name));
  return {
    call,
    formula,
    variables,
    names,
    start: needsLocal ? undefined : start,
    held: held.map(heldOf),
    locals: locals.names(),
  };
}
