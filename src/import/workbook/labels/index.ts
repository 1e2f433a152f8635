// What a workbook's author wrote round a value: its symbol, its description and its unit.
import type { Area, Place } from '../../../files/workbook/address';
import type { Grid } from '../../../files/workbook/grid';
import type { Cell } from '../../../files/workbook/model';
import { partsAbove } from './above';
import { partsAfter, partsBefore, unitCellAfter, valueBefore } from './beside';
import { partsInFormat, showsPercent } from './number-format';
import { LEFT, Page } from './page';
import { isNamed, type Part, symbolOf, unitOf, wordsOf } from './parts';
import { asName } from './symbols';

export { shortName } from './short-name';

export interface Label {
  /** What the author wrote, as a name of our language. It may be a keyword, or another cell's too. */
  symbol?: string;
  description?: string;
  /** The unit of the number that the cell holds. `text` is empty where the label says that there is none. */
  unit?: { text: string; written: string };
  /** The typed texts that the label has used up. Labels may share them. */
  cells: readonly Cell[];
}

const MOST_VALUES_IN_A_ROW = 12;
const LONGEST_WORD = 16;

/** `name` are the parts that name the value, and `notes` add its unit and remarks. */
function labelOf(name: readonly Part[], notes: readonly Part[], value: Cell | undefined): Label {
  const parts = [...name, ...notes];
  const stated = symbolOf(name);
  const phrases = (some: readonly Part[]) =>
    some.map(({ symbol, words }) => (symbol && symbol !== stated ? `${words} ${symbol}`.trim() : words));
  const words = phrases(name).filter(Boolean).join(' ');
  // A label of one word is the author's own name for the value.
  const isName = !stated && words.length <= LONGEST_WORD && /\p{Ll}/u.test(words) && !words.includes(' ');
  const word = isName ? asName(words) : undefined;
  const symbol = stated ?? word;
  const description = [word ? '' : words, ...phrases(notes)].filter(Boolean).join('; ');
  const unit = unitOf(parts);
  // A cell that shows 5% holds 0.05.
  const isFraction = value && showsPercent(value);
  return {
    ...(symbol && { symbol }),
    ...(description && { description }),
    ...(unit &&
      (!isFraction || unit.text === '%') && {
        unit: { text: isFraction ? '' : unit.text, written: unit.written },
      }),
    cells: [...new Set(parts.flatMap(({ cell }) => (cell && !cell.formula ? [cell] : [])))],
  };
}

/** The label at the head of a row of values, for one further along it. */
function partsOfRow(page: Page, value: Place): Part[] {
  let first = value;
  for (let count = 0; count < MOST_VALUES_IN_A_ROW; count++) {
    const before = page.next(first, LEFT, 2)?.cell;
    const earlier = before && (page.isValue(before) ? before : valueBefore(page, before));
    if (!earlier) return partsBefore(page, first, unitCellAfter(page, first) !== undefined);
    first = { row: value.row, column: earlier.column };
  }
  return [];
}

/** The label of one value that stands alone. */
export function labelOfCell(grid: Grid, cell: Cell): Label {
  const page = Page.of(grid);
  const hasUnit = unitCellAfter(page, cell) !== undefined;
  const before = partsBefore(page, cell, hasUnit);
  const above = partsAbove(page, cell);
  let name = before;
  if (!isNamed(before)) name = [...partsOfRow(page, cell), ...above, ...before];
  else if (!hasUnit && !unitOf(before) && unitOf(above)) name = [...before, ...above];
  const words = wordsOf(name);
  const inFormat = partsInFormat(page, cell, words);
  const after = partsAfter(page, cell, words);
  if (inFormat[0]?.symbol) return labelOf([...name, ...inFormat], after, cell);
  return labelOf(name, [...inFormat, ...after], cell);
}

/** The label of one column or one row of values. */
export function labelOfSeries(grid: Grid, area: Area, direction: 'down' | 'across'): Label {
  const page = Page.of(grid);
  const first = { row: area.top, column: area.left };
  const last = { row: area.top, column: area.right };
  const unitCell = unitCellAfter(page, last);
  const name =
    direction === 'down' ? partsAbove(page, first) : partsBefore(page, first, unitCell !== undefined);
  const value = page.at(first);
  const words = wordsOf(name);
  const notes = value ? partsInFormat(page, value, words) : [];
  if (direction === 'across') notes.push(...partsAfter(page, last, words));
  return labelOf(name, notes, value);
}
