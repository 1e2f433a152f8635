import { texOf } from '../tex';
import type { TableBody, TableHead } from '../view';
import { escapeHtml } from './escape';
import { ownMathHtml } from './katex';
import { unitTextHtml } from './marks';
import { labelHtml } from './prose';

/** Widths are in characters. This many fit across a page in small type. */
const PAGE_WIDTH = 112;
const PADDING = 3;
const WRAPS_AT = 16;
const SYMBOL_WIDTH = 3;

/** A number with whatever follows it, or a dash or nothing in place of one. */
const NUMERIC_CELL = /^([-−+]?[.\d¼-¾⅐-⅞][^A-Z]*|[-–—]?)$/;

interface Column {
  readonly width: number;
  readonly headHtml: string;
  readonly cellsHtml: readonly string[];
}

function longestWord(words: string): number {
  return Math.max(...words.split(' ').map(({ length }) => length));
}

function columnWidth({ label, unit }: TableHead, cells: readonly string[]): number {
  const labelWidth = typeof label === 'string' && label ? longestWord(label) : SYMBOL_WIDTH;
  let widest = Math.max(labelWidth, longestWord(unit));
  for (const cell of cells) {
    const wrapped = Math.max(WRAPS_AT, longestWord(cell));
    widest = Math.max(widest, Math.min(cell.length, wrapped));
  }
  return PADDING + widest;
}

function columnOf(head: TableHead, cells: readonly string[], holdsKeys: boolean): Column {
  const isNumeric = !holdsKeys && cells.every((cell) => NUMERIC_CELL.test(cell));
  const align = isNumeric ? ' class="gp-number"' : '';
  const label = typeof head.label === 'string' ? escapeHtml(head.label) : ownMathHtml(texOf(head.label));
  const unit = head.unit && `<span class="gp-unit">${unitTextHtml(head.unit)}</span>`;
  return {
    width: columnWidth(head, cells),
    headHtml: `<th scope="col"${align}>${label}${unit}</th>`,
    cellsHtml: cells.map((cell) => `<td${align}>${escapeHtml(cell)}</td>`),
  };
}

function totalWidth(columns: readonly Column[]): number {
  return columns.reduce((total, { width }) => total + width, 0);
}

/** A table too wide for the page is set in parts, each of which repeats the first column. */
function columnGroups([first, ...others]: readonly Column[]): Column[][] {
  if (!first) return [];
  let group = [first];
  const groups = [group];
  for (const column of others) {
    if (group.length > 1 && totalWidth(group) + column.width > PAGE_WIDTH) {
      group = [first];
      groups.push(group);
    }
    group.push(column);
  }
  return groups;
}

function gridHtml(columns: readonly Column[], rows: TableBody['rows']): string {
  const head = columns.map(({ headHtml }) => headHtml).join('');
  const body = rows.map(({ isUsed }, row) => {
    const cells = columns.map(({ cellsHtml }) => cellsHtml[row]).join('');
    return `<tr${isUsed ? ' class="gp-used"' : ''}>${cells}</tr>`;
  });
  const content = `<thead><tr>${head}</tr></thead><tbody>${body.join('')}</tbody>`;
  return `<table style="--characters:${totalWidth(columns)}">${content}</table>`;
}

export function tableHtml(
  { name, heads, rows, note }: TableBody,
  description: string,
  tools: string,
): string {
  const columns = heads.map((head, position) => {
    const cells = rows.map((row) => row.cells[position]!);
    const holdsKeys = position === 0 && Boolean(name) && !head.unit;
    return columnOf(head, cells, holdsKeys);
  });
  const grids = columnGroups(columns).map((group) => gridHtml(group, rows));
  const caption = [
    name && `<b>${escapeHtml(name)}</b>`,
    labelHtml(description),
    note && `<i>${escapeHtml(note)}</i>`,
  ].filter(Boolean);
  return `<div class="gp-table"><div class="gp-caption">${caption.join(' ')}${tools}</div>${grids.join('')}</div>`;
}
