// Tells units from variables, and reads the unit after a number.
import type { Cursor, Reading } from './cursor';
import { type Formula, node, operation } from './formula';
import { spellingOf } from './lexicon';
import { quoted } from './quote';
import { SPACE, type Token, type Tokens } from './tokens';

/** After a number and a space, these are units even where the document has a variable of the name. */
const STRONG_UNIT = /^([msN]|..+)$/;

/** The unit that a word is, if it can be nothing else here. */
export function unitOf(
  word: Token | undefined,
  { lexicon, producer }: Reading,
  followsNumber: boolean,
): string | undefined {
  if (word?.kind !== 'word' || word.sub) return undefined;
  const unit = lexicon.unitNamed(word.text, producer);
  if (word.role === 'unit') return unit ?? (lexicon.isVariable(word.text) ? undefined : word.text);
  if (!unit) return undefined;
  if (!lexicon.isVariable(spellingOf(word))) {
    if (word.role === 'variable')
      return followsNumber && !producer.isComputed && STRONG_UNIT.test(word.text) ? unit : undefined;
    if (producer.isMathcad && /^[gthd]$/.test(word.text)) return undefined;
    return followsNumber || producer.isComputed || word.text.length > 1 ? unit : undefined;
  }
  if (word.role === 'upright') return followsNumber || producer.isComputed ? unit : undefined;
  const isTyped = word.role === 'plain' && !producer.isWorksheet;
  return isTyped && followsNumber && (STRONG_UNIT.test(word.text) || lexicon.italics.has(word.text))
    ? unit
    : undefined;
}

function raised(unit: Formula, { sup }: Token): Formula | undefined {
  if (!sup) return unit;
  const exponent = quoted(sup).replace(/[−–]/, '-').replace(/\s/g, '');
  return /^-?[\d.]+$/.test(exponent) ? operation('^', unit, node('number', exponent)) : undefined;
}

function wholeUnit(tokens: Tokens | undefined, cursor: Cursor): Formula | undefined {
  const inner = cursor.over(tokens ?? []);
  const unit = readUnit(inner);
  return inner.peek() ? undefined : unit;
}

function readDegree(cursor: Cursor): Formula {
  const scale = cursor.peek();
  const isScale = scale && /^[CF]$/.test(scale.text) && scale.gap < 0.25 && !scale.sub;
  return node('unit', isScale ? `deg${cursor.next().text}` : 'deg');
}

function readFraction({ parts: [above, below] = [] }: Token, cursor: Cursor): Formula | undefined {
  const bottom = wholeUnit(below, cursor);
  if (bottom && quoted(above ?? []) === '1') return operation('^', bottom, node('number', '-1'));
  const top = bottom && wholeUnit(above, cursor);
  return top && operation('/', top, bottom);
}

function readFactor(cursor: Cursor): Formula | undefined {
  if (!cursor.peek()) return undefined;
  const token = cursor.next();
  if (token.text === '°') return readDegree(cursor);
  if (token.kind === 'fraction') return token.sup ? undefined : readFraction(token, cursor);
  if (token.text === '(' && token.kind === 'sign') {
    const inner = readUnit(cursor);
    const close = cursor.take(')');
    return inner && close && raised(inner, close);
  }
  const name = unitOf(token, cursor.reading, true);
  const isCalled =
    cursor.peek()?.text === '(' &&
    (cursor.peek()?.gap ?? 0) < 0.3 &&
    cursor.reading.lexicon.functionNamed(token.text);
  const isDefined = cursor.peek()?.text === ':=';
  if (name && !isCalled && !isDefined) return raised(node('unit', name), token);
  const [, stem, power] = /^(\p{L}+)([2-46])$/u.exec(token.text) ?? [];
  const typed =
    power &&
    !token.sub &&
    !cursor.reading.lexicon.isVariable(token.text) &&
    !cursor.reading.producer.isComputed;
  const base = typed && unitOf({ ...token, text: stem ?? '' }, cursor.reading, true);
  return base ? operation('^', node('unit', base), node('number', power)) : undefined;
}

/** Leaves the cursor where it was if no unit is there. */
function tryFactor(cursor: Cursor, skip: number): Formula | undefined {
  const start = cursor.at;
  cursor.at += skip;
  const factor = readFactor(cursor);
  if (!factor) cursor.at = start;
  return factor;
}

/** Whether a second unit after a space is rather the first word of a remark, as in `5 m in all`. */
function startsRemark(cursor: Cursor): boolean {
  const after = cursor.peek(1);
  return (
    !cursor.peek()?.sup &&
    after?.kind === 'word' &&
    after.role !== 'variable' &&
    !unitOf(after, cursor.reading, true)
  );
}

/** Such as `kN·m`, `kip-ft`, `N/mm²` or `W/m²K`. What follows a stroke with no sign between is below it. */
export function readUnit(cursor: Cursor): Formula | undefined {
  let unit = tryFactor(cursor, 0);
  let isBelow = false;
  while (unit) {
    const sign = cursor.peek();
    if (!sign || sign.gap > 0.5) break;
    const isSign = sign.kind === 'sign' && /^[·*./×−-]$/.test(sign.text);
    const isMinus =
      /[−-]/.test(sign.text) && (cursor.reading.producer.isComputed || (cursor.peek(1)?.gap ?? 0) > 0.3);
    const isFullStop = sign.text === '.' && (cursor.peek(1)?.gap ?? 0) > SPACE;
    const isBracket = sign.text === '(' || sign.kind === 'fraction';
    const factor =
      isMinus || isFullStop || (!isSign && (isBracket || startsRemark(cursor)))
        ? undefined
        : tryFactor(cursor, Number(isSign));
    if (!factor) break;
    isBelow = sign.text === '/' || (isBelow && !cursor.reading.producer.isComputed);
    unit = operation(isBelow ? '/' : '*', unit, factor);
  }
  return unit;
}
