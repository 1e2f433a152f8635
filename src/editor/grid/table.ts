// A typed table as a grid. An edit rewrites only the cells or lines that it is about.
import type { Edit, Span } from '../../language/diagnostic';
import { isRule, NO_NAMES } from '../../language/tables/table';
import { withUnitsInHeader } from '../../language/tables/unit-row';
import { applyEdits } from '../../language/editing/settings-edit';
import { type Cell, type Entry, type Grid, insertion } from './model';

interface Line extends Span {
  /** Each spans all between its bars. */
  readonly cells: Cell[];
  readonly isOff: boolean;
  /** The last cell has no bar after it. */
  readonly isOpen: boolean;
}

function linesOf(text: string): Line[] {
  return [...text.matchAll(/^([^\S\n]*(\/\/[^\S\n]*)?\|)(.*)/gm)].map((found) => {
    const [whole, opening = '', offMark, rest = ''] = found;
    const inside = rest.replace(/(?<!\\)\|\s*(\/\/.*)?$/, '');
    let next = found.index + opening.length;
    const cells = inside.split(/(?<!\\)\|/).map((typed) => {
      const from = next;
      next += typed.length + 1;
      return { from, to: next - 1, value: typed.trim().replaceAll('\\|', '|') };
    });
    const isOff = offMark !== undefined;
    return { from: found.index, to: found.index + whole.length, cells, isOff, isOpen: inside === rest };
  });
}

const valuesOf = ({ cells }: Line) => cells.map(({ value }) => value);

/** Quotes keep a cell from being read as a comment, or its row as Markdown's line under a header. */
function cellSource(value: string, isInRule: boolean): string {
  const text = value.trim().replace(/\s/g, ' ').replaceAll('|', '\\|');
  return text.startsWith('//') || isInRule ? `"${text}"` : text;
}

function unusedHeader(headers: readonly string[]): string {
  let number = headers.length + 1;
  while (headers.includes(`c_${number}`)) number++;
  return `c_${number}`;
}

/** Nothing for a table from a file, or one whose rows differ in length. */
export function tableGrid(text: string): Grid | undefined {
  const all = linesOf(text);
  const live = all.filter(({ isOff }) => !isOff);
  const [header] = live;
  if (!header) return undefined;
  const width = header.cells.length;
  const rules = live.slice(1, 3).filter((line) => isRule(valuesOf(line)));
  const lines = live.filter((line) => !rules.includes(line));
  if (lines.some(({ cells }) => cells.length !== width)) return undefined;
  const body = lines.slice(1).map(valuesOf);
  const { rows: data } = withUnitsInHeader({ header: valuesOf(header), rows: body }, NO_NAMES);
  /** Switched-off rows gain and lose columns too, so that they fit when they are switched on. */
  const fitting = all.filter(({ cells }) => cells.length === width);

  function cellEdit({ row, column, value }: Entry): Edit[] {
    const line = lines[row];
    const cell = line?.cells[column];
    if (!line || !cell) return [];
    const model = lines[row === 0 ? 1 : 0]?.cells[column];
    const source = cellSource(value, isRule(valuesOf(line).with(column, value.trim())));
    const padded = ` ${source} `.padEnd(model ? model.to - model.from : 0);
    const bar = line.isOpen && column === width - 1 ? '|' : '';
    return [{ from: cell.from, to: cell.to, insert: padded + bar }];
  }

  return {
    kind: 'table',
    text,
    start: 0,
    rows: lines.map(({ cells }) => cells),
    width,
    headRows: lines.length - data.length,
    lead: text.slice(0, text.indexOf('\n')).trim(),
    trail: '',
    write: (entries) => applyEdits(text, entries.flatMap(cellEdit)),
    insertRows(at, count) {
      const blank = `|${header.cells.map(({ from, to }) => ' '.repeat(Math.max(1, to - from))).join('|')}|`;
      const below = lines[at];
      if (!below) return text + `\n${blank}`.repeat(count);
      return applyEdits(text, [insertion(below.from, `${blank}\n`.repeat(count))]);
    },
    insertColumn(at) {
      const name = unusedHeader(valuesOf(header));
      const edits = fitting.flatMap((line) => {
        const filler = (rules.includes(line) ? '-' : ' ').repeat(name.length);
        const cell = ` ${line === header ? name : filler} `;
        const right = line.cells[at];
        if (right) return insertion(right.from, `${cell}|`);
        return line.cells.slice(-1).map(({ to }) => insertion(to, line.isOpen ? ` |${cell}|` : `|${cell}`));
      });
      return applyEdits(text, edits);
    },
    removeRow(at) {
      const line = lines[at];
      if (!line || at === 0) return undefined;
      return applyEdits(text, [{ from: line.from - 1, to: line.to, insert: '' }]);
    },
    removeColumn(at) {
      if (width === 1) return undefined;
      const edits = fitting.flatMap(({ cells, to: end }) =>
        cells.slice(at, at + 1).map(({ from, to }) => ({ from, to: Math.min(end, to + 1), insert: '' })),
      );
      return applyEdits(text, edits);
    },
  };
}
