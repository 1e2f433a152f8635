// Comparisons, `and`, `or` and `if(…)` within a formula. Each works element by element on a vector or a matrix.
import { commonShape, elementwise, fillShape, itemAt, throwIfError } from '../../functions/elementwise';
import { holds } from '../../functions/operators';
import { asBoolean, isScalar, type Item, itemsOf, type Value } from '../../functions/value';
import { fail } from '../../language/diagnostic';
import { boundNames } from '../../language/expressions/bound-names';
import { type Expr, type ExprOf, findNode } from '../../language/syntax';
import { CalcError } from '../../base/errors';
import { isBareZero, Quantity } from '../../units/quantity';
import type { Code, Run } from '../run/run';
import { mapLinks } from './links';

type Compile = (expr: Expr) => Code;

export function compileComparison(expr: ExprOf<'compare'>, compile: Compile): Code {
  const operands = expr.operands.map(compile);
  return (run) => {
    const values = operands.map((operand) => operand(run));
    run.at = expr;
    // Every link is tested, so that a wrong dimension shows even after an earlier link has failed.
    return elementwise(values, run, (sides) => {
      const links = mapLinks(expr.operators, sides, (a, comparator, b) => holds(a, comparator, b, run));
      for (const link of links) run.noteBranch(link ? 1 : 0);
      return links.every(Boolean);
    });
  };
}

/** Picks element by element; a branch that no element takes is not evaluated. */
function select(run: Run, at: Expr, condition: Value, whenTrue: Code, whenFalse: Code): Value {
  run.at = at;
  if (isScalar(condition)) return asBoolean(condition) ? whenTrue(run) : whenFalse(run);
  const flags = itemsOf(condition);
  const yes = flags.includes(true) ? run.tolerating(whenTrue) : true;
  const no = flags.includes(false) ? run.tolerating(whenFalse) : false;
  run.at = at;
  commonShape([condition, yes, no]);
  run.spend(flags.length);
  return fillShape(condition, (position) => {
    const flag = itemAt(flags, position);
    const item = flag instanceof CalcError ? flag : itemAt(asBoolean(flag) ? yes : no, position);
    return run.tolerant ? item : throwIfError(item);
  });
}

export function compileLogic(expr: ExprOf<'logic'>, compile: Compile): Code {
  const left = compile(expr.left);
  const second = compile(expr.right);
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

const isLoose = (item: Item) => item instanceof Quantity && isBareZero(item);

const isModel = (item: Item): item is Quantity =>
  item instanceof Quantity && item.unit?.sense !== 'reading' && !isBareZero(item);

/** The first quantity that any of the branches gives. Nothing that they report is kept. */
function modelAmong(branches: readonly Code[], run: Run): Quantity | undefined {
  const diagnostics = run.diagnostics?.slice();
  const reads = run.reads?.slice();
  let model: Quantity | undefined;
  for (const branch of branches) {
    const result = run.attempt(() => branch(run));
    if (!(result instanceof CalcError)) model ??= itemsOf(result).find(isModel);
  }
  run.diagnostics = diagnostics;
  run.reads = reads;
  return model;
}

/** In `if(c, 0, P)` the 0 takes the dimension of the other branch, so that it can be multiplied like a force. */
function withDimensionOfOthers(value: Value, others: readonly Code[], run: Run): Value {
  const items = itemsOf(value);
  if (!items.some(isLoose)) return value;
  const model = items.find(isModel) ?? modelAmong(others, run);
  if (!model) return value;
  const zero = model.withValue(0);
  return fillShape(value, (position) => {
    const item = itemAt(items, position);
    return isLoose(item) ? zero : item;
  });
}

/** Whether a branch can be tried just to learn its dimension: it has no loop, and calls no function of the sheet's own. */
function isCheap(branch: Expr, isBuiltin: (name: string) => boolean): boolean {
  const isCostly = (node: Expr) =>
    node.kind === 'call'
      ? boundNames(node) !== undefined || node.name === 'if' || !isBuiltin(node.name)
      : node.kind === 'range' || node.kind === 'block';
  return !findNode(branch, isCostly);
}

interface Case {
  readonly condition: Expr;
  readonly branch: Expr;
}

function casesOf(call: ExprOf<'call'>): { cases: Case[]; otherwise: Expr } {
  const cases: Case[] = [];
  let unpaired: Expr | undefined;
  for (const arg of call.args) {
    if (unpaired) {
      cases.push({ condition: unpaired, branch: arg });
      unpaired = undefined;
    } else {
      unpaired = arg;
    }
  }
  if (cases.length === 0 || !unpaired) {
    fail(
      'argument-count',
      '`if` takes conditions and values in pairs, and last the value otherwise: `if(c, a, b)`.',
      call,
    );
  }
  return { cases, otherwise: unpaired };
}

/** Apart from its caller, so that it does not hold on to the compiler. */
function ifCode(
  cases: readonly { at: Expr; condition: Code; branch: Code }[],
  otherwise: Code,
  cheapBranches: readonly Code[],
): Code {
  let choose = otherwise;
  for (const { at, condition, branch } of cases.toReversed()) {
    const rest = choose;
    choose = (run) => select(run, at, condition(run), branch, rest);
  }
  return (run) => withDimensionOfOthers(choose(run), cheapBranches, run);
}

export function compileIf(
  call: ExprOf<'call'>,
  compile: Compile,
  isBuiltin: (name: string) => boolean,
): Code {
  const { cases, otherwise } = casesOf(call);
  const cheapBranches: Code[] = [];
  function compileBranch(branch: Expr): Code {
    const code = compile(branch);
    if (isCheap(branch, isBuiltin)) cheapBranches.push(code);
    return code;
  }
  const compiled = cases.map(({ condition, branch }) => ({
    at: condition,
    condition: compile(condition),
    branch: compileBranch(branch),
  }));
  return ifCode(compiled, compileBranch(otherwise), cheapBranches);
}
