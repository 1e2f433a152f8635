import { escapeHtml } from './escape';
import { unitTextHtml } from './marks';
import { ownMathHtml } from './katex';
import { labelHtml } from './prose';
import type { TableBody } from '../view/tables';

/** Widths are in characters. This many fit across a page in small type. */
const PAGE_WIDTH = 112;
const PADDING = 3;
const WRAPS_AT = 16;

/** A table too wide for the page is set in parts, each of which repeats the first column. */
function columnGroups(widths: readonly number[]): number[][] {
  const groups: number[][] = [];
  let used = 0;
  widths.forEach((width, i) => {
    if (i === 0 || (i > 1 && used + width > PAGE_WIDTH)) {
      groups.push([0]);
      used = widths[0]!;
    }
    if (i === 0) return;
    groups.at(-1)!.push(i);
    used += width;
  });
  return groups;
}

export function tableHtml(
  { name, heads, rows, note }: TableBody,
  description: string,
  tools: string,
): string {
  const isNumeric = heads.map((_, i) =>
    rows.every(({ cells }) => /^([-−+]?[.\d¼-¾⅐-⅞][^A-Z]*|[-–—]?)$/.test(cells[i]!)),
  );
  const align = (i: number) =>
    isNumeric[i] && (i > 0 || !name || heads[0]!.unit) ? ' class="gp-number"' : '';
  const header = heads.map(({ tex, text = '', unit }, i) => {
    const label = tex ? ownMathHtml(tex) : escapeHtml(text);
    return `<th scope="col"${align(i)}>${label}${unit && `<span class="gp-unit">${unitTextHtml(unit)}</span>`}</th>`;
  });
  const widths = heads.map(({ text, unit }, i) => {
    const longestWord = (words: string) => Math.max(...words.split(' ').map(({ length }) => length));
    const content = rows.reduce(
      (most, { cells }) =>
        Math.max(most, Math.min(cells[i]!.length, Math.max(WRAPS_AT, longestWord(cells[i]!)))),
      0,
    );
    return PADDING + Math.max(content, longestWord(unit), text ? longestWord(text) : 3);
  });
  const grids = columnGroups(widths).map((columns) => {
    const body = rows.map(({ cells, isUsed }) => {
      const data = columns.map((i) => `<td${align(i)}>${escapeHtml(cells[i]!)}</td>`);
      return `<tr${isUsed ? ' class="gp-used"' : ''}>${data.join('')}</tr>`;
    });
    const width = columns.reduce((sum, i) => sum + widths[i]!, 0);
    return `<table style="--characters:${width}"><thead><tr>${columns.map((i) => header[i]).join('')}</tr></thead><tbody>${body.join('')}</tbody></table>`;
  });
  const caption = [
    name && `<b>${escapeHtml(name)}</b>`,
    labelHtml(description),
    note && `<i>${escapeHtml(note)}</i>`,
  ].filter(Boolean);
  return `<div class="gp-table"><div class="gp-caption">${caption.join(' ')}${tools}</div>${grids.join('')}</div>`;
}
