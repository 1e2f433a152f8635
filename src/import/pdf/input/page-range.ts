// Which pages of a file to read, as a print dialog takes them: `3`, `3-7`, `3-` or `1, 4-6`.
import { PagesError } from '../../../base/errors';
import { plural } from '../../../base/wording';
import { MAX_PAGES } from '../../../files/limits';

type Span = readonly [first: number, last: number];

function spanOf(text: string, pageCount: number): Span {
  const [, from, dash, to] = /^\s*(\d*)\s*([-–]?)\s*(\d*)\s*$/.exec(text) ?? [];
  const first = Number(from || 1);
  const last = dash ? Number(to || Math.max(first, pageCount)) : first;
  const isRange = dash ? from || to : from && !to;
  if (!isRange || first < 1 || last < first)
    throw new PagesError(`has no pages “${text.trim()}”. Give them as 3-7, or as 1, 4-6`);
  if (last > pageCount) throw new PagesError(`has no page ${last}, only ${plural(pageCount, 'page')}`);
  return [first, last];
}

/** In order, and each once. Throws a `PagesError`. */
export function chosenPages(range: string | undefined, pageCount: number): number[] {
  const spans: Span[] = range?.split(',').map((part) => spanOf(part, pageCount)) ?? [[1, pageCount]];
  const pages = new Set<number>();
  for (const [first, last] of spans)
    for (let page = first; page <= last && pages.size <= MAX_PAGES; page++) pages.add(page);
  if (pages.size <= MAX_PAGES) return [...pages].sort((a, b) => a - b);
  const [count, limit] = [pageCount, MAX_PAGES].map((number) => number.toLocaleString('en'));
  throw new PagesError(`has ${count} pages; the limit is ${limit} at a time. Choose a range of pages`);
}

/** Pages in ascending order, as "page 3" or "pages 3-5, 9". */
export function pagesText(pages: readonly number[]): string {
  const firsts = pages.filter((page, i) => pages[i - 1] !== page - 1);
  const lasts = pages.filter((page, i) => pages[i + 1] !== page + 1);
  const spans = firsts.map((first, i) => (first === lasts[i] ? first : `${first}-${lasts[i]}`));
  return `${pages.length === 1 ? 'page' : 'pages'} ${spans.join(', ')}`;
}
