// Pages that could not be read, and files in which there was nothing to run. Neither may pass unnoticed.
import { UNREAD } from '../../../language/markers';
import { outlineOf } from '../../../language/outline';
import { Draft } from '../../draft/draft';
import type { Origin } from '../../draft/origin';
import type { ImportedSheet } from '../../format';
import type { Page } from '../page/marks';
import { heightOf, intersection, type Rect, widthOf } from '../page/rect';
import { pagesText } from './page-range';

export type Loss = 'damaged' | 'scanned' | 'blank';

const REASONS: Record<Loss, string> = {
  damaged: 'damaged',
  scanned: 'a scan or a picture, with no text',
  blank: 'blank, or cannot be decoded',
};

/** A scanner or a viewer may stamp a date or a page number on a scan. */
const MOST_STAMPED_GLYPHS = 40;
/** A page of text that was turned into outlines has far more. */
const FEWEST_OUTLINES = 200;

const areaOf = (rect: Rect) => Math.max(0, widthOf(rect)) * Math.max(0, heightOf(rect));

export function lossOn({ box, glyphs, shapes, pictures }: Page): Loss | undefined {
  if (glyphs.length + shapes.length + pictures.length === 0) return 'blank';
  const covered = pictures.reduce((sum, picture) => sum + areaOf(intersection(picture.box, box)), 0);
  const isCovered = covered > 0.75 * areaOf(box);
  if (glyphs.length === 0) return isCovered || shapes.length >= FEWEST_OUTLINES ? 'scanned' : undefined;
  const isStamp = glyphs.length <= MOST_STAMPED_GLYPHS && !glyphs.some(({ text }) => /[=≔]/.test(text));
  return isCovered && isStamp && shapes.length === 0 ? 'scanned' : undefined;
}

function pageOf(origin: Origin | undefined): number {
  return origin && 'page' in origin ? origin.page : 0;
}

/** Puts an unread line where each lost page would have stood, between statements. */
function withLossesMarked(sheet: ImportedSheet, losses: ReadonlyMap<number, Loss>): ImportedSheet {
  const pending = [...losses];
  const lines: { text: string; origin: Origin | undefined }[] = [];
  const moved = new Map<number, number>();
  const markBefore = (limit: number) => {
    const due = pending.filter(([page]) => page < limit);
    pending.splice(0, due.length);
    for (const [page, loss] of due)
      lines.push({ text: `${UNREAD} (the page is ${REASONS[loss]}): page ${page}`, origin: { page } });
  };
  for (const block of outlineOf(sheet.text.trimEnd()).blocks) {
    markBefore(pageOf(sheet.origins?.[moved.size]));
    for (const text of block.text.split('\n')) {
      lines.push({ text, origin: sheet.origins?.[moved.size] });
      moved.set(moved.size + 1, lines.length);
    }
  }
  markBefore(Infinity);
  return {
    ...sheet,
    text: `${lines.map(({ text }) => text).join('\n')}\n`,
    origins: lines.map(({ origin }) => origin),
    results: (sheet.results ?? []).map((result) => ({
      ...result,
      lines: result.lines.flatMap((line) => moved.get(line) ?? []),
    })),
  };
}

function lossesText(losses: ReadonlyMap<number, Loss>): string {
  const parts = Object.entries(REASONS).flatMap(([kind, reason]) => {
    const pages = [...losses].filter(([, loss]) => loss === kind).map(([page]) => page);
    return pages.length ? `${pagesText(pages)} (${reason})` : [];
  });
  return `has pages that were not read: ${parts.join('; ')}`;
}

function emptySheet(fileName: string, warning: string): ImportedSheet {
  return { ...new Draft().finish({ title: fileName.replace(/\.[^.]*$/, ''), source: fileName }), warning };
}

/** The draft of `pageCount` pages, with what it lacks. If it has nothing to run, an empty sheet to type in. */
export function withLossesTold(
  draft: ImportedSheet,
  losses: ReadonlyMap<number, Loss>,
  pageCount: number,
  fileName: string,
): ImportedSheet {
  const kinds = new Set(losses.values());
  if (losses.size === pageCount && !kinds.has('damaged')) {
    const what = kinds.has('scanned') ? 'is a scan or a picture' : 'is blank, or its pages cannot be decoded';
    return emptySheet(fileName, `${what}: it has no text to read, so nothing was imported`);
  }
  const { blocks } = outlineOf(draft.text);
  const hasContent = blocks.some(
    ({ kind, text }) => ['math', 'check', 'table'].includes(kind) || text.startsWith(UNREAD),
  );
  const lost = losses.size > 0 ? lossesText(losses) : undefined;
  if (hasContent) return lost ? { ...withLossesMarked(draft, losses), warning: lost } : draft;
  const nothing = 'has no formulas that could be found, so nothing was imported';
  return emptySheet(fileName, lost ? `${nothing}. It ${lost}` : nothing);
}
