// Ways to walk arrays together, and grids held as arrays of rows.

export type Grid<T> = readonly (readonly T[])[];

/** Pairs the items of two arrays of one length. */
export function zip<A, B>(first: readonly A[], second: readonly B[]): [A, B][] {
  if (first.length !== second.length)
    throw new RangeError(`Cannot pair ${first.length} items with ${second.length}.`);
  return first.map((item, i) => [item, second[i]!]);
}

/** Each item with the one after it. */
export function neighbours<T>(items: readonly T[]): [T, T][] {
  return zip(items.slice(0, -1), items.slice(1));
}

export function widthOf(rows: Grid<unknown>): number {
  return rows[0]?.length ?? 0;
}

export function transposed<T>(rows: Grid<T>): T[][] {
  return (rows[0] ?? []).map((_, j) => rows.map((row) => row[j]!));
}

export function diagonalOf<T>(rows: Grid<T>): T[] {
  return rows.flatMap((row, i) => row.slice(i, i + 1));
}
