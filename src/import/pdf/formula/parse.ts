// Reads a formula from a row of tokens, as far as it goes.
import { Unreadable } from '../../draft/terms';
import { Cursor, type Reading } from './cursor';
import { type Formula, listOf, node, operation, productOf } from './formula';
import { hasIndex, headStart, spellingOf, stemOf, subscriptOf } from './lexicon';
import { readNumber } from './numbers';
import { readProgram } from './programs';
import { CLOSERS, SPACE, type Token, type Tokens } from './tokens';
import { readUnit, unitOf } from './units';

/** In ems. Factors that stand further apart are not multiplied. */
export const WIDEST_PRODUCT_GAP = 0.68;

export const COMPARISONS: Readonly<Record<string, string>> = {
  '<': '<',
  '>': '>',
  '≤': '<=',
  '≥': '>=',
  '≠': '!=',
  '＝': '==',
};
const BRACKET_FUNCTIONS: Record<string, string> = { '|': 'abs', '⌈': 'ceil', '⌊': 'floor' };
const LARGE_OPERATORS: Record<string, string> = { '∫': 'integral', '∑': 'sum', '∏': 'product' };
const WITHOUT_BRACKETS = /^(a?(sin|cos|tan|cot)h?|sec|csc|ln|log|exp)$/;
const MINUS = ['−', '-', '–'];

/** All of `tokens` as one formula. Throws `Unreadable`. */
export function parseWhole(tokens: Tokens | undefined, reading: Reading): Formula {
  const cursor = new Cursor(tokens ?? [], reading);
  cursor.depth = 1;
  const formula = readRange(cursor);
  if (cursor.at < cursor.tokens.length) throw cursor.stuck();
  return formula;
}

/** A condition, or Mathcad's `0, 0.1 .. 2`. */
export function readRange(cursor: Cursor): Formula {
  const first = readCondition(cursor);
  const isStepped =
    /^[,;]$/.test(cursor.peek()?.text ?? '') &&
    cursor.tokens.slice(cursor.at).some(({ text }) => text === '..');
  const second = isStepped && cursor.next() ? [readSum(cursor)] : [];
  if (!isStepped && cursor.peek()?.text !== '..') return first;
  cursor.expect('..');
  return operation('..', first, ...second, readSum(cursor));
}

