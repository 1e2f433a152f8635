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
import { parametersBehind, takenWhole } from './reducing';
import {
  BREAK,
  carryOn,
  CONTINUE,
  type Flow,
  isSignal,
  type Line,
  part,
  Parted,
  repeat,
  Return,
  valueOfFlow,
  withFallback,
} from '../run/flow';
import type { Code, Run } from '../run/run';
import { withElement } from '../run/set-element';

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
  source: string,
  locals: Locals,
  compile: (expr: Expr) => Code,
  compileOld: (name: string) => (run: Run) => Value | undefined,
): Code {
  /** Names last set as in `v := [1]`. That only groups, but is meant as a first element if others are then set. */
  const listsOfOne = new Set<string>();

  /** Notes that a local has a value from here on, and gives its slot. */
  function set(name: string, formula?: Expr, parameters: readonly number[] = []): number {
    const local = locals.find(name)!;
    local.isSet = true;
    local.formula = formula;
    local.parameters = parameters;
    return local.slot;
  }

  const slotsOf = (steps: readonly Step[]) =>
    [...new Set(assignedIn(steps))].flatMap((name) => locals.find(name)?.slot ?? []);

  function choice(expr: Expr, code: Code, slots: readonly number[], yes: Line, no: Line): Line {
    return (run) => {
      const value = code(run);
      run.at = expr;
      const mayPart = run.spread === 'branches' || run.spread === 'all';
      if (mayPart && !isScalar(value)) return part(run, value, slots, yes, no);
      return asBoolean(value) ? yes(run) : no(run);
    };
  }

  function assignment(step: Step & { kind: 'assign' }): Line {
    const code = compile(step.value);
    if (step.names.length > 1)
      return unpacking(
        step,
        code,
        step.names.map((name) => set(name, step.value)),
      );
    const name = step.names[0]!;
    const element = step.indices && { indices: step.indices.map(compile), old: compileOld(name) };
    if (step.value.kind === 'group' && source[step.value.from] === '[' && !element) listsOfOne.add(name);
    else if (!element) listsOfOne.delete(name);
    const keepsSingle = listsOfOne.has(name);
    const slot = element ? set(name) : set(name, step.value, parametersBehind(step.value, locals));
    return (run) => {
      const value = code(run);
      if (element) {
        const positions = element.indices.map((index) => index(run));
        run.at = step;
        if (run.parting?.active)
          throw new CalcError(
            'wrong-type',
            'An element cannot be set under a condition on a whole vector. Loop over the indices.',
          );
        const old = element.old(run);
        const start = keepsSingle && old !== undefined && isScalar(old) ? [old] : old;
        run.args[slot] = withElement(start, positions, nested(value), run);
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

  /** `start` gives the line that opens each turn, and breaks when there is none. */
  function loop(step: Step, body: Line, start: (run: Run) => Line): Line {
    const slots = slotsOf([step]);
    const turn: Line = (run) => {
      run.at = step;
      run.spend(STEPS_PER_LINE);
      return body(run);
    };
    return (run) => repeat(run, slots, start(run), turn);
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
          at: branch.condition,
          holds: compile(branch.condition),
          body: locals.perhaps(() => lines(branch.body)),
        }));
        const otherwise = locals.perhaps(() => lines(step.otherwise ?? []));
        const slots = slotsOf([step]);
        return branches.reduceRight(
          (rest, { at, holds, body }) => choice(at, holds, slots, body, rest),
          otherwise,
        );
      }
      case 'try': {
        const body = locals.perhaps(() => lines(step.body));
        const otherwise = locals.perhaps(() => lines(step.otherwise));
        const slots = slotsOf([step]);
        return (run) => withFallback(run, slots, body, otherwise);
      }
      case 'while': {
        const advance = choice(
          step.condition,
          compile(step.condition),
          slotsOf([step]),
          () => undefined,
          () => BREAK,
        );
        const body = locals.perhaps(() => lines(step.body));
        return loop(step, body, () => advance);
      }
      case 'for': {
        const values = takenWhole(step.values, compile(step.values), locals);
        const { slot, body } = locals.perhaps(() => ({ slot: set(step.name), body: lines(step.body) }));
        return loop(step, body, (run) => {
          const items = itemsOf(values(run));
          let next = 0;
          return () => {
            const item = items[next++];
            if (item === undefined) return BREAK;
            run.args[slot] = unnested(throwIfError(item));
            return undefined;
          };
        });
      }
    }
  }

  function lines(steps: readonly Step[]): Line {
    const compiled = steps.map(line);
    const slotsByLine = steps.map((step) => slotsOf([step]));
    function runFrom(first: number, run: Run): Flow {
      let flow: Flow;
      for (let at = first; at < compiled.length && !isSignal(flow); at++) {
        if (flow instanceof Parted)
          return carryOn(run, flow, slotsByLine.slice(at).flat(), () => runFrom(at, run));
        run.spend(STEPS_PER_LINE);
        flow = compiled[at]?.(run);
      }
      return flow;
    }
    return (run) => runFrom(0, run);
  }

  return locals.within([...new Set(assignedIn(block.steps))], false, (slots) => {
    const body = lines(block.steps);
    return (run) => {
      for (const slot of slots) run.args[slot] = undefined;
      const { parting } = run;
      run.parting = undefined;
      try {
        // A line of a program is one step after another, so no failure can be left for later.
        const flow = run.strictly(() => body(run));
        run.at = block.steps.at(-1) ?? block;
        return valueOfFlow(run, flow);
      } finally {
        run.parting = parting;
      }
    };
  });
}
