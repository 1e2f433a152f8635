import { FileError } from '../../../base/errors';
import { child, textOf, type Xml } from '../../xml';
import { addressOf, areaAt, areaOver, LAST_COLUMN, LAST_ROW, type Place, placeAt } from '../address';
import type { CellBudget } from '../budget';
import { CellList, type OpenCell } from '../cell-list';
import { serialOf } from '../dates';
import type { CellValue, Formula } from '../model';
import { isOn } from './parts';
import { type RichText, richTextOf, runsOf, unescaped } from './strings';
import { type CellFormat, PLAIN } from './styles';

/** What the tabs of a workbook have in common. */
export interface Shared {
  readonly strings: readonly RichText[];
  readonly formats: readonly CellFormat[];
  readonly dayZero: string;
  readonly budget: CellBudget;
}

/** Reads a tab's rows one by one. */
export class CellReader {
  readonly hiddenRows: number[] = [];
  private readonly cells: CellList;
  private readonly sharedFormulas = new Map<string, Formula>();
  /** The cells that have a shared formula's number for their text. */
  private readonly sharers: [OpenCell, string][] = [];
  private row = -1;

  constructor(
    private readonly tab: string,
    private readonly shared: Shared,
  ) {
    this.cells = new CellList(shared.budget);
  }

  readRow({ attributes, children }: Xml): void {
    this.row = attributes.r ? Number(attributes.r) - 1 : this.row + 1;
    let column = -1;
    for (const node of children) {
      if (node.tag !== 'c') continue;
      const { r } = node.attributes;
      const place: Place | undefined = r ? placeAt(r) : { row: this.row, column: column + 1 };
      if (!place || !(place.row >= 0 && place.row <= LAST_ROW && place.column <= LAST_COLUMN))
        throw new FileError(`is damaged: the tab "${this.tab}" has a cell outside the grid`);
      ({ row: this.row, column } = place);
      if (node.children.length > 0) this.readCell(node, place);
    }
    if (isOn(attributes.hidden)) this.hiddenRows.push(this.row);
  }

  finish(): OpenCell[] {
    for (const [cell, index] of this.sharers)
      cell.formula = this.sharedFormulas.get(index) ?? {
        text: '',
        anchor: { row: cell.row, column: cell.column },
        unsupported: 'it shares a formula that the file does not hold',
      };
    return this.cells.finish();
  }

  private readCell(node: Xml, place: Place): void {
    const { style, lettering } = this.shared.formats[Number(node.attributes.s ?? 0)] ?? PLAIN;
    const cell: OpenCell = { row: place.row, column: place.column, style };
    const text = this.textIn(node, place);
    const value = text ? text.text : this.valueIn(node, place);
    if (value !== undefined) cell.value = value;
    const runs = text && runsOf(text, lettering);
    if (runs) cell.runs = runs;
    const source = child(node, 'f');
    const formula = source && this.formulaOf(source, place);
    const isSharer = !formula && source?.attributes.t === 'shared';
    if (formula) cell.formula = formula;
    if (isSharer) this.sharers.push([cell, source.attributes.si ?? '']);
    if (value !== undefined || formula || isSharer) this.cells.add(cell);
  }

  private textIn(node: Xml, place: Place): RichText | undefined {
    const type = node.attributes.t;
    if (type !== 's' && type !== 'str' && type !== 'inlineStr') return undefined;
    const inline = child(node, 'is');
    if (inline) return richTextOf(inline);
    const stored = child(node, 'v');
    if (type !== 's') return stored && { text: unescaped(textOf(stored)) };
    const index = textOf(stored).trim();
    if (!index) return undefined;
    return this.shared.strings[Number(index)] ?? this.refuse(place, 'names a text that is not there');
  }

  private valueIn(node: Xml, place: Place): CellValue | undefined {
    const stored = textOf(child(node, 'v')).trim();
    if (!stored) return undefined;
    const type = node.attributes.t;
    if (type === 'b') return isOn(stored.toLowerCase());
    if (type === 'e' || stored.startsWith('#')) return { error: stored };
    if (/^(NaN|[+-]?INF(inity)?)$/i.test(stored)) return { error: '#NUM!' };
    const number = type === 'd' ? serialOf(stored, this.shared.dayZero) : Number(stored);
    return Number.isFinite(number) ? number : this.refuse(place, 'holds a number that cannot be read');
  }

  private formulaOf(source: Xml, anchor: Place): Formula | undefined {
    const { t: type, ref = '', si = '' } = source.attributes;
    const text = unescaped(textOf(source)).trim().replace(/^=/, '');
    if (type === 'array' || type === 'dataTable') {
      const array = ref ? areaAt(ref) : areaOver(anchor);
      if (!array) return this.refuse(anchor, 'has an array formula whose range cannot be read');
      if (type === 'array') return text ? { text, anchor, array } : undefined;
      return { text: dataTableText(source), anchor, array, unsupported: 'it is in a what-if data table' };
    }
    if (!text) return undefined;
    const formula = { text, anchor };
    if (type === 'shared' && (ref || !this.sharedFormulas.has(si))) this.sharedFormulas.set(si, formula);
    return formula;
  }

  private refuse(place: Place, fault: string): never {
    throw new FileError(`is damaged: cell ${addressOf(place)} of the tab "${this.tab}" ${fault}`);
  }
}

/** As Excel's formula bar shows it: the input cell of the rows, then that of the columns. */
function dataTableText({ attributes: { r1 = '', r2 = '', dt2D, dtr } }: Xml): string {
  return isOn(dt2D) || isOn(dtr) ? `TABLE(${r1},${r2})` : `TABLE(,${r1})`;
}
