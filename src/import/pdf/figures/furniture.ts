// What a page holds that is neither text nor figure: grids, frames, watermarks and backgrounds.
import type { Glyph, Page, Shape } from '../page/marks';
import { around, heightOf, type Point, widthOf } from '../page/rect';
import { areaOf, holdsMiddle, lightnessOf, segmentsOf } from './ink';

const PALE = 0.75;
const WHITE = 0.99;
/** More rules each way than a table has. */
const GRID_LINES = 20;
/** In points. A thinner rectangle is a bar or a rule. */
const THINNEST_BACKGROUND = 4;
const WATERMARK_SIZE = 30;

function gridOf({ shapes, box }: Page): Shape[] {
  const pale = shapes.filter(({ fill, stroke }) => lightnessOf(stroke ?? fill ?? '#000000') > PALE);
  const isAcross = (line: readonly Point[]) =>
    heightOf(around(line)) < 1.5 && widthOf(around(line)) > widthOf(box) / 2;
  const isDown = (line: readonly Point[]) =>
    widthOf(around(line)) < 1.5 && heightOf(around(line)) > heightOf(box) / 2;
  const grid = pale.filter(({ contours }) => contours.every((line) => isAcross(line) || isDown(line)));
  const lines = grid.flatMap(({ contours }) => contours);
  return Math.min(lines.filter(isAcross).length, lines.filter(isDown).length) >= GRID_LINES ? grid : [];
}

/** All its corners are at the edge of a box nearly as large as the page. */
function isPageFrame({ box, contours }: Shape, page: Page): boolean {
  if (widthOf(box) < 0.7 * widthOf(page.box) || heightOf(box) < 0.7 * heightOf(page.box)) return false;
  const isNear = (at: number, ...edges: number[]) => edges.some((edge) => Math.abs(at - edge) < 12);
  return contours
    .flat()
    .every(({ x, y }) => isNear(x, box.left, box.right) && isNear(y, box.top, box.bottom));
}

export function isWatermark({ size, colour, matrix: [a, b] }: Glyph): boolean {
  const isAslant = Math.min(Math.abs(a), Math.abs(b)) > 0.2 * size;
  return size >= WATERMARK_SIZE && (isAslant || (lightnessOf(colour) > PALE && lightnessOf(colour) < WHITE));
}

/** The shapes that are not the page's grid or frame. */
export function contentShapes(page: Page): Shape[] {
  const grid = new Set(gridOf(page));
  return page.shapes.filter((shape) => !grid.has(shape) && !isPageFrame(shape, page));
}

/** A rectangle, perhaps with round corners. */
function isSlab(contour: readonly Point[]): boolean {
  const box = around(contour);
  if (Math.min(widthOf(box), heightOf(box)) < THINNEST_BACKGROUND) return false;
  const sides = segmentsOf([...contour, ...contour.slice(0, 1)]);
  const area = Math.abs(sides.reduce((sum, [from, to]) => sum + from.x * to.y - to.x * from.y, 0)) / 2;
  return area > 0.85 * areaOf(box);
}

export function isWhite({ fill, stroke }: Shape): boolean {
  return [fill, stroke].every((colour) => !colour || lightnessOf(colour) > WHITE);
}

export function liesUnderText({ box, order }: Shape, glyphs: readonly Glyph[]): boolean {
  return glyphs.some((glyph) => glyph.order > order && holdsMiddle(box, glyph.box));
}

/** A highlight, the shading of a cell, or paper. White signs on a dark ground are not. */
export function isBackground(shape: Shape, glyphs: readonly Glyph[]): boolean {
  const { fill, stroke, contours } = shape;
  if (!fill) return isWhite(shape);
  if ((stroke && stroke !== fill && lightnessOf(stroke) < WHITE) || !contours.every(isSlab)) return false;
  return lightnessOf(fill) > PALE || (contours.length === 1 && liesUnderText(shape, glyphs));
}
