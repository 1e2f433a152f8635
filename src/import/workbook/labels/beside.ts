// What stands to the left and to the right of a value.
import type { Place } from '../../../files/workbook/address';
import type { Cell } from '../../../files/workbook/model';
import { findUnit } from '../../../units/catalogue';
import { LEAD_IN } from './caption';
import { DOWN, LEFT, type Neighbour, type Page, RIGHT } from './page';
import { type Part, symbolOf, wordsOf } from './parts';
import { suits } from './units';

/** Empty cells that a label may run over on the way to its value. */
const LABEL_REACH = 8;
const MOST_LABEL_CELLS = 6;
const SIGN = /^(:?=+>?|:-?|≈|→|-+>)$/;
const COMPARISON = /^[<>≤≥]=?$/;

function isValue(page: Page, neighbour: Neighbour | undefined): neighbour is Neighbour {
  return neighbour !== undefined && page.isValue(neighbour.cell);
}

/** Whether a text that follows a value is its unit, and not the symbol of the next block. */
function isTrailingUnit(page: Page, cell: Cell, gap: number): boolean {
  const unit = page.unitIn(cell);
  if (!unit) return false;
  const after = page.next(cell, RIGHT, 1);
  if (after && SIGN.test(page.text(after.cell))) return unit.isSure && page.unitVotes(cell, DOWN) >= 0;
  if (!isValue(page, after)) return gap === 0 || unit.isSure || page.unitVotes(cell, DOWN) > 0;
  if (/\p{L}{3}/u.test(unit.rest) && !unit.rest.startsWith('(')) return false;
  if (gap > after.gap) return false;
  // One quantity in two units.
  const second = page.next(after.cell, RIGHT);
  const other = second && page.unitIn(second.cell);
  const dimension = findUnit(unit.text)?.dimension;
  if (other?.isSure && dimension && dimension === findUnit(other.text)?.dimension) return true;
  const prior = unit.isSure ? 4 : Number(unit.written === 'm') + after.gap;
  return prior + page.unitVotes(cell, DOWN) > 0;
}

/** The cell that holds the unit after a value. */
export function unitCellAfter(page: Page, value: Place): Cell | undefined {
  const next = page.next(value, RIGHT, 1);
  return next && isTrailingUnit(page, next.cell, next.gap) ? next.cell : undefined;
}

/** The value whose unit a cell holds. */
export function valueBefore(page: Page, cell: Cell): Cell | undefined {
  const before = page.next(cell, LEFT, 1);
  return isValue(page, before) && isTrailingUnit(page, cell, before.gap) ? before.cell : undefined;
}

/** Whether a text between a label and its value is the unit, as in `Span | m | 6`. */
function isLeadingUnit(page: Page, cell: Cell, hasUnit: boolean): boolean {
  const unit = page.unitIn(cell);
  if (!unit || unit.rest || hasUnit) return false;
  const label = page.next(cell, LEFT, LABEL_REACH);
  if (!label || !page.isLabelText(label.cell) || valueBefore(page, label.cell))
    return unit.isSure && unit.written.length > 2;
  const votes = page.unitVotes(cell, DOWN);
  if (unit.isSure) return votes > -3 || unit.written.length > 2;
  if (votes !== 0 || unit.text === '') return votes >= 0;
  const { symbol, words } = page.caption(page.text(label.cell), false);
  return symbol !== undefined || suits(unit, words);
}

