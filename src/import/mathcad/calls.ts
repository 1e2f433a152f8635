// Calls, of the sheet's own functions and of those of Mathcad's that need more than a new name.
import type { Xml } from '../../files/xml';
import {
  atom,
  call,
  infix,
  number,
  Rank,
  type Term,
  times,
  Unreadable,
  variable,
  wrapped,
} from '../draft/terms';
import { block, headed } from './blocks';
import type { Translator } from './expression';
import { callBuiltin } from './functions';
import { spellingOf } from './names';
import { callInner, callWithFunctions } from './passed-functions';
import { find } from './solve-block';
import { INCOMPLETE } from './tree';

/** Calls a function that was given as an argument. */
function applied(id: Xml | undefined, args: string[], translator: Translator): string {
  if (id?.tag !== 'id') throw new Unreadable('the name of a function is expected');
  return callWithTerms(
    spellingOf(translator.scope.standsFor(id)),
    args.map((text) => atom(text)),
    translator,
  ).text;
}

function callWithTerms(name: string, args: Term[], translator: Translator): Term {
  const { scope } = translator;
  const inner = scope.inlined.get(name);
  if (inner) return callInner(name, inner, args, translator);
  return scope.functions.has(name)
    ? call(scope.names.of(name, 'function'), args)
    : callBuiltin(name, args, scope);
}

function filledMatrix([rows, columns, formula]: Xml[], translator: Translator): Term {
  const { names, sheetOrigin } = translator.scope;
  const grid = names.helper('grid');
  const i = names.helper('r');
  const j = names.helper('c');
  const height = wrapped(translator.value(rows), Rank.Sum);
  const width = wrapped(translator.value(columns), Rank.Sum);
  const shift = sheetOrigin ? ` + ${sheetOrigin}` : '';
  const cell = `${grid}[${i}${shift}, ${j}${shift}] := ${applied(formula, [i, j], translator)}`;
  return block([
    ...headed(`for ${i} in 0 .. ${height} - 1`, headed(`for ${j} in 0 .. ${width} - 1`, [cell])),
    `submatrix(${grid}, ${sheetOrigin}, last(col(${grid}, ${sheetOrigin})))`,
  ]);
}

/** The classic fourth-order Runge–Kutta method, written out as a program. */
function rungeKutta(args: Xml[], translator: Translator): Term {
  const { names } = translator.scope;
  const y = names.helper('state');
  const x = names.helper('place');
  const h = names.helper('stride');
  const path = names.helper('path');
  const n = names.helper('turn');
  const [k1, k2, k3, k4] = [1, 2, 3, 4].map((stage) => names.helper(`k.${stage}`));
  const [start, from, to, count] = args.slice(0, 4).map((arg) => wrapped(translator.value(arg), Rank.Atom));
  const D = (...at: string[]) => applied(args[4], at, translator);
  const row = `transpose(stack(${x}, ${y}))`;
  return block([
    `${y} := ${start}`,
    `${x} := ${from}`,
    `${h} := (${to} - ${x}) / ${count}`,
    `${path} := ${row}`,
    ...headed(`for ${n} in 1 .. ${count}`, [
      `${k1} := ${D(x, y)}`,
      `${k2} := ${D(`${x} + ${h}/2`, `${y} + ${h}*${k1}/2`)}`,
      `${k3} := ${D(`${x} + ${h}/2`, `${y} + ${h}*${k2}/2`)}`,
      `${k4} := ${D(`${x} + ${h}`, `${y} + ${h}*${k3}`)}`,
      `${y} := ${y} + ${h}*(${k1} + 2*${k2} + 2*${k3} + ${k4})/6`,
      `${x} := ${x} + ${h}`,
      `${path} := stack(${path}, ${row})`,
    ]),
    path,
  ]);
}

function root([formula, id, ...limits]: Xml[], translator: Translator): Term {
  if (id?.tag !== 'id') throw new Unreadable('root needs a name to solve for');
  const { scope, value } = translator;
  const x = variable(scope.names.of(spellingOf(id)));
  const body = scope.within([spellingOf(id)], () => value(formula));
  return limits.length
    ? call('root', [body, x, ...limits.map(value)])
    : call('solve', [infix(body, '==', number('0'), Rank.Comparison), x, value(id)]);
}

function linearFit([xs, ys, basis]: Xml[], translator: Translator): Term {
  const design = translator.scope.names.helper('design');
  const x = translator.scope.names.helper('place');
  const row = `transpose(${applied(basis, [x], translator)})`;
  return block([
    `${design} := 0`,
    ...headed(`for ${x} in ${translator.value(xs).text}`, [
      `${design} := if(isarray(${design}), stack(${design}, ${row}), ${row})`,
    ]),
    times(call('pinv', [atom(design)]), translator.value(ys)).text,
  ]);
}

/** To Mathcad a single value has no rows. */
function size(name: string, [array]: Xml[], translator: Translator): Term {
  if (!array) throw new Unreadable(INCOMPLETE);
  const { shapes } = translator.scope;
  const term = translator.whole(() => translator.watched(array));
  const count = call(name, [term]);
  const mayBeSingle = shapes.isTrial || shapes.was(array, 'scalar', 'text') || array.tag === 'real';
  return mayBeSingle ? call('if', [call('isarray', [term]), count, number('0')]) : count;
}

/** Mathcad's `min` and `max` look through every element of every argument. */
function extreme(name: string, args: Xml[], translator: Translator): Term {
  const terms = args.map((arg) => {
    const term = translator.watched(arg);
    return args.length > 1 && translator.mayBeArray(arg, term) ? call(name, [term]) : term;
  });
  return call(name, terms);
}

export function callMathcad(head: Xml, args: Xml[], translator: Translator): Term {
  const { scope, value } = translator;
  const name = head.tag === 'id' ? spellingOf(scope.standsFor(head)) : head.tag;
  const inner = scope.inlined.get(name);
  if (inner) return callInner(name, inner, args.map(value), translator);
  const definition = scope.definitions.get(name);
  if (definition?.called.length) return callWithFunctions(name, definition, args, translator);
  if (head.tag === 'id' && scope.functions.has(name)) {
    const whole = call(scope.names.of(name, 'function'), args.map(value));
    // Under the arrow each call is mapped by itself, since one that is given single values may return a vector.
    const isMapped = translator.isVectorized && (scope.shapes.isTrial || scope.shapes.wasArray(head));
    return isMapped ? scope.shapes.watch(head, call('each', [whole])) : whole;
  }
  if (/^°[CF]$/.test(name) && args.length === 1) return translator.temperature(value(args[0]), name.slice(1));
  switch (name) {
    case 'if':
      return call(
        'if',
        args.map((arg, i) => (i % 2 || i === args.length - 1 ? value(arg) : translator.condition(arg))),
      );
    case 'min':
    case 'max':
      return translator.whole(() => extreme(name, args, translator));
    case 'root':
      return root(args, translator);
    case 'Find':
    case 'find':
    case 'Minerr':
    case 'minerr':
      return find(args, translator);
    case 'rows':
    case 'cols':
    case 'length':
      return size(name, args, translator);
    case 'linfit':
      return linearFit(args, translator);
    case 'matrix':
      return filledMatrix(args, translator);
    case 'rkfixed':
      return rungeKutta(args, translator);
    default:
      return callBuiltin(name, args.map(value), scope);
  }
}
