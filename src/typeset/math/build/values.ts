// Results as math trees.
import type { Display, Figure } from '../../../analysis/results/display';
import { feetInchesTerm, mixedNumberTerm, numberTerm, stringTerm, withUnit, wordTerm } from './symbols';
import { abut, atLeast, bracket, chain, commaList, grid, Level, signTerm, type Term } from './term';

/** Longer vectors and larger matrices show their first elements and their last. */
export const MAX_SHOWN = 12;
const SHOWN_FIRST = 4;

/** The unit of a long vector is chosen from this many elements. */
export const MOST_READ = 200;

export function imaginaryTerm(amount: Term, letter = 'i'): Term {
  return abut(amount, wordTerm(letter), Level.Factor);
}

/** From a text such as `3 - 4i` or `-4i`. */
function complexTerm(text: string): Term {
  const [first = '', sign, second] = text.slice(0, -1).split(/ ([+-]) /);
  if (second === undefined) return imaginaryTerm(numberTerm(first));
  const parts = [numberTerm(first), imaginaryTerm(numberTerm(second))];
  return chain('sum', parts, [sign === '-' ? '−' : '+'], Level.Sum);
}

/** From a text such as `5'-3 1/2"`. */
function lengthTerm(text: string): Term {
  const [feet = '', rest = ''] = text.slice(0, -1).split("'-");
  const [inches = '', numerator, denominator] = rest.split(/[ /]/);
  return feetInchesTerm(
    numberTerm(feet),
    numerator ? mixedNumberTerm(inches, [Number(numerator), Number(denominator)]) : numberTerm(inches),
  );
}

function amountTerm({ value, text, feetInches }: Figure): Term {
  switch (typeof value) {
    case 'object':
      return complexTerm(text);
    case 'string':
      return stringTerm(text);
    case 'number':
      return feetInches ? lengthTerm(text) : numberTerm(text);
    default:
      return wordTerm(text);
  }
}

function quantityTerm(figure: Figure): Term {
  const amount = amountTerm(figure);
  if (figure.feetInches || !figure.unit.text) return amount;
  return withUnit(atLeast(amount, Level.Factor), figure.unit.factors);
}

function abridge<Item, Drawn>(items: readonly Item[], draw: (item: Item) => Drawn, gap: Drawn): Drawn[] {
  if (items.length <= MAX_SHOWN) return items.map(draw);
  return [...items.slice(0, SHOWN_FIRST).map(draw), gap, ...items.slice(-1).map(draw)];
}

/** A vector on one line, which can break between its elements. */
export function vectorTerm(items: readonly Term[]): Term {
  return bracket(commaList('elements', items), 'vector');
}

/** Marks a term as a value, as against the formula that it stands in. */
export function asValue(inner: Term): Term {
  return { ...inner, node: { kind: 'value', inner: inner.node } };
}

export function figureTerm(figure: Figure): Term {
  return asValue(quantityTerm(figure));
}

export function displayTerm({ shape, rows, unit }: Display): Term {
  const [firstRow = []] = rows;
  const [first] = firstRow;
  if (shape === 'scalar' && first) return figureTerm(first);
  const shared = first?.feetInches ? undefined : unit;
  const cellsOf = (figures: readonly Figure[]) =>
    abridge(figures, shared ? amountTerm : quantityTerm, signTerm('⋯'));
  const body =
    shape === 'vector'
      ? vectorTerm(cellsOf(firstRow))
      : grid('matrix', abridge(rows, cellsOf, [signTerm('⋮')]));
  return asValue(shared ? withUnit(body, shared.factors) : body);
}
