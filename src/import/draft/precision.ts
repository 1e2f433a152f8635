// How far a number that a program printed may be from the one that it computed with.
import { printOf, type Sheet, type SheetNode } from '../../engine';
import type { Value } from '../../functions/value';
import { isSymbol, type Token, tokenize } from '../../language/lexer';

/** A program prints all its numbers to so many decimals, or to so many digits, and may drop the zeros at their ends. */
export interface Precision {
  readonly kind: 'decimals' | 'digits';
  readonly count: number;
  /** Some print ends in a decimal zero, so a long number without one shows all the digits that were printed. */
  readonly keepsZeros: boolean;
}

/** A whole number is taken to be good to this many digits, however coarse the results are. */
const LEAST_DIGITS = 3;
/** A longer list of numbers is data. */
const MOST_NUMBERS = 64;

/** The numbers of a formula, but for exponents, the 10 of a power of ten, and fractions, which are exact. */
function roundedNumbers(tokens: readonly Token[]): Token[] {
  const isNumber = (at: number) => tokens[at]?.kind === 'number';
  const isSmall = (at: number) => isNumber(at) && /^\d\d?$/.test(tokens[at]?.text ?? '');
  const isBar = (at: number) => isSymbol(tokens[at], '/') && isSmall(at - 1) && isSmall(at + 1);
  const isInFraction = (at: number) => isBar(at - 1) || isBar(at + 1) || isBar(at + 2);
  const isExponent = (at: number): boolean =>
    isSymbol(tokens[at - 1], '^') || (/^[-+(]$/.test(tokens[at - 1]?.text ?? '') && isExponent(at - 1));
  return tokens.filter(
    (_, i) => isNumber(i) && !isInFraction(i) && !isExponent(i) && !isSymbol(tokens[i + 1], '^'),
  );
}

function countsOf({ text }: Token): Record<Precision['kind'], number> {
  const mantissa = text.replace(/e.*/i, '');
  return {
    decimals: mantissa.split('.')[1]?.length ?? 0,
    digits: mantissa.replace('.', '').replace(/^0+/, '').length,
  };
}

/** Dropped zeros only lower a count, and a few results are shown in full, so the upper quartile is the setting. */
function settingOf(counts: readonly number[]): { count: number; hits: number } {
  const count = counts.toSorted((a, b) => a - b)[Math.floor(counts.length * 0.75)] ?? 0;
  return { count, hits: counts.filter((each) => each === count).length };
}

/** The one that most of a sheet's prints keep to. */
export function precisionOf({ nodes }: Sheet): Precision {
  const numbers = nodes.flatMap((node) => roundedNumbers(tokenize(printOf(node)?.text ?? '')));
  const counts = numbers.map(countsOf);
  const keepsZeros = numbers.some(({ text }) => /\.\d*0(e|$)/i.test(text));
  const decimals = settingOf(counts.map((each) => each.decimals));
  const digits = settingOf(counts.map((each) => each.digits));
  return decimals.hits >= digits.hits && decimals.count > 0
    ? { kind: 'decimals', count: decimals.count, keepsZeros }
    : { kind: 'digits', count: digits.count, keepsZeros };
}

/** Half a unit of the last digit of a number, once the zeros that were dropped from it are put back. */
function uncertaintyOf(number: Token, precision: Precision): number {
  const own = countsOf(number);
  if (own.digits === 0 && own.decimals === 0) return 0;
  const isInFull = precision.keepsZeros && own.digits >= LEAST_DIGITS && !/^\d*0$/.test(number.text);
  const dropped = isInFull ? 0 : precision.count - own[precision.kind];
  const zeros = Math.max(0, dropped, own.decimals === 0 ? LEAST_DIGITS - own.digits : 0);
  const exponent = Number(/e(.*)/i.exec(number.text)?.[1] ?? 0);
  return 0.5 * 10 ** (exponent - own.decimals - zeros);
}

/** What a definition would be with each of its numbers in turn at either end of its uncertainty. */
export function movedValues(node: SheetNode, sheet: Sheet, precision: Precision): Value[] {
  const { statement } = node.parsed;
  if (!('expr' in statement)) return [];
  const formula = node.block.text.slice(statement.expr.from, statement.expr.to);
  return roundedNumbers(tokenize(formula))
    .slice(0, MOST_NUMBERS)
    .flatMap((number) => {
      const uncertainty = uncertaintyOf(number, precision);
      return (uncertainty > 0 ? [-uncertainty, uncertainty] : []).flatMap((by) => {
        const moved =
          formula.slice(0, number.from) + String(Number(number.text) + by) + formula.slice(number.to);
        const value = sheet.valueOfText(node, moved);
        return value === undefined ? [] : [value];
      });
    });
}
