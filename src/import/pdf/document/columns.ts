// A page set in two columns is read down the first, and then down the second.
import type { Tokens } from '../formula/tokens';
import { extentOf, type Line, splitWhere } from './line';

/** In points. */
const STEP = 2;
const LEAST_GUTTER = 6;
const LEAST_LINES = 8;

function halvesOf({ tokens }: Line, gutter: number): [left: Tokens, right: Tokens] {
  return [tokens.filter(({ box }) => box.left < gutter), tokens.filter(({ box }) => box.left >= gutter)];
}

function crosses({ tokens }: Line, gutter: number): boolean {
  return tokens.some(
    ({ box }) => box.left < gutter + LEAST_GUTTER / 2 && box.right > gutter - LEAST_GUTTER / 2,
  );
}

/** Labels beside formulas, and the cells of a table, are no columns: there one side lacks sentences or formulas. */
function areColumns(lines: readonly Line[], gutter: number): boolean {
  const halves = lines.map((line) => halvesOf(line, gutter));
  const isColumn = (side: 0 | 1) => {
    const rows = halves.map((each) => each[side]);
    const isSentence = (row: Tokens) =>
      row.filter(({ kind, text }) => kind === 'word' && text.length > 2).length > 3;
    return (
      rows.filter((row) => row.slice(1).some(({ text }) => text === '=')).length > 1 && rows.some(isSentence)
    );
  };
  const unpaired = halves.filter(([left, right]) => !left.length || !right.length).length;
  return isColumn(0) && isColumn(1) && unpaired > 0.25 * lines.length;
}

/** The longest run of lines with a gutter near the middle. */
function findColumns(lines: readonly Line[]): { run: Line[]; gutter: number } | undefined {
  const { left, right } = extentOf(lines.flatMap(({ tokens }) => tokens));
  let best: { run: Line[]; gutter: number } | undefined;
  const last = Math.min(left + 0.62 * (right - left), left + 1000);
  for (let gutter = left + 0.4 * (right - left); gutter < last; gutter += STEP) {
    const runs = splitWhere(lines, (line) => crosses(line, gutter)).map((run) =>
      run.filter((line) => !crosses(line, gutter)),
    );
    for (const run of runs)
      if (run.length >= Math.max(LEAST_LINES, (best?.run.length ?? 0) + 1) && areColumns(run, gutter))
        best = { run, gutter };
  }
  return best;
}

function ofPage(lines: readonly Line[]): readonly Line[] {
  const found = lines[0]?.producer.isWorksheet ? undefined : findColumns(lines);
  if (!found) return lines;
  const { run, gutter } = found;
  const start = lines.findIndex((line) => line === run[0]);
  const column = (side: 0 | 1) => run.map((line) => ({ ...line, tokens: halvesOf(line, gutter)[side] }));
  const columns = [...column(0), ...column(1)].filter(({ tokens }) => tokens.length);
  return [...ofPage(lines.slice(0, start)), ...columns, ...ofPage(lines.slice(start + run.length))];
}

export function inReadingOrder(lines: readonly Line[]): Line[] {
  return splitWhere(lines, ({ page }, at) => page !== lines[at - 1]?.page).flatMap(ofPage);
}
