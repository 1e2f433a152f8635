import { CalcError } from '../../base/errors';
import { commonShape, fillShape, itemAt } from '../../functions/elementwise';
import { type Equations, solveSystem } from '../../functions/numerics/newton';
import { findRoot } from '../../functions/numerics/roots';
import { asBoolean, asQuantity, itemsOf, nested, type Value } from '../../functions/value';
import { fail } from '../../language/diagnostic';
import { type Expr, type ExprOf, ungroup } from '../../language/syntax';
import { matchKinds } from '../../units/compatibility';
import type { Code, Run } from '../run/run';
import { isUndefinedThere } from '../run/undefined-there';
import { unpack } from './block';
import type { Locals } from './locals';

const STEPS_PER_EQUATION = 8;

/** Where Newton's method is stuck on one unknown, looks outwards from the guess for a change of sign. */
function searchOutwards(equations: Equations, guess: number, size: number): number | undefined {
  const gap = (x: number) => ((sides) => (sides ? sides.left[0]! - sides.right[0]! : NaN))(equations([x]));
  const nearest = [guess, guess];
  for (let reach = 0.01 * size; reach < 1e12 * size; reach *= 1.6) {
    for (const side of [0, 1]) {
      const [from, to] = [nearest[side]!, (nearest[side] = guess + (side ? -reach : reach))];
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
    const sides = relations
      .filter(isEquation)
      .map((equation) => ({ equation, codes: equation.operands.map(compile) }));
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
        return guesses.map((guess) => fillShape(guess, () => flat[next]!.withValue(x[next++]!)));
      };
      const evaluate = (x: readonly number[]) => {
        valuesAt(x).forEach((value, i) => (run.args[slots[i]!] = value));
        const result = { left: [] as number[], right: [] as number[] };
        for (const { equation, codes } of sides) {
          const both = codes.map((code) => code(run));
          run.at = equation;
          itemsOf(commonShape(both) ?? both[0]!).forEach((_, position) => {
            const [left, right] = both.map((side) => asQuantity(itemAt(side, position)));
            matchKinds(left!, right!, 'compare');
            result.left.push(left!.value);
            result.right.push(right!.value);
          });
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
      const [guess, sizes] = [flat.map(({ value }) => value), flat.map(({ unit }) => unit?.scale ?? 1)];
      const isSingle = evaluate(guess).left.length === 1 && guess.length === 1;
      let answer = run.attempt(() => solveSystem(equations, guess, sizes));
      if (answer instanceof CalcError) {
        const found =
          isSingle && answer.code === 'no-convergence'
            ? searchOutwards(equations, guess[0]!, Math.abs(guess[0]!) || sizes[0]!)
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
