import { commentOf } from '../../language/markers';
import type { Settings } from '../../language/settings';
import { escapeHtml } from './escape';
import { checkHtml, mistakeHtml, printedHtml, problemsHtml, withLineLinks } from './marks';
import { ownMathHtml } from './katex';
import { labelHtml, proseHtml } from './prose';
import { tableHtml } from './table';
import type { FormulaBody, Part, StatementView } from '../view';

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

function titleHtml(settings: Settings, { imageUrl }: HtmlOptions): string {
  const field = (label: string, value: string, wide = false) =>
    `<div${wide ? ' class="gp-wide"' : ''}><dt>${label}</dt><dd>${escapeHtml(value)}</dd></div>`;
  const fields = TITLE_FIELDS.flatMap(([key, label]) =>
    settings[key] ? field(label, settings[key], key === 'source') : [],
  );
  if (settings.units) fields.splice(settings.source ? -1 : fields.length, 0, field('Units', settings.units));
  const title = settings.title ? `<h1>${escapeHtml(settings.title)}</h1>` : '';
  const url = settings.logo && imageUrl?.(settings.logo);
  const logo = url ? `<img src="${escapeHtml(url)}" alt="Logo">` : '';
  const form = '<button type="button" class="gp-tool" data-action="title">Title block…</button>';
  return `<header class="gp-title">${logo}${form}${title}${fields.length ? `<dl>${fields.join('')}</dl>` : ''}</header>`;
}

function partHtml({ role, sign, tex, solid }: Part, interactive: boolean): string {
  const lead = sign && `{}${sign}\\nobreak `;
  const [open, close] =
    role === 'choice' && interactive
      ? [
          '<button type="button" class="gp-field" data-choice aria-haspopup="listbox" title="Choose (Ctrl+.)">',
          '</button>',
        ]
      : ['<span class="gp-field">', '</span>'];
  const isField = role === 'input' || role === 'choice';
  const math = isField
    ? `${ownMathHtml(`${lead}{}`)}${open}${ownMathHtml(`\\displaystyle ${tex}`)}${close}`
    : ownMathHtml(`\\displaystyle ${lead}${tex}`);
  return `<span class="gp-part gp-${isField ? 'input' : role}${/\\[dt]frac/.test(tex) ? ' gp-tall' : ''}" style="--solid:${solid + (sign ? 1.5 : 0)}">${math}</span>`;
}

function figureHtml(content: string, caption: string, note = ''): string {
  const words = labelHtml(caption) + (note && ` <i>${escapeHtml(note)}</i>`);
  return `<figure class="gp-figure">${content}${words && `<figcaption class="gp-caption">${words}</figcaption>`}</figure>`;
}

function formulaHtml(
  { parts, check, printed }: FormulaBody,
  aside: string,
  { interactive = false }: HtmlOptions,
): string {
  const name = parts[0]?.role === 'name' ? parts[0] : undefined;
  const rest = (name ? parts.slice(1) : parts).map((part) => partHtml(part, interactive));
  // A printed value stays on the row of the result that it is compared with.
  if (printed) rest.push(`<span class="gp-ending">${rest.pop() ?? ''}${printedHtml(printed)}</span>`);
  if (check) rest.push(checkHtml(check));
  rest.push(aside);
  const lead = name ? `<span class="gp-name">${ownMathHtml(name.tex)}</span>` : '';
  return `<div class="gp-math" style="--lead:${name?.solid ?? 0}">${lead}<span class="gp-parts">${rest.join('')}</span></div>`;
}

function rowHtml(content: string, description: string, classes: string, aside = ''): string {
  const note = description && `<div class="gp-description">${labelHtml(description)} ${aside}</div>`;
  return `<div class="gp-row${description ? ' gp-described' : ''}${classes}">${content}${note}</div>`;
}

function bodyHtml(
  { body, source, description, remark, problems }: StatementView,
  options: HtmlOptions,
): string {
  const aside =
    remark && options.interactive ? `<span class="gp-remark">${withLineLinks(remark)}</span>` : '';
  switch (body.kind) {
    case 'formula':
      return (
        rowHtml(
          formulaHtml(body, description ? '' : aside, options),
          description,
          body.check ? ` gp-check gp-check-${body.check.status}` : '',
          aside,
        ) +
        (body.elements
          ? `<details class="gp-elements"><summary>All elements</summary>${tableHtml(body.elements, '', '')}</details>`
          : '') +
        (body.printed?.explanation
          ? `<div class="gp-explanation">${withLineLinks(body.printed.explanation)}</div>`
          : '')
      );
    case 'mistake': {
      const status = body.isCheck ? checkHtml({ status: 'error', ratio: undefined, element: undefined }) : '';
      return rowHtml(
        `<div class="gp-mistake">${mistakeHtml(source, problems)}${status}</div>`,
        '',
        body.isCheck ? ' gp-check gp-check-error' : '',
      );
    }
    case 'script':
      return `<pre class="gp-script"><code>${escapeHtml(source.replace(/^.*\n|\n.*$/g, ''))}</code></pre>`;
    case 'table':
      return tableHtml(
        body,
        description,
        options.interactive && !/^\s*include/.test(source) ? CSV_BUTTON : '',
      );
    case 'plot':
      return figureHtml(body.svg, description, body.note);
    case 'image': {
      const image = `<img src="${escapeHtml(options.imageUrl?.(body.file) ?? 'data:,')}" alt="${escapeHtml(body.caption || body.file)}">`;
      return figureHtml(image, [body.caption, description].filter(Boolean).join(' '));
    }
    case 'heading':
      return `<h${body.level + 1} class="gp-heading gp-level-${body.level}">${labelHtml(body.text) || '&nbsp;'}${options.interactive ? FOLD_BUTTON : ''}</h${body.level + 1}>`;
    case 'prose':
      return `<div class="gp-prose${commentOf(source) === undefined ? '' : ' gp-comment'}">${proseHtml(body.markdown, body.values)}</div>`;
    case 'settings':
      return titleHtml(body.settings, options);
    case 'blank':
      return '<div class="gp-blank"></div>';
    case 'off':
      return options.interactive ? `<code class="gp-source gp-off">${escapeHtml(source)}</code>` : '';
  }
}

/** One statement as HTML, the same in the page and in the export. Whatever the user wrote is escaped. */
export function statementHtml(view: StatementView, options: HtmlOptions = {}): string {
  return bodyHtml(view, options) + problemsHtml(view.problems, options.interactive ?? false);
}
