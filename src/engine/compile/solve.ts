// `solve(equations, unknowns, guess)`. Newton's method sees one flat list of SI numbers; the guess gives each unknown
// its shape and its unit.
import { CalcError } from '../../base/errors';
import { commonShape, fillShape, itemAt } from '../../functions/elementwise';
import { solveSingle, solveSystem } from '../../functions/numerics/equations';
import type { Equations, Sides } from '../../functions/numerics/newton';
import { nearestPoint } from '../../functions/numerics/survey';
import { asBoolean, asQuantity, itemsOf, nested, type Value } from '../../functions/value';
import { fail } from '../../language/diagnostic';
import { type Expr, type ExprOf, ungroup } from '../../language/syntax';
import { matchKinds } from '../../units/compatibility';
import { cancel, plain, type Quantity } from '../../units/quantity';
import type { Code, Run } from '../run/run';
import { Sampler } from '../run/sampler';
import { unpack } from './block';
import { mapLinks } from './links';
import type { Locals } from './locals';

const STEPS_PER_EQUATION = 8;
/** Equations that take more steps than this at one point are not cheap. */
const CHEAP_STEPS = 200;

const TOO_MANY_EQUATIONS =
  'Each element of a vector makes an equation, so there are more equations than unknowns. Give a guess for each element.';

const sizeOf = ({ value, unit }: Quantity) => Math.abs(value) || (unit?.scale ?? 1);

interface Problem {
  /** Throws where the equations have no value. */
  sidesAt(x: readonly number[]): Sides[];
  /** Whether a point meets the inequalities. */
  accepts(x: readonly number[]): boolean;
}

interface Answer {
  readonly x: readonly number[];
  /** The guess lies within a stretch of solutions. */
  readonly isArbitrary?: boolean;
}

/** The equations must have a value at the guess. Other points where they have none are passed over. */
function search({ sidesAt, accepts }: Problem, guess: readonly Quantity[], run: Run): Answer {
  const { at, steps } = run;
  const start = guess.map(({ value }) => value);
  const count = sidesAt(start).length;
  const isCheap = run.steps - steps <= CHEAP_STEPS;
  const equations: Equations = (x) => {
    const sides = run.recover<Sides[] | undefined>(
      () => sidesAt(x),
      () => undefined,
    );
    run.at = at;
    return sides;
  };
  const [only] = guess;
  if (!only || guess.length > 1 || count > 1)
    return { x: solveSystem({ equations, guess: start, sizes: guess.map(sizeOf), isCheap, accepts }) };

  const gapAt = (x: Value) => {
    const gaps = sidesAt([asQuantity(x).value]).map(({ left, right }) => cancel(left, -right));
    return plain(gaps[0] ?? NaN);
  };
  const { sample, probe } = new Sampler(gapAt, only, run);
  run.at = at;
  sample(only.value);
  const zero = solveSingle(equations, probe, {
    guess: only.value,
    size: sizeOf(only),
    accepts: (x) => accepts([x]),
  });
  const margin = 1e-9 * sizeOf(only);
  const isArbitrary = zero.from + margin < only.value && only.value < zero.to - margin;
  return { x: [nearestPoint(zero, only.value)], isArbitrary };
}

/** Inequalities among the equations do not steer the search, but the answer must meet them. */
export function compileSolve(
  call: ExprOf<'call'>,
  names: readonly string[],
  locals: Locals,
  compile: (expr: Expr) => Code,
): Code {
  const [system, , start] = call.args.map(ungroup) as [Expr, Expr, Expr];
  const relations = (system.kind === 'vector' ? system.items : [system])
    .map(ungroup)
    .map((item) =>
      item.kind === 'compare'
        ? item
        : fail('wrong-type', '`solve` takes equations written out, such as `x^2 == 2`.', item),
    );
  const isEquation = ({ operators }: ExprOf<'compare'>) => operators.join() === '==';
  if (!relations.some(isEquation))
    fail('wrong-type', '`solve` needs at least one equation, written with `==`.', system);
  const guessOf = compile(start);

  return locals.within(names, true, (slots) => {
    const sides = relations.filter(isEquation).flatMap((equation) =>
      mapLinks(equation.operators, equation.operands.map(compile), (leftOf, _, rightOf) => ({
        equation,
        leftOf,
        rightOf,
      })),
    );
    const limits = relations
      .filter((relation) => !isEquation(relation))
      .map((limit) => ({ limit, code: compile(limit) }));

    function solve(run: Run): Value {
      const given = guessOf(run);
      run.at = start;
      const guesses = names.length > 1 ? unpack(given, names.length) : [given];
      const flat = guesses.flatMap((guess) => itemsOf(guess).map(asQuantity));
      const valuesAt = (x: readonly number[]) => {
        let next = 0;
        return guesses.map((guess) =>
          fillShape(guess, (position) => asQuantity(itemAt(guess, position)).withValue(x[next++]!)),
        );
      };
      const sidesAt = (x: readonly number[]) => {
        run.setLocals(slots, valuesAt(x));
        const result: Sides[] = [];
        for (const { equation, leftOf, rightOf } of sides) {
          const lefts = leftOf(run);
          const rights = rightOf(run);
          run.at = equation;
          const count = itemsOf(commonShape([lefts, rights]) ?? lefts).length;
          for (let position = 0; position < count; position++) {
            const left = asQuantity(itemAt(lefts, position));
            const right = asQuantity(itemAt(rights, position));
            matchKinds(left, right, 'compare', run);
            result.push({ left: left.value, right: right.value });
          }
        }
        run.spend(STEPS_PER_EQUATION * result.length + flat.length ** 2 / 4);
        return result;
      };
      const brokenLimit = (x: readonly number[]) => {
        run.setLocals(slots, valuesAt(x));
        return limits.find(({ code }) => !itemsOf(code(run)).every((item) => asBoolean(item)));
      };
      const accepts = (x: readonly number[]) => run.trial(() => !brokenLimit(x), Infinity) === true;
      run.at = call;
      // Equal elements would pass for one equation said twice, and have one answer between them.
      const mayBeForEach = (run.spread === 'trial' || run.spread === 'all') && sides.length >= flat.length;
      if (mayBeForEach && run.quietly(() => sidesAt(flat.map(({ value }) => value))).length > sides.length)
        throw new CalcError('no-convergence', TOO_MANY_EQUATIONS);
      run.at = call;
      const { x: answer, isArbitrary } = run.quietly(() => search({ sidesAt, accepts }, flat, run));
      sidesAt(answer);
      const broken = brokenLimit(answer);
      run.at = broken?.limit ?? call;
      if (broken)
        throw new CalcError(
          'no-convergence',
          'The solution nearest to the guess does not meet this condition. Try another guess.',
        );
      if (isArbitrary)
        run.warn(
          'several-roots',
          'The equation holds all round the guess, so it fixes no one value. This is the guess itself.',
        );
      return names.length > 1 ? valuesAt(answer).map(nested) : valuesAt(answer)[0]!;
    }

    return (run) => {
      // The search's own choices are no pieces of a formula round it.
      const { branches, trace } = run;
      run.trace = undefined;
      try {
        return run.strictly(() => solve(run));
      } finally {
        run.branches = branches;
        run.trace = trace;
      }
    };
  });
}
