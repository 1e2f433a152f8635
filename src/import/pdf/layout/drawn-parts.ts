// The lines and outlines of a page, as bars, upright lines, root signs and brackets.
import type { Shape } from '../page/marks';
import { around, heightOf, intersection, type Point, type Rect, widthOf } from '../page/rect';
import { bracketOf, endOfRootSign } from './contours';
import type { Radical } from './piece';

export interface DrawnParts {
  readonly bars: Rect[];
  readonly uprights: Rect[];
  /** Root signs whose bar is drawn apart. */
  readonly signs: Rect[];
  readonly radicals: Radical[];
  readonly brackets: { readonly text: string; readonly box: Rect }[];
}

/** In points. A thicker line is no part of a formula. */
const THICKEST = 2;

function isPale(colour: string): boolean {
  return [1, 3, 5].every((at) => parseInt(colour.slice(at, at + 2), 16) > 0xb8);
}

function meet(a: Point | undefined, b: Point | undefined): boolean {
  return !!a && !!b && Math.hypot(a.x - b.x, a.y - b.y) < 0.35;
}

/** Each contour within its clip. Strokes that go on from one another are joined, as SMath draws a root. */
function tracesOf(shapes: readonly Shape[]): { points: Point[]; isFilled: boolean }[] {
  const traces: { points: Point[]; isFilled: boolean }[] = [];
  for (const { contours, fill, stroke, clip, box } of shapes) {
    const visible = intersection(box, clip);
    if (isPale(stroke ?? fill ?? '') || widthOf(visible) < -0.5 || heightOf(visible) < -0.5) continue;
    for (const contour of contours) {
      const points = contour.map(({ x, y }) => ({ x: Math.max(clip.left, Math.min(x, clip.right)), y }));
      const last = traces.at(-1);
      const isSlanted = last && Math.min(...[widthOf, heightOf].map((of) => of(around(last.points)))) > 0.2;
      const continues = !fill && isSlanted && !last.isFilled && last.points.length < 8;
      if (continues && meet(last.points.at(-1), points[0])) last.points.push(...points.slice(1));
      else traces.push({ points, isFilled: !!fill });
    }
  }
  return traces;
}

export function drawnParts(shapes: readonly Shape[]): DrawnParts {
  const parts: DrawnParts = { bars: [], uprights: [], signs: [], radicals: [], brackets: [] };
  for (const { points, isFilled } of tracesOf(shapes)) {
    if (points.length > 80) continue;
    const box = around(points);
    if (heightOf(box) < THICKEST && widthOf(box) > 2) parts.bars.push(box);
    else if (isUpright(points, box, isFilled)) {
      if (heightOf(box) > 4) parts.uprights.push(box);
    } else addFigure(parts, points, box, isFilled);
  }
  return parts;
}

/** A stroked bracket is as narrow as a thick line. */
function isUpright(points: readonly Point[], box: Rect, isFilled: boolean): boolean {
  if (isFilled) return widthOf(box) < (points.length > 5 ? 1.2 : THICKEST);
  return widthOf(box) < 0.5 || (widthOf(box) < THICKEST && points.length === 5);
}

function addFigure(parts: DrawnParts, points: readonly Point[], box: Rect, isFilled: boolean): void {
  const end = endOfRootSign(points, box);
  if (end === undefined) {
    const text = bracketOf(points, box, isFilled);
    if (text) parts.brackets.push({ text, box });
  } else if (box.right - end < 3) parts.signs.push(box);
  else parts.radicals.push({ sign: { ...box, right: end }, bar: { ...box, left: end, bottom: box.top } });
}
