// The raster pictures of a page, with strips and tiles joined, by what they are for.
import type { Page, Picture } from '../page/marks';
import { heightOf, intersection, type Rect, union, widthOf } from '../page/rect';
import { areaOf, holdsMiddle, visibleBox } from './ink';

export interface Raster {
  readonly box: Rect;
  readonly pictures: readonly Picture[];
  /** `other` is a scan, or so small that it may be a sign or a rule. */
  readonly role: 'figure' | 'furniture' | 'other';
}

/** In points. */
const SEAM = 1.5;
const SMALLEST = { short: 8, long: 24 };
/** The share of the page's height, at its top and at its bottom, where logos and watermarks stand. */
const MARGIN = 0.09;
/** A picture under this many glyphs is a ground for them. */
const MUCH_TEXT = 30;

type Tiling = { box: Rect; pictures: Picture[] };

/** They have a whole edge in common, or one repeats the other. */
function fitTogether(a: Rect, b: Rect): boolean {
  const same = (one: number, other: number) => Math.abs(one - other) <= SEAM;
  const shared = intersection(a, b);
  const adjoin = (overlap: number, first: number, second: number) =>
    overlap >= -SEAM && (overlap <= SEAM || Math.min(first, second) < SMALLEST.long || same(first, second));
  return (
    (same(a.left, b.left) && same(a.right, b.right) && adjoin(heightOf(shared), heightOf(a), heightOf(b))) ||
    (same(a.top, b.top) && same(a.bottom, b.bottom) && adjoin(widthOf(shared), widthOf(a), widthOf(b)))
  );
}

/** Drivers draw the pieces of a picture one after another: tiles make a row, and rows make the whole. */
function tilings(pictures: readonly Picture[]): Tiling[] {
  const done: Tiling[] = [];
  for (const picture of pictures) {
    let latest: Tiling = { box: visibleBox(picture), pictures: [picture] };
    for (let last = done.at(-1); last && fitTogether(last.box, latest.box); last = done.at(-1)) {
      done.pop();
      last.box = union([last.box, latest.box]);
      for (const piece of latest.pictures) last.pictures.push(piece);
      latest = last;
    }
    done.push(latest);
  }
  return done;
}

function roleOf(box: Rect, page: Page): Raster['role'] {
  const share = areaOf(intersection(box, page.box)) / areaOf(page.box);
  if (share > 0.5) {
    const over = page.glyphs.filter((glyph) => holdsMiddle(box, glyph.box)).length;
    if (over >= MUCH_TEXT && over > page.glyphs.length / 2) return 'furniture';
    if (share > 0.75 || !page.glyphs.length) return 'other';
  }
  const width = widthOf(box);
  const height = heightOf(box);
  const margin = MARGIN * heightOf(page.box);
  if (box.bottom < page.box.top + margin || box.top > page.box.bottom - margin) return 'furniture';
  const isSmall = Math.min(width, height) < SMALLEST.short || width < SMALLEST.long;
  return isSmall || !share ? 'other' : 'figure';
}

export function rastersOf(page: Page): Raster[] {
  return tilings(page.pictures).map((tiling) => ({ ...tiling, role: roleOf(tiling.box, page) }));
}
