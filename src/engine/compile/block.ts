// A block in braces: a small program, with local names, loops and branches, that gives one value.
import { throwIfError } from '../../functions/elementwise';
import {
  asBoolean,
  describeValue,
  isScalar,
  itemsOf,
  nested,
  unnested,
  type Value,
} from '../../functions/value';
import type { Expr, ExprOf, Step } from '../../language/syntax';
import { CalcError } from '../../base/errors';
import type { Locals } from './locals';
import type { Code, Run } from '../run/run';
import { withElement } from '../run/set-element';

const BREAK = Symbol('break');
const CONTINUE = Symbol('continue');
class Return {
  constructor(readonly value: Value) {}
}

/** A line gives a value, nothing, or a signal to go elsewhere than the next line. */
type Flow = Value | undefined | typeof BREAK | typeof CONTINUE | Return;
type Line = (run: Run) => Flow;

/** What one turn of a loop counts as, beside the work in it. */
const STEPS_PER_LINE = 2;

function assignedIn(steps: readonly Step[]): string[] {
  return steps.flatMap((step) => {
    switch (step.kind) {
      case 'assign':
        return step.names;
      case 'try':
        return assignedIn([...step.body, ...step.otherwise]);
      case 'if':
        return assignedIn([...step.branches.flatMap(({ body }) => body), ...(step.otherwise ?? [])]);
      case 'for':
        return [step.name, ...assignedIn(step.body)];
      case 'while':
        return assignedIn(step.body);
      default:
        return [];
    }
  });
}

/** The parts of a value, one for each name of `[x, y] := …`. */
export function unpack(value: Value, count: number): Value[] {
  const items = itemsOf(value);
  if (isScalar(value) || items.length !== count)
    throw new CalcError('size-mismatch', `There are ${count} names, but this is ${describeValue(value)}.`);
  return items.map((item) => unnested(throwIfError(item)));
}

/** `compileOld` reads the value that a name has so far, or nothing if it has none. */
export function compileBlock(
  block: ExprOf<'block'>,
  locals: Locals,
  compile: (expr: Expr) => Code,
  compileOld: (name: string) => (run: Run) => Value | undefined,
): Code {
  /** Notes that a local has a value from here on, and gives its slot. */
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
    if (step.names.length > 1) return unpacking(step, code, step.names.map(set));
    const name = step.names[0]!;
    const element = step.indices && { indices: step.indices.map(compile), old: compileOld(name) };
    const slot = set(name);
    return (run) => {
      const value = code(run);
      if (element) {
        const positions = element.indices.map((index) => index(run));
        run.at = step;
        run.args[slot] = withElement(element.old(run), positions, nested(value), run);
      } else {
        run.at = step;
        run.args[slot] = value;
      }
      return value;
    };
  }

  function unpacking(step: Step, code: Code, slots: readonly number[]): Line {
    return (run) => {
      const value = code(run);
      run.at = step;
      run.setLocals(slots, unpack(value, slots.length));
      return value;
    };
  }

  /** `advance` says whether there is another turn. */
  function loop(step: Step, body: Line, start: (run: Run) => () => boolean): Line {
    return (run) => {
      const advance = start(run);
      while (advance()) {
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
        const branches = step.branches.map((branch) => ({
          holds: condition(branch.condition),
          body: locals.perhaps(() => lines(branch.body)),
        }));
        const otherwise = locals.perhaps(() => lines(step.otherwise ?? []));
        return (run) => {
          const taken = branches.find(({ holds }) => holds(run));
          return taken ? taken.body(run) : otherwise(run);
        };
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
        const body = locals.perhaps(() => lines(step.body));
        return loop(step, body, (run) => () => holds(run));
      }
      case 'for': {
        const values = compile(step.values);
        const { slot, body } = locals.perhaps(() => ({ slot: set(step.name), body: lines(step.body) }));
        return loop(step, body, (run) => {
          const items = itemsOf(values(run));
          let next = 0;
          return () => {
            const item = items[next++];
            if (item === undefined) return false;
            run.args[slot] = unnested(throwIfError(item));
            return true;
          };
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
      run.at = block.steps.at(-1) ?? block;
      if (value === undefined)
        throw new CalcError(
          'no-value',
          'The block ends here without a value. Add a last line that gives one, or an `else`.',
        );
      return value;
    };
  });
}
