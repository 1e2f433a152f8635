import type { Tokens } from '../formula/tokens';
import { type Rect, union } from '../page/rect';
import type { Producer } from '../producers/producer';

/** Tokens on one baseline of a page, or a stretch of them. */
export interface Line {
  readonly tokens: Tokens;
  readonly page: number;
  readonly producer: Producer;
}

export function extentOf(tokens: Tokens): Rect {
  return union(tokens.map(({ box }) => box));
}

/** The size of most of its letters. */
export function sizeOf(tokens: Tokens): number {
  const sizes = tokens.flatMap(({ size, text }) => Array.from(text || ' ', () => size)).sort((a, b) => a - b);
  return sizes[sizes.length >> 1] ?? 0;
}

export function splitWhere<Item>(
  items: readonly Item[],
  startsPart: (item: Item, at: number) => boolean,
): Item[][] {
  const parts: Item[][] = [];
  for (const [i, item] of items.entries()) {
    const part = parts.at(-1);
    if (part && !startsPart(item, i)) part.push(item);
    else parts.push([item]);
  }
  return parts;
}
