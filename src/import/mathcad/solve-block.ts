import type { Xml } from '../../files/xml';
import { call, list, type Term, Unreadable, variable } from '../draft/terms';
import type { Translator } from './expression';
import { spellingOf } from './names';
import { cellsOf, INCOMPLETE, operatorOf, partOf } from './tree';

/** A matrix written out on both sides stands for one equation an element, each perhaps of its own dimension. */
function relationsOf(constraint: Xml): Xml[] {
  if (constraint.tag === 'parens') return relationsOf(partOf(constraint, 0));
  const operator = partOf(constraint, 0);
  if (operator.tag === 'and') return constraint.children.slice(1).flatMap(relationsOf);
  if (/^(or|xor|not)$/.test(operator.tag)) throw new Unreadable('a constraint offers a choice');
  const left = partOf(constraint, 1);
  const right = partOf(constraint, 2);
  if (left.tag !== 'matrix' || right.tag !== 'matrix') return [constraint];
  const lefts = cellsOf(left);
  const rights = cellsOf(right);
  if (lefts.length !== rights.length) return [constraint];
  return lefts.map((cell, i) => ({ ...constraint, children: [operator, cell, ...rights.slice(i, i + 1)] }));
}

/** One term alone, or several in a vector. */
function packed(terms: Term[]): Term {
  const [first, second] = terms;
  if (!first) throw new Unreadable(INCOMPLETE);
  return second ? list([terms]) : first;
}

/** `Find`, with the constraints of its solve block. `Minerr` is the same where the equations can be met. */
export function find(unknowns: Xml[], translator: Translator): Term {
  const { scope, constraints } = translator;
  if (!constraints.some((each) => operatorOf(each) === 'equal'))
    throw new Unreadable('a solve block needs an equation');
  const relations = constraints.flatMap(relationsOf).map(translator.relation);
  const watched = unknowns.map((id) => ({ id, guess: translator.watched(id) }));
  const guesses = watched.map(({ guess }) => guess);
  const hasArray = watched.length > 1 && watched.some(({ id, guess }) => translator.mayBeArray(id, guess));
  return call('solve', [
    packed(relations),
    packed(unknowns.map((id) => variable(scope.names.of(spellingOf(id))))),
    hasArray ? call('list', guesses) : packed(guesses),
  ]);
}
