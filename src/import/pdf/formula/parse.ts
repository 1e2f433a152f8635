// Reads a formula from a row of tokens, as far as it goes. The operators are here, and each operand has its module.
import { raisedBy, readBracketed, readMatrix } from './brackets';
import { readIntegral, readSeries, readSolver } from './calculus';
import { Cursor, type Grammar, type Reading } from './cursor';
import { type Formula, node, operation, productOf } from './formula';
import { readProgram } from './programs';
import { readInchFraction, readQuantity } from './quantities';
import { isRemark, startsDefinition } from './remarks';
import { CLOSERS, MINUS, type Token, type Tokens, WIDEST_PRODUCT_GAP } from './tokens';
import { readUnit } from './units';
import { readWord } from './words';

export const COMPARISONS: Readonly<Record<string, string>> = {
  '<': '<',
  '>': '>',
  '≤': '<=',
  '≥': '>=',
  '≠': '!=',
  '＝': '==',
};
const LARGE_OPERATORS: Record<string, string> = { '∫': 'integral', '∑': 'sum', '∏': 'product' };
const GRAMMAR: Grammar = {
  range: readRange,
  condition: readCondition,
  sum: readSum,
  term: readTerm,
  factors: readFactors,
  power: readPower,
};

export function cursorAt(tokens: Tokens, at: number, reading: Reading): Cursor {
  return new Cursor(tokens, reading, GRAMMAR, at);
}

/** A condition, or Mathcad's `0, 0.1 .. 2`. */
function readRange(cursor: Cursor): Formula {
  const first = readCondition(cursor);
  const isStepped =
    /^[,;]$/.test(cursor.peek()?.text ?? '') &&
    cursor.tokens.slice(cursor.at).some(({ text }) => text === '..');
  const second = isStepped && cursor.next() ? [readSum(cursor)] : [];
  if (!isStepped && cursor.peek()?.text !== '..') return first;
  cursor.expect('..');
  return operation('..', first, ...second, readSum(cursor));
}

function readCondition(cursor: Cursor): Formula {
  const readBoth = () => {
    let both = readComparison(cursor);
    while (cursor.take('∧', 'and')) both = operation('and', both, readComparison(cursor));
    return both;
  };
  let either = readBoth();
  while (cursor.take('∨', 'or')) either = operation('or', either, readBoth());
  return either;
}

function readComparison(cursor: Cursor): Formula {
  if (cursor.take('¬')) return operation('not', readComparison(cursor));
  let left = readSum(cursor);
  let all: Formula | undefined;
  for (let sign = cursor.peek(); sign?.kind === 'sign'; sign = cursor.peek()) {
    const isEquality =
      /^[=≡]$/.test(sign.text) && (cursor.depth > 0 || (sign.isBold && cursor.reading.producer.isMathcad));
    const operator = isEquality ? '==' : COMPARISONS[sign.text];
    if (!operator) break;
    cursor.next();
    const right = readSum(cursor);
    const comparison = operation(operator, left, right);
    all = all ? operation('and', all, comparison) : comparison;
    left = right;
  }
  return all ?? left;
}

/** A dash that leads to a remark, or a sign that starts the next element of a row, ends the sum. */
function continuesSum(cursor: Cursor): boolean {
  const sign = cursor.peek();
  const next = cursor.peek(1);
  if (sign?.kind !== 'sign' || !['+', ...MINUS].includes(sign.text)) return false;
  if (next && isRemark(cursor, 1) && sign.text !== '+' && sign.text !== '−') return false;
  return !(cursor.isInList && sign.gap > 0.2 && (next?.gap ?? 0) < 0.1);
}

function readSum(cursor: Cursor): Formula {
  let sum = readTerm(cursor);
  while (continuesSum(cursor)) sum = operation(cursor.next().text === '+' ? '+' : '-', sum, readTerm(cursor));
  return sum;
}

function takeTimes(cursor: Cursor): boolean {
  const { lexicon, producer } = cursor.reading;
  const sign = cursor.peek();
  const isTypedCross =
    sign?.text === 'x' && !sign.sub && !sign.sup && !producer.isComputed && !lexicon.isVariable('x');
  return !!(isTypedCross && cursor.peek(1) ? cursor.next() : cursor.take('·', '×', '*', '•'));
}

function readTerm(cursor: Cursor): Formula {
  if (cursor.take(...MINUS)) return operation('neg', readTerm(cursor));
  cursor.take('+');
  let term = readFactors(cursor);
  for (;;) {
    if (takeTimes(cursor)) term = operation('*', term, readSigned(cursor));
    else if (cursor.take('/', '÷')) {
      const start = cursor.at;
      const divisor = readSigned(cursor);
      // `a/b c` and `a/b·c` are each written with either meaning.
      const isLoose =
        cursor.tokens.slice(start + 1, cursor.at).some(({ gap }) => gap > 0.2) && divisor.text === '*';
      cursor.reading.isGuess ||= isLoose && cursor.tokens[start]?.text !== '(';
      term = operation('/', term, divisor);
    } else return term;
  }
}

