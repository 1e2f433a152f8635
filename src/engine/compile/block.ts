import { throwIfError } from '../../functions/elementwise';
import { reserve, rowsOf, wholeNumber } from '../../functions/matrices/shape';
import {
  asBoolean,
  describeValue,
  isScalar,
  isVector,
  type Item,
  itemsOf,
  Matrix,
  nested,
  unnested,
  type Value,
} from '../../functions/value';
import type { Expr, ExprOf, Step } from '../../language/syntax';
import { CalcError } from '../../base/errors';
import { plain } from '../../units/quantity';
import type { Locals } from './locals';
import type { Code, Run } from '../run/run';

/** A line gives a value, nothing, or one of these in place of going on to the next. */
const [BREAK, CONTINUE] = [Symbol('break'), Symbol('continue')] as const;
class Return {
  constructor(readonly value: Value) {}
}
type Flow = Value | undefined | typeof BREAK | typeof CONTINUE | Return;
type Line = (run: Run) => Flow;

/** What one turn of a loop counts as, beside the work in it. */
const STEPS_PER_LINE = 2;
const ZERO = plain(0, 'bare');

function assignedIn(steps: readonly Step[]): string[] {
  return steps.flatMap((step) => {
    if (step.kind === 'assign') return step.names;
    if (step.kind === 'try') return assignedIn([...step.body, ...step.otherwise]);
    if (step.kind === 'if')
      return [...step.branches.flatMap(({ body }) => assignedIn(body)), ...assignedIn(step.otherwise ?? [])];
    return step.kind === 'for'
      ? [step.name, ...assignedIn(step.body)]
      : step.kind === 'while'
        ? assignedIn(step.body)
        : [];
  });
}

export function unpack(value: Value, count: number): Value[] {
  const items = itemsOf(value);
  if (isScalar(value) || items.length !== count)
    throw new CalcError('size-mismatch', `There are ${count} names, but this is ${describeValue(value)}.`);
  return items.map((item) => unnested(throwIfError(item)));
}

/** Sets an element, growing the array with bare zeros. It is copied only if something else may hold it. */
function withElement(old: Value | undefined, indices: readonly Value[], item: Item, run: Run): Value {
  const [i, j] = indices.map((index) => wholeNumber(index, 'An index', run.origin) - run.origin) as [
    number,
    number?,
  ];
  if (indices.length > 2 || (j === undefined && old instanceof Matrix))
    throw new CalcError('bad-index', 'A vector takes one index, and a matrix two.');
  const isOwn = typeof old === 'object' && run.owned?.has(old) && isVector(old) === (j === undefined);
  const start = old === undefined || isScalar(old) ? [] : old;
  if (!isOwn) run.spend(itemsOf(start).length / 4);
  let result: Value;
  if (j === undefined) {
    const items = (isOwn ? old : [...(start as Item[])]) as Item[];
    if (i >= items.length) reserve(i + 1 > 1e6 ? i + 1 : i + 1 - items.length, run);
    while (items.length < i) items.push(ZERO);
    items[i] = item;
    result = items;
  } else {
    result = isOwn ? old! : new Matrix(rowsOf(start).map((row) => [...row]));
    const rows = (result as Matrix).rows as Item[][];
    const [height, width] = [Math.max(rows.length, i + 1), Math.max(rows[0]?.length ?? 0, j + 1)];
    const added = height * width - rows.length * (rows[0]?.length ?? 0);
    if (added) reserve(height * width > 1e6 ? height * width : added, run);
    for (let k = width > (rows[0]?.length ?? 0) ? 0 : rows.length; k < height; k++)
      for (rows[k] ??= []; rows[k]!.length < width;) rows[k]!.push(ZERO);
    rows[i]![j] = item;
  }
  (run.owned ??= new WeakSet()).add(result as object);
  return result;
}

