// Finds the places in a formula that take a vector as a whole. While a function is applied element by element, a
// single value that arrives at one of them shows that the whole vector was meant; see `applyToArrays`.
import { CalcError } from '../../base/errors';
import { BUILTINS, SCALAR_BUILTINS } from '../../functions';
import { Row, Table } from '../../functions/tables/table';
import { isScalar, itemsOf } from '../../functions/value';
import { childrenOf, type Expr, type ExprOf, findNode } from '../../language/syntax';
import type { Code } from '../run/run';
import type { Locals } from './locals';

/** What the built-ins call a parameter that is a vector or a matrix. */
const ARRAY_PARAMETER = /^(v|u|A|Z|xs|ys|keys|values)$/;

/** The `v` of `sum(v)` and of `max(v)`, but not of `max(v, 0)` or `stack(v, 0)`. */
export function wholeArguments({ name, args }: ExprOf<'call'>): readonly Expr[] {
  if (name === 'min' || name === 'max') return args.length === 1 ? args : [];
  const builtin = BUILTINS.get(name);
  if (!builtin || SCALAR_BUILTINS.has(builtin) || builtin.parameters.includes('…')) return [];
  return args.filter((_, at) => ARRAY_PARAMETER.test(builtin.parameters[at] ?? ''));
}

/** The slots of the parameters from which arithmetic alone leads to the expression. */
export function parametersBehind(expr: Expr, locals: Locals): readonly number[] {
  if (expr.kind === 'name') return locals.find(expr.name)?.parameters ?? [];
  const builtin = expr.kind === 'call' ? BUILTINS.get(expr.name) : undefined;
  const isArithmetic = builtin ? SCALAR_BUILTINS.has(builtin) : /^(group|negate|sum|binary)$/.test(expr.kind);
  return isArithmetic ? [...new Set(childrenOf(expr).flatMap((part) => parametersBehind(part, locals)))] : [];
}

/** The same for the parts that `stack` or `augment` joins, each of which may be one value or many. */
function parametersJoined(expr: Expr, locals: Locals): readonly number[] {
  const isJoin = expr.kind === 'call' && (expr.name === 'stack' || expr.name === 'augment');
  return childrenOf(expr).flatMap((part) => [
    ...(isJoin ? parametersBehind(part, locals) : []),
    ...parametersJoined(part, locals),
  ]);
}

/** Wraps the code of an expression that is taken as a whole. */
export function takenWhole(expr: Expr, code: Code, locals: Locals): Code {
  if (!findNode(expr, (part) => part.kind === 'name' && locals.find(part.name) !== undefined)) return code;
  return watched(code, parametersBehind(expr, locals), parametersJoined(expr, locals));
}

function watched(code: Code, parameters: readonly number[], joined: readonly number[]): Code {
  return (run) => {
    const value = code(run);
    const { mapping } = run;
    if (!mapping || value instanceof Table || value instanceof Row) return value;
    if (isScalar(value)) {
      mapping.needsWhole = true;
      if (mapping.isAskedFor) return value;
      throw new CalcError('needs-whole', 'This needs the whole vector, but is given one element at a time.');
    }
    const isMapped = (slot: number) =>
      mapping.sizes[slot] === itemsOf(value).length && isScalar(run.args[slot] ?? []);
    if (run.args !== mapping.args) return value;
    if (parameters.some(isMapped)) mapping.couldPair = true;
    if (joined.some((slot) => mapping.sizes[slot] && isScalar(run.args[slot] ?? [])))
      mapping.couldJoin = true;
    return value;
  };
}
