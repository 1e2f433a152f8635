// Finds the cells of a table that a key in text names.
import { readCellLiteral } from '../../language/tables/table';
import { unquote } from './cell';

/** The rows of one column that hold a key. */
export interface KeyMatch {
  readonly column: number;
  readonly rows: readonly number[];
}

type Spelling = (key: string) => string;

const asTyped: Spelling = (key) => key.normalize().trim();
const inAnyCase: Spelling = (key) => asTyped(key).toLowerCase();

function isAmount(text: string): boolean {
  return /^[-−+]?[\d.,/ -]*$/.test(text) || readCellLiteral(text) !== undefined;
}

/** Indexes each column when it is first searched. */
export class KeyIndex {
  private readonly indexes = new Map<Spelling, Map<string, number[]>[]>();
  private readonly namesRows = new Map<number, boolean>();

  /** `otherColumns` are those after the first that may hold names. */
  constructor(
    private readonly cells: readonly (readonly string[])[],
    private readonly otherColumns: readonly number[],
  ) {}

  /** The best matches: as typed before in other letter case, and the first column before the others. */
  find(key: string): KeyMatch[] {
    const exact = this.search(key, asTyped, [0]);
    // An amount that the first column lacks may well stand among the data, in a row that has nothing to do with it.
    if (exact.length > 0 || isAmount(key.trim())) return exact;
    const searches = [
      () => this.search(key, asTyped, this.otherColumns),
      () => this.search(key, inAnyCase, [0]),
      () => this.search(key, inAnyCase, this.otherColumns),
    ];
    for (const search of searches) {
      const matches = search().filter(({ column }) => column === 0 || this.namesOwnRows(column));
      if (matches.length > 0) return matches;
    }
    return [];
  }

  private search(key: string, spelling: Spelling, columns: readonly number[]): KeyMatch[] {
    return columns.flatMap((column) => {
      const rows = this.indexOf(column, spelling).get(spelling(key));
      return rows ? { column, rows } : [];
    });
  }

  /** A column such as `next size` holds the keys of other rows, so it does not name the row that it stands in. */
  private namesOwnRows(column: number): boolean {
    const keys = this.indexOf(0, asTyped);
    const isOwn = ([name, rows]: [string, number[]]) =>
      isAmount(name) || (keys.get(name)?.some((row) => rows.includes(row)) ?? true);
    const verdict = this.namesRows.get(column) ?? [...this.indexOf(column, asTyped)].every(isOwn);
    this.namesRows.set(column, verdict);
    return verdict;
  }

  private indexOf(column: number, spelling: Spelling): Map<string, number[]> {
    const byColumn = this.indexes.get(spelling) ?? [];
    this.indexes.set(spelling, byColumn);
    return (byColumn[column] ??= this.built(column, spelling));
  }

  private built(column: number, spelling: Spelling): Map<string, number[]> {
    const index = new Map<string, number[]>();
    for (const [row, cells] of this.cells.entries()) {
      const cell = cells[column] ?? '';
      if (column > 0 && /^[-\d.]*$/.test(cell)) continue;
      const key = spelling(unquote(cell));
      const earlier = index.get(key);
      if (earlier) earlier.push(row);
      else index.set(key, [row]);
    }
    return index;
  }
}
