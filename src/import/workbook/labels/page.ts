// A tab as its reader sees it: texts with their scripts, merged cells as one, and what stands next to what.
import { type Area, areaOver, type Place } from '../../../files/workbook/address';
import type { Grid } from '../../../files/workbook/grid';
import type { Cell, TextRun } from '../../../files/workbook/model';
import { type Caption, LEAD_IN, readCaption } from './caption';
import type { Habits } from './unit-words';
import { readLeadingUnit, type UnitReading } from './units';

export type Step = readonly [rows: number, columns: number];
export const LEFT: Step = [0, -1];
export const RIGHT: Step = [0, 1];
export const UP: Step = [-1, 0];
export const DOWN: Step = [1, 0];

export interface Neighbour {
  readonly cell: Cell;
  /** How many empty cells lie between. */
  readonly gap: number;
}

/** A longer text is a paragraph, and labels nothing. */
const LONGEST_LABEL = 240;
/** A merged area is seen in only so many of its rows and columns, since it can be as large as the tab. */
const MERGE_REACH = 40;
const MOST_MERGED_PLACES = 500_000;
const PEERS = 5;
const UNIT_HEADING = /^(units?|uom|einheit|unités?|unidad(es?)?|unità|enhet|eenheid|ед\. ?изм\.?)$/i;
const SYMBOL_HEADING = /^(symbole?s?|sym\.?|notation|variables?|(formel)?zeichen|s[ií]mbolo)$/i;

