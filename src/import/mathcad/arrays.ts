// Operations whose meaning depends on whether their operands are arrays, as the trial run shows.
import type { Xml } from '../../files/xml';
import {
  atom,
  call,
  list,
  number,
  over,
  raise,
  range,
  Rank,
  type Term,
  times,
  Unreadable,
  wrapped,
} from '../draft/terms';
import type { Translator } from './expression';
import { TRIAL } from './shapes';
import { INCOMPLETE, rowsOf, spread } from './tree';

export function matrixOf(node: Xml, translator: Translator): Term {
  let isNested = false;
  const rows = rowsOf(node).map((row) =>
    row.map((cell) => {
      const term = cell.tag === 'str' ? translator.value(cell) : translator.watched(cell);
      isNested ||= translator.mayBeArray(cell, term);
      return term;
    }),
  );
  const [firstRow] = rows;
  if (!firstRow) throw new Unreadable('an empty matrix');
  const vector = (items: Term[]) => (isNested || items.length === 1 ? call('list', items) : list([items]));
  const whole = () => {
    if (firstRow.length === 1) return vector(rows.flat());
    if (rows.length === 1) return call('transpose', [vector(firstRow)]);
    if (!isNested) return list(rows);
    const columns = firstRow.map((_, j) => rows.flatMap((row) => row.slice(j, j + 1)));
    return call('augment', columns.map(vector));
  };
  return atom(whole().text);
}

/** Without a second value, Mathcad counts downwards if it must. */
export function rangeOf(node: Xml, { value, scope: { shapes } }: Translator): Term {
  const [first, second, third] = spread(node.children).map(value);
  if (!first || !second) throw new Unreadable(INCOMPLETE);
  if (third) return range(first, second, third);
  if (shapes.isTrial || shapes.was(node, 'falling')) return shapes.watch(node, call('span', [first, second]));
  return range(first, undefined, second);
}

export function product(a: Xml, b: Xml, translator: Translator): Term {
  if (b.tag === 'placeholder') return translator.value(a);
  const { shapes } = translator.scope;
  const left = translator.watched(a);
  const right = translator.watched(b);
  if (/^deg[CF]$/.test(right.text)) return translator.temperature(left, right.text.slice(-1));
  // Mathcad's ∞ is 1e307, which would leave a quantity no room to be shown in a small unit.
  if (right.phrase && /^-?1e307$/.test(left.text))
    return times(number(left.text.replace('307', '200')), right);
  if (right.phrase === '%') return atom(`${wrapped(left, Rank.Atom)}%`);
  if (!translator.mayBeArray(a, left) || !translator.mayBeArray(b, right)) return times(left, right);
  if (translator.isVectorized) {
    const isPlain = !shapes.isTrial && ![a, b].some((side) => shapes.was(side, 'row', 'matrix'));
    return isPlain ? times(left, right) : call('each', [times(left, right)]);
  }
  const isInner =
    (shapes.was(a, 'vector', 'row') && shapes.was(b, 'vector')) ||
    (shapes.was(a, 'row') && shapes.was(b, 'matrix'));
  if (!isInner && !shapes.isTrial) return times(left, right);
  const isConjugated = shapes.was(a, 'vector') && shapes.was(b, 'complex');
  return call('mul', [left, isConjugated ? call('conj', [right]) : right]);
}

export function quotient(a: Xml, b: Xml, translator: Translator): Term {
  const above = translator.value(a);
  const below = translator.watched(b);
  if (!translator.scope.shapes.was(b, 'matrix')) return over(above, below);
  return translator.isVectorized
    ? call('each', [over(above, below)])
    : call('mul', [above, call('inv', [below])]);
}

export function power(a: Xml, b: Xml, translator: Translator): Term {
  const { shapes } = translator.scope;
  const base = translator.watched(a);
  const exponent = translator.value(b);
  if (translator.mayBeArray(a, base)) {
    if (translator.isVectorized) return call('each', [raise(base, exponent)]);
    if (shapes.isTrial) return call(TRIAL.power, [base, exponent]);
    if (shapes.was(a, 'matrix'))
      return exponent.text === '-1' ? call('inv', [base]) : call('matpow', [base, exponent]);
    if (shapes.was(a, 'row')) return call('each', [raise(base, exponent)]);
  }
  return base.text === 'exp(1)' ? call('exp', [exponent]) : raise(base, exponent);
}

/** Bars give an absolute value, a length or a determinant. */
export function magnitude(a: Xml, translator: Translator): Term {
  const { shapes } = translator.scope;
  const operand = translator.watched(a);
  const isScalar = translator.isVectorized || (shapes.was(a, 'scalar') && !shapes.wasArray(a));
  return call(isScalar ? 'abs' : 'magnitude', [operand]);
}

export function transposed(a: Xml, translator: Translator): Term {
  const operand = translator.value(a);
  // A row is written as a transposed vector, and twice is not at all.
  const vector = a.tag === 'matrix' && /^transpose\(([^]*)\)$/.exec(operand.text)?.[1];
  return vector ? atom(vector) : call('transpose', [operand]);
}
