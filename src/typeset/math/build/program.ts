// A block as lines behind a vertical bar, as Mathcad sets a program.
import type { Step } from '../../../language/syntax';
import { nameTerm, wordTerm } from './symbols';
import { abut, bracket, chain, commaList, type Draw, grid, Level, signTerm, term, type Term } from './term';
import { INDENT } from '../tree';

function keyword(text: string): Term {
  return term({ kind: 'text', text, style: 'keyword' });
}

function keywordWith(text: string, operand: Term): Term {
  return chain('keywords', [keyword(text), operand], [' '], Level.Atom);
}

function targetList(items: readonly Term[]): Term {
  return bracket(commaList('list', items), 'target');
}

function assignment({ names, indices, value }: Step & { kind: 'assign' }, draw: Draw): Term {
  const variables = names.map(nameTerm);
  const [first] = variables;
  const name = first && variables.length === 1 ? first : targetList(variables);
  const target = indices ? abut(name, targetList(indices.map(draw)), Level.Atom) : name;
  return chain('assignment', [target, draw(value)], ['←'], Level.Range);
}

function linesOf(step: Step, draw: Draw): Term[] {
  const headed = (head: Term, body: readonly Step[]) => [
    head,
    abut(signTerm(INDENT), programTerm(body, draw), Level.Atom),
  ];
  switch (step.kind) {
    case 'value':
      return [draw(step.value)];
    case 'return':
      return [keywordWith('return', draw(step.value))];
    case 'break':
    case 'continue':
      return [keyword(step.kind)];
    case 'assign':
      return [assignment(step, draw)];
    case 'try':
      return [...headed(keyword('try'), step.body), ...headed(keyword('on error'), step.otherwise)];
    case 'while':
      return headed(keywordWith('while', draw(step.condition)), step.body);
    case 'for': {
      const membership = chain('bounds', [nameTerm(step.name), draw(step.values)], ['∈'], Level.Range);
      return headed(keywordWith('for', membership), step.body);
    }
    case 'if': {
      const branches = step.branches.flatMap(({ condition, body }, position) =>
        headed(keywordWith(position === 0 ? 'if' : 'else if', draw(condition)), body),
      );
      return step.otherwise ? [...branches, ...headed(keyword('else'), step.otherwise)] : branches;
    }
  }
}

export function programTerm(steps: readonly Step[], draw: Draw): Term {
  const lines = steps.length > 0 ? steps.flatMap((step) => linesOf(step, draw)) : [wordTerm(' ')];
  const rows = lines.map((line) => [line]);
  return grid('program', rows, Level.Sum);
}
