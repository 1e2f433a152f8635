import { commonShape, elementwise, fillShape, itemAt, throwIfError } from '../../functions/elementwise';
import { holds } from '../../functions/operators';
import { asBoolean, isScalar, itemsOf, type Value } from '../../functions/value';
import { fail } from '../../language/diagnostic';
import { boundNames } from '../../language/program';
import { type Expr, type ExprOf, findNode } from '../../language/syntax';
import { CalcError } from '../../base/errors';
import { isBareZero, Quantity } from '../../units/quantity';
import type { Code, Run } from '../run/run';

type Compile = (expr: Expr) => Code;

export function compileComparison(expr: ExprOf<'compare'>, compile: Compile): Code {
  const operands = expr.operands.map(compile);
  return (run) => {
    const values = operands.map((operand) => operand(run));
    run.at = expr;
    // Every link is tested, so that a wrong dimension shows even after an earlier link has failed.
    return elementwise(values, run, (sides) => {
      const links = expr.operators.map((op, i) => holds(sides[i]!, op, sides[i + 1]!));
      for (const link of links) run.noteBranch(Number(link));
      return links.every(Boolean);
    });
  };
}

/** Picks element by element; a branch that no element takes is not evaluated. */
function select(run: Run, at: Expr, condition: Value, whenTrue: Code, whenFalse: Code): Value {
  run.at = at;
  if (isScalar(condition)) return (asBoolean(condition) ? whenTrue : whenFalse)(run);
  const flags = itemsOf(condition);
  const [yes, no] = [true, false].map((flag) =>
    flags.includes(flag) ? run.tolerating(flag ? whenTrue : whenFalse) : flag,
  );
  run.at = at;
  commonShape([condition, yes!, no!]);
  run.spend(flags.length);
  return fillShape(condition, (position) => {
    const flag = flags[position]!;
    const item = flag instanceof CalcError ? flag : itemAt(asBoolean(flag) ? yes! : no!, position);
    return run.tolerant ? item : throwIfError(item);
  });
}

export function compileLogic(expr: ExprOf<'logic'>, compile: Compile): Code {
  const [left, second] = [compile(expr.left), compile(expr.right)];
  const right: Code = (run) => {
    const value = second(run);
    run.at = expr.right;
    return elementwise([value], run, ([item]) => asBoolean(item!));
  };
  const settled = () => expr.operator === 'or';
  return expr.operator === 'and'
    ? (run) => select(run, expr.left, left(run), right, settled)
    : (run) => select(run, expr.left, left(run), settled, right);
}

/**
 * In `if(c, 0, P)` the 0 takes the dimension of the other branch, so that it can be multiplied like a force.
 * Only branches that call no function of the sheet's own are tried, and nothing they report is kept.
 */
function withDimensionOfOthers(value: Value, others: readonly Code[], run: Run): Value {
  const isLoose = (item: unknown) => item instanceof Quantity && isBareZero(item);
  const isModel = (item: unknown): item is Quantity =>
    item instanceof Quantity && item.unit?.sense !== 'reading' && !isBareZero(item);
  const items = itemsOf(value);
  if (!items.some(isLoose)) return value;
  let model = items.find(isModel);
  const [reported, reads] = [run.diagnostics?.slice(), run.reads?.slice()];
  for (const other of model ? [] : others) {
    const result = run.attempt(() => other(run));
    model ??= result instanceof CalcError ? undefined : itemsOf(result).find(isModel);
  }
  [run.diagnostics, run.reads] = [reported, reads];
  const zero = model?.withValue(0);
  return zero ? fillShape(value, (position) => (isLoose(items[position]) ? zero : items[position]!)) : value;
}

export function compileIf(
  call: ExprOf<'call'>,
  compile: Compile,
  isBuiltin: (name: string) => boolean,
): Code {
  const { args } = call;
  if (args.length < 3 || args.length % 2 === 0) {
    fail(
      'argument-count',
      '`if` takes conditions and values in pairs, and last the value otherwise: `if(c, a, b)`.',
      call,
    );
  }
  const codes = args.map(compile);
  const isBranch = (i: number) => i % 2 === 1 || i === args.length - 1;
  const isCheap = (arg: Expr) =>
    !findNode(
      arg,
      (node) =>
        node.kind === 'range' ||
        node.kind === 'block' ||
        (node.kind === 'call' && boundNames(node) !== undefined) ||
        (node.kind === 'call' && (node.name === 'if' || !isBuiltin(node.name))),
    );
  const cheapBranches = codes.filter((_, i) => isBranch(i) && isCheap(args[i]!));
  let rest = codes.at(-1)!;
  for (let i = args.length - 3; i >= 0; i -= 2) {
    const [condition, branch, otherwise] = [codes[i]!, codes[i + 1]!, rest];
    rest = (run) => select(run, args[i]!, condition(run), branch, otherwise);
  }
  return (run) => withDimensionOfOthers(rest(run), cheapBranches, run);
}
