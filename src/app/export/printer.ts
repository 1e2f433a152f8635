import { createEffect, on, onCleanup } from 'solid-js';
import { element } from '../../editor/view/element';
import type { CutOuts } from '../../export/format';
import type * as Layout from '../../export/html/layout';
import type { ReportData, ReportOptions } from '../../export/report-data';
import { ORIGINAL_PDF } from '../../import/original/names';
import { notify } from '../ui/notices';
import type { Calculator } from '../workers/calculator';
import type { View } from '../shell/view';
import type { Workspace } from '../sheet/workspace';

const IDLE_MS = 700;

/** A longer sheet is prepared only when the user asks to print. */
const MOST_LINES_KEPT_READY = 2000;

const FONTS = [
  '1em KaTeX_Main',
  'italic 1em KaTeX_Main',
  'italic 1em KaTeX_Math',
  ...[1, 2, 3, 4].map((size) => `1em KaTeX_Size${size}`),
  'italic 1em "IBM Plex Sans"',
];

/**
 * Prints the report in place of the page, which holds only what is on screen. A browser's own Print command
 * waits for nothing, so the report's data are fetched whenever the user pauses.
 */
export function createPrinter(
  workspace: Workspace,
  calculator: Calculator,
  view: View,
  lineCount: () => number,
) {
  const paper = element('div', { id: 'paper' });
  let ready: { text: string; data: ReportData; layout: typeof Layout } | undefined;
  /** They take too long to keep ready, so only our own Print command gets them. */
  let pictures: { text: string; cutOuts: CutOuts | undefined } | undefined;

  async function prepare(
    options: ReportOptions = { title: workspace.name(), audit: view.audit() },
  ): Promise<void> {
    const text = workspace.text();
    const [data, layout] = await Promise.all([
      calculator.call('reportData', text, options),
      import('../../export/html/layout'),
      Promise.allSettled(FONTS.map((font) => document.fonts.load(font))),
    ]);
    ready = data && { text, data, layout };
  }

  async function fetchPictures(): Promise<void> {
    const { fetchCutOuts } = await import('../original/cut-outs');
    const text = workspace.text();
    const { cutOuts, problem } = await fetchCutOuts(workspace);
    if (problem) notify({ text: problem, isAboutSheet: true });
    pictures = { text, cutOuts };
  }

  createEffect(
    on([calculator.summary, view.audit, view.dialog], () => {
      if (view.dialog()) return;
      ready = undefined;
      // Nobody has asked to print yet, so a failure is told only when they do.
      const timer = setTimeout(
        () => lineCount() <= MOST_LINES_KEPT_READY && prepare().catch(() => {}),
        IDLE_MS,
      );
      onCleanup(() => clearTimeout(timer));
    }),
  );

  addEventListener('beforeprint', () => {
    const report = ready?.text === workspace.text() ? ready : undefined;
    paper.innerHTML = report
      ? report.layout.reportHtml(report.data, {
          imageUrl: calculator.imageUrl,
          cutOuts: pictures?.text === report.text ? pictures.cutOuts : undefined,
        })
      : 'The report was not ready. Print it from Export.';
    paper.append(element('style', {}, report ? report.layout.pageStyles(report.data) : ''));
    document.body.append(paper);
  });
  addEventListener('afterprint', () => {
    paper.remove();
    paper.replaceChildren();
  });

  return {
    async print(options?: ReportOptions): Promise<void> {
      if (workspace.files().has(ORIGINAL_PDF)) await fetchPictures();
      await prepare(options);
      print();
    },
  };
}
