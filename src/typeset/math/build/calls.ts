// Calls as math trees: by name, or in the notation that a built-in declares.
import { BUILTINS } from '../../../functions';
import type { Notation } from '../../../functions/builtin';
import { boundNames } from '../../../language/expressions/bound-names';
import type { Expr, ExprOf } from '../../../language/syntax';
import { MAX_UNBROKEN_WIDTH, powerTerm } from './arithmetic';
import { bindingTerm } from './calculus';
import { sizeOf } from '../size';
import { nameTerm, wordTerm } from './symbols';
import {
  abut,
  atLeast,
  bracket,
  commaList,
  type Draw,
  grid,
  Level,
  operator,
  signTerm,
  term,
  type Term,
} from './term';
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

function polarTerm(size: Term, angle: Term): Term {
  return abut(atLeast(size, Level.Factor), atLeast(angle, Level.Factor), Level.Product, '∠');
}

/** `log10` is set as log₁₀. */
function builtinNameTerm(name: string): Term {
  const [, base] = /^log_?(\d+)$/.exec(name) ?? [];
  if (!base) return wordTerm(name);
  return term({
    kind: 'variable',
    stem: 'log',
    primes: 0,
    subscripts: [base],
    latePrimes: 0,
    isUpright: true,
  });
}

function applied(name: Term, args: readonly Term[], level: number): Term {
  return abut(name, bracket(commaList('arguments', args)), level, FUNCTION_APPLICATION);
}

/** A call with a power on its name. */
export function raisedCallTerm(call: ExprOf<'call'>, power: Term, isOwn: boolean, draw: Draw): Term {
  const name = isOwn ? nameTerm(call.name) : builtinNameTerm(call.name);
  return applied(powerTerm(name, power), call.args.map(draw), Level.Factor);
}

/** Gives nothing where the notation would enclose more than fits on a line. */
function notationTerm(notation: Notation, name: string, args: readonly Term[]): Term | undefined {
  const [first, second] = args;
  if (!first) return undefined;
  if (notation === 'angle') return second && polarTerm(first, second);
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
  if (call.inverts) return raisedCallTerm({ ...call, name: call.inverts }, signTerm('−1'), false, draw);
  const bound = isOwn ? undefined : boundNames(call);
  const binding = bound && bindingTerm(call, bound, draw);
  if (binding) return binding;

  const args = call.args.map(draw);
  const builtin = call.builtin || !isOwn ? BUILTINS.get(call.name) : undefined;
  const notation = args.length === builtin?.parameters.length ? builtin.notation : undefined;
  const notated = notation && notationTerm(notation, call.name, args);
  if (notated) return notated;

  return applied(builtin ? builtinNameTerm(call.name) : nameTerm(call.name), args, Level.Atom);
}