/** `compileOld` reads the value that a name has so far, or nothing if it has none. */
export function compileBlock(
  block: ExprOf<'block'>,
  locals: Locals,
  compile: (expr: Expr) => Code,
  compileOld: (name: string) => (run: Run) => Value | undefined,
): Code {
  function set(name: string): number {
    const local = locals.find(name)!;
    local.isSet = true;
    return local.slot;
  }

  function condition(expr: Expr): (run: Run) => boolean {
    const code = compile(expr);
    return (run) => {
      const value = code(run);
      run.at = expr;
      return asBoolean(value);
    };
  }

  function assignment(step: Step & { kind: 'assign' }): Line {
    const code = compile(step.value);
    const indices = step.indices?.map(compile);
    const old = indices && compileOld(step.names[0]!);
    const slots = step.names.map(set);
    const slot = slots[0]!;
    return (run) => {
      const value = code(run);
      const positions = indices?.map((index) => index(run));
      run.at = step;
      if (positions) run.args[slot] = withElement(old!(run), positions, nested(value), run);
      else if (slots.length > 1)
        unpack(value, slots.length).forEach((part, i) => (run.args[slots[i]!] = part));
      else run.args[slot] = value;
      return value;
    };
  }

  /** `advance` says whether there is another turn. */
  function loop(step: Step, body: Line, start: (run: Run) => () => boolean): Line {
    return (run) => {
      for (const advance = start(run); advance();) {
        run.at = step;
        run.spend(STEPS_PER_LINE);
        const flow = body(run);
        if (flow === BREAK) break;
        if (flow instanceof Return) return flow;
      }
      return undefined;
    };
  }

  function line(step: Step): Line {
    switch (step.kind) {
      case 'value':
        return compile(step.value);
      case 'return': {
        const code = compile(step.value);
        return (run) => new Return(code(run));
      }
      case 'break':
      case 'continue':
        return () => (step.kind === 'break' ? BREAK : CONTINUE);
      case 'assign':
        return assignment(step);
      case 'if': {
        const branches = step.branches.map(
          (branch) => [condition(branch.condition), locals.perhaps(() => lines(branch.body))] as const,
        );
        const otherwise = locals.perhaps(() => lines(step.otherwise ?? []));
        return (run) => (branches.find(([holds]) => holds(run))?.[1] ?? otherwise)(run);
      }
      case 'try': {
        const body = locals.perhaps(() => lines(step.body));
        const otherwise = locals.perhaps(() => lines(step.otherwise));
        return (run) =>
          run.recover(
            () => body(run),
            () => otherwise(run),
          );
      }
      case 'while': {
        const holds = condition(step.condition);
        return loop(
          step,
          locals.perhaps(() => lines(step.body)),
          (run) => () => holds(run),
        );
      }
      case 'for': {
        const values = compile(step.values);
        const [slot, body] = locals.perhaps(() => [set(step.name), lines(step.body)] as const);
        return loop(step, body, (run) => {
          const items = itemsOf(values(run));
          let next = 0;
          return () =>
            next < items.length && ((run.args[slot] = unnested(throwIfError(items[next++]!))), true);
        });
      }
    }
  }

  function lines(steps: readonly Step[]): Line {
    const compiled = steps.map(line);
    return (run) => {
      let flow: Flow;
      for (const each of compiled) {
        run.spend(STEPS_PER_LINE);
        flow = each(run);
        if (typeof flow === 'symbol' || flow instanceof Return) break;
      }
      return flow;
    };
  }

  return locals.within([...new Set(assignedIn(block.steps))], false, (slots) => {
    const body = lines(block.steps);
    return (run) => {
      for (const slot of slots) run.args[slot] = undefined;
      // A line of a program is one step after another, so no failure can be left for later.
      const flow = run.strictly(() => body(run));
      const value = flow instanceof Return ? flow.value : (flow as Value | undefined);
      run.at = block.steps.at(-1)!;
      if (value === undefined)
        throw new CalcError(
          'no-value',
          'The block ends here without a value. Add a last line that gives one, or an `else`.',
        );
      return value;
    };
  });
}
