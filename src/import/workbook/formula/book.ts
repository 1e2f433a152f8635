import type { RangeA1 } from '@borgar/fx/xlsx';
import { holds, LAST_COLUMN, LAST_ROW, type Place } from '../../../files/workbook/address';
import { Grid } from '../../../files/workbook/grid';
import type { Cell, Workbook } from '../../../files/workbook/model';
import { type ColumnsOfTable, readSyntax, type Syntax } from './syntax';
import { callOf, type Formula, type Reference, referenceTo } from './tree';

const BROKEN = { kind: 'error', error: '#REF!' } as const;

/** Names can be defined in terms of each other, without end or doubling at each step. */
const DEEPEST_NAME = 12;
const MOST_PARTS = 20_000;

/** Where a text is being resolved. */
interface Setting {
  readonly grid: Grid;
  readonly place: Place;
  /** The cell that the text was written for. */
  readonly anchor: Place;
  readonly locals: ReadonlyMap<string, Syntax>;
  readonly depth: number;
}

/** A relative reference that moves off one edge of the tab comes back at the other. */
function moved(at: number, isFixed: boolean | null | undefined, by: number, last: number): number {
  return isFixed ? at : (at + by + last + 1) % (last + 1);
}

function cellsAt(grid: Grid, range: RangeA1, { place, anchor }: Setting): Reference {
  const row = (at: number | null | undefined, isFixed: boolean | null | undefined, whole: number) =>
    typeof at === 'number' ? moved(at, isFixed, place.row - anchor.row, LAST_ROW) : whole;
  const column = (at: number | null | undefined, isFixed: boolean | null | undefined, whole: number) =>
    typeof at === 'number' ? moved(at, isFixed, place.column - anchor.column, LAST_COLUMN) : whole;
  const rows = [row(range.top, range.$top, 0), row(range.bottom, range.$bottom, LAST_ROW)];
  const columns = [column(range.left, range.$left, 0), column(range.right, range.$right, LAST_COLUMN)];
  return {
    kind: 'reference',
    grid,
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.max(...rows),
    right: Math.max(...columns),
    fixesRow: !!range.$top,
    fixesColumn: !!range.$left,
  };
}

/** A workbook whose formulas can be read. */
export class Book {
  readonly grids: readonly Grid[];
  private readonly syntaxes = new Map<string, Syntax>();
  private readonly definitions = new Map<string, string>();
  private parts = 0;

  constructor(readonly workbook: Workbook) {
    this.grids = workbook.tabs.map((tab) => new Grid(tab));
    for (const { name, tab = '', formula } of workbook.names)
      this.definitions.set(`${tab}!${name}`.toUpperCase(), formula);
  }

  /** The formula of a cell, with its names, table columns and `LET` variables replaced by what they stand for. */
  formulaOf(grid: Grid, cell: Cell): Formula | undefined {
    if (!cell.formula) return undefined;
    const { text, anchor, array, unsupported } = cell.formula;
    if (unsupported) return { kind: 'opaque', reason: unsupported };
    return this.parse(text, grid, array ? anchor : cell, anchor);
  }

  /** A text that was written for `anchor`, as it reads at `place`. */
  parse(text: string, grid: Grid, place: Place, anchor = place): Formula {
    this.parts = 0;
    return this.resolve(this.syntaxOf(text), { grid, place, anchor, locals: new Map(), depth: 0 });
  }

  private syntaxOf(text: string): Syntax {
    const syntax = this.syntaxes.get(text) ?? readSyntax(text);
    this.syntaxes.set(text, syntax);
    return syntax;
  }

  private gridNamed(name: string | undefined, { grid }: Setting): Grid | undefined {
    if (name === undefined) return grid;
    return this.grids.find(({ tab }) => tab.name.toUpperCase() === name.toUpperCase());
  }

  private resolve(syntax: Syntax, setting: Setting): Formula {
    if (++this.parts > MOST_PARTS || setting.depth > DEEPEST_NAME)
      return { kind: 'opaque', reason: 'the names in its formula nest too deeply' };
    switch (syntax.kind) {
      case 'cells':
        return this.cells(syntax.tab, syntax.range, setting);
      case 'name':
        return this.named(syntax.name, syntax.tab, setting);
      case 'columns':
        return this.columns(syntax, setting);
      case 'call':
        if (syntax.name === 'LET') return this.withLocals(syntax.args, setting);
        return callOf(syntax.name, ...syntax.args.map((arg) => this.resolve(arg, setting)));
      default:
        return syntax;
    }
  }

  /** `First:Last!B4` is the union of that cell on each tab between. */
  private cells(tabs: string | undefined, range: RangeA1, setting: Setting): Formula {
    const [from, to = from] = tabs?.split(':') ?? [];
    const first = this.gridNamed(from, setting);
    const last = this.gridNamed(to, setting);
    if (!first || !last) return BROKEN;
    if (first === last) return cellsAt(first, range, setting);
    const between = this.grids.slice(this.grids.indexOf(first), this.grids.indexOf(last) + 1);
    return callOf(',', ...between.map((grid) => cellsAt(grid, range, setting)));
  }

  private withLocals([name, value, ...rest]: readonly Syntax[], setting: Setting): Formula {
    if (name && !value) return this.resolve(name, setting);
    if (name?.kind !== 'name' || !value) return { kind: 'error', error: '#VALUE!' };
    const key = name.name.toUpperCase();
    if (setting.locals.has(key)) return { kind: 'opaque', reason: 'its formula sets one name twice' };
    return this.withLocals(rest, { ...setting, locals: new Map([...setting.locals, [key, value]]) });
  }

  private named(name: string, tab: string | undefined, setting: Setting): Formula {
    const depth = setting.depth + 1;
    const local = setting.locals.get(name.toUpperCase());
    if (local) return this.resolve(local, { ...setting, depth });
    const text =
      this.definitions.get(`${tab ?? setting.grid.tab.name}!${name}`.toUpperCase()) ??
      this.definitions.get(`!${name}`.toUpperCase());
    if (text === undefined) {
      const table = this.columns({ kind: 'columns', table: name, columns: [], sections: [] }, setting);
      return table === BROKEN ? { kind: 'error', error: '#NAME?' } : table;
    }
    const anchor = { row: 0, column: 0 };
    return this.resolve(this.syntaxOf(text), { ...setting, anchor, locals: new Map(), depth });
  }

  private columns({ table: name, columns, sections }: ColumnsOfTable, setting: Setting): Formula {
    for (const grid of this.grids) {
      const table = grid.tab.tables.find((each) =>
        name
          ? each.name.toUpperCase() === name.toUpperCase()
          : grid === setting.grid && holds(each.area, setting.place),
      );
      if (!table) continue;
      const { area, headerRows, totalRows } = table;
      const offsets = columns.map((column) =>
        table.columns.findIndex((each) => each.toUpperCase() === column.toUpperCase()),
      );
      if (offsets.includes(-1)) return BROKEN;
      const spans: Record<string, number[]> = {
        all: [area.top, area.bottom],
        data: [area.top + headerRows, area.bottom - totalRows],
        headers: [area.top],
        totals: [area.bottom],
        'this row': [setting.place.row],
      };
      const rows = (sections.length ? sections : ['data']).flatMap((section) => spans[section] ?? []);
      return referenceTo({
        grid,
        top: Math.min(...rows),
        bottom: Math.max(...rows),
        left: offsets.length ? area.left + Math.min(...offsets) : area.left,
        right: offsets.length ? area.left + Math.max(...offsets) : area.right,
      });
    }
    return BROKEN;
  }
}
