// Mathcad's expression trees as worksheet source.
import { child, findAll, textOf, type Xml } from '../../files/xml';
import { quote } from '../../language/lexer';
import {
  atom,
  call,
  infix,
  negate,
  number,
  Rank,
  type Term,
  times,
  Unreadable,
  wrapped,
} from '../draft/terms';
import { magnitude, matrixOf, power, product, quotient, rangeOf, transposed } from './arrays';
import { overRanges } from './blocks';
import { calculus } from './calculus';
import { callMathcad } from './calls';
import { borrowFunction } from './library';
import { programOf } from './programs';
import type { Scope } from './scope';
import { TRIAL } from './shapes';
import { INCOMPLETE, operatorOf, partOf, spread } from './tree';

/** Levels of a formula, with those of any function that is written out in it. */
const MAX_DEPTH = 300;
/** Some functions repeat their arguments, so a nest of them can double at each level. */
const MAX_LENGTH = 10_000_000;

const COMPARISONS = new Map(
  Object.entries({
    equal: '==',
    notEqual: '!=',
    lessThan: '<',
    lessOrEqual: '<=',
    greaterThan: '>',
    greaterOrEqual: '>=',
  }),
);
const FUNCTIONS = new Map(
  Object.entries({
    sqrt: 'sqrt',
    factorial: 'factorial',
    conjugate: 'conj',
    crossProduct: 'cross',
    vectorSum: 'sum',
  }),
);
const REARRANGING = /^(simplify|expand|factor|combine|explicit|ALL)$/;
const LOGIC = ['and', 'or', 'not', 'xor'];
const ZERO = number('0');
const ONE = number('1');

export function numberOf(node: Xml): Term {
  if ((node.attributes.base ?? '10') !== '10') throw new Unreadable('a number that is not decimal');
  const digits = textOf(node)
    .trim()
    .replace(/^(-?)\./, '$10.')
    .toLowerCase();
  if (!/^-?\d+\.?\d*(e[-+]?\d+)?$/.test(digits)) throw new Unreadable(`“${digits}” is not a decimal number`);
  return number(digits.replace(/\.(?!\d)/, ''));
}

export function isCondition(node: Xml): boolean {
  if (node.tag === 'parens') return node.children.some(isCondition);
  const operator = operatorOf(node) ?? '';
  return COMPARISONS.has(operator) || LOGIC.includes(operator);
}

export class Translator {
  /** Under Mathcad's arrow every operator works element by element. */
  isVectorized = false;
  /** Those of the solve block that is open. */
  constraints: Xml[] = [];
  private depth = 0;

  constructor(readonly scope: Scope) {}

  /** Every recursion of the translation passes through here. */
  nested<T>(translate: () => T): T {
    if (this.depth >= MAX_DEPTH) throw new Unreadable('the formula is nested too deeply');
    this.depth++;
    try {
      return translate();
    } finally {
      this.depth--;
    }
  }

  value = (node: Xml | undefined): Term => {
    if (!node || node.tag === 'placeholder') throw new Unreadable('a placeholder is empty');
    const term = this.nested(() => this.translated(node));
    if (term.text.length > MAX_LENGTH) throw new Unreadable('the formula is too long');
    return term;
  };

  private translated(node: Xml): Term {
    // Mathcad's truth values are the numbers 1 and 0, and ours are not numbers.
    if (isCondition(node)) return call('if', [this.condition(node), ONE, ZERO]);
    switch (node.tag) {
      case 'real':
        return numberOf(node);
      case 'imag':
        return this.scope.names.has('i')
          ? times(numberOf(node), call('sqrt', [number('-1')]))
          : atom(`(${numberOf(node).text}i)`);
      case 'str':
        return atom(quote(textOf(node).replace(/\p{Cc}/gu, ' ')));
      case 'id':
        return this.scope.value(node);
      case 'parens':
      case 'eval':
        return this.value(node.children[0]);
      case 'matrix':
        return matrixOf(node, this);
      case 'range':
        return rangeOf(node, this);
      case 'apply':
        return this.apply(node);
      case 'symEval':
        // These commands only rearrange a formula, so the one before the arrow has the same value.
        if (findAll(child(node, 'command'), 'id', 'real').every((word) => REARRANGING.test(textOf(word))))
          return this.value(node.children[0]);
        throw new Unreadable('symbolic evaluation');
      case 'program':
      case 'if':
      case 'ifThen':
      case 'for':
      case 'while':
      case 'tryCatch':
      case 'localDefine':
        return programOf(node, this);
      default:
        throw new Unreadable(/Scriptable/.test(node.tag) ? 'a scripted control' : `Mathcad’s “${node.tag}”`);
    }
  }

  condition = (node: Xml | undefined): Term => {
    if (!node || !isCondition(node)) return infix(this.value(node), '!=', ZERO, Rank.Comparison);
    return this.nested(() => this.logical(node));
  };

  private logical(node: Xml): Term {
    if (node.tag === 'parens') return this.condition(node.children[0]);
    const operand = (index: number) => this.condition(partOf(node, index));
    switch (operatorOf(node)) {
      case 'not':
        return { text: `not ${wrapped(operand(1), Rank.Atom)}`, rank: Rank.Not };
      case 'and':
        return infix(operand(1), 'and', operand(2), Rank.And);
      case 'or':
        return infix(operand(1), 'or', operand(2), Rank.Or);
      case 'xor':
        return infix(operand(1), '!=', operand(2), Rank.Comparison);
      default:
        return this.comparison(node);
    }
  }

