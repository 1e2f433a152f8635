// SMath draws its operators as outlines. Drivers turn curves into lines as they please, so only proportions count.
import type { Page, Shape } from '../page/marks';
import { around, heightOf, middleX, middleY, type Point, type Rect, widthOf } from '../page/rect';
import { centredCharacter, type Character, UNKNOWN_SIGN } from './piece';

const isDot = (box: Rect, em: number) => widthOf(box) < 0.28 * em && heightOf(box) < 0.28 * em;
const isFlat = (box: Rect, em: number) => widthOf(box) > 0.35 * em && heightOf(box) < 0.17 * em;

/** Which of the middles of the box's four sides the contour reaches. */
function sidesReached(contour: readonly Point[]): string {
  const box = around(contour);
  const reaches = (x: number, y: number) =>
    contour.some(
      (point) => Math.abs(point.x - x) < 0.17 * widthOf(box) && Math.abs(point.y - y) < 0.17 * heightOf(box),
    );
  return [
    reaches(box.left, middleY(box)) ? 'left' : [],
    reaches(middleX(box), box.top) ? 'top' : [],
    reaches(box.right, middleY(box)) ? 'right' : [],
    reaches(middleX(box), box.bottom) ? 'bottom' : [],
  ]
    .flat()
    .join(' ');
}

const BY_SIDES: Record<string, string> = {
  'left top right bottom': '+',
  left: '<',
  right: '>',
  top: '∧',
  bottom: '∨',
  '': '×',
};
const OR_EQUAL: Record<string, string> = { left: '≤', right: '≥' };

function signOf({ contours }: Shape, em: number): string {
  const [first, second, third] = contours.toSorted((a, b) => heightOf(around(b)) - heightOf(around(a)));
  if (!first || third) return UNKNOWN_SIGN;
  const box = around(first);
  if (!second) {
    if (isDot(box, em)) return '·';
    return isFlat(box, em) ? '−' : (BY_SIDES[sidesReached(first)] ?? UNKNOWN_SIGN);
  }
  if (isDot(box, em)) return ':';
  return isFlat(box, em) ? '=' : (OR_EQUAL[sidesReached(first)] ?? UNKNOWN_SIGN);
}

/** The size of the text nearest to a box, if any is near. Scripts aside, a formula has one size. */
function sizeBeside(box: Rect, { glyphs }: Page): number | undefined {
  let size: number | undefined;
  for (const glyph of glyphs) {
    const isNear =
      Math.abs(glyph.y - middleY(box)) < 1.6 * glyph.size && Math.abs(glyph.x - box.left) < 2.6 * glyph.size;
    if (isNear) size = Math.max(size ?? 0, glyph.size);
  }
  return size;
}

/** More than this many small outlines are a drawing, or text that was turned into curves. */
const MOST_SIGNS = 3000;

/** In the order of drawing. */
export function drawnSigns(page: Page): Character[] {
  const small = page.shapes.filter(
    ({ box, fill, contours }) =>
      fill && fill !== '#ffffff' && widthOf(box) < 20 && heightOf(box) < 20 && contours.flat().length > 5,
  );
  if (small.length > MOST_SIGNS) return [];
  return small.flatMap((shape) => {
    const em = sizeBeside(shape.box, page);
    if (!em || widthOf(shape.box) > em || heightOf(shape.box) > em) return [];
    return centredCharacter(signOf(shape, em), shape.box, em);
  });
}
