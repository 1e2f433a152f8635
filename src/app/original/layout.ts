// Where pages, and the places of lines on them, lie in the scrolling stack. Lengths are in CSS pixels unless said.
import type { Box } from '../../import/draft/origin';
import type { Origins } from './origins';
import type { PageSize } from './viewed-pdf';

export const GAP = 10;

/** A line with its box, in points. */
export interface Place {
  readonly line: number;
  readonly page: number;
  readonly box: Box;
}

/** In the order of the sheet. A line that stands for a whole page gets all of it. */
export function placesOf(origins: Origins, sizes: readonly PageSize[]): Place[] {
  return [...origins].flatMap(([line, origin]) => {
    const size = 'page' in origin ? sizes[origin.page - 1] : undefined;
    if (!size || !('page' in origin)) return [];
    return {
      line,
      page: origin.page,
      box: origin.box ?? { left: 0, top: 0, width: size.width, height: size.height },
    };
  });
}

/** A click this many points from a box still counts. */
const REACH = 8;

/** The nearest to a point of a page; of boxes within boxes the smallest, and of equals the first. */
export function placeAt(places: readonly Place[], x: number, y: number): Place | undefined {
  const distance = ({ box: { left, top, width, height } }: Place) =>
    Math.hypot(Math.max(0, left - x, x - left - width), Math.max(0, top - y, y - top - height));
  const area = ({ box }: Place) => box.width * box.height;
  return places
    .filter((place) => distance(place) <= REACH)
    .sort((a, b) => distance(a) - distance(b) || area(a) - area(b))[0];
}

export class Stack {
  readonly pages: readonly Box[];
  readonly width: number;
  readonly height: number;

  /** `scale` is in pixels to the point. A page narrower than `room` is centred in it. Pages lie on whole pixels, to be sharp. */
  constructor(
    sizes: readonly PageSize[],
    readonly scale: number,
    room: number,
  ) {
    let bottom = GAP;
    this.pages = sizes.map((size) => {
      const width = Math.round(size.width * scale);
      const page = {
        left: Math.max(GAP, Math.floor((room - width) / 2)),
        top: bottom,
        width,
        height: Math.round(size.height * scale),
      };
      bottom += page.height + GAP;
      return page;
    });
    this.width = Math.floor(this.pages.reduce((most, { width }) => Math.max(most, width), 0) + 2 * GAP);
    this.height = bottom;
  }

  /** From 1. */
  pageAt(y: number): number {
    return Math.max(1, this.pages.findLastIndex(({ top }) => top <= y) + 1);
  }

  boxOf({ page, box }: Place): Box {
    const { left = 0, top = 0 } = this.pages[page - 1] ?? {};
    const { scale } = this;
    return {
      left: left + box.left * scale,
      top: top + box.top * scale,
      width: box.width * scale,
      height: box.height * scale,
    };
  }
}
