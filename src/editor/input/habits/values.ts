// Tells apart what may follow `=`: a unit, a printed value, or a formula.
import { isSymbol, type Token } from '../../../language/lexer';
import { unitForShorthand } from '../../../language/units/suggestions';
import { findUnit } from '../../../units/catalogue';
import type { Names } from './names';

const isNumeral = (token: Token | undefined) => token?.kind === 'number' || token?.kind === 'fraction';

/** `kip-ft`, `kN/m^2`, `%`. */
export function isUnitPhrase(tokens: readonly Token[], names: Names): boolean {
  const [first] = tokens;
  if (tokens.length === 1 && isSymbol(first, '%')) return true;
  if (first?.kind !== 'name') return false;
  // `k-ft` is meant as a unit, and as one it is offered its spelling.
  const isShorthand = (name: string) =>
    tokens.length > 1 && !!unitForShorthand(name) && !names.mayHaveValue(name);
  return tokens.every(({ kind, text }, at) => {
    if (kind === 'name') return names.isUnit(text) || isShorthand(text);
    if (kind !== 'number') return kind === 'symbol' && /^[-*/^().]$/.test(text);
    return isSymbol(tokens[at - 1], '^') || isSymbol(tokens[at - 2], '^');
  });
}

/** Whether no printed value is written like this. A name that we do not know may be a mistyped unit. */
export function isFormula(tokens: readonly Token[], names: Names): boolean {
  const isComplex = tokens.some(({ text }, at) => /^[ij]$/.test(text) && isNumeral(tokens[at - 1]));
  let isInUnit = false;
  return tokens.some((token, at) => {
    const { kind, text } = token;
    const before = tokens[at - 1];
    const next = tokens[at + 1];
    if (kind === 'name') {
      const followsAmount = isNumeral(before) || isSymbol(before, ']') || isSymbol(before, ')');
      isInUnit = names.isUnit(text) && (followsAmount || isInUnit);
      if (isInUnit || /^(true|false)$/.test(text)) return false;
      return names.hasValue(text) || (isSymbol(next, '(') && !next?.spaced);
    }
    if (kind !== 'symbol') return false;
    if (text === '{' || text === '..') return true;
    if (!before || (before.kind === 'symbol' && before.text !== ')') || !isNumeral(next)) return false;
    if (text === '*') return next?.text !== '10' || !isSymbol(tokens[at + 2], '^');
    if (text === '/') return before.kind === 'name' && !isComplex;
    return !isComplex && (text === '+' || (text === '-' && token.spaced && before.kind !== 'mark'));
  });
}

interface Amount {
  /** In SI units. */
  readonly size: number;
  /** One unit of the last digit. */
  readonly step: number;
}

const UNIT_OF_MARK: Record<string, string> = { "'": 'ft', '"': 'in' };

function scaleOf(phrase: string): number {
  const factors = [...phrase.matchAll(/(\/?)(\p{L}+|%)\^?(-?\d+)?/gu)];
  if (/\/\(/.test(phrase)) return NaN;
  return factors.reduce((scale, [, slash, name = '', power = '1']) => {
    const unit = name === '%' ? { scale: 0.01, sense: 'plain' } : findUnit(name);
    return unit && unit.sense !== 'reading' ? scale * unit.scale ** (Number(power) * (slash ? -1 : 1)) : NaN;
  }, 1);
}

/** Of `20 ft`, `4 1/2 in` or `20'-6"`. Anything harder has the size NaN. */
function amountOf(tokens: readonly Token[]): Amount {
  const text = tokens
    .map((token) => (token.kind === 'mark' ? ` ${UNIT_OF_MARK[token.text]}` : token.text))
    .join(' ')
    .replace(/\s*([-*/^()])\s*/g, '$1')
    .replace(/^(-?[\d./ ]+ft)-?\s*(?=\d)/, '$1;');
  const terms = text.split(';').map((term) => {
    const parts =
      /^-?(?:(\d+)[ -](?=\d+\/))?(\d*\.?(\d*)(?:e([-+]?\d+))?)(?:\/(\d+))?\s*([\p{L}%].*)?$/iu.exec(term);
    if (!parts?.[2] || /[-+*/ ]\d/.test(parts[6]?.replaceAll('^-', '^') ?? ''))
      return { size: NaN, step: NaN };
    const [, whole = '0', digits, decimals = '', exponent = '0', divisor, unit = ''] = parts;
    const scale = scaleOf(unit);
    const step = divisor ? 1 / Math.max(16, Number(divisor)) : 10 ** (Number(exponent) - decimals.length);
    return { size: (Number(whole) + Number(digits) / Number(divisor ?? 1)) * scale, step: step * scale };
  });
  const size = terms.reduce((sum, term) => sum + term.size, 0);
  return { size: text.startsWith('-') ? -size : size, step: Math.min(...terms.map(({ step }) => step)) };
}

/** Whether `typed` is surely not the value of `input`, rounded or in another unit. */
export function isOtherValue(typed: readonly Token[], input: readonly Token[]): boolean {
  const spelling = (tokens: readonly Token[], kinds: RegExp) =>
    tokens.flatMap(({ kind, text }) => (kinds.test(kind) ? text : [])).join(' ');
  const now = amountOf(typed);
  const gap = Math.abs(now.size - amountOf(input).size);
  if (!Number.isNaN(gap)) return gap > (now.step / 2) * (1 + 1e-9);
  const isWrittenOut = !input.some(({ kind, text }) => kind === 'symbol' && /^([+*/^(]|\.\.)$/.test(text));
  const haveOneUnit = spelling(typed, /name|mark/) === spelling(input, /name|mark/);
  return isWrittenOut && haveOneUnit && spelling(typed, /./) !== spelling(input, /./);
}
