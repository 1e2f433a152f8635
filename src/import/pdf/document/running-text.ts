// Headers, footers and page numbers.
import { quoted } from '../formula/quote';
import { extentOf, type Line } from './line';

/** The share of a page's height, at its top and at its bottom, that they keep to. */
const MARGIN = 0.14;
const PAGE_NUMBER = /^-? ?(\p{L}{1,7}\.?:? ?)?#( ?(\/|\p{L}{2,3}) ?#)? ?-?$/u;

/** Leaves out what stands at the same height in the margins of several pages, and differs only in its numbers. */
export function withoutRunningText(lines: readonly Line[], heights: ReadonlyMap<number, number>): Line[] {
  const keys = new Map<Line, string>();
  const pages = new Map<string, Set<number>>();
  const numbers = new Set<Line>();
  for (const line of lines) {
    const { top, bottom } = extentOf(line.tokens);
    const height = heights.get(line.page) ?? Infinity;
    const edge = Math.min(bottom, height - top) / height;
    const text = quoted(line.tokens).replace(/\d+/g, '#');
    if (edge > MARGIN || /[=<>≤≥]/.test(text)) continue;
    const isOutermost = edge < MARGIN / 2 || top > height / 2;
    if (
      isOutermost &&
      PAGE_NUMBER.test(text) &&
      !/^\p{L}+ #$/u.test(text.replace(/^(page|sheet|seite|side)/i, ''))
    )
      numbers.add(line);
    if (edge < MARGIN / 2.5 && /#:#|#[./]#[./]#/.test(text)) numbers.add(line);
    const key = `${Math.round(top / 4)} ${text}`;
    keys.set(line, key);
    pages.set(key, (pages.get(key) ?? new Set()).add(line.page));
  }
  const least = Math.max(2, Math.min(4, heights.size / 2));
  return lines.filter((line) => !numbers.has(line) && (pages.get(keys.get(line) ?? '')?.size ?? 0) < least);
}
