import { FileError } from '../base/errors';

/** A number with a point or a comma in it, and perhaps a unit after it. */
const MARKED_NUMBER = /^\s*([-−+]?)(\d[\d.,'’\u00a0\u202f ]*\d)((?:[eE][-+]?\d+)?\s*(?:[\p{L}%°].*)?)$/u;
const MAY_BE_THOUSANDS = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** The mark that this number can only be using for decimals, if it settles that. */
function decimalMarkOf(digits: string): string | undefined {
  const marks = digits.match(/[.,]/g) ?? [];
  const last = marks.at(-1);
  if (!last || MAY_BE_THOUSANDS.test(digits)) return undefined;
  if (marks.length === 1 || marks[0] !== last) return last;
  return /^[1-9]\d{0,2}([.,]\d{3})+$/.test(digits) ? { '.': ',', ',': '.' }[last] : undefined;
}

function marksOf(numbers: readonly string[]): string[] {
  return [...new Set(numbers.flatMap((digits) => decimalMarkOf(digits) ?? []))];
}

/**
 * The decimal mark of a column, if it shows one. Other columns count only where they bear out what the delimiter
 * suggests, since a `1,2` in one of them may be no number at all.
 */
function columnMark(numbers: readonly string[], elsewhere: readonly string[], delimiter: string) {
  const own = marksOf(numbers);
  const isBorrowed = own.length === 0 && elsewhere.length === 1;
  const borrowed = isBorrowed && (elsewhere[0] === '.' || delimiter === ';') ? elsewhere : [];
  const [mark] = own.length === 1 ? own : borrowed;
  const doubtful = numbers.find((digits) => MAY_BE_THOUSANDS.test(digits) && digits.includes('.'));
  const isSettled = own.length === 1 || mark === '.';
  if (doubtful && !isSettled && (delimiter === ';' || elsewhere.includes(',')))
    throw new FileError(
      `holds ${doubtful}, where the point may mark decimals or thousands, as other cells have commas or semicolons. Save it with commas between the cells, points for decimals and no comma between digits`,
    );
  return mark;
}

function rewriter(mark: string | undefined): (cell: string) => string {
  const [decimal, group] = mark === ',' ? [',', '.'] : ['.', mark ? ',' : ''];
  const wellFormed = new RegExp(
    `^(\\d+|[1-9]\\d{0,2}([${group}'’\\u00a0\\u202f ]\\d{3})+)([${decimal}]\\d+)?$`,
  );
  const plain = (digits: string) =>
    digits
      .split(decimal)
      .map((part) => part.replace(/\D/g, ''))
      .join('.');
  const rewrite = (cell: string, sign: string, digits: string, rest: string) =>
    wellFormed.test(digits) ? sign + plain(digits) + rest : cell;
  return (cell) => (/[^\d.]/.test(cell) || mark === ',' ? cell.replace(MARKED_NUMBER, rewrite) : cell);
}

/** Rewrites numbers with a decimal point and no grouping, where the file shows how it writes them. */
export function withPlainNumbers(rows: readonly (readonly string[])[], delimiter: string): string[][] {
  const columns = (rows[0] ?? []).map((_, i) =>
    rows.flatMap((row) => MARKED_NUMBER.exec(row[i]!)?.[2] ?? []),
  );
  const marks = marksOf(columns.flat());
  const rewriters = columns.map((numbers) => rewriter(columnMark(numbers, marks, delimiter)));
  return rows.map((row) => row.map((cell, i) => rewriters[i]!(cell)));
}
