// Gives vectors to code that was written for single values.
import { CalcError } from '../../base/errors';
import { commonShape, fillShape, itemAt, throwIfError } from '../../functions/elementwise';
import { isScalar, isVector, itemsOf, Matrix, Nested, nested, type Value } from '../../functions/value';
import type { Expr } from '../../language/syntax';
import type { Code, Run } from './run';

/**
 * What to do with a vector where one value is needed: fail, let a block's branches part, or part solvers as well.
 * A `trial` fails too, and is followed by another way of calling the function.
 */
export type Spread = 'trial' | 'none' | 'branches' | 'all';

/** A function or formula being applied element by element, and what has come to light about it. */
export interface Mapping {
  /** How many elements each argument has; 0 for a single value. */
  readonly sizes: readonly number[];
  /** By `each`, and so not to be given up. */
  readonly isAskedFor?: boolean;
  /** The arguments of the call under way. */
  args?: readonly unknown[];
  /** Something such as `sum` was given one element. */
  needsWhole?: boolean;
  /** One element was combined with a whole vector that has an element for each. */
  couldPair?: boolean;
  /** One element was stacked with others and then summed or the like, as its whole vector could have been. */
  couldJoin?: boolean;
  /** The call under way has taken the `else` of a `try`, or its like. */
  fellBack?: boolean;
}

const NEEDS_SINGLE = /^(wrong-type|no-convergence|one-failed)$/;

function attemptWith(run: Run, spread: Spread, mapping: Mapping | undefined, compute: () => Value) {
  const outer = { spread: run.spread, mapping: run.mapping, at: run.at };
  const diagnostics = run.diagnostics?.slice();
  Object.assign(run, { spread, mapping });
  try {
    const result = run.attempt(compute);
    // The warnings of an abandoned try are not those of the answer.
    if (result instanceof CalcError || (mapping?.needsWhole && !mapping.isAskedFor))
      run.diagnostics = diagnostics;
    else run.at = outer.at;
    return result;
  } finally {
    run.spread = outer.spread;
    run.mapping = outer.mapping;
  }
}

function valueOf(result: Value | CalcError): Value {
  if (result instanceof CalcError) throw result;
  return result;
}

const sizesOf = (values: readonly Value[]) =>
  values.map((value) => (isScalar(value) ? 0 : itemsOf(value).length));

/**
 * Calls a function with vectors. One that needs single values, for a loop, an `if` statement or a solver, is applied
 * to each element in turn. If it also needs a vector whole, as for `k/sum(k)`, all elements go through it together.
 */
export function applyToArrays(run: Run, values: readonly Value[], call: (args: Value[]) => Value): Value {
  const site = run.at;
  const whole = attemptWith(run, 'trial', run.mapping, () => call([...values]));
  if (!(whole instanceof CalcError)) return whole;
  const isEmpty = values.some((value) => isVector(value) && value.length === 0);
  if (!NEEDS_SINGLE.test(whole.code)) throw whole;
  const together = () => attemptWith(run, 'all', run.mapping, () => call([...values]));
  const isWholeMeant = whole.code !== 'wrong-type' && values.some((value) => value instanceof Matrix);
  if (isEmpty || isWholeMeant) return valueOf(together());

  run.at = site;
  const mapping: Mapping = { sizes: sizesOf(values) };
  let isFailureShared = whole.code === 'one-failed';
  const mapped = attemptWith(run, 'none', mapping, () =>
    run.mapOver(values, (items) => {
      Object.assign(mapping, { args: items, fellBack: false });
      const value = call(items);
      if (!mapping.fellBack) isFailureShared = false;
      return value;
    }),
  );
  if (mapped instanceof CalcError) {
    // Vectors of different sizes cannot be taken in step, so some of them are meant whole.
    const isUneven = new Set(mapping.sizes.filter(Boolean)).size > 1;
    if (!mapping.needsWhole && !isUneven && whole.code !== 'one-failed') throw mapped;
    return valueOf(together());
  }
  const isNested = itemsOf(mapped).some((item) => item instanceof Nested);
  if (mapping.needsWhole || isFailureShared || (isNested && whole.code !== 'wrong-type'))
    return valueOf(together());
  if (mapping.couldPair) {
    const message =
      'This function is applied to one element at a time, and combines each with the whole of another vector of the same length. Put the call in `each(…)` to confirm that, or use `if(…)` in the function to pair the elements.';
    run.warn('element-with-vector', message);
  }
  if (mapping.couldJoin) {
    const message =
      'This function is applied to one element at a time, so it stacks that element and not the whole vector. Put the call in `each(…)` to confirm that, or use `if(…)` in the function to keep the vector whole.';
    run.warn('element-with-vector', message);
  }
  return mapped;
}

/** `each(…)` gives a function one element at a time whatever it does, but says so if the function sums or compares them. */
export function applyToEach(run: Run, values: readonly Value[], apply: (items: Value[]) => Value): Value {
  if (values.every(isScalar)) return run.mapOver(values, apply);
  const mapping: Mapping = { sizes: [], isAskedFor: true };
  const mapped = valueOf(attemptWith(run, 'none', mapping, () => run.mapOver(values, apply)));
  if (mapping.needsWhole) {
    const message =
      'In `each`, a function gets one element at a time, so a `sum`, `max` or the like in it sees only that element. Leave `each` out to give it the whole vector, or take that step out of the function.';
    run.warn('reduced-in-each', message);
  }
  return mapped;
}

/** Lets a solver, whose parts `build` compiles, run once for each element while all go through a function together. */
export function spreadSolver(
  compile: (expr: Expr) => Code,
  build: (compile: (expr: Expr) => Code) => Code,
): Code {
  let turn: { position: number; shape?: Value } | undefined;
  const solve = build((expr) => {
    const code = compile(expr);
    return (run) => {
      const value = code(run);
      if (!turn || isScalar(value)) return value;
      turn.shape = commonShape([turn.shape ?? value, value]);
      return throwIfError(itemAt(value, turn.position));
    };
  });

  function solveAt(run: Run, state: typeof turn): Value | CalcError {
    const outer = turn;
    turn = state;
    try {
      return run.attempt(() => solve(run));
    } finally {
      turn = outer;
    }
  }

  return (run) => {
    if (run.spread !== 'all') return turn ? valueOf(solveAt(run, undefined)) : solve(run);
    const whole = solveAt(run, undefined);
    if (!(whole instanceof CalcError) || !NEEDS_SINGLE.test(whole.code)) return valueOf(whole);
    const first: typeof turn = { position: 0 };
    solveAt(run, first);
    if (first.shape === undefined) throw whole;
    return fillShape(first.shape, (position) => {
      const answer = solveAt(run, { ...first, position });
      return answer instanceof CalcError && run.tolerant ? answer : nested(valueOf(answer));
    });
  };
}