function readSigned(cursor: Cursor): Formula {
  return cursor.take(...MINUS) ? operation('neg', readFactors(cursor)) : readFactors(cursor);
}

function startsFactor(cursor: Cursor, previous: Formula): boolean {
  const token = cursor.peek();
  if (!token || token.gap > WIDEST_PRODUCT_GAP || isRemark(cursor) || startsDefinition(cursor)) return false;
  if (token.kind === 'word') {
    const isCross =
      token.text === 'x' && !cursor.reading.lexicon.isVariable('x') && !token.sub && !!cursor.peek(1);
    return (
      !isCross &&
      !/^(if|otherwise|else|for|and|or|solve|float|simplify|substitute|explicit)$/.test(token.text)
    );
  }
  if (cursor.isInList && token.gap > 0.2 && token.kind !== 'sign' && previous.kind !== 'name') return false;
  if (token.kind === 'number')
    return !cursor.isInList && previous.kind !== 'number' && previous.kind !== 'quantity';
  if (token.kind === 'sign')
    return /^[([⌈⌊√∫∑∏°½¼¾]$/.test(token.text) || (token.text === '|' && !cursor.isInBars);
  return token.kind === 'fraction' || token.kind === 'root' || token.kind === 'matrix';
}

function isMixedNumber({ kind, text }: Formula, cursor: Cursor): boolean {
  const next = cursor.peek();
  const digits =
    next?.kind === 'fraction' ? next.parts?.map((part) => part.map((token) => token.text).join('')) : [];
  const [above = NaN, below = NaN] = digits?.map((each) => (/^\d+$/.test(each) ? Number(each) : NaN)) ?? [];
  const isFraction = (above < below && !next?.sup) || /^[½¼¾]$/.test(next?.text ?? '');
  return kind === 'number' && /^\d+$/.test(text) && isFraction && !cursor.reading.producer.isComputed;
}

/** Factors with no sign between them. */
function readFactors(cursor: Cursor): Formula {
  let last = readPower(cursor);
  const factors = [last];
  while (startsFactor(cursor, last)) {
    // A whole number and a fraction side by side are added in a text, and multiplied in a worksheet.
    if (factors.length === 1 && isMixedNumber(last, cursor)) {
      cursor.reading.isGuess = true;
      factors[0] = operation('+', last, readPower(cursor));
      last = factors[0];
      continue;
    }
    const unit =
      last.kind === 'list' || cursor.tokens[cursor.at - 1]?.kind !== 'word' ? readUnit(cursor) : undefined;
    last = unit ?? readPower(cursor);
    factors.push(last);
  }
  return productOf(factors);
}

function readPower(cursor: Cursor): Formula {
  const base = readPrimary(cursor);
  if (cursor.take('^')) {
    const isNegative = cursor.take(...MINUS);
    const exponent =
      cursor.peek()?.kind === 'number' ? node('number', cursor.next().text) : readPrimary(cursor);
    return operation('^', base, isNegative ? operation('neg', exponent) : exponent);
  }
  if (cursor.take('!')) return node('call', 'factorial', base);
  return base;
}

function readSign(sign: Token, cursor: Cursor): Formula {
  const large = LARGE_OPERATORS[sign.text];
  if (large) return large === 'integral' ? readIntegral(sign, cursor) : readSeries(large, sign, cursor);
  if (CLOSERS[sign.text]) return readBracketed(sign, cursor);
  if (sign.text === '√') {
    cursor.reading.isGuess ||= cursor.peek()?.text !== '(';
    return node('call', 'sqrt', readPrimary(cursor));
  }
  if (sign.text === '$') return readSolver(cursor);
  if (sign.text === '∞') return node('name', 'inf');
  const [above, below] = /^[½¼¾]$/.test(sign.text) ? sign.text.normalize('NFKC').split('⁄') : [];
  if (above && below) return operation('/', node('number', above), node('number', below));
  cursor.at--;
  const degree = sign.text === '°' && readUnit(cursor);
  if (degree) return degree;
  throw cursor.stuck();
}

function readPrimary(cursor: Cursor): Formula {
  if (cursor.peek()?.kind === 'number') return readQuantity(cursor);
  const length = cursor.peek()?.kind === 'fraction' && readInchFraction(cursor);
  if (length) return length;
  const token = cursor.next();
  const parts = () => (token.parts ?? []).map((part) => cursor.whole(part));
  switch (token.kind) {
    case 'word':
      return readWord(token, cursor);
    case 'string':
      return node('text', token.text.replaceAll('"', ''));
    case 'fraction':
      return raisedBy(token, operation('/', ...parts()), cursor);
    case 'root':
      return raisedBy(token, node('call', token.parts?.[1] ? 'nthroot' : 'sqrt', ...parts()), cursor);
    case 'matrix':
      return raisedBy(token, readMatrix(token, cursor), cursor);
    case 'stack':
      return readProgram(token.parts ?? [], cursor);
    default:
      return readSign(token, cursor);
  }
}
