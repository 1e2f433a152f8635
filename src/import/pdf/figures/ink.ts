// What a mark leaves on the paper.
import type { Glyph } from '../page/marks';

/** A space can come with the outline of the font's missing glyph. TeX's tall brackets have the codes of spaces, and hang below their origin. */
export function isBlank({ text, box, y, size }: Glyph): boolean {
  return /^[\s\u200b-\u200d]+$/.test(text) && box.bottom < y + size / 2;
}
