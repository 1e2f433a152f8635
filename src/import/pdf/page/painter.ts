// Follows the operators of a page as a renderer would, and keeps what they draw.
import type { Face, Operators, ShownGlyph } from './fonts';
import type { Picture, Pixels, Shape } from './marks';
import { composed, IDENTITY, type Matrix, matrixOf, scaleOf, transformedRect } from './matrix';
import { Path } from './path';
import { around, intersection, type Rect } from './rect';
import { FIRST_TEXT_STATE, type TextState, Typesetter } from './typesetter';

interface State {
  matrix: Matrix;
  clip: Rect;
  fill: string;
  stroke: string;
  lineWidth: number;
  text: TextState;
}

export interface Resources {
  face(id: string): Face;
  pixels(id: string): Promise<Pixels | undefined>;
  operatorName(code: number): string | undefined;
}

/** Formulas that run off the sheet are still in the file, so nothing is cut at its edge. */
const NO_CLIP: Rect = { left: -1e5, top: -1e5, right: 1e5, bottom: 1e5 };
const UNIT_SQUARE: Rect = { left: 0, top: 0, right: 1, bottom: 1 };
/** Stands for a pattern or a gradient. */
const PATTERN = '#cccccc';

function colourOf(...channels: number[]): string {
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

type Operator = (...args: never[]) => void;

export class Painter {
  readonly typesetter = new Typesetter();
  readonly shapes: Shape[] = [];
  readonly pictures: Picture[] = [];
  private state: State;
  private readonly saved: State[] = [];
  private path = new Path();
  private clipsToPath = false;
  private count = 0;

  constructor(
    matrix: Matrix,
    private readonly resources: Resources,
  ) {
    const black = '#000000';
    this.state = { matrix, clip: NO_CLIP, fill: black, stroke: black, lineWidth: 1, text: FIRST_TEXT_STATE };
  }

  /** By the names that pdf.js gives them. The others change nothing that we keep. */
  private readonly operators: Record<string, Operator> = {
    save: () => this.save(),
    restore: () => this.restore(),
    transform: (...matrix: number[]) => this.transform(matrix),
    paintFormXObjectBegin: (matrix: number[] | null) => {
      this.save();
      this.transform(matrix ?? IDENTITY);
    },
    paintFormXObjectEnd: () => this.restore(),
    setFillRGBColor: (...channels: number[]) => (this.state.fill = colourOf(...channels)),
    setStrokeRGBColor: (...channels: number[]) => (this.state.stroke = colourOf(...channels)),
    setFillColorN: () => (this.state.fill = PATTERN),
    setStrokeColorN: () => (this.state.stroke = PATTERN),
    setLineWidth: (width: number) => (this.state.lineWidth = width),
    setGState: (entries: [string, unknown][]) => {
      for (const [key, value] of entries) {
        if (key === 'LW') this.run('setLineWidth', [value]);
        if (key === 'Font' && Array.isArray(value)) this.run('setFont', value);
      }
    },

    constructPath: (codes: number[], numbers: number[]) => {
      const rest = numbers.values();
      for (const code of codes)
        this.path.add(this.resources.operatorName(code), this.state.matrix, () => rest.next().value ?? 0);
    },
    closePath: () => this.path.close(),
    clip: () => (this.clipsToPath = true),
    eoClip: () => (this.clipsToPath = true),
    endPath: () => this.paint({}),
    stroke: () => this.paint({ strokes: true }),
    closeStroke: () => this.paint({ strokes: true, closes: true }),
    fill: () => this.paint({ fills: true }),
    eoFill: () => this.paint({ fills: true, isEvenOdd: true }),
    fillStroke: () => this.paint({ fills: true, strokes: true }),
    eoFillStroke: () => this.paint({ fills: true, strokes: true, isEvenOdd: true }),
    closeFillStroke: () => this.paint({ fills: true, strokes: true, closes: true }),
    closeEOFillStroke: () => this.paint({ fills: true, strokes: true, closes: true, isEvenOdd: true }),

    beginText: () => this.typesetter.startAt(IDENTITY),
    setTextMatrix: (...matrix: number[]) => this.typesetter.startAt(matrixOf(matrix)),
    moveText: (x: number, y: number) => this.typesetter.moveBy(x, y),
    setLeadingMoveText: (x: number, y: number) => {
      this.setText({ leading: -y });
      this.typesetter.moveBy(x, y);
    },
    nextLine: () => this.typesetter.moveBy(0, -this.state.text.leading),
    setFont: (id: string, size: number) => this.setText({ face: this.resources.face(id), size }),
    setLeading: (leading: number) => this.setText({ leading }),
    setCharSpacing: (characterSpacing: number) => this.setText({ characterSpacing }),
    setWordSpacing: (wordSpacing: number) => this.setText({ wordSpacing }),
    setHScale: (percent: number) => this.setText({ stretch: percent / 100 }),
    setTextRise: (rise: number) => this.setText({ rise }),
    setTextRenderingMode: (renderingMode: number) => this.setText({ renderingMode }),
    showText: (shown: (ShownGlyph | number)[]) => this.typesetter.show(shown, this.state, () => this.count++),

    paintImageXObject: (id: string) => this.picture(() => this.resources.pixels(id)),
    paintInlineImageXObject: (pixels: Pixels) => this.picture(() => Promise.resolve(pixels)),
    paintImageMaskXObject: ({ data }: { data: string }) => this.picture(() => this.resources.pixels(data)),
    // A rule, as old TeX drivers draw it.
    paintSolidColorImageMask: () => {
      const corner = [0, 0, 1, 1].values();
      this.path.add('rectangle', this.state.matrix, () => corner.next().value ?? 0);
      this.paint({ fills: true });
    },
  };

  draw({ fnArray, argsArray }: Operators): this {
    for (const [i, code] of fnArray.entries())
      this.run(this.resources.operatorName(code) ?? '', argsArray[i] ?? []);
    return this;
  }

  private run(name: string, args: Iterable<unknown>): void {
    const operator = this.operators[name];
    if (operator) Reflect.apply(operator, undefined, [...args]);
  }

  private save(): void {
    this.saved.push({ ...this.state });
  }

  private restore(): void {
    this.state = this.saved.pop() ?? this.state;
  }

  private transform(matrix: Iterable<number>): void {
    this.state.matrix = composed(this.state.matrix, matrixOf(matrix));
  }

  private setText(change: Partial<TextState>): void {
    this.state.text = { ...this.state.text, ...change };
  }

  private paint({ fills = false, strokes = false, closes = false, isEvenOdd = false }): void {
    const { path, state } = this;
    if (closes) path.close();
    const box = around(path.points);
    if ((fills || strokes) && path.points.length)
      this.shapes.push({
        box,
        clip: state.clip,
        order: this.count++,
        contours: path.contours.filter((contour) => contour.length > 1),
        outline: path.outline,
        fill: fills ? state.fill : undefined,
        isEvenOdd,
        stroke: strokes ? state.stroke : undefined,
        lineWidth: state.lineWidth * scaleOf(state.matrix),
      });
    if (this.clipsToPath) state.clip = intersection(state.clip, box);
    this.clipsToPath = false;
    this.path = new Path();
  }

  private picture(pixels: Picture['pixels']): void {
    const { matrix, clip } = this.state;
    this.pictures.push({
      box: transformedRect(matrix, UNIT_SQUARE),
      clip,
      order: this.count++,
      matrix,
      pixels,
    });
  }
}
