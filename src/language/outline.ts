import { type Block, leaveSameOpen, readBlock, settingsLength } from './blocks';

/** A sheet cut into blocks that cover every line. Immutable. */
export interface Outline {
  readonly text: string;
  readonly blocks: readonly Block[];
  /** The offset at which each block starts. */
  readonly starts: readonly number[];
}

/** `removed` blocks from index `at` gave way to `inserted` ones; all others are the same objects. */
export interface Splice {
  readonly at: number;
  readonly removed: number;
  readonly inserted: number;
}

export const EMPTY_OUTLINE: Outline = { text: '', blocks: [], starts: [] };

/** The index of the block that holds an offset. */
export function blockIndexAt({ starts }: Outline, offset: number): number {
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The largest length up to `limit` for which `same` holds, found in runs so that the comparing is native. */
function commonLength(limit: number, same: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let run = 4096; run >= 1; run >>= 3) {
    while (length + run <= limit && same(length, length + run)) length += run;
  }
  return length;
}

function sameBlock(a: Block, b: Block): boolean {
  return (
    a.text === b.text &&
    a.kind === b.kind &&
    a.dangling === b.dangling &&
    a.isUnclosed === b.isUnclosed &&
    leaveSameOpen(a, b)
  );
}

/** The first block whose extent could depend on text at `offset`. */
function firstAffected(outline: Outline, text: string, offset: number): number {
  const { blocks } = outline;
  // A closing fence far below can change where the settings end.
  if (settingsLength(text) !== (blocks[0]?.kind === 'settings' ? blocks[0].text.length : 0)) return 0;
  // A block looks ahead to the next line, and past blank and switched-off lines while a bracket is open.
  let index = Math.max(0, blockIndexAt(outline, offset) - 1);
  while (index > 0 && (blocks[index]!.kind === 'blank' || blocks[index]!.kind === 'off')) index--;
  const unclosed = blocks.findIndex(({ isUnclosed }) => isUnclosed);
  return unclosed < 0 ? index : Math.min(index, unclosed);
}

/** Cuts a new version of the text into blocks, reading only the part around what changed. */
export function updateOutline(old: Outline, text: string): { outline: Outline; splice: Splice } {
  const before = old.text;
  const shorter = Math.min(before.length, text.length);
  const prefix = commonLength(shorter, (from, to) => before.slice(from, to) === text.slice(from, to));
  const tail = (source: string, from: number, to: number) =>
    source.slice(source.length - to, source.length - from);
  const suffix = commonLength(
    shorter - prefix,
    (from, to) => tail(before, from, to) === tail(text, from, to),
  );
  const shift = text.length - before.length;

  const first = firstAffected(old, text, prefix);
  const fresh: Block[] = [];
  const freshStarts: number[] = [];
  let resume = first;
  let above = old.blocks[first - 1];
  for (let from = old.starts[first] ?? 0; ; from += above.text.length + 1) {
    while (resume < old.blocks.length && old.starts[resume]! + shift < from) resume++;
    if (from > text.length) {
      resume = old.blocks.length;
      break;
    }
    const inStep =
      from > 0 && resume > 0 && from >= text.length - suffix && old.starts[resume]! + shift === from;
    if (inStep && above && leaveSameOpen(old.blocks[resume - 1]!, above)) break;
    above = readBlock(text, from, above);
    fresh.push(above);
    freshStarts.push(from);
  }

  let head = 0;
  let end = fresh.length;
  let removedEnd = resume;
  while (head < end && first + head < removedEnd && sameBlock(fresh[head]!, old.blocks[first + head]!))
    head++;
  while (head < end && first + head < removedEnd && sameBlock(fresh[end - 1]!, old.blocks[removedEnd - 1]!)) {
    end--;
    removedEnd--;
  }
  const at = first + head;
  const blocks = old.blocks.slice(0, at).concat(fresh.slice(head, end), old.blocks.slice(removedEnd));
  const starts = old.starts.slice(0, first).concat(freshStarts, old.starts.slice(resume));
  for (let i = first + fresh.length; i < starts.length; i++) starts[i]! += shift;
  return {
    outline: { text, blocks, starts },
    splice: { at, removed: removedEnd - at, inserted: end - head },
  };
}

export function outlineOf(text: string): Outline {
  return updateOutline(EMPTY_OUTLINE, text).outline;
}

/** Text as the rest of the pipeline expects it: no byte-order mark, and `\n` between lines. */
export function normalizeText(text: string): string {
  const unmarked = text.startsWith('\ufeff') ? text.slice(1) : text;
  return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
}
