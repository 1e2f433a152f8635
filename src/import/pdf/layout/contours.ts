// What the points of a stroke or an outline show.
import { around, heightOf, type Point, type Rect, widthOf } from '../page/rect';

/** Where the sign ends, if the points run from a hook on the left down to a tip and up to the top. */
export function endOfRootSign(points: readonly Point[], box: Rect): number | undefined {
  const height = heightOf(box);
  const hook = points.find(({ x }) => x < box.left + 0.01);
  const tip = points.find(({ y }) => y > box.bottom - 0.01);
  const tops = points.filter(({ y }) => y < box.top + 0.6).map(({ x }) => x);
  const end = Math.min(...tops);
  if (!hook || !tip || height < 4 || hook.y < box.top + 0.3 * height || hook.y > box.bottom - 0.5) return;
  return tip.x > hook.x + 0.5 && end > tip.x && end - box.left < Math.min(24, 1.3 * height) ? end : undefined;
}

/** A bracket opens towards the side on which its ends lie. */
export function bracketOf(points: readonly Point[], box: Rect, isFilled: boolean): string | undefined {
  const height = heightOf(box);
  if (height < 6 || widthOf(box) > Math.min(14, 0.45 * height) || points.length < 4) return undefined;
  const ends = points.filter(({ y }) => y < box.top + 0.02 * height || y > box.bottom - 0.02 * height);
  const spine = points.filter((point) => !ends.includes(point));
  const mean = (some: readonly Point[]) => some.reduce((sum, { x }) => sum + x, 0) / some.length;
  const isSquare = widthOf(around(ends)) > 0.9 * widthOf(box);
  if (!isSquare) return mean(ends) > mean(spine) ? '(' : ')';
  const middle = (box.left + box.right) / 2;
  if (!isFilled) return (points[0]?.x ?? 0) > middle ? '[' : ']';
  const inner = points.filter(({ x }) => x > box.left + 0.1 && x < box.right - 0.1);
  if (!inner.length) return undefined;
  return mean(inner) < middle ? '[' : ']';
}
