// Opens a PDF, and gives the marks of one page at a time.
import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';
import { FileError, PasswordError } from '../../../base/errors';
import { type Drawn, Face, type Store } from './fonts';
import type { Page, Pixels } from './marks';
import { matrixOf } from './matrix';
import { Painter, type Resources } from './painter';
import { loadPdfJs } from './pdfjs';
import { union } from './rect';

/** A larger picture is left out, since decoding it would take seconds and hundreds of megabytes. */
const MOST_PIXELS = 25_000_000;
const NO_ANNOTATIONS = 0;

function isPixels(object: unknown): object is Pixels {
  return typeof object === 'object' && object !== null && 'data' in object && !!object.data;
}

function pixelsIn(store: Store, id: string): Promise<Pixels | undefined> {
  return new Promise((resolve) => store.get(id, (object) => resolve(isPixels(object) ? object : undefined)));
}

function traced({ shapes, pictures }: Painter): Drawn {
  const boxes = [...shapes, ...pictures].map(({ box }) => box);
  const outline = shapes.map((shape) => shape.outline).join('');
  return { outline: outline || undefined, ink: boxes.length ? union(boxes) : undefined };
}

/** pdf.js passes on only the name and message of what stopped it. */
function refusal(thrown: unknown, password: string | undefined): FileError {
  const { name, message } = thrown instanceof Error ? thrown : new Error(String(thrown));
  if (name !== 'PasswordException') return new FileError(`is a damaged PDF (${message.replace(/\.$/, '')})`);
  return new PasswordError(password ? 'does not open with that password' : 'needs a password');
}

export class PdfFile {
  private readonly faces = new Map<string, Face>();
  private current: PDFPageProxy | undefined;

  private constructor(
    private readonly document: PDFDocumentProxy,
    private readonly operatorNames: ReadonlyMap<number, string>,
  ) {}

  /** Throws a `FileError`. Nothing in the file is run, and nothing is fetched. */
  static async open(bytes: Uint8Array, password?: string): Promise<PdfFile> {
    const { getDocument, OPS } = await loadPdfJs();
    const task = getDocument({
      // pdf.js takes over the buffer that it is given.
      data: new Uint8Array(bytes),
      password,
      verbosity: 0,
      isEvalSupported: false,
      enableXfa: false,
      useWorkerFetch: false,
      useSystemFonts: false,
      // With these two it hands over each glyph's outline and each font's file.
      disableFontFace: true,
      fontExtraProperties: true,
      isOffscreenCanvasSupported: false,
      isImageDecoderSupported: false,
      maxImageSize: MOST_PIXELS,
    });
    try {
      return new PdfFile(
        await task.promise,
        new Map(Object.entries(OPS).map(([name, code]) => [code, name])),
      );
    } catch (thrown) {
      await task.destroy();
      throw refusal(thrown, password);
    }
  }

  get pageCount(): number {
    return this.document.numPages;
  }

  /** Throws a `FileError` if the page is damaged. */
  async page(number: number): Promise<Page> {
    this.current?.cleanup();
    const { source, operators } = await this.load(number);
    this.current = source;
    const { transform, width, height } = source.getViewport({ scale: 1 });
    const resources: Resources = {
      face: (id) => this.face(id, source.commonObjs, resources),
      pixels: (id) => pixelsIn(id.startsWith('g_') ? source.commonObjs : source.objs, id),
      operatorName: (code) => this.operatorNames.get(code),
    };
    const { typesetter, shapes, pictures } = new Painter(matrixOf(transform), resources).draw(operators);
    const box = { left: 0, top: 0, right: width, bottom: height };
    return { number, box, glyphs: typesetter.glyphs, shapes, pictures };
  }

  close(): Promise<void> {
    return this.document.destroy();
  }

  private async load(number: number) {
    try {
      const source = await this.document.getPage(number);
      return { source, operators: await source.getOperatorList({ annotationMode: NO_ANNOTATIONS }) };
    } catch (thrown) {
      throw refusal(thrown, undefined);
    }
  }

  private face(id: string, store: Store, resources: Resources): Face {
    const face =
      this.faces.get(id) ??
      new Face(id, store, (operators, matrix) => traced(new Painter(matrix, resources).draw(operators)));
    this.faces.set(id, face);
    return face;
  }
}
