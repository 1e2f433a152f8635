// A printed vector or matrix against its result, element by element.
import { printOf, type Sheet, type SheetNode } from '../../engine';
import { isScalar, itemsOf, Matrix } from '../../functions/value';
import type { Printed } from '../../language/syntax';
import { displayResult, displaySides, displayText, figureText, isLongPrint } from '../results/display';

export interface Miss {
  /** As the sheet would index it: `5`, or `2, 3`. */
  readonly index: string;
  readonly printed: string;
  readonly recomputed: string;
}

export interface ElementMisses {
  /** How many elements are printed. */
  readonly total: number;
  /** How many the result has, where that is another number. Then none can be compared. */
  readonly expected?: number;
  /** How many differ, and the first of them. */
  readonly count: number;
  readonly first: readonly Miss[];
}

const MOST_NAMED = 3;
/** A print with more digits is a stored number, and is shown with as many as tell it from the result. */
const MOST_DIGITS_KEPT = 8;
const MOST_TEXT = 200;

/** The positions, row by row, of the elements that are not as printed. Nothing unless the two can be paired. */
function missedPositions(node: SheetNode): number[] | undefined {
  const { value, audit } = node.outcome;
  const print = printOf(node);
  if (!print || print.shape === 'scalar' || value === undefined || !audit) return undefined;
  // A print of another shape is given no unit.
  const isPaired =
    itemsOf(value).length === print.rows.flat().length && (audit.inPrintedUnits ?? audit.worst);
  return isPaired ? audit.misses.map(({ position }) => position) : undefined;
}

/** By position, the first `most` elements that are not as printed. */
export function missesOf(node: SheetNode, { settings }: Sheet, most = Infinity): Map<number, Miss> {
  const { value = [], audit } = node.outcome;
  const results = itemsOf(audit?.inPrintedUnits ?? value);
  const prints = itemsOf(audit?.asPrinted ?? []);
  const typed = printOf(node)?.rows.flat() ?? [];
  const misses = new Map<number, Miss>();
  for (const position of missedPositions(node)?.slice(0, most) ?? []) {
    const sides = [prints[position], results[position]].filter((side) => side !== undefined).filter(isScalar);
    if (sides.length < 2) continue;
    const item = typed[position];
    const given = typeof item === 'object' ? item.significantDigits : 0;
    const digits = Math.max(settings.digits, given > MOST_DIGITS_KEPT ? 0 : given);
    const figures = displaySides(sides, { settings: { ...settings, digits }, keepUnits: true });
    const [printed = '', recomputed = ''] = figures.map(figureText);
    const place =
      value instanceof Matrix
        ? [Math.floor(position / value.columnCount), position % value.columnCount]
        : [position];
    misses.set(position, { index: place.map((i) => i + settings.origin).join(', '), printed, recomputed });
  }
  return misses;
}

/** Nothing for a print of one value. */
export function elementMissesOf(node: SheetNode, sheet: Sheet): ElementMisses | undefined {
  const print = printOf(node);
  const { value } = node.outcome;
  if (!print || print.shape === 'scalar' || value === undefined) return undefined;
  const total = print.rows.flat().length;
  const expected = itemsOf(value).length;
  if (expected !== total) return { total, expected, count: total, first: [] };
  const count = missedPositions(node)?.length;
  return count ? { total, count, first: [...missesOf(node, sheet, MOST_NAMED).values()] } : undefined;
}

/** As typed, or only its size where that would fill lines. */
export function printText(print: Printed): string {
  return isLongPrint(print) ? `${print.rows.flat().length} values` : print.text;
}

/** A print and its result for a list of findings. Of a long one, the first element that differs stands for all. */
export function figuresOf(node: SheetNode, sheet: Sheet): { printed: string; recomputed: string } {
  const print = printOf(node);
  const isLong = print !== undefined && isLongPrint(print);
  const [miss] = isLong ? missesOf(node, sheet, 1).values() : [];
  if (miss) return { printed: `${miss.printed} at element ${miss.index}`, recomputed: miss.recomputed };
  const result = displayResult(node, sheet.settings);
  if (!print || !result) return { printed: print?.text ?? '', recomputed: '' };
  const isCounted = isLong && result.shape !== 'scalar';
  return {
    printed: printText(print),
    recomputed: isCounted ? `${result.rows.flat().length} values` : displayText(result).slice(0, MOST_TEXT),
  };
}
