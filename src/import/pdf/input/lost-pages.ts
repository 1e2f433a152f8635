// Pages that could not be read, and files in which there was nothing to run. Neither may pass unnoticed.
import { summarize } from '../../../analysis/results/summary';
import { printOf, Sheet, type SheetNode } from '../../../engine';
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

export function pageOf(origin: Origin | undefined): number {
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

/** In a list of values, fewer than this share of the statements are comparisons, or could not be read. */
const STRAY_SHARE = 0.25;

/** A name, a number or a comparison alone works nothing out, and neither does an input. */
function isFormula(node: SheetNode): boolean {
  const { statement } = node.parsed;
  if (node.block.kind !== 'math' || !('expr' in statement)) return false;
  if (['name', 'number', 'measure', 'compare'].includes(statement.expr.kind)) return false;
  return !node.isInput || printOf(node) !== undefined;
}

/** `values`: it only states numbers, as the print of a spreadsheet does. */
function contentOf({ text, results = [] }: ImportedSheet): 'formulas' | 'unread' | 'values' | 'nothing' {
  const statements = outlineOf(text).blocks.filter(({ kind }) => kind === 'math' || kind === 'check');
  const areMany = ({ length }: readonly unknown[]) => length > STRAY_SHARE * statements.length;
  const compared = results.filter(({ isCompared, kind }) => isCompared && kind !== 'input');
  if (areMany(compared) || areMany(statements.filter(({ kind }) => kind === 'check'))) return 'formulas';
  const sheet = new Sheet(text);
  if (sheet.nodes.some(isFormula)) return 'formulas';
  const { unread, onTrust } = summarize(sheet);
  if (areMany([...unread, ...onTrust])) return 'unread';
  return statements.length > 0 ? 'values' : 'nothing';
}

interface Reading {
  readonly fileName: string;
  readonly losses: ReadonlyMap<number, Loss>;
  /** It has damage that could not be placed on a page. */
  readonly isCorrupt: boolean;
  /** How many pages were asked for, and whether those are all. */
  readonly count: number;
  readonly isWhole: boolean;
}

/** The draft, with what it lacks. If it has nothing to run, an empty sheet to type in. */
export function withLossesTold(
  draft: ImportedSheet,
  { fileName, losses, isCorrupt, count, isWhole }: Reading,
): ImportedSheet {
  const kinds = new Set(losses.values());
  if (losses.size === count && !kinds.has('damaged') && !isCorrupt) {
    const what = kinds.has('scanned') ? 'is a scan or a picture' : 'is blank, or its pages cannot be decoded';
    return emptySheet(fileName, `${what}: it has no text to read, so nothing was imported`);
  }
  const content = contentOf(draft);
  const lost = losses.size > 0 ? [lossesText(losses)] : [];
  if (isCorrupt) lost.unshift('is damaged in places, so any line may be misread or missing');
  const where = isWhole ? '' : ' on those pages';
  // Pages of inputs may have been chosen for themselves.
  if (content === 'nothing' || (content === 'values' && isWhole))
    return emptySheet(
      fileName,
      [`has no formulas that could be found${where}, so nothing was imported`, ...lost].join('. It '),
    );
  const unchecked =
    content === 'formulas' ? [] : [`has no formulas that could be read${where}, so nothing has been checked`];
  const warning = [...unchecked, ...lost].join('. It ') || undefined;
  return { ...(losses.size > 0 ? withLossesMarked(draft, losses) : draft), warning };
}
