// What tells the shapes of a drawing from those of formulas and tables.
import type { Shape } from '../page/marks';
import {
  around,
  grown,
  heightOf,
  intersection,
  middleX,
  middleY,
  type Point,
  type Rect,
  widthOf,
} from '../page/rect';
import { segmentsOf, visibleBox } from './ink';

/** No formula or table has a `curve`, and few a `diagonal`. The others tell only in numbers: a `detail` is an arrowhead, a support, a pin or a line of hatching. */
export type Trait = 'curve' | 'diagonal' | 'detail' | 'tickAcross' | 'tickDown';

/** In points. */
const STRAIGHT = 0.3;
const TOUCHING = 1.5;

function isSquare([from, to]: [Point, Point]): boolean {
  return Math.min(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) < STRAIGHT;
}

export function isRectilinear({ contours }: Shape): boolean {
  return contours.every((contour) => segmentsOf(contour).every(isSquare));
}

function isTriangle([first, , , last, ...more]: readonly Point[]): boolean {
  return !!first && !!last && more.length <= 1 && Math.hypot(last.x - first.x, last.y - first.y) < STRAIGHT;
}

function isRound(contour: readonly Point[], box: Rect): boolean {
  const radius = widthOf(box) / 2;
  return contour.every(
    ({ x, y }) => Math.abs(Math.hypot(x - middleX(box), y - middleY(box)) / radius - 1) < 0.1,
  );
}

/** A root or a bracket is slanted only over the width of a letter, and a round frame only at its corners. */
function traitOf(contour: readonly Point[], { fill, stroke }: Shape, em: number): Trait | undefined {
  const box = around(contour);
  const width = widthOf(box);
  const height = heightOf(box);
  const segments = segmentsOf(contour);
  if (height > 1.5 * em && new Set(contour.map(({ x }) => Math.floor(x / em))).size > 5) return 'curve';
  const isDiagonal = ([from, to]: [Point, Point]) =>
    Math.abs(to.x - from.x) > 1.8 * em && Math.abs(to.y - from.y) > 0.5 * em;
  if (segments.some(isDiagonal)) return 'diagonal';

  const short = Math.min(width, height);
  const long = Math.max(width, height);
  if (stroke && segments.length === 1 && short < STRAIGHT && long > 1 && long < 0.7 * em)
    return width > height ? 'tickAcross' : 'tickDown';
  const isPointed = !segments.every(isSquare) && short > 1.5 && long > 2.5;
  if (!isPointed) return undefined;
  if (segments.length === 1) return short > 0.8 * em ? 'detail' : undefined;
  const isHead = fill ? segments.length <= 8 : segments.length === 2 || isTriangle(contour);
  return (isHead && short < 1.5 * em) || isRound(contour, box) ? 'detail' : undefined;
}

export function traitsOf(shape: Shape, em: number): Trait[] {
  return shape.contours.flatMap((contour) => traitOf(contour, shape, em) ?? []);
}

export function showsDrawing(traits: readonly Trait[]): boolean {
  const count = (wanted: Trait) => traits.filter((trait) => trait === wanted).length;
  const hasAxes = Math.min(count('tickAcross'), count('tickDown')) >= 4;
  return hasAxes || 3 * count('curve') + 1.5 * count('diagonal') + count('detail') >= 3;
}

/** It could be a bar, a root, a bracket or a sign. Only a root is large both ways, and it is open at the lower right. */
export function fitsFormula(shape: Shape, traits: readonly Trait[], em: number): boolean {
  if (traits.includes('curve') || traits.includes('diagonal')) return false;
  const box = visibleBox(shape);
  if (Math.min(widthOf(box), heightOf(box)) < 2 * em) return true;
  const reachesFoot = ({ x, y }: Point) => x > box.right - em && y > box.bottom - em;
  return !shape.contours.flat().some(reachesFoot);
}

/** Where it has ink: a large frame only along its sides. */
export function inkedAreas({ contours, clip }: Shape, em: number): Rect[] {
  const areas = contours.flatMap((contour) => {
    const box = around(contour);
    const isHollow = Math.min(widthOf(box), heightOf(box)) > 2 * em && contour.length < 24;
    return isHollow ? segmentsOf(contour).map(around) : box;
  });
  return areas.map((area) => grown(intersection(area, clip), TOUCHING));
}
