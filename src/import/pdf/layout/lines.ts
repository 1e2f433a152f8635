// Straight lines, which are drawn in as many strokes as the producer likes.
import { grown, heightOf, middleX, middleY, type Rect, touches, union, widthOf } from '../page/rect';

/** Puts each item with the latest group that has one which it belongs with. */
export function grouped<Item>(
  items: readonly Item[],
  belongTogether: (a: Item, b: Item) => boolean,
): Item[][] {
  const groups: Item[][] = [];
  for (const item of items) {
    const group = groups.findLast((each) => each.some((other) => belongTogether(other, item)));
    if (group) group.push(item);
    else groups.push([item]);
  }
  return groups;
}

export function joinedBars(bars: readonly Rect[]): Rect[] {
  const continues = (a: Rect, b: Rect) => Math.abs(middleY(a) - middleY(b)) < 0.15 && b.left < a.right + 0.3;
  const levels = new Map<number, Rect[]>();
  for (const bar of bars.toSorted((a, b) => a.left - b.left)) {
    const key = Math.round(middleY(bar) * 2);
    const level = levels.get(key) ?? [];
    const last = level.at(-1);
    if (last && continues(last, bar)) level[level.length - 1] = union([last, bar]);
    else level.push(bar);
    levels.set(key, level);
  }
  return [...levels.values()].flat();
}

/** More upright lines than this are a drawing or a ruled form. */
const MOST_UPRIGHTS = 1500;

/** Lines that meet are the rules of a table or a frame, unless they make a square bracket. */
export function sortedLines(uprights: readonly Rect[], bars: readonly Rect[], em: number) {
  const strokes = uprights.slice(0, MOST_UPRIGHTS).sort((a, b) => a.top - b.top);
  const taken = new Set<Rect>();
  const delimiters = grouped(strokes, (a, b) => touches(grown(a, 0.8), b)).flatMap((group) => {
    const box = union(group);
    const met = bars.filter((bar) => touches(grown(box, 0.4), bar));
    for (const bar of met) taken.add(bar);
    if (!met.length) return { text: '|', box };
    const whole = union([box, ...met]);
    const isBracket =
      met.length === 2 && widthOf(whole) < 0.7 * em && heightOf(union(met)) > 0.9 * heightOf(box);
    return isBracket ? { text: middleX(whole) > middleX(box) ? '[' : ']', box: whole } : [];
  });
  return { delimiters, bars: bars.filter((bar) => !taken.has(bar)) };
}
