// Lays a report out for paper: where pages may break, and what runs along their edges.
import type { Summary } from '../../analysis/results/summary';
import { statementHtml } from '../../typeset/html';
import { problemsHtml } from '../../typeset/html/marks';
import { frontMatter, isUnsound } from './front-matter';
import type { CutOuts } from '../format';
import type { ReportData } from '../report-data';

export interface Layout {
  imageUrl(file: string): string | undefined;
  readonly cutOuts?: CutOuts | undefined;
  onProgress?(fraction: number): void;
}

/** A table this short is kept on one page. */
const MOST_ROWS_KEPT = 14;

/** The report's content, for a file of its own or for printing from the editor. */
export function reportHtml(data: ReportData, { imageUrl, cutOuts, onProgress }: Layout): string {
  const statements = (data.statements ?? []).map(({ line, view }, i, all) => {
    onProgress?.(i / all.length);
    const { body, source, problems } = view;
    const mayBreak =
      body.kind === 'table'
        ? body.rows.length > MOST_ROWS_KEPT
        : body.kind === 'prose' && source.length > 600;
    const html = body.kind === 'settings' ? problemsHtml(problems, false) : statementHtml(view, { imageUrl });
    // A heading, or a line that leads into what follows, must not be left at the foot of a page.
    const previous = all[i - 1]?.view.body.kind;
    const leadsOn =
      body.kind === 'heading' ||
      (previous === 'heading' && (body.kind === 'blank' || (body.kind === 'prose' && !mayBreak)));
    return `<div class="gp-statement${mayBreak ? ' gp-may-break' : ''}${leadsOn ? ' gp-leads-on' : ''}" id="line-${line}" style="--line:'${line}'">${html}</div>`;
  });
  const logo = data.settings.logo && imageUrl(data.settings.logo);
  return `<div class="gp-report">${frontMatter(data, logo, cutOuts)}\n${statements.join('\n')}</div>`;
}

/** Any text as a CSS string, in which it can end neither the string nor the style element. */
function cssString(text: string): string {
  return `"${text.replace(/[^\p{L}\d .,:·-]/gu, (char) => `\\${char.codePointAt(0)!.toString(16).padStart(6, '0')} `)}"`;
}

function runningWarning(summary: Summary): string {
  if (summary.errors.length) return 'HAS ERRORS';
  if (isUnsound(summary)) return 'DOES NOT PASS';
  if (summary.inDoubt.length > 0) return 'HAS CHECKS IN DOUBT';
  return summary.findings.length > 0 ? 'HAS FINDINGS' : '';
}

/** Paper size, running title and page numbers. */
export function pageStyles({ title, settings, summary }: ReportData): string {
  const box = (place: string, content: string) =>
    `@${place}{content:${content};font:8pt "IBM Plex Sans",sans-serif;color:#333}`;
  const job = [
    settings.project,
    settings.job,
    settings.revision && `Revision ${settings.revision}`,
    settings.date,
  ]
    .filter(Boolean)
    .join(' · ');
  const boxes = [
    box('top-left', cssString(title.slice(0, 110))),
    box('top-right', cssString(runningWarning(summary))),
    box('bottom-left', cssString(job.slice(0, 120))),
    box('bottom-right', '"Page " counter(page) " of " counter(pages);white-space:nowrap'),
  ];
  return `@page{size:${settings.paper ?? (settings.units === 'SI' ? 'A4' : 'Letter')};margin:18mm 14mm 18mm 12mm;${boxes.join('')}}`;
}
