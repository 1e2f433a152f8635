// Stored results as printed values. A stored number is in the unit that was shown, not in base units.
import { child, findAll, textOf, type Xml } from '../../files/xml';
import { quote } from '../../language/lexer';
import { findUnit } from '../../units/catalogue';
import { type Dimension, NONE } from '../../units/dimension';
import { Unreadable } from '../draft/terms';
import { spellingOf } from './names';
import type { Scope } from './scope';
import { operatorOf, partOf, rowsOf } from './tree';
import { knownUnit, symbolOf } from './units';

const DIGITS = 6;
const MOST_ELEMENTS = 10_000;
/** Beside the largest element of a matrix, anything smaller than this share is round-off. */
const ROUND_OFF = 1e-12;

type Factors = readonly (readonly [spelling: string, power: number])[];

/** One printed value. In a matrix of matrices, `index` leads to the element that it is for. */
export interface Print {
  readonly index: string;
  readonly text: string;
}

interface Item {
  readonly amount: string;
  readonly unit: string;
}

/** NaN unless the exponent is a number written out. */
function exponentOf(node: Xml): number {
  if (node.tag === 'real') return Number(textOf(node));
  return operatorOf(node) === 'neg' && node.children[1]?.tag === 'real' ? -Number(textOf(node)) : NaN;
}

/** The units of a display unit; nothing if it is more than a product of units. */
export function factorsOf(node: Xml, scope: Scope, power = 1): Factors | undefined {
  const operator = operatorOf(node);
  if (node.tag === 'placeholder' || (node.tag === 'real' && Number(textOf(node)) === 1)) return [];
  if (node.tag === 'parens') return factorsOf(partOf(node, 0), scope, power);
  if (node.tag === 'id') return scope.value(node).phrase ? [[spellingOf(node), power]] : undefined;
  if (operator === 'percent') return [['%', power]];
  if (operator === 'pow') {
    const exponent = exponentOf(partOf(node, 2));
    return Number.isFinite(exponent) ? factorsOf(partOf(node, 1), scope, power * exponent) : undefined;
  }
  if (!['mult', 'scale', 'div'].includes(operator ?? '')) return undefined;
  const left = factorsOf(partOf(node, 1), scope, power);
  const right = factorsOf(partOf(node, 2), scope, operator === 'div' ? -power : power);
  return left && right && [...left, ...right];
}

/** With `isStored`, a spelling means Mathcad's unit even where the sheet has one of that name. */
export function phraseOf(factors: Factors, scope: Scope, isStored = false): string {
  const written = (sign: number) =>
    factors
      .filter(([, power]) => power * sign > 0)
      .map(([spelling, power]) => {
        const known = scope.knownUnit(spelling);
        const isPlain = known && !known.definition && (isStored || !scope.units.has(spelling));
        const name = isPlain ? known.name : scope.unit(spelling)?.phrase;
        if (!name) throw new Unreadable(`its unit ${spelling} is unknown`);
        return (/[*/^]/.test(name) ? `(${name})` : name) + (power * sign === 1 ? '' : `^${power * sign}`);
      });
  const above = written(1).join('*');
  const below = written(-1);
  if (below.length === 0) return above;
  return `${above || 1}/${below.length > 1 ? `(${below.join('*')})` : below[0]}`;
}

function monomialOf(value: Xml): Factors {
  return findAll(child(value, 'unitMonomial'), 'unitReference').flatMap(({ attributes }) => {
    const power = Number(attributes['power-numerator'] ?? 1) / Number(attributes['power-denominator'] ?? 1);
    const name = attributes.unit ?? '';
    const parts = knownUnit(symbolOf(name)) ? [name] : name.split('_');
    return (parts.every((part) => knownUnit(symbolOf(part))) ? parts : [name]).map(
      (part) => [symbolOf(part), power] as const,
    );
  });
}

function dimensionOf(factors: Factors): Dimension | undefined {
  let dimension = NONE;
  for (const [spelling, power] of factors) {
    const unit = findUnit(knownUnit(spelling)?.name ?? '');
    if (!unit) return undefined;
    dimension = dimension.times(unit.dimension.pow(power));
  }
  return dimension;
}

