// Calls as math trees: by name, or in the notation that a built-in declares.
import { BUILTINS } from '../../../functions';
import type { Notation } from '../../../functions/builtin';
import { boundNames } from '../../../language/bound-names';
import type { Expr, ExprOf } from '../../../language/syntax';
import { MAX_UNBROKEN_WIDTH } from './arithmetic';
import { bindingTerm } from './calculus';
import { sizeOf } from '../size';
import { nameTerm, wordTerm } from './symbols';
import { abut, atLeast, bracket, commaList, type Draw, grid, Level, operator, term, type Term } from './term';
import { FUNCTION_APPLICATION } from '../tree';

/** The conditions of an `if`, each with its value. An argument left over is the value otherwise. */
export function branchesOf({ args }: ExprOf<'call'>): { condition: Expr; value: Expr }[] {
  return args.flatMap((condition, position) => {
    const value = args[position + 1];
    return position % 2 === 0 && value ? { condition, value } : [];
  });
}

function casesTerm(call: ExprOf<'call'>, draw: Draw): Term {
  const rows = branchesOf(call).map(({ condition, value }) => [
    draw(value),
    abut(wordTerm('if '), draw(condition), Level.Atom),
  ]);
  const otherwise = call.args[2 * rows.length];
  if (otherwise) rows.push([draw(otherwise), wordTerm('otherwise')]);
  return grid('cases', rows, Level.Sum);
}

/** Gives nothing where the notation would enclose more than fits on a line. */
function notationTerm(notation: Notation, name: string, args: readonly Term[]): Term | undefined {
  const [first, second] = args;
  if (!first) return undefined;
  if (notation === 'transposed' || notation === 'inverse') {
    const script = operator(notation === 'transposed' ? 'T' : '−1');
    return term({ kind: 'superscript', base: atLeast(first, Level.Atom).node, script }, Level.Factor);
  }
  if (sizeOf(commaList('arguments', args).node).width > MAX_UNBROKEN_WIDTH) return undefined;
  switch (notation) {
    case 'radical':
      return term({ kind: 'radical', inner: first.node, index: second?.node }, Level.Factor);
    case 'overline':
      return term({ kind: 'overline', inner: first.node }, Level.Factor);
    case 'bars':
      return term(bracket(first, 'bars').node, name === 'abs' ? Level.Atom : Level.Factor);
  }
}

/** `isOwn` says that the sheet defines a function of this name. */
export function callTerm(call: ExprOf<'call'>, isOwn: boolean, draw: Draw): Term {
  if (call.name === 'if' && call.args.length > 0) return casesTerm(call, draw);
  const bound = isOwn ? undefined : boundNames(call);
  const binding = bound && bindingTerm(call, bound, draw);
  if (binding) return binding;

  const args = call.args.map(draw);
  const builtin = call.builtin || !isOwn ? BUILTINS.get(call.name) : undefined;
  const notation = args.length === builtin?.parameters.length ? builtin.notation : undefined;
  const notated = notation && notationTerm(notation, call.name, args);
  if (notated) return notated;

  const name = builtin ? wordTerm(call.name) : nameTerm(call.name);
  return abut(name, bracket(commaList('arguments', args)), Level.Atom, FUNCTION_APPLICATION);
}