export function readCondition(cursor: Cursor): Formula {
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

export function readSum(cursor: Cursor): Formula {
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

/** Whether the word there is only a word, or the bracket there starts with one. */
export function isRemark(cursor: Cursor, ahead = 0): boolean {
  const { lexicon, producer } = cursor.reading;
  const first = cursor.tokens[cursor.at + ahead];
  const isBracket = first?.kind === 'sign' && /^[([]$/.test(first.text);
  const word = isBracket ? cursor.tokens[cursor.at + ahead + 1] : first;
  if (word?.role === 'prose') return true;
  // The number of an equation or a clause.
  if (isBracket && first.gap > 0.6) return true;
  if (word?.kind !== 'word' || producer.isComputed || word.sub || word.sup) return false;
  const spelling = spellingOf(word);
  const after = cursor.tokens[cursor.at + ahead + Number(isBracket) + 1];
  const isCalled =
    WITHOUT_BRACKETS.test(lexicon.functionNamed(spelling) ?? '') ||
    /^[([{]$/.test(after?.text ?? '') ||
    !!after?.parts;
  if (lexicon.isVariable(spelling) || (lexicon.functionNamed(spelling) && isCalled)) return false;
  if (word.role === 'variable')
    return /^(\p{Script=Latin}{4,}|OK|NG|if|for|and|or)$/u.test(spelling) && !lexicon.split(spelling, '');
  if (unitOf(word, cursor.reading, false)) return isBracket;
  return (
    !/^\p{sc=Greek}$/u.test(spelling) && (spelling.length > 1 || isBracket) && !lexicon.split(spelling, '')
  );
}

/** Whether the next definition starts here, as regions of a worksheet may stand close together. */
export function startsDefinition(cursor: Cursor): boolean {
  const sign = cursor.tokens.findIndex(({ text }, i) => i > cursor.at && text === ':=');
  return sign > 0 && (headStart(cursor.tokens, sign - 1) ?? sign - 1) === cursor.at;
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
    return /^[([⌈⌊√∫∑∏°]$/.test(token.text) || (token.text === '|' && !cursor.isInBars);
  return token.kind === 'fraction' || token.kind === 'root' || token.kind === 'matrix';
}

/** Factors with no sign between them. */
function readFactors(cursor: Cursor): Formula {
  let last = readPower(cursor);
  const factors = [last];
  while (startsFactor(cursor, last)) {
    const isMixed =
      last.kind === 'number' &&
      cursor
        .peek()
        ?.parts?.flat()
        .every(({ kind }) => kind === 'number');
    // A whole number and a fraction side by side are added in a text, and multiplied in a worksheet.
    cursor.reading.isGuess ||=
      !!isMixed && cursor.peek()?.kind === 'fraction' && !cursor.reading.producer.isComputed;
    const unit =
      last.kind === 'list' || cursor.tokens[cursor.at - 1]?.kind !== 'word' ? readUnit(cursor) : undefined;
    last = unit ?? readPower(cursor);
    factors.push(last);
  }
  return productOf(factors);
}

function raisedBy(token: Token | undefined, base: Formula, cursor: Cursor): Formula {
  if (!token?.sup) return base;
  const [first, second] = token.sup;
  if (first?.text === 'T' && !second && !cursor.reading.lexicon.isVariable('T'))
    return node('call', 'transpose', base);
  return operation('^', base, parseWhole(token.sup, cursor.reading));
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

function readQuantity(cursor: Cursor): Formula {
  const { digits, last } = readNumber(cursor);
  if (last?.sub) throw new Unreadable('a number has a subscript');
  if (cursor.peek()?.text === '·' && cursor.peek(1)?.text === '%') cursor.next();
  if (cursor.take('%')) return node('number', `${digits}%`);
  const number = raisedBy(last, node('number', digits), cursor);
  const next = cursor.peek();
  const mayBeApart =
    !cursor.reading.producer.isComputed && cursor.depth === 0 && cursor.peek(1)?.text !== '=';
  const isNear = next && (next.gap < WIDEST_PRODUCT_GAP || mayBeApart) && next.text !== '(';
  const mark = isNear ? readFeetOrInches(cursor) : undefined;
  const unit = mark ?? (isNear ? readUnit(cursor) : undefined);
  const quantity = unit ? node('quantity', '', number, unit) : number;
  // `L = 2 t` may give a length in thicknesses, or a mass.
  const isAlone = /^:?=$/.test(cursor.tokens[cursor.at - 2]?.text ?? '') && cursor.peek(1)?.kind !== 'sign';
  const mayBeUnit =
    next?.role === 'plain' &&
    next.gap > SPACE &&
    !next.sub &&
    cursor.reading.lexicon.unitNamed(next.text, cursor.reading.producer);
  if (!unit && isAlone && mayBeUnit && !cursor.reading.producer.isWorksheet) cursor.reading.isGuess = true;
  // In 12'-6" the dash is no minus.
  const dash = Number(MINUS.includes(cursor.peek()?.text ?? ''));
  const hasInches =
    mark?.text === 'ft' &&
    cursor.peek(dash)?.kind === 'number' &&
    /^["″”]$/.test(cursor.peek(dash + 1)?.text ?? '');
  if (!hasInches) return quantity;
  cursor.reading.isGuess ||= dash > 0 && (cursor.peek()?.gap ?? 0) > 0.15;
  cursor.at += dash;
  return operation('+', quantity, readQuantity(cursor));
}

function readFeetOrInches(cursor: Cursor): Formula | undefined {
  const mark = cursor.take("'", '′', '″', '"', '”', '′′');
  return mark && node('unit', /^['′]$/.test(mark.text) ? 'ft' : 'in');
}

function readArguments(cursor: Cursor, close: string): { rows: Formula[]; end: Token } {
  const inner = cursor.within({
    isInList: close === ']' && !cursor.reading.producer.isWorksheet,
    isInBars: close === '|',
  });
  const rows = [readCondition(inner)];
  while (inner.peek()?.text !== close) {
    const isSpaced = inner.isInList && (inner.peek()?.gap ?? 0) > 0.2;
    if (!inner.take(',', ';') && !isSpaced) throw inner.stuck();
    rows.push(readCondition(inner));
  }
  const end = inner.next();
  cursor.at = inner.at;
  return { rows, end };
}

function readBracketed(open: Token, cursor: Cursor): Formula {
  const { rows, end } = readArguments(cursor, CLOSERS[open.text] ?? '');
  const [only, second] = rows;
  const inside = only && !second ? only : listOf([rows]);
  const name = BRACKET_FUNCTIONS[open.text];
  const whole = name ? node('call', name, inside) : inside;
  return raisedBy(end, end.sub ? operation('[]', whole, ...indicesOf(end.sub, cursor)) : whole, cursor);
}

function indicesOf(tokens: Tokens, cursor: Cursor): Formula[] {
  const inner = cursor.over(tokens).within({});
  const indices = [readSum(inner)];
  while (inner.take(',', ';')) indices.push(readSum(inner));
  if (inner.peek()) throw inner.stuck();
  return indices;
}

function cellsOf(row: Tokens, cursor: Cursor): Formula[] {
  const inner = cursor.over(row).within({});
  const cells: Formula[] = [];
  while (inner.at < row.length) {
    const end = row.findIndex(
      ({ gap, kind }, i) =>
        i > inner.at && (gap > 0.6 || (gap > 0.26 && kind === 'number' && row[i - 1]?.kind !== 'sign')),
    );
    const cell = row.slice(inner.at, end < 0 ? undefined : end);
    inner.at += cell.length;
    cells.push(parseWhole(/^[,;]$/.test(cell.at(-1)?.text ?? '') ? cell.slice(0, -1) : cell, cursor.reading));
  }
  return cells;
}

function readMatrix({ parts = [] }: Token, cursor: Cursor): Formula {
  const rows = parts.map((row) => cellsOf(row, cursor));
  if (rows.some((row) => row.length !== rows[0]?.length))
    throw new Unreadable('the rows of a matrix differ in length');
  return listOf(rows[0]?.length === 1 ? [rows.flat()] : rows);
}

function readCall(name: string, word: Token, cursor: Cursor): Formula {
  const next = cursor.peek();
  const open = next?.kind === 'sign' ? cursor.take('(', '[', '{') : undefined;
  const { rows, end } = open
    ? readArguments(cursor, CLOSERS[open.text] ?? '')
    : { rows: [readPower(cursor)], end: undefined };
  const base = name === 'log' && word.sub ? indicesOf(word.sub, cursor) : [];
  const [sign, one] = word.sup ?? [];
  const isInverse = one?.text === '1' && MINUS.includes(sign?.text ?? '') && /^(sin|cos|tan)/.test(name);
  const call = node('call', isInverse ? `a${name}` : name, ...rows, ...base);
  // Without brackets, `sin 2θ` takes in θ and `sin θ b` does not take in b.
  if (!open && rows[0]?.kind === 'number' && cursor.peek()?.role === 'variable') {
    cursor.reading.isGuess = true;
    return node('call', call.text, productOf([...rows, readPower(cursor)]));
  }
  return raisedBy(end, isInverse ? call : raisedBy(word, call, cursor), cursor);
}

function functionAt(word: Token, cursor: Cursor): string | undefined {
  const { lexicon, producer } = cursor.reading;
  const next = cursor.peek();
  const spelling = word.text === 'log' ? 'log' : spellingOf(word);
  const known = lexicon.functionNamed(spelling);
  const opens = next?.kind === 'matrix' || (next?.kind === 'sign' && /^[([{]$/.test(next.text));
  if (!opens)
    return known && next && (WITHOUT_BRACKETS.test(known) || next.kind === 'stack') ? known : undefined;
  const isUnknown =
    !lexicon.isVariable(spelling) && spelling !== 'π' && word.role !== 'unit' && next.gap < 0.3;
  return (
    known ??
    (isUnknown && (producer.isComputed || (word.role !== 'variable' && spelling.length > 2))
      ? spelling
      : undefined)
  );
}

function nameOf(word: Token, cursor: Cursor): Formula {
  const name = node('name', spellingOf(word));
  if (!word.sub) return name;
  if (hasIndex(word, cursor.reading.producer))
    return operation('[]', node('name', stemOf(word.text)), ...indicesOf(word.sub, cursor));
  try {
    const probe = new Cursor([], { ...cursor.reading });
    return node('name', name.text, node('name', stemOf(word.text)), ...indicesOf(word.sub, probe));
  } catch (thrown) {
    if (thrown instanceof Unreadable) return name;
    throw thrown;
  }
}

/** In a text, letters side by side may be a product. */
function lettersOf(word: Token, { lexicon, producer }: Reading): string[] | undefined {
  const stem = stemOf(word.text);
  if (producer.isComputed || lexicon.isVariable(spellingOf(word)) || stem.length < 2) return undefined;
  const letters = stem.match(/\p{L}'*/gu) ?? [];
  const isShort = word.role === 'variable' && letters.length <= 3 && letters.join('') === stem;
  const singles = isShort ? [...letters.slice(0, -1), letters.at(-1) + subscriptOf(word)] : undefined;
  return lexicon.split(stem, subscriptOf(word)) ?? singles;
}

function readWord(word: Token, cursor: Cursor): Formula {
  const { reading } = cursor;
  const called = functionAt(word, cursor);
  if (called) return readCall(called, word, cursor);
  // A variable may run into the function after it, as in `xw(x)`.
  const tail = { ...word, text: word.text.slice(1) };
  const runsOn =
    !reading.producer.isComputed &&
    !reading.lexicon.isVariable(spellingOf(word)) &&
    reading.lexicon.isVariable(word.text.charAt(0));
  if (runsOn && cursor.peek()?.text === '(' && reading.lexicon.functions.has(spellingOf(tail)))
    return operation('*', node('name', word.text.charAt(0)), readCall(spellingOf(tail), tail, cursor));
  const unit = unitOf(word, reading, false);
  const letters = word.role === 'unit' ? undefined : lettersOf(word, reading);
  if (unit && !letters) return raisedBy(word, node('unit', unit), cursor);
  const names = letters?.map((letter) => node('name', letter)) ?? [nameOf(word, cursor)];
  return productOf(names.map((name, i) => (i === names.length - 1 ? raisedBy(word, name, cursor) : name)));
}

/** Where the integrand ends, and its variable. The `dx` may be the end of a run of letters. */
function differentialIn({ tokens, at, reading }: Cursor): {
  integrand: Tokens;
  variable: Token;
  end: number;
} {
  let open = 1;
  for (const [i, token] of tokens.entries()) {
    if (i >= at && token.text === '∫') open++;
    const next = tokens[i + 1];
    const isApart =
      token.text.endsWith('d') && !token.sub && !token.sup && next?.kind === 'word' && next.gap < 0.25;
    const letter = isApart ? token.text.length - 1 : token.text.search(/d\p{L}$/u);
    const isName = token.text.length > 1 && reading.lexicon.isVariable(spellingOf(token));
    if (i < at || token.kind !== 'word' || letter < 0 || isName || --open > 0) continue;
    const rest = letter > 0 ? [{ ...token, text: token.text.slice(0, letter), sub: undefined }] : [];
    const variable = isApart ? next : { ...token, text: token.text.slice(letter + 1) };
    return { integrand: [...tokens.slice(at, i), ...rest], variable, end: i + (isApart ? 2 : 1) };
  }
  throw new Unreadable('the integral has no differential');
}

function readIntegral({ sub, sup }: Token, cursor: Cursor): Formula {
  if (!sub || !sup) throw new Unreadable('the integral has no limits');
  const { integrand, variable, end } = differentialIn(cursor);
  const { reading } = cursor;
  reading.lexicon.variables.add(spellingOf(variable));
  cursor.at = end;
  const parts = [integrand, [variable], sub, sup].map((tokens) => parseWhole(tokens, reading));
  return node('call', 'integral', ...parts);
}

function readSeries(name: string, { sub, sup }: Token, cursor: Cursor): Formula {
  const [index, equals, ...first] = sub ?? [];
  if (!sub && !sup) return node('call', name, readFactors(cursor));
  if (index?.kind !== 'word' || !/^[=＝]$/.test(equals?.text ?? '') || !sup)
    throw new Unreadable(`the ${name} has no limits`);
  cursor.reading.lexicon.variables.add(spellingOf(index));
  const limits = [first, sup].map((limit) => parseWhole(limit, cursor.reading));
  return node('call', name, readTerm(cursor), node('name', spellingOf(index)), ...limits);
}

/** Calcpad's `$Root{f(x) = c; x ∈ [a; b]}`. */
function readSolver(cursor: Cursor): Formula {
  const name = cursor.next().text;
  if (name !== 'Root' && name !== 'Find') throw new Unreadable(`we have no $${name}`);
  cursor.expect('{');
  const inner = cursor.within({});
  const stated = readCondition(inner);
  inner.expect(';');
  const variable = node('name', spellingOf(inner.next()));
  inner.expect('∈');
  inner.expect('[');
  const { rows: limits } = readArguments(inner, ']');
  inner.expect('}');
  cursor.at = inner.at;
  return node('call', 'root', stated.text === '==' ? { ...stated, text: '-' } : stated, variable, ...limits);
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
  const token = cursor.next();
  const parts = () => (token.parts ?? []).map((part) => parseWhole(part, cursor.reading));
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
      return readProgram(token.parts ?? [], cursor.reading, parseWhole);
    default:
      return readSign(token, cursor);
  }
}
