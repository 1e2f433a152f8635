// Keeps the open sheet computed. Long jobs go to a worker of their own, so that typing never waits for them.
import { FlipWatch } from '../../analysis/assist/overview';
import { placeOf } from '../../analysis/assist/place';
import type { Questions } from '../../analysis/assist/questions';
import { summarize } from '../../analysis/results/summary';
import { Baseline } from '../../analysis/review/baseline';
import { Sheet } from '../../engine';
import type { ReportOptions } from '../../export/report-data';
import { filesFrom, readAttached, type SheetDocument } from '../../files/resolver';
import { Viewer } from '../../typeset/view';
import type { UnitSystem } from '../../units/choose';
import { expose } from './expose';

let sheet = new Sheet();
let baseline = new Baseline();
let flips = new FlipWatch();
/** The version of the sheet whose summary the page has been sent. */
let summarizedVersion: number | undefined;

async function bringUpTo(text: string): Promise<void> {
  sheet.update(text);
  await sheet.complete();
}

const api = {
  /** Starts on another sheet. */
  reset(): void {
    sheet = new Sheet();
    baseline = new Baseline();
    flips = new FlipWatch();
    summarizedVersion = undefined;
  },

  /** Takes the next text as given, and not as an edit made here. */
  forgetEdits(): void {
    baseline = new Baseline();
  },

  configure(attachments: SheetDocument['attachments'], shownIn: UnitSystem | undefined): void {
    sheet.setFiles(filesFrom(readAttached(attachments)));
    sheet.showIn(shownIn);
  },

  /** Describes some statements of `text`; or, if its settings must first record a changed input, gives those edits. */
  async compute(text: string, indices: readonly number[]) {
    await bringUpTo(text);
    const isNew = summarizedVersion !== sheet.version;
    const edits = isNew ? baseline.observe(sheet) : [];
    if (edits.length) return { edits };
    summarizedVersion = sheet.version;
    const viewer = new Viewer(sheet, { locate: true, offers: true });
    const news = isNew ? { summary: summarize(sheet), flipped: flips.observe(sheet) } : undefined;
    return { news, views: indices.map((index) => viewer.view(sheet.nodes[index]!)) };
  },

  async ask(text: string, name: keyof Questions, args: unknown[]): Promise<unknown> {
    await bringUpTo(text);
    const { QUESTIONS } = await import('../../analysis/assist/questions');
    return (QUESTIONS[name] as (sheet: Sheet, ...args: unknown[]) => unknown)(sheet, ...args);
  },

  async reportData(text: string, options: ReportOptions) {
    await bringUpTo(text);
    const { reportData } = await import('../../export/report-data');
    return reportData(sheet, options);
  },

  async latexAt(text: string, position: number) {
    await bringUpTo(text);
    const { latexOf } = await import('../../export/extracts/latex');
    return latexOf(new Viewer(sheet).view(placeOf(sheet, position).node));
  },

  async tableAt(text: string, position: number) {
    await bringUpTo(text);
    const { tableCsv } = await import('../../export/extracts/csv');
    const { node } = placeOf(sheet, position);
    return { name: node.block.defines?.name, csv: tableCsv(node, sheet) };
  },

  async checksCsv(text: string) {
    await bringUpTo(text);
    const { checksCsv } = await import('../../export/extracts/csv');
    return checksCsv(sheet);
  },

  reference: async () => (await import('../../analysis/assist/reference')).reference(),
};

export type SheetApi = typeof api;

expose(api);
