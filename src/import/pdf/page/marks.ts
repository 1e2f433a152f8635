// All that is drawn on a page, each mark with its place.
import type { Matrix } from './matrix';
import type { Point, Rect } from './rect';

export interface Font {
  /** The face's own name where the file keeps it, without a subset's prefix. */
  readonly name: string;
  readonly isItalic: boolean;
  readonly isBold: boolean;
}

interface Mark {
  /** What it covers, before any clip. */
  readonly box: Rect;
  /** The bounds of the area that it is confined to. */
  readonly clip: Rect;
  /** Its turn in the drawing of the page. */
  readonly order: number;
}

/** Its `box` is that of its ink, and an estimate if the font is not in the file. */
export interface Glyph extends Mark {
  /** As the file gives it. */
  readonly text: string;
  /** Its number in the font. */
  readonly code: number;
  /** The origin, on the baseline. */
  readonly x: number;
  readonly y: number;
  readonly advance: number;
  readonly size: number;
  readonly font: Font;
  /** As `#rrggbb`. */
  readonly colour: string;
  /** It leans, by its font or by its matrix. */
  readonly isItalic: boolean;
  /** It is heavy, by its font or by a stroke round it. */
  readonly isBold: boolean;
  /** It does not run from left to right. */
  readonly isTurned: boolean;
  /** As an SVG path one em high, which `matrix` puts on the page. */
  readonly outline: string | undefined;
  readonly matrix: Matrix;
}

export interface Shape extends Mark {
  /** The ends of the segments of each subpath. */
  readonly contours: readonly (readonly Point[])[];
  /** As an SVG path on the page, curves included. */
  readonly outline: string;
  readonly fill: string | undefined;
  readonly isEvenOdd: boolean;
  readonly stroke: string | undefined;
  readonly lineWidth: number;
}

/** Rows of 1-bit grey, RGB or RGBA pixels: kinds 1, 2 and 3. A stencil has no kind. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly kind?: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export interface Picture extends Mark {
  /** Puts the unit square on the page. */
  readonly matrix: Matrix;
  /** Only until the next page is read. Nothing if the picture is damaged or too large. */
  pixels(): Promise<Pixels | undefined>;
}

export interface Page {
  /** From 1. */
  readonly number: number;
  readonly box: Rect;
  readonly glyphs: readonly Glyph[];
  readonly shapes: readonly Shape[];
  readonly pictures: readonly Picture[];
}
