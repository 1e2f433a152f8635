import { commentOf, FINDING, findingWords } from '../../language/markers';
import type { Settings } from '../../language/settings';
import type { FormulaBody, StatementView } from '../view';
import { escapeHtml } from './escape';
import { formulaHtml } from './formula';
import { checkHtml, doubtsHtml, mistakeHtml, problemsHtml, withLineLinks } from './marks';
import { inlineProseHtml, labelHtml, proseHtml } from './prose';
import { tableHtml } from './table';

export interface HtmlOptions {
  /** In the editor: offer fixes, and show switched-off lines. */
  interactive?: boolean;
  /** The address of an attached image. */
  imageUrl?(file: string): string | undefined;
}

export const TITLE_FIELDS = [
  ['project', 'Project'],
  ['job', 'Job'],
  ['author', 'Calculated by'],
  ['checker', 'Checked by'],
  ['date', 'Date'],
  ['revision', 'Revision'],
  ['source', 'Source'],
] as const;

const CSV_BUTTON = '<button type="button" class="gp-tool" data-action="csv">Download CSV</button>';
const FOLD_BUTTON =
  '<button type="button" class="gp-fold" data-fold tabindex="-1" aria-label="Fold or unfold the section"></button>';
const TITLE_BUTTON = '<button type="button" class="gp-tool" data-action="title">Title block…</button>';

function titleFieldsHtml(settings: Settings): string {
  const field = (label: string, value: string | undefined, attributes = '') =>
    value ? `<div${attributes}><dt>${label}</dt><dd>${escapeHtml(value)}</dd></div>` : '';
  const narrow = TITLE_FIELDS.filter(([key]) => key !== 'source');
  const fields = [
    ...narrow.map(([key, label]) => field(label, settings[key])),
    field('Units', settings.units),
    field('Source', settings.source, ' class="gp-wide"'),
  ].join('');
  return fields && `<dl>${fields}</dl>`;
}

function titleHtml(settings: Settings, { imageUrl }: HtmlOptions): string {
  const title = settings.title ? `<h1>${escapeHtml(settings.title)}</h1>` : '';
  const url = settings.logo && imageUrl?.(settings.logo);
  const logo = url ? `<img src="${escapeHtml(url)}" alt="Logo">` : '';
  return `<header class="gp-title">${logo}${TITLE_BUTTON}${title}${titleFieldsHtml(settings)}</header>`;
}

function figureHtml(content: string, caption: string, note = ''): string {
  const words = labelHtml(caption) + (note && ` <i>${escapeHtml(note)}</i>`);
  const legend = words && `<figcaption class="gp-caption">${words}</figcaption>`;
  return `<figure class="gp-figure">${content}${legend}</figure>`;
}

function rowHtml(content: string, description: string, classes: string, aside = ''): string {
  const note = description && `<div class="gp-description">${labelHtml(description)} ${aside}</div>`;
  return `<div class="gp-row${description ? ' gp-described' : ''}${classes}">${content}${note}</div>`;
}

function formulaRowHtml(
  body: FormulaBody,
  { description, remark }: StatementView,
  interactive: boolean,
): string {
  const aside = remark && interactive ? `<span class="gp-remark">${withLineLinks(remark)}</span>` : '';
  const formula = formulaHtml(body, description ? '' : aside, interactive);
  const classes = body.check ? ` gp-check gp-check-${body.check.standing}` : '';
  let html = rowHtml(formula, description, classes, aside);
  if (body.check) html += doubtsHtml(body.check.doubts, body.check.unsure);
  if (body.elements)
    html += `<details class="gp-elements"><summary>All elements</summary>${tableHtml(body.elements, '', '')}</details>`;
  if (body.printed?.explanation)
    html += `<div class="gp-explanation">${withLineLinks(body.printed.explanation)}</div>`;
  return html;
}

function mistakeRowHtml({ source, problems }: StatementView, isCheck: boolean): string {
  const status = isCheck ? checkHtml({ standing: 'error', ratio: undefined, element: undefined }) : '';
  const content = `<div class="gp-mistake">${mistakeHtml(source, problems)}${status}</div>`;
  return rowHtml(content, '', isCheck ? ' gp-check gp-check-error' : '');
}

function bodyHtml(view: StatementView, options: HtmlOptions): string {
  const { body, source, description } = view;
  const { interactive = false } = options;
  switch (body.kind) {
    case 'formula':
      return formulaRowHtml(body, view, interactive);
    case 'mistake':
      return mistakeRowHtml(view, body.isCheck);
    case 'script': {
      const insideFences = source.replace(/^.*\n|\n.*$/g, '');
      return `<pre class="gp-script"><code>${escapeHtml(insideFences)}</code></pre>`;
    }
    case 'table': {
      const offersCsv = interactive && !/^\s*include/.test(source);
      return tableHtml(body, description, offersCsv ? CSV_BUTTON : '');
    }
    case 'plot':
      return figureHtml(body.svg, description, body.note);
    case 'image': {
      const url = options.imageUrl?.(body.file) ?? 'data:,';
      const image = `<img src="${escapeHtml(url)}" alt="${escapeHtml(body.caption || body.file)}">`;
      return figureHtml(image, [body.caption, description].filter(Boolean).join(' '));
    }
    case 'heading': {
      const tag = `h${body.level + 1}`;
      const words = labelHtml(body.text) || '&nbsp;';
      return `<${tag} class="gp-heading gp-level-${body.level}">${words}${interactive ? FOLD_BUTTON : ''}</${tag}>`;
    }
    case 'prose': {
      if (FINDING.test(source)) {
        const words = inlineProseHtml(findingWords(body.markdown), body.values);
        return `<div class="gp-prose gp-finding"><p><b>Finding</b> ${words}</p></div>`;
      }
      const classes = commentOf(source) === undefined ? 'gp-prose' : 'gp-prose gp-comment';
      return `<div class="${classes}">${proseHtml(body.markdown, body.values)}</div>`;
    }
    case 'settings':
      return titleHtml(body.settings, options);
    case 'blank':
      return '<div class="gp-blank"></div>';
    case 'off':
      return interactive ? `<code class="gp-source gp-off">${escapeHtml(source)}</code>` : '';
  }
}

/** One statement as HTML, the same in the page and in the export. Whatever the user wrote is escaped. */
export function statementHtml(view: StatementView, options: HtmlOptions = {}): string {
  return bodyHtml(view, options) + problemsHtml(view.problems, options.interactive ?? false);
}
