// Cuts lines into the regions that stand side by side, and joins a formula that runs over several lines.
import type { Token, Tokens } from '../formula/tokens';
import type { Rect } from '../page/rect';
import { signOf } from './equations';
import { isUnitCell } from './input-tables';
import { extentOf, type Line, splitWhere } from './line';

export interface Phrase {
  tokens: Tokens;
  /** Of what is on its first page. */
  box: Rect;
}

export interface PhrasedLine extends Omit<Line, 'tokens'> {
  readonly phrases: Phrase[];
}

/** In ems. */
const LEAST_REGION_GAP = 1.5;
const OPERATOR = /^[+−·×*]$/;

/** In a text, the name, the sign, the value and the unit may each have a column. */
function phrasesOf(line: Line): Phrase[] {
  const { tokens, producer } = line;
  const isTied = (at: number) => {
    const rest = splitWhere(tokens.slice(at), ({ gap }) => gap > LEAST_REGION_GAP)[0];
    const isUnit = tokens[at - 1]?.kind === 'number' && isUnitCell(rest) && !signOf(tokens[at + 1], line);
    // The lines that close a program lie between it and its result.
    if (producer.isWorksheet) return tokens[at - 1]?.kind === 'stack' && tokens[at]?.text === '=';
    return !!signOf(tokens[at], line) || !!signOf(tokens[at - 1], line) || isUnit;
  };
  const parts = splitWhere(tokens, ({ gap }, at) => gap > LEAST_REGION_GAP && !isTied(at));
  return parts.map((part) => ({ tokens: part, box: extentOf(part) }));
}

function isOpen(tokens: Tokens): boolean {
  const count = (text: string) =>
    tokens.filter((token) => token.kind === 'sign' && token.role !== 'prose' && token.text === text).length;
  return count('(') > count(')') && tokens.at(-1)?.kind !== 'word';
}

function continues(upper: Phrase, lower: Phrase, line: PhrasedLine): boolean {
  const last = upper.tokens.at(-1);
  const [first] = lower.tokens;
  if (!last || !first || first.role === 'prose' || !upper.tokens.some((token) => signOf(token, line)))
    return false;
  if (lower.box.left > upper.box.right || lower.box.right < upper.box.left - 25 * first.size) return false;
  if (line.producer.isWorksheet) return upper.tokens.some(({ text }) => text === '...') && first.text === '+';
  const isSign = (token: Token) =>
    token.kind === 'sign' && token.role !== 'prose' && OPERATOR.test(token.text);
  const isIndented = lower.box.left > upper.box.left + 0.3 * first.size || line.producer.isComputed;
  return (
    isSign(last) ||
    !!signOf(last, line) ||
    (isSign(first) && isIndented) ||
    (isOpen(upper.tokens) && first.kind !== 'word')
  );
}

function joined(upper: Tokens, [first, ...rest]: Tokens): Tokens {
  if (!first) return upper;
  const next = [{ ...first, gap: 0.2 }, ...rest];
  // Mathcad 15 breaks a sum with `...`, and prints its result after that on the first row.
  const dots = upper.findLastIndex(({ text }) => text === '...');
  if (dots >= 0) {
    const [result, ...more] = upper.slice(dots + 1);
    return [...upper.slice(0, dots), ...next, ...(result ? [{ ...result, gap: 0.2 }, ...more] : [])];
  }
  const isRepeated = first.kind === 'sign' && upper.at(-1)?.text === first.text && first.text !== '(';
  return [...(isRepeated ? upper.slice(0, -1) : upper), ...next];
}

export function phrased(lines: readonly Line[]): PhrasedLine[] {
  const result: PhrasedLine[] = [];
  for (const line of lines) {
    const current = { page: line.page, producer: line.producer, phrases: phrasesOf(line) };
    const [first] = current.phrases;
    const above = result.at(-1);
    const upper = first && above?.phrases.findLast((phrase) => continues(phrase, first, current));
    if (first && upper) {
      upper.tokens = joined(upper.tokens, first.tokens);
      if (above?.page === line.page) upper.box = extentOf(upper.tokens);
      above?.phrases.push(...current.phrases.splice(0).slice(1));
    } else result.push(current);
  }
  return result;
}
