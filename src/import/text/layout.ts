// Mends what the layout of a document has parted: equations over several lines, and tables.
import { findUnit } from '../../units/catalogue';
import { originalOf } from './original';
import { type Piece, piecesOf } from './pieces';

const SYMBOL_HEAD = /^(\$[^$]+\$|\p{L}{1,2}'?(_\S+)?)( ?[([].*[)\]])?$/u;
const NUMBER_CELL = /^\$?-?[\d.,]+( ?\S+)?$/;

export function isRow({ fragments: [first] }: Piece): boolean {
  return first?.isMath === false && /^\s*\|/.test(first.text);
}

export function isRule(piece: Piece | undefined): boolean {
  return piece !== undefined && /^[\s|:]*--[-\s|:]*$/.test(originalOf(piece));
}

function cellsOf(piece: Piece | undefined): string[] {
  if (!piece || piece.isDisplay) return [];
  return originalOf(piece)
    .split(/[\t|&]/)
    .map((cell) => cell.trim())
    .filter(Boolean);
}

/** A row of symbols above just one row of numbers becomes a row for each. */
function transposed(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (let at = 0, piece = pieces[0]; piece; piece = pieces[++at]) {
    const heads = cellsOf(piece);
    const below = at + (isRule(pieces[at + 1]) ? 2 : 1);
    const isNumbers = (cells: string[]) =>
      cells.length === heads.length && cells.every((cell) => NUMBER_CELL.test(cell));
    const row = pieces[below];
    const isTable = heads.length > 1 && heads.every((head) => SYMBOL_HEAD.test(head));
    if (!row || !isTable || !isNumbers(cellsOf(row)) || isNumbers(cellsOf(pieces[below + 1]))) {
      result.push(piece);
      continue;
    }
    const rows = cellsOf(row).flatMap((value, i) => piecesOf(`${heads[i]} = ${value}`));
    result.push(...rows.map((each) => ({ ...each, line: row.line })));
    at = below;
  }
  return result;
}

/** Whether a piece is the rest of the equation before it: its next step, its result, or just the result's unit. */
function goesOn(last: Piece, piece: Piece): boolean {
  const end = last.fragments.findLast(({ text }) => text.trim())?.text ?? '';
  const [first, second] = piece.fragments.filter(({ text }) => text.trim());
  if (!first || piece.heading) return false;
  if (last.isDisplay && /\d\s*$/.test(end) && !second && findUnit(first.text.trim())) return true;
  if (/=\s*$/.test(end))
    return piece.isDisplay ? !first.text.includes('=') : !second && /^\s*-?[\d.][^\t=]*\s*$/.test(first.text);
  const startsWithSign = /^[\s&]*([=≈≤≥]|<=?\s|\\(approx|leq?|geq?)\b)/.test(first.text);
  return startsWithSign && last.fragments.some(({ text }) => text.includes('='));
}

/** No more than this many lines are joined, which keeps the cost linear. */
const MOST_FRAGMENTS = 200;

export function mended(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const piece of transposed(pieces)) {
    const last = result.at(-1);
    if (!last || last.fragments.length > MOST_FRAGMENTS || !goesOn(last, piece)) {
      result.push(piece);
      continue;
    }
    const rows = originalOf(last).split('\n').length - 1;
    const gap = '\n'.repeat(Math.max(0, piece.line - last.line - rows)) || ' ';
    const [first, ...rest] = piece.fragments;
    const fragments = [...last.fragments, ...(first ? [{ ...first, text: gap + first.text }] : []), ...rest];
    result[result.length - 1] = { ...last, fragments };
  }
  return result;
}
