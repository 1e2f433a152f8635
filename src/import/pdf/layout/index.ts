// One reader of geometry for all producers. It folds the narrowest structure first, so that each finds its
// insides already whole, and then chains what is left into the lines of the page.
import type { Page } from '../page/marks';
import { heightOf, widthOf } from '../page/rect';
import type { Producer } from '../producers/producer';
import { extentOf, foldFence, foldLimits, leaveSingle, pairedUp } from './fences';
import { foldBar, foldRoot } from './fractions';
import { partsOf } from './parts';
import type { Delimiter, Row } from './piece';
import { Pool } from './pool';
import { foldKeywordBlocks, foldStack } from './stacks';

/** A page with more bars than this is a drawing or a ruled form, and would take minutes to fold. */
const MOST_BARS = 2000;

export function linesOf(page: Page, producer: Producer): Row[] {
  const { characters, bars, radicals, delimiters, em } = partsOf(page, producer);
  const pool = new Pool(characters, { producer, em });
  const { fences, single } = pairedUp(delimiters);
  const isRule = ({ text }: Delimiter) => text === '|' || text === '‖';
  // Such as the side of a solve block.
  const isFrame = ({ isDrawn, box, size }: Delimiter) =>
    isDrawn && producer.closesPrograms && heightOf(box) > size;
  const opensStack = (each: Delimiter) =>
    each.text === '{' || (producer.isWorksheet && isRule(each) && heightOf(each.box) > each.size);
  const openers = single.filter(opensStack);
  for (const each of single)
    if (!opensStack(each) && !isRule(each) && !isFrame(each)) leaveSingle(each, pool);

  const folds = [
    ...bars.slice(0, MOST_BARS).map((bar) => ({ width: widthOf(bar), fold: () => foldBar(bar, pool) })),
    ...radicals.map((root) => ({ width: root.bar.right - root.sign.left, fold: () => foldRoot(root, pool) })),
    ...fences.map((fence) => ({
      width: widthOf(extentOf(fence)),
      fold: () => foldFence(fence, pool) || openers.push(...[fence.open, fence.close].filter(opensStack)),
    })),
    ...characters
      .filter(({ text, role }) => /[∫∑∏]/.test(text) && role !== 'prose')
      .map((sign) => ({ width: 2.5 * em, fold: () => foldLimits(sign, pool, em) })),
  ];
  for (const { fold } of folds.sort((a, b) => a.width - b.width)) fold();

  for (const opener of openers.sort((a, b) => b.box.left - a.box.left)) {
    const isCloser = producer.closesPrograms && opener.text === '|';
    if (!isCloser && !foldStack(opener, pool) && !isRule(opener)) leaveSingle(opener, pool);
  }
  if (producer.drawsOperators) foldKeywordBlocks(pool);
  return pool.rowsOf();
}
