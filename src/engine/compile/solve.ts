// `solve(equations, unknowns, guess)`. Newton's method sees one flat list of SI numbers; the guess gives each unknown
// its shape and its unit.
import { CalcError } from '../../base/errors';
import { commonShape, fillShape, itemAt } from '../../functions/elementwise';
import { type Equations, solveSystem } from '../../functions/numerics/newton';
import { findRoot } from '../../functions/numerics/roots';
import { asBoolean, asQuantity, itemsOf, nested, type Value } from '../../functions/value';
import { fail } from '../../language/diagnostic';
import { type Expr, type ExprOf, ungroup } from '../../language/syntax';
import { matchKinds } from '../../units/compatibility';
import type { Quantity } from '../../units/quantity';
import type { Code, Run } from '../run/run';
import { isUndefinedThere } from '../run/undefined-there';
import { unpack } from './block';
import { mapLinks } from './links';
import type { Locals } from './locals';

const STEPS_PER_EQUATION = 8;

const sizeOfUnit = ({ unit }: Quantity) => unit?.scale ?? 1;

/** Where Newton's method is stuck on one unknown, looks outwards from the guess for a change of sign. */
function searchOutwards(equations: Equations, guess: number, size: number): number | undefined {
  function gap(x: number): number {
    const sides = equations([x]);
    return sides ? sides.left[0]! - sides.right[0]! : NaN;
  }
  const fronts = [1, -1].map((direction) => ({ direction, reached: guess }));
  for (let reach = 0.01 * size; reach < 1e12 * size; reach *= 1.6) {
    for (const front of fronts) {
      const from = front.reached;
      const to = guess + front.direction * reach;
      front.reached = to;
      try {
        if (gap(from) * gap(to) < 0) return findRoot(gap, from, to, String);
      } catch (thrown) {
        if (!(thrown instanceof CalcError) || thrown.code !== 'pole') throw thrown;
      }
    }
  }
  return undefined;
}

/** Inequalities among the equations take no part in the search, but the answer must meet them. */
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
      const evaluate = (x: readonly number[]) => {
        run.setLocals(slots, valuesAt(x));
        const result: { left: number[]; right: number[] } = { left: [], right: [] };
        for (const { equation, leftOf, rightOf } of sides) {
          const lefts = leftOf(run);
          const rights = rightOf(run);
          run.at = equation;
          const count = itemsOf(commonShape([lefts, rights]) ?? lefts).length;
          for (let position = 0; position < count; position++) {
            const left = asQuantity(itemAt(lefts, position));
            const right = asQuantity(itemAt(rights, position));
            matchKinds(left, right, 'compare');
            result.left.push(left.value);
            result.right.push(right.value);
          }
        }
        run.spend(STEPS_PER_EQUATION * result.left.length + flat.length ** 2 / 4);
        return result;
      };
      const equations: Equations = (x) => {
        const result = run.attempt(() => evaluate(x));
        if (result instanceof CalcError && !isUndefinedThere(result)) throw result;
        run.at = call;
        return result instanceof CalcError ? undefined : result;
      };
      const guess = flat.map(({ value }) => value);
      const equationCount = evaluate(guess).left.length;
      let answer = run.attempt(() => solveSystem(equations, guess, flat.map(sizeOfUnit)));
      if (answer instanceof CalcError) {
        const only = equationCount === 1 && flat.length === 1 ? flat[0] : undefined;
        const found =
          only && answer.code === 'no-convergence'
            ? searchOutwards(equations, only.value, Math.abs(only.value) || sizeOfUnit(only))
            : undefined;
        if (found === undefined) throw answer;
        answer = [found];
      }
      evaluate(answer);
      const broken = limits.find(({ code }) => !itemsOf(code(run)).every((item) => asBoolean(item)));
      run.at = broken?.limit ?? call;
      if (broken)
        throw new CalcError(
          'no-convergence',
          'The solution nearest to the guess does not meet this condition. Try another guess.',
        );
      return names.length > 1 ? valuesAt(answer).map(nested) : valuesAt(answer)[0]!;
    }

    return (run) => {
      // The search's own choices are no pieces of a formula round it.
      const { branches } = run;
      const answer = run.strictly(() => solve(run));
      run.branches = branches;
      return answer;
    };
  });
}
