// The heading of a column, which may take several rows.
import { type Area, type Place, widthOf } from '../../../files/workbook/address';
import type { Cell } from '../../../files/workbook/model';
import { valueBefore } from './beside';
import { LEAD_IN } from './caption';
import { DOWN, LEFT, type Page, RIGHT, type Step, UP } from './page';
import { isNamed, type Part, wordsOf } from './parts';
import { suits } from './units';

const MOST_HEADING_ROWS = 4;
const WIDEST_TABLE = 12;
/** Rows between a heading and the first value: a rule, or the name of a group. */
const HEADING_REACH = 3;

/** The columns that a cell and its unbroken neighbours take up. */
function spanOf(page: Page, place: Place): Pick<Area, 'left' | 'right'> {
  const end = (step: Step) => {
    let last = place;
    for (let count = 0; count < WIDEST_TABLE; count++) {
      const next = page.next(last, step);
      if (!next) break;
      last = { row: place.row, column: next.cell.column };
    }
    return page.areaOf(last);
  };
  return { left: end(LEFT).left, right: end(RIGHT).right };
}

/** Whether a text is alone in its row over the table, and so is the title of it all. */
function isTitle(page: Page, cell: Cell, { left, right }: Pick<Area, 'left' | 'right'>): boolean {
  const own = page.areaOf(cell);
  if (widthOf(own) > 1 && own.left > left) return false;
  for (let column = left; column <= right; column++) {
    const other = page.at({ row: cell.row, column });
    if (other && other !== cell) return false;
  }
  return true;
}

/** Whether a text is the label or the unit of a value in its own row. */
function servesItsRow(page: Page, cell: Cell): boolean {
  const after = page.next(cell, RIGHT);
  if (after && page.isValue(after.cell) && LEAD_IN.test(page.text(cell))) return true;
  const value = valueBefore(page, cell);
  return value !== undefined && page.next(value, DOWN) === undefined;
}

function isUnitRow(page: Page, cell: Cell, above: Cell | undefined): boolean {
  const unit = page.unitIn(cell);
  if (!unit || (unit.rest && !unit.rest.startsWith('('))) return false;
  const votes = page.unitVotes(cell, RIGHT);
  if (!above) return unit.isSure && (votes >= 0 || unit.written.length > 3 || /^[[(]/.test(page.text(cell)));
  if (unit.isSure || unit.text === '' || votes > 0) return true;
  const { symbol, words, unit: stated } = page.caption(page.text(above), false);
  if (stated || widthOf(page.areaOf(above)) > 1) return false;
  return (votes === 0 || page.text(cell).startsWith('(')) && (symbol !== undefined || suits(unit, words));
}

/** The texts over a place, from the lowest up. */
function textsAbove(page: Page, first: Place): Cell[] {
  const texts: Cell[] = [];
  let next = page.next(first, UP, HEADING_REACH);
  if (next && page.isValue(next.cell)) next = page.next(page.topOfColumn(next.cell), UP, HEADING_REACH);
  while (next && texts.length < MOST_HEADING_ROWS) {
    const { cell } = next;
    if (!page.isLabelText(cell) || servesItsRow(page, cell)) break;
    texts.push(cell);
    const isOnlyUnit = texts.length === 1 && page.unitIn(cell)?.isSure;
    next = page.next({ row: cell.row, column: first.column }, UP, isOnlyUnit ? 1 : 0);
  }
  return texts;
}

/** Whether a text looks like the heading of a section, beside the value under it. */
function standsOut(page: Page, cell: Cell, first: Place): boolean {
  const style = page.at(first)?.style ?? cell.style;
  return cell.style.size > style.size + 1 || /^\d+(\.\d+)*[.)]? \p{Lu}/u.test(page.text(cell));
}

/** The heading over the first value of a column, from top to bottom. */
export function partsAbove(page: Page, first: Place): Part[] {
  const texts = textsAbove(page, first);
  const parts: Part[] = [];
  const values = spanOf(page, first);
  for (const [i, cell] of texts.entries()) {
    const hasUnit = parts.some(({ unit }) => unit);
    if (!hasUnit && isUnitRow(page, cell, texts[i + 1])) {
      const words = wordsOf(texts.slice(i + 1).map((each) => page.caption(page.text(each), true)));
      const unit = page.unitIn(cell, words);
      parts.unshift({ cell, unit, words: unit ? unit.rest : page.text(cell) });
      continue;
    }
    const caption = page.caption(page.text(cell), hasUnit);
    const hasName = isNamed(parts);
    const isShared = widthOf(page.areaOf(cell)) > widthOf(page.areaOf(first));
    const lower = texts[i - 1];
    const span = lower ? spanOf(page, { row: lower.row, column: first.column }) : values;
    const isAlone = isTitle(page, cell, span);
    const describesSymbol =
      span.left === span.right && !cell.style.isBold && parts.every(({ words }) => !words);
    const isProse = !caption.symbol && !caption.unit && standsOut(page, cell, first);
    if (isAlone && (hasName ? !describesSymbol : isProse || (isShared && !caption.unit))) {
      if (isShared && !hasUnit) parts.unshift({ words: '', unit: caption.unit });
      break;
    }
    // The symbol of a group is not that of each column under it.
    const isGroup = hasName && isShared && caption.symbol;
    parts.unshift(
      isGroup
        ? { cell, unit: caption.unit, words: `${caption.words} ${caption.symbol}`.trim() }
        : { ...caption, cell },
    );
  }
  return parts;
}
