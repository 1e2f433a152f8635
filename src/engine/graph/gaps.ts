// Setting an element past the end of an array fills the gap with zeros that nobody typed. That is harmless while
// further lines fill the array in, and a warning once anything else uses it.
import { wholeNumber } from '../../functions/matrices/shape';
import { itemsOf, Matrix, type Value } from '../../functions/value';
import { type Diagnostic, replaceWith, warning } from '../../language/diagnostic';
import { isElementDefinition } from '../../language/syntax';
import type { SheetNode } from './node';

const CODE = 'unset-element';
/** A fix sets each gap on a line of its own. */
const MOST_FIXED = 12;

/** An element's row and column, as they would be typed. A vector is one column. */
export function placeOf(indices: readonly Value[], origin: number): string {
  const [row, column = origin] = indices.map((index) => wholeNumber(index, 'An index', origin));
  return `${row}, ${column}`;
}

function extentOf(value: Value | undefined): { height: number; width: number } {
  if (value instanceof Matrix) return { height: value.rows.length, width: value.columnCount };
  return { height: value === undefined ? 0 : itemsOf(value).length, width: 1 };
}

/** The places that still have not been set, after `old` has grown into `grown`. Nothing if there are none. */
export function gapsLeft(
  grown: Value,
  old: Value | undefined,
  oldGaps: readonly string[] | undefined,
  set: ReadonlySet<string>,
  origin: number,
): string[] | undefined {
  const before = extentOf(old);
  const { height, width } = extentOf(grown);
  const places = [...(oldGaps ?? [])];
  for (let row = 0; row < height; row++)
    for (let column = row < before.height ? before.width : 0; column < width; column++)
      places.push(`${row + origin}, ${column + origin}`);
  const gaps = places.filter((place) => !set.has(place));
  return gaps.length > 0 ? gaps : undefined;
}

function gapWarning({ block, outcome }: SheetNode, gaps: readonly string[]): Diagnostic {
  const name = block.defines?.name;
  const elements = gaps
    .slice(0, MOST_FIXED)
    .map((place) => `${name}[${outcome.value instanceof Matrix ? place : place.replace(/,.*/, '')}]`);
  const subject =
    gaps.length > 1 ? `and ${gaps.length - 1} more are never set, and count` : 'is never set, and counts';
  const message = `\`${elements[0]}\` ${subject} as 0. Set every element, or start from \`${name} := zeros(…)\`.`;
  const end = { from: block.text.length, to: block.text.length };
  const fix = replaceWith(end, elements.map((element) => `\n${element} := 0`).join(''), 'Set the rest to 0');
  const head = { from: 0, to: block.text.indexOf(']') + 1 };
  return warning(CODE, message, head, gaps.length > MOST_FIXED ? [] : [fix]);
}

/** Adds or withdraws the warning. It depends on the lines below, and so waits until the sheet has settled. */
export function reviewGaps(node: SheetNode): void {
  const { gaps, diagnostics } = node.outcome;
  const users = node.usedBy.toArray();
  const fillsIn = ({ block, parsed }: SheetNode) =>
    isElementDefinition(parsed.statement) && block.defines?.name === node.block.defines?.name;
  const isWanted = users.length === 0 || !users.every(fillsIn);
  const others = diagnostics.filter(({ code }) => code !== CODE);
  const isShown = others.length < diagnostics.length;
  if (gaps && isWanted !== isShown)
    node.outcome = { ...node.outcome, diagnostics: isWanted ? [...others, gapWarning(node, gaps)] : others };
}
