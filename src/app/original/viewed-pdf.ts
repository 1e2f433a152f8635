// A PDF that is open for drawing. pdf.js draws it whole, so it does not share a mistake of the import's reading.
import {
  getDocument,
  type PDFDocumentProxy,
  type PDFPageProxy,
  PDFWorker,
  RenderingCancelledException,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import dingbatsUrl from 'pdfjs-dist/standard_fonts/FoxitDingbats.pfb?url';
import symbolUrl from 'pdfjs-dist/standard_fonts/FoxitSymbol.pfb?url';
import { FileError, PasswordError } from '../../base/errors';
import { heightOf, type Rect, widthOf } from '../../import/pdf/page/rect';
import { PART_MISSING, reportMissingPart } from '../ui/missing-parts';
import workerUrl from './pdfjs.worker.ts?entry';

/** In points. */
export interface PageSize {
  readonly width: number;
  readonly height: number;
}

const LETTER: PageSize = { width: 612, height: 792 };
/** Phones refuse a larger canvas. */
const MOST_PIXELS = 16_000_000;
const MOST_KEPT = 5;

/** The standard fonts that no system font stands in for. */
const FONT_URLS: Record<string, string> = { 'FoxitSymbol.pfb': symbolUrl, 'FoxitDingbats.pfb': dingbatsUrl };

class BundledFonts {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    const url = FONT_URLS[filename];
    if (!url) throw new Error(`${filename} is not bundled.`);
    return new Uint8Array(await (await fetch(url)).arrayBuffer());
  }
}

async function sizesOf(document: PDFDocumentProxy): Promise<PageSize[]> {
  const pages = await Promise.allSettled(
    Array.from({ length: document.numPages }, (_, i) => document.getPage(i + 1)),
  );
  return pages.map((page) => (page.status === 'fulfilled' ? page.value.getViewport({ scale: 1 }) : LETTER));
}

function refusal(thrown: unknown, password: string | undefined): FileError {
  if (thrown instanceof FileError) return thrown;
  if (!(thrown instanceof Error) || thrown.name !== 'PasswordException') return new FileError('is damaged');
  return new PasswordError(password ? 'does not open with that password' : 'needs a password');
}

export class ViewedPdf {
  /** The pages last drawn, the latest at the end. */
  private readonly kept = new Set<PDFPageProxy>();

  private constructor(
    private readonly document: PDFDocumentProxy,
    readonly sizes: readonly PageSize[],
  ) {}

  /** Throws a `FileError`. It stays open until `signal` aborts. Nothing in the file is run or fetched. */
  static async open(
    bytes: Uint8Array,
    password: string | undefined,
    signal: AbortSignal,
  ): Promise<ViewedPdf> {
    const port = new Worker(workerUrl, { type: 'module' });
    const failure = new Promise<never>((_, reject) => {
      port.onerror = ({ message }) => {
        if (message) return;
        reportMissingPart();
        reject(new FileError(`cannot be shown. ${PART_MISSING.slice(0, -1)}`));
      };
    });
    const task = getDocument({
      data: new Uint8Array(bytes),
      password,
      worker: PDFWorker.fromPort({ port, verbosity: 0 }),
      verbosity: 0,
      isEvalSupported: false,
      enableXfa: false,
      useWorkerFetch: false,
      StandardFontDataFactory: BundledFonts,
    });
    signal.addEventListener('abort', () => void task.destroy().finally(() => port.terminate()));
    try {
      const document = await Promise.race([task.promise, failure]);
      return new ViewedPdf(document, await sizesOf(document));
    } catch (thrown) {
      throw refusal(thrown, password);
    }
  }

  /**
   * A part of a page, which may lie beyond its edge, at `scale` CSS pixels to the point.
   * Nothing if `signal` aborts. Throws a `FileError` if the page is damaged.
   */
  async draw(
    number: number,
    area: Rect,
    scale: number,
    signal: AbortSignal,
  ): Promise<HTMLCanvasElement | undefined> {
    const width = Math.max(1, widthOf(area));
    const height = Math.max(1, heightOf(area));
    const density = Math.min(scale * devicePixelRatio, Math.sqrt(MOST_PIXELS / (width * height)));
    const canvas = window.document.createElement('canvas');
    canvas.width = Math.max(1, Math.round(width * density));
    canvas.height = Math.max(1, Math.round(height * density));
    try {
      const page = await this.pageKept(number);
      const canvasContext = canvas.getContext('2d');
      if (signal.aborted || !canvasContext) return undefined;
      const offsets = { offsetX: -area.left * density, offsetY: -area.top * density };
      const drawing = page.render({
        canvasContext,
        viewport: page.getViewport({ scale: density, ...offsets }),
      });
      signal.addEventListener('abort', () => drawing.cancel());
      await drawing.promise;
      return canvas;
    } catch (thrown) {
      if (signal.aborted || thrown instanceof RenderingCancelledException) return undefined;
      throw new FileError('is damaged');
    }
  }

  /** A page holds its parsed content and its pictures until it is cleaned up. */
  private async pageKept(number: number): Promise<PDFPageProxy> {
    const page = await this.document.getPage(number);
    this.kept.delete(page);
    this.kept.add(page);
    for (const old of [...this.kept].slice(0, -MOST_KEPT)) if (old.cleanup()) this.kept.delete(old);
    return page;
  }
}
