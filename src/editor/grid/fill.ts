import { FileError } from '../../base/errors';
import { withPlainNumbers } from '../../files/decimal-marks';
import { splitCells } from '../../files/delimited';
import { parsePastedCells } from '../../files/pasted-cells';
import { matrixGrids } from './matrix';
import type { Grid, Place } from './model';
import { tableGrid } from './table';

function reread({ kind, start }: Grid, text: string): Grid | undefined {
  return kind === 'table' ? tableGrid(text) : matrixGrids(text).find((grid) => grid.start === start);
}

/** Writes values from a cell on, and grows the grid to hold them. One row of values runs along a vector. */
export function fill(grid: Grid, { row, column }: Place, values: readonly string[][]): string | undefined {
  const isAlong = grid.kind === 'vector' && values.length === 1;
  const range = isAlong ? values.flat().map((value) => [value]) : values;
  const width = column + range.reduce((widest, { length }) => Math.max(widest, length), 0);
  const missing = row + range.length - grid.rows.length;
  let grown: Grid | undefined = grid;
  while (grown && grown.width < width) grown = reread(grown, grown.insertColumn(grown.width));
  if (grown && missing > 0) grown = reread(grown, grown.insertRows(grown.rows.length, missing));
  return grown?.write(
    range.flatMap((cells, down) =>
      cells.map((value, across) => ({ row: row + down, column: column + across, value })),
    ),
  );
}

/** The range that a spreadsheet copied. Blank rows keep their place, or the rows after them would shift. */
export function pastedRange(pasted: string): string[][] {
  const text = pasted.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const { rows } = splitCells(text, '\t');
  const hasBlankRow = rows.some((row) => !row.some(Boolean));
  const asTable = hasBlankRow ? undefined : parsePastedCells(text);
  if (asTable) return asTable;
  try {
    return withPlainNumbers(rows, '\t');
  } catch (thrown) {
    // Numbers whose commas could be read in two ways stay as they are, and get their own message.
    if (thrown instanceof FileError) return rows;
    throw thrown;
  }
}
