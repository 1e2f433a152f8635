// The parts of a page's math and text, as they stand in two dimensions.
import type { Rect } from '../page/rect';
import type { Role } from '../producers/producer';

/** How far below a fraction's bar, or the middle of an operator, the baseline lies, in ems. */
export const AXIS = 0.28;

/** Stands for a sign that we do not know, so that its formula is not read without it. */
export const UNKNOWN_SIGN = '\ufffd';
/** A piece of a tall bracket that takes after the pieces above and below it. */
export const STRAIGHT_PIECE = '⎪';

interface Placed {
  /** As wide as it advances, and as high as its ink. */
  readonly box: Rect;
  readonly baseline: number;
  readonly size: number;
  readonly sub?: Row | undefined;
  readonly sup?: Row | undefined;
}

export interface Character extends Placed {
  readonly kind: 'character';
  readonly text: string;
  readonly role: Role;
  readonly isBold: boolean;
  readonly followsSpace: boolean;
  /** Its baseline is only estimated from its middle. */
  readonly isCentred?: boolean;
}

export type Piece =
  | Character
  | (Placed & { readonly kind: 'fraction'; readonly above: Row; readonly below: Row })
  | (Placed & { readonly kind: 'root'; readonly body: Row; readonly index: Row | undefined })
  | (Placed & { readonly kind: 'fenced'; readonly open: string; readonly rows: readonly Row[] })
  /** Cases behind a brace, or the lines of a program. */
  | (Placed & { readonly kind: 'stack'; readonly rows: readonly Row[] })
  /** Mathcad's symbolic evaluation, with the keywords above it. */
  | (Placed & { readonly kind: 'arrow'; readonly rows: readonly Row[] });

/** Pieces on one baseline, from left to right. */
export interface Row {
  readonly pieces: readonly Piece[];
  /** The pieces that it was made from, scripts included. */
  readonly members: readonly Piece[];
  readonly box: Rect;
  readonly baseline: number;
  readonly size: number;
}

/** A bracket, brace or upright line that is as tall as what it holds. */
export interface Delimiter {
  readonly text: string;
  readonly box: Rect;
  readonly size: number;
  readonly role: Role;
  /** It is a stroke or an outline, and so may be no bracket at all. */
  readonly isDrawn?: boolean;
}

export interface Radical {
  readonly sign: Rect;
  readonly bar: Rect;
}

/** A page taken apart, before anything is put together. */
export interface Parts {
  readonly characters: readonly Character[];
  readonly bars: readonly Rect[];
  readonly radicals: readonly Radical[];
  readonly delimiters: readonly Delimiter[];
  /** The size of most of its text. */
  readonly em: number;
}

/** A sign that is not on a baseline of its own, and is centred on the axis. */
export function centredCharacter(text: string, box: Rect, size: number, role: Role = 'upright'): Character {
  const baseline = (box.top + box.bottom) / 2 + AXIS * size;
  return {
    kind: 'character',
    text,
    box,
    baseline,
    size,
    role,
    isBold: false,
    followsSpace: false,
    isCentred: true,
  };
}