/** An amount no larger than `floor` is round-off, and is printed as zero. */
function digitsOf(node: Xml | undefined, floor: number): string {
  const amount = Number(textOf(node));
  if (!(Math.abs(amount) < 1e300)) throw new Unreadable('it is not a finite number');
  if (Math.abs(amount) > floor) return amount.toPrecision(DIGITS).replace('e+', 'e');
  // A printed 0 alone would let anything under a half agree with it.
  const decimals = floor ? -Math.ceil(Math.log10(floor)) - 1 : 9;
  return (0).toFixed(Math.min(20, Math.max(DIGITS, decimals)));
}

function itemText({ amount, unit }: Item): string {
  return `${amount} ${unit}`.trim();
}

export class ResultWriter {
  constructor(
    private readonly scope: Scope,
    private readonly isPrime: boolean,
    private readonly shown: Factors,
  ) {}

  /** Prime stores what the display unit leaves over. Mathcad 15 stores the whole, but not the sheet's own units. */
  private unit(stored: Factors): string {
    const { scope, shown } = this;
    if (shown.length === 0) return phraseOf(stored, scope, true);
    if (this.isPrime || stored.length === 0) return phraseOf([...shown, ...stored], scope);
    const isShown = ([name]: Factors[number]) =>
      shown.some(([spelling]) => (knownUnit(spelling)?.name ?? spelling) === (knownUnit(name)?.name ?? name));
    if (shown.some(([spelling]) => scope.units.has(spelling)))
      return phraseOf([...shown, ...stored.filter((each) => !isShown(each) && knownUnit(each[0]))], scope);
    const dimension = dimensionOf(stored);
    return phraseOf(!dimension || dimension === dimensionOf(shown) ? shown : stored, scope);
  }

  /** The unit of a stored result, or of its first element that has one. */
  unitOf(node: Xml): string {
    const [united] = findAll(node, 'unitedValue');
    return this.unit(united ? monomialOf(united) : []);
  }

  private item(node: Xml, stored: Factors, floor: number): Item {
    if (node.tag === 'unitedValue') return this.item(partOf(node, 0), monomialOf(node), floor);
    if (node.tag === 'str') return { amount: quote(textOf(node).replace(/\p{Cc}/gu, ' ')), unit: '' };
    if (node.tag === 'real') return { amount: digitsOf(node, floor), unit: this.unit(stored) };
    if (node.tag !== 'complex' && node.tag !== 'imag') throw new Unreadable(`it is a ${node.tag}`);
    const real = digitsOf(child(node, 'real'), floor);
    const imaginary = digitsOf(child(node, 'imag') ?? node, floor);
    const sign = imaginary.startsWith('-') ? '-' : '+';
    return { amount: `(${real} ${sign} ${imaginary.replace(/^-/, '')}i)`, unit: this.unit(stored) };
  }

  private matrixText(cells: readonly Xml[][], stored: Factors): string {
    const reals = cells.flat().filter(({ tag }) => tag === 'real');
    const largest = Math.max(0, ...reals.map((cell) => Math.abs(Number(textOf(cell)))));
    const rows = cells.map((row) => row.map((cell) => this.item(cell, stored, largest * ROUND_OFF)));
    const [unit = '', otherUnit] = new Set(rows.flat().map((item) => item.unit));
    const isShared = otherUnit === undefined;
    const body = rows.map((row) => row.map((item) => (isShared ? item.amount : itemText(item))).join(', '));
    const separator = rows.some((row) => row.length > 1) ? '; ' : ', ';
    return itemText({ amount: `[${body.join(separator)}]`, unit: isShared ? unit : '' });
  }

  /** The printed value; or for a matrix of matrices, that of each element. */
  prints(node: Xml, stored: Factors = [], index = ''): Print[] {
    if (node.tag === 'unitedValue') return this.prints(partOf(node, 0), monomialOf(node), index);
    if (node.tag !== 'matrix') return [{ index, text: itemText(this.item(node, stored, 0)) }];
    const cells = node.children.length > MOST_ELEMENTS ? [] : rowsOf(node);
    if (cells.length === 0) throw new Unreadable('of its size');
    if (findAll(node, 'matrix').length === 1) return [{ index, text: this.matrixText(cells, stored) }];
    const { sheetOrigin } = this.scope;
    return cells.flatMap((row, i) =>
      row.flatMap((cell, j) => {
        const place = row.length > 1 ? `${i + sheetOrigin}, ${j + sheetOrigin}` : i + sheetOrigin;
        return this.prints(cell, stored, `${index}[${place}]`);
      }),
    );
  }
}
