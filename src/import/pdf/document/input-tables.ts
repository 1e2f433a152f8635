// A table of inputs gives a symbol, a value and a unit with no `=`. Its rows are rewritten as if they had one.
import { findUnit } from '../../../units/catalogue';
import { quoted } from '../formula/quote';
import type { Token, Tokens } from '../formula/tokens';
import { type Line, splitWhere } from './line';

/** In ems. */
const LEAST_CELL_GAP = 0.75;
const FAR_APART = 3;

export function cellsOf(tokens: Tokens): Tokens[] {
  return splitWhere(tokens, ({ gap }) => gap > LEAST_CELL_GAP);
}

function unbracketed(tokens: Tokens): Tokens {
  const inner = tokens.at(-1)?.text === ':' ? tokens.slice(0, -1) : tokens;
  return /^[([]$/.test(inner[0]?.text ?? '') && /^[)\]]$/.test(inner.at(-1)?.text ?? '')
    ? inner.slice(1, -1)
    : inner;
}

export function isUnitCell(cell: Tokens | undefined): cell is Tokens {
  const inner = unbracketed(cell ?? []);
  const isPart = ({ kind, text, sub }: Token) =>
    kind === 'word' ? !sub && !!findUnit(text.replace(/[2-4]$/, '')) : /^[·/°%*.()–—−-]$/.test(text);
  const words = quoted(inner).replace('°C', 'degC').replace('°F', 'degF');
  return inner.length > 0 && (inner.every(isPart) || /^deg[CF]$/.test(words));
}

function isValueCell(cell: Tokens | undefined): cell is Tokens {
  const end = cell?.findIndex(({ kind, text }) => kind !== 'number' && !/^[-−,×·]$/.test(text)) ?? 0;
  const isNumeric = !!cell && end !== 0 && cell.slice(0, 2).some(({ kind }) => kind === 'number');
  return isNumeric && (end < 0 || isUnitCell(cell.slice(end)));
}

/** A symbol, perhaps with its unit in brackets. */
function isSymbolCell(cell: Tokens | undefined): cell is Tokens {
  const [symbol, ...rest] = cell ?? [];
  if (symbol?.kind !== 'word' || (rest.length > 0 && !(isUnitCell(rest) && /[([]/.test(rest[0]?.text ?? ''))))
    return false;
  const isShort = symbol.role === 'variable' && symbol.text.length <= 4;
  return isShort || !!symbol.sub || /^(\p{L}['′]?|\p{sc=Greek}\p{L}*|\p{L}+_\w+)$/u.test(symbol.text);
}

function spaced([first, ...rest]: Tokens, gap: number): Token[] {
  return first ? [{ ...first, gap }, ...rest] : [];
}

/** A dash says that there is none. */
function unitAfterValue(cell: Tokens): Token[] {
  const unit = unbracketed(cell).filter((token, _, all) => all.length > 1 || !/^[–—−-]$/.test(token.text));
  return spaced(
    unit.map((token) => ({ ...token, role: 'upright' })),
    0.3,
  );
}

function definitionOf([symbol, ...ownUnit]: Tokens, value: Tokens, unitCell: Tokens = ownUnit): Token[] {
  if (!symbol) return [];
  const equals: Token = {
    ...symbol,
    kind: 'sign',
    text: '=',
    role: 'upright',
    gap: 0.3,
    sub: undefined,
    sup: undefined,
  };
  return [{ ...symbol, gap: FAR_APART }, equals, ...unitAfterValue(value), ...unitAfterValue(unitCell)];
}

function rewrittenRow(cells: readonly Tokens[]): Token[] | undefined {
  const tokens: Token[] = [];
  let isInputRow = false;
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at] ?? [];
    const next = cells.slice(at + 1);
    const valueAt = next.slice(0, 3).findIndex(isValueCell);
    const between = next.slice(0, Math.max(0, valueAt));
    const [value, after] = next.slice(Math.max(0, valueAt));
    const hasOtherSymbol = between.some((each) => isSymbolCell(each) && !isUnitCell(each));
    if (!isSymbolCell(cell) || valueAt < 0 || !value || isValueCell(after) || hasOtherSymbol) {
      tokens.push(...spaced(cell, FAR_APART));
      continue;
    }
    const unitBefore = between.find(isUnitCell);
    const unitAfter = !unitBefore && cell.length === 1 && isUnitCell(after) ? after : undefined;
    const words = between.filter((each) => each !== unitBefore).flatMap((each) => spaced(each, FAR_APART));
    tokens.push(...words, ...definitionOf(cell, value, unitBefore ?? unitAfter));
    at += valueAt + (unitAfter ? 2 : 1);
    isInputRow = true;
  }
  return isInputRow ? tokens : undefined;
}

/** Symbols across the top, and a single row of values. */
function rewrittenPair(
  heads: readonly Tokens[],
  values: readonly Tokens[],
  next: readonly Tokens[],
): Token[] | undefined {
  const isPair =
    heads.length > 1 &&
    heads.length === values.length &&
    heads.every(isSymbolCell) &&
    values.every(isValueCell);
  return isPair && !next.some(isValueCell)
    ? heads.flatMap((head, i) => definitionOf(head, values[i] ?? []))
    : undefined;
}

/** `Area (in²) = 143` has its unit on the wrong side. */
function withUnitsAfter(tokens: Tokens): Tokens {
  const sign = tokens.findIndex(({ text }, i) => text === '=' && /^[)\]]$/.test(tokens[i - 1]?.text ?? ''));
  const open = tokens.findLastIndex(({ text }, i) => i < sign && /^[([]$/.test(text));
  const unit = tokens.slice(open, sign);
  const [equals, value, after] = tokens.slice(sign);
  const isBare = value?.kind === 'number' && (!after || after.gap > LEAST_CELL_GAP);
  if (
    open < 1 ||
    !equals ||
    !isBare ||
    !isUnitCell(unit) ||
    (unit[0]?.gap ?? 0) < 0.2 ||
    unit[1]?.role === 'variable'
  )
    return tokens;
  return [
    ...tokens.slice(0, open),
    equals,
    value,
    ...unitAfterValue(unit),
    ...withUnitsAfter(tokens.slice(sign + 2)),
  ];
}

export function withInputTables(lines: readonly Line[]): Line[] {
  const result: Line[] = [];
  const cellsAt = (at: number) => cellsOf(lines[at]?.tokens ?? []);
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    if (!line) break;
    const mayBeRow = !line.producer.isComputed && !line.tokens.some(({ text }) => /[=<>≤≥]/.test(text));
    const pair = mayBeRow ? rewrittenPair(cellsAt(at), cellsAt(at + 1), cellsAt(at + 2)) : undefined;
    const tokens = pair ?? (mayBeRow ? rewrittenRow(cellsAt(at)) : undefined);
    result.push(line.producer.isComputed ? line : { ...line, tokens: tokens ?? withUnitsAfter(line.tokens) });
    if (pair) at++;
  }
  return result;
}
