// Splits delimited text into cells. In engineers' tables a quote is as often an inch mark or a ditto mark.

export interface Split {
  readonly rows: string[][];
  /** The line of the first cell that opens a quote and does not close it. Such a cell is read as it stands. */
  readonly unclosedLine: number | undefined;
}

/** Matches each cell in turn, and what ends it: one that is well quoted, without its padding, or else any other. */
function cellPattern(delimiter: string): RegExp {
  const end = `${delimiter}\\n`;
  const padding = `[^\\S${end}]*`;
  return new RegExp(`(?:${padding}"([^"]*(?:""[^"]*)*)"${padding}|([^${end}]*))([${end}]|$)`, 'g');
}

/** A bare cell is trimmed, and the inside of a quoted one is kept unless it is all spaces. */
export function splitCells(text: string, delimiter: string): Split {
  if (text === '') return { rows: [], unclosedLine: undefined };
  let row: string[] = [];
  const rows = [row];
  let unclosedLine: number | undefined;
  for (const { 1: quoted, 2: plain = '', 3: end, index } of text.matchAll(cellPattern(delimiter))) {
    const bare = plain.trim();
    const isUnclosed = bare.startsWith('"') && !/."$/.test(bare) && bare.split('"').length % 2 === 0;
    if (isUnclosed) unclosedLine ??= text.slice(0, index).split('\n').length;
    row.push(quoted === undefined ? bare : quoted.replace(/^ +$/, '').replaceAll('""', '"'));
    if (!end) break;
    if (end !== '\n') continue;
    row = [];
    rows.push(row);
  }
  return { rows, unclosedLine };
}

/** Whether a cell's quotes may be two marks that have nothing to do with each other, with cells between them. */
function mayLieBetweenMarks(cell: string, delimiter: string): boolean {
  if (cell.startsWith(delimiter)) return true;
  if (!cell.includes('\n')) return false;
  const pieces = cell.replaceAll('\n', delimiter).split(delimiter);
  const endsLikeMark = /\d$/.test(cell) || cell.endsWith(delimiter) || cell.endsWith('\n');
  return endsLikeMark || pieces.some((piece) => /^\s*[-−+]?[\d.,]*\d\s*$/.test(piece));
}

/**
 * A stray quote pairs with a later inch or ditto mark, and so makes one well-quoted cell of all between them.
 * Gives the rows that result from taking those quotes as text, if they fit a table of this width.
 */
export function swallowedRows(
  row: readonly string[],
  delimiter: string,
  width: number,
): string[][] | undefined {
  if (!row.some((cell) => mayLieBetweenMarks(cell, delimiter))) return undefined;
  let current: string[] = [];
  const lines = [current];
  for (const cell of row) {
    if (!mayLieBetweenMarks(cell, delimiter)) {
      current.push(cell);
      continue;
    }
    for (const [i, line] of `"${cell}"`.split('\n').entries()) {
      if (i > 0) {
        current = [];
        lines.push(current);
      }
      for (const piece of line.split(delimiter)) current.push(piece.trim());
    }
  }
  const fullLines = lines.filter(({ length }) => length === width).length;
  return fullLines >= Math.min(2, lines.length) ? lines : undefined;
}
