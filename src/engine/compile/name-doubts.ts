// Names that are bound as the rules say, where the author may have meant something else.
import { acceptsCount } from '../../functions/builtin';
import { twoReadings } from '../../language/expressions/ambiguity';
import { type Diagnostic, replaceWith, warning } from '../../language/diagnostic';
import { childrenOf, type Expr, type ExprOf, isPower, parentOf, type Statement } from '../../language/syntax';
import type { Binder } from '../graph/binder';
import type { Locals } from './locals';

function isBaseOrLogarithm(part: Expr, statement: Statement): boolean {
  const parent = parentOf(part, statement);
  if (parent?.kind === 'group') return isBaseOrLogarithm(parent, statement);
  if (parent?.kind === 'call') return /^(ln|log)/.test(parent.name);
  return parent !== undefined && isPower(parent) && parent.left === part;
}

/** `P*e` where no eccentricity has been given. */
function loneE(expr: ExprOf<'name'>, binder: Binder, locals: Locals): Diagnostic | undefined {
  if (locals.find('e') || binder.kindAbove('e') || binder.definitionBelow('e')) return undefined;
  if (isBaseOrLogarithm(expr, binder.node.parsed.statement)) return undefined;
  const message =
    '`e` is not defined, so it is the constant 2.71828… here. Define your `e` above, or write `exp(1)` to confirm.';
  return warning('lone-e', message, expr, [replaceWith(expr, 'exp(1)')]);
}

/** Whether the list would also do with `extra` more items. */
function hasRoom(list: Expr, extra: number, binder: Binder): boolean {
  if (list.kind !== 'call') return list.kind === 'vector' || binder.node.block.text[list.from] === '[';
  const builtin = binder.kindAbove(list.name) === 'function' ? undefined : binder.builtin(list.name);
  return builtin !== undefined && acceptsCount(builtin, list.args.length + extra);
}

/** `max(M_y,Ed)` where `M_y` and `Ed` have values too. Beside other items, `k_c,90` is plainly one name. */
function oneNameOrSeveral(expr: ExprOf<'name'>, binder: Binder, locals: Locals): Diagnostic | undefined {
  const parts = expr.name.split(',');
  const isNumber = (part: string) => /^[\d.]+$/.test(part);
  const hasValue = (part: string) =>
    isNumber(part) || locals.find(part) || binder.kindAbove(part) === 'variable';
  if (!parts.every(hasValue)) return undefined;
  const { statement } = binder.node.parsed;
  let list = parentOf(expr, statement);
  while (list && ['binary', 'sum', 'negate', 'compare'].includes(list.kind)) list = parentOf(list, statement);
  if (!list || !hasRoom(list, parts.length - 1, binder)) return undefined;
  if (childrenOf(list).length > 1 && parts.some(isNumber)) return undefined;
  const typed = binder.node.block.text.slice(expr.from, expr.to);
  return twoReadings('comma-in-name', expr, `(${typed})`, typed.replaceAll(',', ', '));
}

export function warnOfName(expr: ExprOf<'name'>, binder: Binder, locals: Locals): void {
  let doubt: Diagnostic | undefined;
  if (expr.name === 'e') doubt = loneE(expr, binder, locals);
  else if (expr.name.includes(',')) doubt = oneNameOrSeveral(expr, binder, locals);
  if (doubt && !binder.warnings.some(({ from }) => from === expr.from)) binder.warnings.push(doubt);
}
