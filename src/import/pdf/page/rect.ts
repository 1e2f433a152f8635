// Geometry on a page: in points, from its top left corner, so that y grows downwards.
import type { Box } from '../../draft/origin';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export const widthOf = ({ left, right }: Rect): number => right - left;
export const heightOf = ({ top, bottom }: Rect): number => bottom - top;
export const middleX = ({ left, right }: Rect): number => (left + right) / 2;
export const middleY = ({ top, bottom }: Rect): number => (top + bottom) / 2;

export function union(rects: Iterable<Rect>): Rect {
  const whole = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { left, top, right, bottom } of rects) {
    whole.left = Math.min(whole.left, left);
    whole.top = Math.min(whole.top, top);
    whole.right = Math.max(whole.right, right);
    whole.bottom = Math.max(whole.bottom, bottom);
  }
  return whole;
}

export function around(points: readonly Point[]): Rect {
  return union(points.map(({ x, y }) => ({ left: x, top: y, right: x, bottom: y })));
}

/** Where the two do not meet, its width or height is negative. */
export function intersection(a: Rect, b: Rect): Rect {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export function grown({ left, top, right, bottom }: Rect, margin: number): Rect {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function touches(a: Rect, b: Rect): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

export function encloses(outer: Rect, inner: Rect): boolean {
  return (
    outer.left <= inner.left &&
    outer.top <= inner.top &&
    outer.right >= inner.right &&
    outer.bottom >= inner.bottom
  );
}

export function boxOf(rect: Rect): Box {
  const tenths = (length: number) => Math.round(length * 10) / 10;
  return {
    left: tenths(rect.left),
    top: tenths(rect.top),
    width: tenths(widthOf(rect)),
    height: tenths(heightOf(rect)),
  };
}
