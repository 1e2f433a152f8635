import { heightOf, type Rect, widthOf } from '../page/rect';

/** In points. Marks this close can count as touching. */
const CELL = 1.5;
const MOST_CELLS_ACROSS = 1000;

/**
 * Groups the items whose areas touch on the page, directly or through others.
 * It paints them on a coarse grid, so the time grows with their area and not with the number of pairs.
 */
export function clusters<T>(items: readonly T[], page: Rect, areasOf: (item: T) => readonly Rect[]): T[][] {
  const cell = Math.max(CELL, widthOf(page) / MOST_CELLS_ACROSS, heightOf(page) / MOST_CELLS_ACROSS);
  const columns = Math.ceil(widthOf(page) / cell);
  const rows = Math.ceil(heightOf(page) / cell);
  const owners = new Int32Array(columns * rows).fill(-1);
  const parents = Int32Array.from(items, (_, i) => i);
  const rootOf = (index: number): number => {
    for (let parent = parents[index] ?? index; parent !== index; parent = parents[index] ?? index)
      index = parents[index] = parents[parent] ?? parent;
    return index;
  };

  for (const [index, item] of items.entries())
    for (const area of areasOf(item)) {
      const left = Math.max(0, Math.floor(area.left / cell));
      const right = Math.min(columns - 1, Math.floor(area.right / cell));
      const bottom = Math.min(rows - 1, Math.floor(area.bottom / cell));
      let met = index;
      for (let row = Math.max(0, Math.floor(area.top / cell)); row <= bottom; row++)
        for (let at = row * columns + left; at <= row * columns + right; at++) {
          const owner = owners[at] ?? -1;
          if (owner >= 0 && owner !== met) parents[rootOf((met = owner))] = rootOf(index);
          owners[at] = index;
        }
    }

  const groups = new Map<number, T[]>();
  for (const [index, item] of items.entries()) {
    const group = groups.get(rootOf(index)) ?? [];
    groups.set(rootOf(index), group);
    group.push(item);
  }
  return [...groups.values()];
}
