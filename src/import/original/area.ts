import type { Box } from '../draft/origin';
import type { Rect } from '../pdf/page/rect';

/** In points. More is shown at the sides, where a sign or a unit that the import missed would stand. */
const SIDES = 14;
const ABOVE_AND_BELOW = 4;
/** The outer part of each side is faded, lest the end of a label be taken for part of the formula. */
export const FADED = 12;
/** A formula that runs far off its page would make the rest too small to read. */
const WIDEST = 900;

/** What a cut-out shows of the page round a line. */
export function cutOutArea({ left, top, width, height }: Box): Rect {
  return {
    left: left - SIDES,
    top: top - ABOVE_AND_BELOW,
    right: left + Math.min(width, WIDEST) + SIDES,
    bottom: top + height + ABOVE_AND_BELOW,
  };
}
