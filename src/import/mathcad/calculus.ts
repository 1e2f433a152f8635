// Sums, products, integrals and derivatives.
import { child, type Xml } from '../../files/xml';
import { call, infix, number, over, raise, Rank, type Term, Unreadable, variable } from '../draft/terms';
import { asLine, block, overRanges } from './blocks';
import type { Translator } from './expression';
import { spellingOf } from './names';
import { operatorOf, partOf } from './tree';

const ONE = number('1');

/** 1 for ∞, -1 for −∞, and otherwise 0. */
function infinitySign(limit: Xml): number {
  if (operatorOf(limit) === 'neg') return -infinitySign(partOf(limit, 1));
  return limit.tag === 'id' && spellingOf(limit) === '∞' ? 1 : 0;
}

/** Our limits are finite, so each infinite half is brought to 0 .. 1 by x = start ± u/(1 − u). */
function improperIntegral(formula: Term, x: Term, limits: Xml[], translator: Translator): Term {
  const [lower, upper] = limits.map(infinitySign);
  if (lower === 1 || upper === -1) throw new Unreadable('an integral that runs down from infinity');
  const u = variable(translator.scope.names.helper('share'));
  const rest = infix(ONE, '-', u, Rank.Sum);
  const half = (sign: string, start: Term) => {
    const place = infix(start, sign, over(u, rest), Rank.Sum);
    const body = block([`${x.text} := ${place.text}`, asLine(over(formula, raise(rest, number('2'))).text)]);
    return call('integral', [body, u, number('0'), ONE]);
  };
  if (lower && upper) return infix(half('-', number('0')), '+', half('+', number('0')), Rank.Sum);
  return half(upper ? '+' : '-', translator.value(limits[upper ? 0 : 1]));
}

export function calculus(node: Xml, name: string, translator: Translator): Term {
  const { scope, value } = translator;
  const [variables, body] = child(node, 'lambda')?.children ?? [];
  const id = variables?.children[0];
  if (id?.tag !== 'id') return call(name, [translator.whole(() => value(body))]);
  const x = variable(scope.names.of(spellingOf(id)));
  const filledIn = (parts: readonly Xml[]) => parts.filter(({ tag }) => tag !== 'placeholder');
  const limits = filledIn(
    child(node, 'bounds')?.children ??
      ['lowerBound', 'upperBound'].flatMap((tag) => child(node, tag)?.children ?? []),
  );
  const formula = () => scope.within([spellingOf(id)], () => translator.whole(() => value(body)));
  if (name === 'derivative')
    return call(name, [
      formula(),
      x,
      value(id),
      ...filledIn(child(node, 'degree')?.children ?? []).map(value),
    ]);
  if (limits.length !== 2) {
    if (name === 'integral') throw new Unreadable('an integral without limits');
    return call(name, [overRanges([spellingOf(id)], formula, scope)]);
  }
  if (limits.some(infinitySign)) {
    if (name !== 'integral') throw new Unreadable(`a ${name} without end`);
    return improperIntegral(formula(), x, limits, translator);
  }
  const ends = limits.map(value);
  const { shapes } = scope;
  if (name === 'integral' || !(shapes.isTrial || shapes.was(node, 'falling')))
    return call(name, [formula(), x, ...ends]);
  // Where our sum would be empty, Mathcad's counts downwards.
  const both = shapes.isTrial ? [shapes.watch(node, call('list', ends))] : ends;
  return call(name, [formula(), x, call('min', both), call('max', both)]);
}
