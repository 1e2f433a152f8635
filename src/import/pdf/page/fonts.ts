// The fonts of a document, and the ink of their glyphs.
import { factsOf } from './font-file';
import type { Font } from './marks';
import { type Matrix, matrixOf } from './matrix';
import { around, type Point, type Rect } from './rect';

/** What pdf.js tells of a font. */
interface LoadedFont {
  readonly name?: string;
  readonly data?: Uint8Array | null;
  readonly fontMatrix?: readonly number[];
  /** A Type 3 font draws each glyph as a page does. */
  readonly charProcOperatorList?: Readonly<Record<string, Operators>>;
}

export interface Operators {
  readonly fnArray: readonly number[];
  readonly argsArray: readonly (Iterable<unknown> | null)[];
}

/** A glyph as pdf.js lists it. */
export interface ShownGlyph {
  readonly unicode: string;
  readonly fontChar: string;
  readonly originalCharCode: number;
  readonly width: number;
  readonly isSpace: boolean;
  readonly operatorListId?: string;
}

/** Where pdf.js keeps what it has loaded. */
export interface Store {
  has(id: string): boolean;
  get(id: string, callback?: (object: unknown) => void): unknown;
}

export interface Drawn {
  readonly outline: string | undefined;
  /** In ems, with y upwards. */
  readonly ink: Rect | undefined;
}

const ITALIC = /italic|oblique|-It$|^(CM|LM)(MI|TI|SL)|^(r?[tp]xmi|NewTXMI)|^SF(TI|SL|BI)/i;
const BOLD = /bold|black|heavy|demi|-Medi|^CMBX|^CMMIB|^CMSSBX|^SF(BX|SX)/i;
const ANONYMOUS = /^(CIDFont\+)?(F|T|TT|R|Font)?[\d_]*$/;

/** Control points included. */
export function pointsOf(outline: string): Point[] {
  const numbers = outline.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? [];
  return numbers.flatMap((x, i) => (i % 2 ? [] : { x, y: numbers[i + 1] ?? 0 }));
}

function inkOf(outline: string): Rect | undefined {
  const points = pointsOf(outline);
  return points.length > 1 ? around(points) : undefined;
}

export class Face {
  readonly font: Font;
  readonly matrix: Matrix;
  private readonly procedures: LoadedFont['charProcOperatorList'];
  private readonly drawn = new Map<number, Drawn>();

  constructor(
    private readonly id: string,
    private readonly store: Store,
    private readonly trace: (operators: Operators, matrix: Matrix) => Drawn,
  ) {
    const stored = store.has(id) ? store.get(id) : undefined;
    const loaded: LoadedFont = (typeof stored === 'object' && stored) || {};
    const facts = loaded.data ? factsOf(loaded.data) : {};
    const stated = loaded.name?.replace(/^[A-Z]{6}\+/, '') ?? '';
    const name = ANONYMOUS.test(stated) ? (facts.name ?? stated) : stated;
    this.font = {
      name,
      isItalic: ITALIC.test(name) || !!facts.isItalic,
      isBold: BOLD.test(name) || (!!facts.isBold && name !== stated),
    };
    this.matrix = matrixOf(loaded.fontMatrix ?? [0.001, 0, 0, 0.001, 0, 0]);
    this.procedures = loaded.charProcOperatorList;
  }

  glyph(shown: ShownGlyph): Drawn {
    const drawn = this.drawn.get(shown.originalCharCode) ?? this.draw(shown);
    this.drawn.set(shown.originalCharCode, drawn);
    return drawn;
  }

  private draw({ fontChar, operatorListId = '' }: ShownGlyph): Drawn {
    const procedure = this.procedures?.[operatorListId];
    if (procedure) return this.trace(procedure, this.matrix);
    const id = `${this.id}_path_${fontChar}`;
    const path = this.store.has(id) ? this.store.get(id) : undefined;
    const outline = typeof path === 'string' ? path : undefined;
    return { outline, ink: outline ? inkOf(outline) : undefined };
  }
}
