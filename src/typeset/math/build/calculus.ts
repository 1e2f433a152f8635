// Calls that bind a variable, as they are written on paper: sums, integrals, derivatives and solutions.
import { type Expr, type ExprOf, ungroup } from '../../../language/syntax';
import { nameTerm, wordTerm } from './symbols';
import {
  abut,
  atLeast,
  bracket,
  chain,
  commaList,
  type Draw,
  following,
  grid,
  Level,
  term,
  type Term,
} from './term';

const BIG_SIGNS = { sum: '∑', product: '∏', integral: '∫' } as const;

function solveTerm(system: Expr, variable: Term, guess: Term, draw: Draw): Term {
  let equations: Term;
  if (system.kind === 'vector') {
    const rows = system.items.map((item) => [draw(item)]);
    equations = grid('cases', rows);
  } else {
    equations = bracket(draw(system));
  }
  const start = atLeast(guess, Level.Sum);
  const parts = [wordTerm('solve'), equations, wordTerm('for'), variable, wordTerm('from'), start];
  return chain('sentence', parts, [' '], Level.Range);
}

/** `names` are those that the call binds. Gives nothing if it lacks an argument that its notation needs. */
export function bindingTerm(
  { name, args }: ExprOf<'call'>,
  names: readonly string[],
  draw: Draw,
): Term | undefined {
  const [formula, , ...limits] = args;
  const [first, second] = limits.map(draw);
  if (!formula || !first) return undefined;
  const variable = commaList('list', names.map(nameTerm));
  const bodyParts = () => ({ variable: variable.node, body: following(draw(formula), Level.Product).node });
  switch (name) {
    case 'sum':
    case 'product':
    case 'integral':
      if (!second) return undefined;
      return term(
        { kind: 'big-operator', sign: BIG_SIGNS[name], from: first.node, to: second.node, ...bodyParts() },
        name === 'integral' ? Level.Product : Level.Sum,
      );
    case 'derivative':
      return term(
        { kind: 'derivative', point: first.node, order: second?.node, ...bodyParts() },
        Level.Factor,
      );
    case 'root': {
      if (!second) return undefined;
      const bounds = chain('bounds', [first, variable, second], ['≤'], Level.Range);
      return abut(wordTerm('root'), bracket(commaList('clauses', [draw(formula), bounds])), Level.Atom);
    }
    default:
      return solveTerm(ungroup(formula), variable, first, draw);
  }
}
