// Built-ins that take a formula and run it many times.
import { CalcError } from '../../base/errors';
import {
  commonShape,
  elementwise,
  fillShape,
  hasFailedItem,
  itemAt,
  throwIfError,
} from '../../functions/elementwise';
import { asQuantity, type Value } from '../../functions/value';
import { fail } from '../../language/diagnostic';
import type { Expr, ExprOf } from '../../language/syntax';
import { applyToEach } from '../run/arrays';
import { METHODS, series } from '../run/calculus';
import type { Code, Run } from '../run/run';
import type { Formula } from '../run/sampler';
import type { Locals } from './locals';
import { compileSolve } from './solve';

/** `names` are the variables that the call binds in its first argument. */
export function compileBinding(
  call: ExprOf<'call'>,
  names: readonly string[],
  locals: Locals,
  compile: (expr: Expr) => Code,
): Code {
  const [written, variables, ...rest] = call.args as [Expr, Expr, ...Expr[]];
  if (new Set(names).size < names.length) fail('repeated-parameter', 'A name is given twice.', variables);
  if (call.name === 'solve') return compileSolve(call, names, locals, compile);
  // `root(a == b, …)` means where their difference is 0.
  const isEquation = call.name === 'root' && written.kind === 'compare' && written.operators.join() === '==';
  const formula: Expr = isEquation
    ? { ...written, kind: 'sum', terms: written.operands, signs: [1, -1] }
    : written;
  const body = locals.within(names, true, ([slot]): Formula => {
    const code = compile(formula);
    return (x, run) => {
      run.args[slot!] = x;
      return code(run);
    };
  });
  const codes = rest.map(compile);
  const method = METHODS[call.name];
  return (run) => {
    const args = codes.map((code) => code(run));
    run.at = call;
    if (!method) return series(call.name, body, args.map(asQuantity), run);
    return elementwise(args, run, (items) => {
      run.at = call;
      const result = run.attempt(() => run.strictly(() => method(body, items.map(asQuantity), run, call)));
      if (!(result instanceof CalcError)) return result;
      // The method's own failures are blamed on the call, not on a place in the formula.
      if (/^(pole|no-)/.test(result.code)) run.at = call;
      throw result;
    });
  };
}

/** While all elements go through a function together, only those that fail fall back. */
function withFallbacks(run: Run, first: Code, otherwise: Code): Value {
  const value = run.recover(
    () => run.tolerating(first),
    () => otherwise(run),
  );
  if (!hasFailedItem(value)) return value;
  const fallback = otherwise(run);
  commonShape([value, fallback]);
  return fillShape(value, (position) =>
    run.recover(
      () => throwIfError(itemAt(value, position)),
      () => itemAt(fallback, position),
    ),
  );
}

export function compileIfError({ args }: ExprOf<'call'>, compile: (expr: Expr) => Code): Code {
  const [first, otherwise] = args.map(compile) as [Code, Code];
  const asWhole: Code = (run) =>
    run.recover(
      () => run.strictly(() => first(run)),
      () => otherwise(run),
    );
  return (run) => (run.spread === 'all' ? withFallbacks(run, first, otherwise) : asWhole(run));
}

/** The parts of a formula that `each` takes apart element by element: all but arithmetic, `if` and scalar functions. */
function operandsOf(expr: Expr, isWhole: (call: ExprOf<'call'>) => boolean): Expr[] {
  const inside = (parts: readonly Expr[]) => parts.flatMap((part) => operandsOf(part, isWhole));
  switch (expr.kind) {
    case 'number':
    case 'string':
    case 'unit':
      return [];
    case 'group':
    case 'negate':
    case 'not':
    case 'percent':
      return inside([expr.operand]);
    case 'sum':
      return inside(expr.terms);
    case 'compare':
      return inside(expr.operands);
    case 'binary':
    case 'logic':
      return inside([expr.left, expr.right]);
    case 'call':
      return isWhole(expr) ? [expr] : inside(expr.args);
    default:
      return [expr];
  }
}

/** `standIn` makes the compiler read a slot in place of an operand. */
export function compileEach(
  call: ExprOf<'call'>,
  formula: Expr,
  locals: Locals,
  compile: (expr: Expr) => Code,
  isWhole: (call: ExprOf<'call'>) => boolean,
  standIn: Map<Expr, Code>,
): Code {
  const operands = operandsOf(formula, isWhole);
  const codes = operands.map(compile);
  // No name that a user can type starts with a space.
  const names = operands.map((_, i) => ` ${i}`);
  return locals.within(names, true, (slots) => {
    for (const [i, operand] of operands.entries()) {
      const slot = slots[i]!;
      standIn.set(operand, (run) => run.args[slot]!);
    }
    const body = compile(formula);
    return (run) => {
      const values = codes.map((code) => code(run));
      run.at = call;
      return applyToEach(run, values, (items) => {
        run.setLocals(slots, items);
        return body(run);
      });
    };
  });
}
