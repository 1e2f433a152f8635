import { Draft } from '../draft/draft';
import type { ImportedSheet } from '../format';
import type { Glyph, Page } from './page/marks';
import { boxOf, union } from './page/rect';

/** Is given the pages in order, and writes their text as prose. */
export class PdfReader {
  private readonly draft = new Draft();

  async add(page: Page): Promise<void> {
    const rows = new Map<number, Glyph[]>();
    for (const glyph of page.glyphs)
      rows.set(Math.round(glyph.y), [...(rows.get(Math.round(glyph.y)) ?? []), glyph]);
    for (const [, row] of [...rows].sort(([a], [b]) => a - b)) {
      this.draft.origin = { page: page.number, box: boxOf(union(row.map(({ box }) => box))) };
      this.draft.prose(row.map(({ text }) => text).join(''));
    }
  }

  async finish(fileName: string): Promise<ImportedSheet> {
    return this.draft.finish({ title: fileName.replace(/\.[^.]*$/, ''), source: fileName });
  }
}
