// The text operators of a page: where each glyph lands.
import type { Face, ShownGlyph } from './fonts';
import type { Glyph } from './marks';
import { composed, IDENTITY, type Matrix, transformedRect } from './matrix';
import type { Rect } from './rect';

/** The part of the graphics state that concerns text. */
export interface TextState {
  face: Face | undefined;
  size: number;
  characterSpacing: number;
  wordSpacing: number;
  stretch: number;
  leading: number;
  rise: number;
  renderingMode: number;
}

export const FIRST_TEXT_STATE: TextState = {
  face: undefined,
  size: 0,
  characterSpacing: 0,
  wordSpacing: 0,
  stretch: 1,
  leading: 0,
  rise: 0,
  renderingMode: 0,
};

interface Surroundings {
  readonly text: TextState;
  readonly matrix: Matrix;
  readonly clip: Rect;
  readonly fill: string;
}

const FILL_AND_STROKE = 2;
/** Such as the text that character recognition lays over a scan. */
const INVISIBLE = 3;

export class Typesetter {
  readonly glyphs: Glyph[] = [];
  private line = IDENTITY;
  private along = 0;

  startAt(matrix: Matrix): void {
    this.line = matrix;
    this.along = 0;
  }

  moveBy(x: number, y: number): void {
    this.startAt(composed(this.line, [1, 0, 0, 1, x, y]));
  }

  /** A number among the glyphs moves the next one back, in thousandths of an em. */
  show(shown: readonly (ShownGlyph | number)[], surroundings: Surroundings, order: () => number): void {
    const { face, size, stretch, characterSpacing, wordSpacing, renderingMode } = surroundings.text;
    if (!face) return;
    for (const each of shown) {
      if (typeof each === 'number') {
        this.along -= (each / 1000) * size * stretch;
        continue;
      }
      if (renderingMode % 4 !== INVISIBLE) this.place(each, face, surroundings, order());
      const spacing = characterSpacing + (each.isSpace ? wordSpacing : 0);
      this.along += (each.width * face.matrix[0] * size + spacing) * stretch;
    }
  }

  private place(shown: ShownGlyph, face: Face, surroundings: Surroundings, order: number): void {
    const { size, stretch, rise, renderingMode } = surroundings.text;
    const onLine: Matrix = [size * stretch, 0, 0, size, this.along, rise];
    const matrix = composed(composed(surroundings.matrix, this.line), onLine);
    const [a, b, c, d, x, y] = matrix;
    const width = shown.width * face.matrix[0];
    const { outline, ink } = face.glyph(shown);
    const isTurned = a <= 0 || Math.abs(b) > 0.05 * a;
    this.glyphs.push({
      text: shown.unicode,
      code: shown.originalCharCode,
      x,
      y,
      advance: width * Math.hypot(a, b),
      size: isTurned ? Math.hypot(c, d) : Math.abs(d),
      font: face.font,
      colour: surroundings.fill,
      isItalic: face.font.isItalic || (!isTurned && Math.abs(c) > 0.1 * Math.abs(d)),
      isBold: face.font.isBold || renderingMode === FILL_AND_STROKE,
      isTurned,
      outline,
      matrix,
      box: transformedRect(matrix, ink ?? { left: 0, top: 0, right: width, bottom: 0.68 }),
      clip: surroundings.clip,
      order,
    });
  }
}