  private comparison(node: Xml): Term {
    const { tag } = partOf(node, 0);
    const a = partOf(node, 1);
    const b = partOf(node, 2);
    const isChain = [a, b].some((side) => COMPARISONS.has(operatorOf(side) ?? ''));
    if (!/^(equal|notEqual)$/.test(tag) || isChain || this.isVectorized) return this.relation(node);
    // Mathcad compares whole arrays, and text with a number.
    const { shapes } = this.scope;
    const isText = (side: Xml) => side.tag === 'str' || shapes.was(side, 'text');
    const isNumber = (side: Xml) => side.tag === 'real' || shapes.was(side, 'scalar');
    const isPlain = (side: Xml, other: Xml) =>
      side.tag !== 'matrix' && !shapes.wasArray(side) && !(isText(side) && isNumber(other));
    if (!shapes.isTrial && isPlain(a, b) && isPlain(b, a)) return this.relation(node);
    const same = call('same', [this.watched(a), this.watched(b)]);
    return tag === 'equal' ? same : { text: `not ${same.text}`, rank: Rank.Not };
  }

  /** A comparison as written. One that stands in another without brackets makes a chain. */
  relation = (node: Xml): Term => {
    const sign = COMPARISONS.get(operatorOf(node) ?? '');
    if (!sign) throw new Unreadable(INCOMPLETE);
    const side = (part: Xml) =>
      COMPARISONS.has(operatorOf(part) ?? '')
        ? this.nested(() => this.relation(part)).text
        : wrapped(this.value(part), Rank.Sum);
    return { text: `${side(partOf(node, 1))} ${sign} ${side(partOf(node, 2))}`, rank: Rank.Comparison };
  };

  watched = (node: Xml): Term => this.scope.shapes.watch(node, this.value(node));

  /** Whether the general form of an operation is needed: in the trial always, and then where an array was seen. */
  mayBeArray(node: Xml, term: Term): boolean {
    const { shapes } = this.scope;
    return shapes.isTrial ? term.name === TRIAL.watch : shapes.wasArray(node);
  }

  index = (node: Xml): Term => this.scope.shifted(this.value(node));

  /** A reading on the scale `C` or `F`; or in kelvins, if the sheet does with readings what we refuse. */
  temperature(amount: Term, scale: string): Term {
    const { met } = this.scope.shapes;
    if (met.has('reading-or-change') || met.has('bare-zero-temperature'))
      return call(borrowFunction(`from${scale}`, this.scope), [amount]);
    const text = `${amount.number ?? `(${amount.text})`} deg${scale}`;
    return { text, rank: Rank.Quantity, literal: amount.number && text };
  }

  private withArrow<T>(isVectorized: boolean, translate: () => T): T {
    const outer = this.isVectorized;
    this.isVectorized = isVectorized;
    try {
      return translate();
    } finally {
      this.isVectorized = outer;
    }
  }

  /** Translates an operand that the arrow passes over whole, such as the argument of `max`. */
  whole<T>(translate: () => T): T {
    return this.withArrow(false, translate);
  }

  private indexed(node: Xml): Term {
    const array = wrapped(this.value(partOf(node, 1)), Rank.Atom);
    return atom(`${array}[${this.indices(node)}]`);
  }

  /** The indices that follow the array in an `apply`, parted by commas. */
  indices(node: Xml): string {
    const indices = spread(node.children.slice(2));
    if (indices.length === 0) throw new Unreadable(INCOMPLETE);
    return indices.map((each) => this.index(each).text).join(', ');
  }

  private apply(node: Xml): Term {
    const head = partOf(node, 0);
    const rest = node.children.slice(1);
    const part = (index: number) => partOf(node, index);
    const operand = (index: number) => this.value(part(index));
    const builtin = FUNCTIONS.get(head.tag);
    if (builtin) return call(builtin, rest.map(this.value));
    switch (head.tag) {
      case 'plus':
        return infix(operand(1), '+', operand(2), Rank.Sum);
      case 'minus':
        return infix(operand(1), '-', operand(2), Rank.Sum);
      case 'neg':
        return negate(operand(1));
      case 'mult':
      case 'scale':
        return product(part(1), part(2), this);
      case 'div':
        return quotient(part(1), part(2), this);
      case 'pow':
        return power(part(1), part(2), this);
      case 'polar': {
        const turn = times(call('sqrt', [number('-1')]), operand(2));
        return times(operand(1), call('exp', [turn]));
      }
      case 'percent':
        return atom(`${wrapped(operand(1), Rank.Atom)}%`);
      case 'nthRoot':
        return part(1).tag === 'placeholder'
          ? call('sqrt', [operand(2)])
          : call('nthroot', [operand(2), operand(1)]);
      case 'absval':
      case 'determinant':
        return magnitude(part(1), this);
      case 'transpose':
        return transposed(part(1), this);
      case 'indexer':
        return this.whole(() => this.indexed(node));
      case 'matcol':
        return call('col', [this.whole(() => operand(1)), this.index(part(2))]);
      case 'matrow':
        return call('transpose', [call('row', [this.whole(() => operand(1)), this.index(part(2))])]);
      case 'vectorize':
        return this.withArrow(true, () => operand(1));
      case 'summation':
        return calculus(node, 'sum', this);
      case 'product':
      case 'integral':
      case 'derivative':
        return calculus(node, head.tag, this);
      default:
        return callMathcad(head, spread(rest), this);
    }
  }

  /** A formula of the sheet, which gives a value for each value of any range variables in it. */
  tabulated(node: Xml): Term {
    const ranges = this.scope.freeRanges(node);
    if (ranges.length === 0 || node.tag === 'id') return this.value(node);
    if (ranges.length === 1 && !this.scope.shapes.isTrial && this.scope.isPointwise(node))
      return call('each', [this.value(node)]);
    return overRanges(ranges, () => this.scope.within(ranges, () => this.value(node)), this.scope);
  }
}
