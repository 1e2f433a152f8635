// What a mark leaves on the paper.
import type { Glyph } from '../page/marks';
import { heightOf, intersection, middleX, middleY, type Point, type Rect, widthOf } from '../page/rect';

/**
 * A space can come with the outline of the font's missing glyph.
 * TeX's tall brackets have the codes of spaces, and hang below their origin.
 */
export function isBlank({ text, box, y, size }: Glyph): boolean {
  return /^[\s\u200b-\u200d]+$/.test(text) && box.bottom < y + size / 2;
}

export function visibleBox({ box, clip }: { box: Rect; clip: Rect }): Rect {
  return intersection(box, clip);
}

export function areaOf(rect: Rect): number {
  return Math.max(0, widthOf(rect)) * Math.max(0, heightOf(rect));
}

export function holdsMiddle(outer: Rect, inner: Rect): boolean {
  const x = middleX(inner);
  const y = middleY(inner);
  return outer.left <= x && x <= outer.right && outer.top <= y && y <= outer.bottom;
}

export function widened({ left, top, right, bottom }: Rect, across: number, down: number): Rect {
  return { left: left - across, top: top - down, right: right + across, bottom: bottom + down };
}

export function segmentsOf(contour: readonly Point[]): [Point, Point][] {
  return contour.slice(1).map((to, i) => [contour[i] ?? to, to]);
}

function channelsOf(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
}

/** From 0 for black to 1 for white. */
export function lightnessOf(colour: string): number {
  const [red = 0, green = 0, blue = 0] = channelsOf(colour);
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

export function isGrey(colour: string): boolean {
  const channels = channelsOf(colour);
  return Math.max(...channels) - Math.min(...channels) < 0.1;
}