/** Whether a further text, left of what has been read, is part of the same label. */
function continuesLabel(page: Page, { cell, gap }: Neighbour, part: Part, parts: readonly Part[]): boolean {
  const said = parts.filter(({ symbol, words }) => symbol ?? words);
  const nearer = said[0]?.cell;
  if (!nearer) return true;
  const isBareSymbol = part.symbol !== undefined && part.words === '';
  // A bare formula, such as `wL²/8`, still needs its symbol or its words.
  const hasWords = said.some(({ words }) => /\p{L}{3}/u.test(words) && !/^=|^\S*[*/^(]\S*$/.test(words));
  if (hasWords) return isBareSymbol && !symbolOf(said) && gap <= 1 && !isListed(page, cell);
  if (gap > 1 && cell.style.isBold && !nearer.style.isBold) return false;
  const before = page.next(cell, LEFT);
  const isRemark = before && (page.isValue(before.cell) || valueBefore(page, before.cell));
  return !(isRemark && gap > 0) && gap < LABEL_REACH - 1;
}

/** Whether a letter or a code only numbers its row: `a`, `b`, `c`. */
function isListed(page: Page, cell: Cell): boolean {
  const text = page.text(cell);
  const counted = (step: number) =>
    text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) + step);
  return [-1, 1].some((step) => page.grid.at(cell.row + step, cell.column)?.value === counted(step));
}

/** The texts that lead up to a value, from left to right. */
export function partsBefore(page: Page, value: Place, hasUnit: boolean): Part[] {
  const parts: Part[] = [];
  let from = value;
  while (parts.length < MOST_LABEL_CELLS) {
    const next = page.next(from, LEFT, LABEL_REACH);
    if (!next || !page.isLabelText(next.cell) || valueBefore(page, next.cell)) break;
    const { cell } = next;
    const text = page.text(cell);
    from = { row: value.row, column: cell.column };
    if (COMPARISON.test(text)) break;
    const isUnitKnown = hasUnit || parts.some(({ unit }) => unit);
    if (SIGN.test(text) || (/^[-–]$/.test(text) && hasUnit)) parts.unshift({ cell, words: '' });
    else if (!symbolOf(parts) && isLeadingUnit(page, cell, isUnitKnown))
      parts.unshift({ cell, words: '', unit: page.unitIn(cell) });
    else {
      const isSigned = parts[0]?.cell && page.text(parts[0].cell) === '=' && !LEAD_IN.test(text);
      const part = { ...page.caption(isSigned ? `${text} =` : text, isUnitKnown), cell };
      if (!continuesLabel(page, next, part, parts)) break;
      parts.unshift(part);
    }
  }
  return parts.map((part) =>
    part.cell && part.unit && !part.words && !part.symbol
      ? { ...part, unit: page.unitIn(part.cell, wordsOf(parts)) }
      : part,
  );
}

/** The texts from a place on, up to the label of the next value. */
function remarksAfter(page: Page, from: Place): Cell[] {
  const texts: Neighbour[] = [];
  let next = page.next(from, RIGHT, 2);
  while (next && !page.isValue(next.cell) && texts.length < MOST_LABEL_CELLS) {
    texts.push(next);
    next = page.next({ row: from.row, column: next.cell.column }, RIGHT, LABEL_REACH);
  }
  const claimed = isValue(page, next) ? partsBefore(page, next.cell, !!unitCellAfter(page, next.cell)) : [];
  const end = texts.findIndex(({ cell, gap }) => {
    const text = page.text(cell);
    const isHeading = cell.style.isBold || isValue(page, page.next(cell, DOWN));
    const isOthers =
      claimed.some((part) => part.cell === cell) || LEAD_IN.test(text) || COMPARISON.test(text);
    return (
      gap > 1 || isHeading || isOthers || cell.formula || cell.row !== from.row || !page.isLabelText(cell)
    );
  });
  return texts.slice(0, end < 0 ? undefined : end).map(({ cell }) => cell);
}

/** The unit and the remarks after a value. `words` are what its label says. */
export function partsAfter(page: Page, value: Place, words: string): Part[] {
  const cell = unitCellAfter(page, value);
  const unit = cell && page.unitIn(cell, words);
  const remarks = remarksAfter(page, cell ? { row: value.row, column: cell.column } : value).map(
    (each): Part => ({ cell: each, words: page.text(each) }),
  );
  return cell ? [{ cell, unit, words: unit ? unit.rest : page.text(cell) }, ...remarks] : remarks;
}