function flatRun({ text, script }: TextRun): string {
  const [, body = '', tail = ''] = /^\s*(.*?)([\s=:]*)$/s.exec(text.slice(0, LONGEST_LABEL)) ?? [];
  if (!script || !body) return text;
  if (script === 'sub') return `_${body.replace(/,\s+/g, ',').replace(/\s+(?![[(])/g, '_')}${tail}`;
  if (/^[oO0°º]$/.test(body)) return `°${tail}`;
  return (/^['′’]+$/.test(body) ? body : `^${body}`) + tail;
}

function habitsOf(cells: readonly Cell[]): Habits {
  const texts = cells.flatMap(({ value }) => (typeof value === 'string' ? [value.slice(0, 80)] : []));
  const count = (pattern: RegExp) => texts.filter((text) => pattern.test(text)).length;
  const customary = count(
    /\b(ft|feet|inch(es)?|[pk]s[if]|[pk][lc]f|kips?|lb[sf]?|gpm|cfm|btu)\d?\b|^\(?in\^?\d?\.?\)?$/i,
  );
  return {
    isCustomary: customary > count(/\b(mm|cm|kNm?|[kMG]Pa|kg|kW)\d?\b|(^|[[(/])m\d?($|[\])/])/i),
    isElectrical: count(/\b(ohms?|volts?|voltage|kVA?|[munp]F|[mu]H|mA)\b|Ω|[μµ][FH]/i) > 0,
    isProcess: count(/\b(btu|gpm|cfm|cP|viscosity|reynolds|enthalpy|lbm|lbs?\/(hr?|s|min)|kJ|W\/m)/i) > 0,
    weighsInTonnes: count(/\b(t|ton(ne)?s?|mt) ?(\/ ?(m\^?[2²]|sq\.? ?m)|[-.·*]m\b)/i) > 0,
  };
}

const pages = new WeakMap<Grid, Page>();

export class Page {
  readonly habits: Habits;
  private readonly merged = new Map<string, Area>();
  private readonly texts = new Map<Cell, string>();
  private readonly units = new Map<string, ReturnType<typeof readLeadingUnit>>();
  private readonly captions = new Map<string, Caption>();
  private readonly columnTops = new Map<Cell, Cell>();

  static of(grid: Grid): Page {
    const page = pages.get(grid) ?? new Page(grid);
    pages.set(grid, page);
    return page;
  }

  private constructor(readonly grid: Grid) {
    this.habits = habitsOf(grid.tab.cells);
    for (const area of grid.tab.merges) {
      if (this.merged.size > MOST_MERGED_PLACES) break;
      for (let row = area.top; row <= Math.min(area.bottom, area.top + MERGE_REACH); row++)
        for (let column = area.left; column <= Math.min(area.right, area.left + MERGE_REACH); column++)
          this.merged.set(`${row} ${column}`, area);
    }
    const lowest = new Map<number, Cell>();
    for (const cell of grid.tab.cells) {
      const above = lowest.get(cell.column);
      if (!this.isValue(cell) && !/^([-–—]*|n\/?a)$/i.test(this.text(cell))) lowest.delete(cell.column);
      else if (this.isValue(cell)) {
        const continues = above && cell.row - above.row <= 4;
        this.columnTops.set(cell, (continues && this.columnTops.get(above)) || cell);
        lowest.set(cell.column, cell);
      }
    }
  }

  areaOf({ row, column }: Place): Area {
    const merge = this.merged.size ? this.merged.get(`${row} ${column}`) : undefined;
    return merge ?? areaOver({ row, column });
  }

  /** The cell that shows at a place, unless it is blank. */
  at(place: Place): Cell | undefined {
    const { top, left } = this.areaOf(place);
    const cell = this.grid.at(top, left);
    return cell && (this.isValue(cell) || this.text(cell)) ? cell : undefined;
  }

  /** The nearest cell that way, over at most `reach` empty ones. */
  next(from: Place, [rows, columns]: Step, reach = 0): Neighbour | undefined {
    const { top, left, bottom, right } = this.areaOf(from);
    let { row, column } = from;
    if (rows !== 0) row = rows > 0 ? bottom : top;
    if (columns !== 0) column = columns > 0 ? right : left;
    for (let gap = 0; gap <= reach; gap++) {
      row += rows;
      column += columns;
      if (row < 0 || column < 0) return undefined;
      const cell = this.at({ row, column });
      if (cell) return { cell, gap };
    }
    return undefined;
  }

  /** Anything but a text. A formula that gives a text may well be a label. */
  isValue({ value, formula }: Cell): boolean {
    return typeof value !== 'string' || (value === '' && formula !== undefined);
  }

  /** On one line, with `_` before a subscript and `^` before a power. Empty for a value. */
  text(cell: Cell): string {
    if (typeof cell.value !== 'string') return '';
    let text = this.texts.get(cell);
    if (text === undefined) {
      text = (cell.runs?.map(flatRun).join('') ?? cell.value).replace(/\s+/g, ' ').trim();
      this.texts.set(cell, text);
    }
    return text;
  }

  isLabelText(cell: Cell): boolean {
    return !this.isValue(cell) && this.text(cell).length <= LONGEST_LABEL;
  }

  /** The first of the values that run down to this one. */
  topOfColumn(cell: Cell): Cell {
    return this.columnTops.get(cell) ?? cell;
  }

  caption(text: string, hasUnit: boolean): Caption {
    const key = `${hasUnit} ${text}`;
    const caption = this.captions.get(key) ?? readCaption(text, this.habits, hasUnit);
    this.captions.set(key, caption);
    return caption;
  }

  /** The unit that a cell's text begins with, if it were one. `words` tell of the quantity. */
  unitIn(cell: Cell, words = ''): (UnitReading & { rest: string }) | undefined {
    const text = this.text(cell);
    if (!text || (LEAD_IN.test(text) && !/ /.test(text.replace(LEAD_IN, '')))) return undefined;
    const key = `${text}\n${words}`;
    if (!this.units.has(key)) this.units.set(key, readLeadingUnit(text, { habits: this.habits, words }));
    return this.units.get(key);
  }

  /** Above zero where the texts in line with a cell are mostly units, and below where they are mostly not. */
  unitVotes(cell: Cell, [rows, columns]: Step): number {
    let votes = 0;
    for (let distance = -PEERS; distance <= PEERS; distance++) {
      const peer = this.grid.at(cell.row + distance * rows, cell.column + distance * columns);
      const text = peer && peer !== cell ? this.text(peer) : '';
      if (!peer || !text) continue;
      const unit = this.unitIn(peer);
      if (UNIT_HEADING.test(text)) votes += PEERS;
      else if (SYMBOL_HEADING.test(text)) votes -= PEERS;
      else if (!unit) votes -= 1;
      else if (unit.isSure || /^[-m(]$|^\(/.test(text)) votes += 1;
    }
    return votes;
  }
}
