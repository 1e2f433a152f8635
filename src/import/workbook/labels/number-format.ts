// What a number format shows round its number: `"L = "0.0" m"`.
import type { Cell } from '../../../files/workbook/model';
import type { Page } from './page';
import type { Part } from './parts';
import { readLeadingUnit } from './units';

const LITERAL = /"[^"]*"|\\.|[_*].|\[[^\]]*\]/g;

function shown(code: string): string {
  return code
    .replace(LITERAL, (literal) => (/^["\\]/.test(literal) ? literal.replace(/^["\\]|(?<=..)"$/g, '') : ''))
    .trim();
}

/** The first section of a format, with `~` in the place of each character of a literal text. */
function codesOf(format: string): string {
  return format.replace(LITERAL, (literal) => '~'.repeat(literal.length)).split(';')[0] ?? '';
}

/** Whether the cell shows a hundred times what it holds. */
export function showsPercent({ style }: Cell): boolean {
  return codesOf(style.numberFormat).includes('%');
}

export function partsInFormat(page: Page, cell: Cell, words: string): Part[] {
  const format = cell.style.numberFormat;
  if (format === 'General' || format.length > 100) return [];
  const codes = codesOf(format);
  const [, before, digits = ''] = /^([~ ]*)(General|[#0?][#0?,. /]*(?:E[-+]0+)?)[~ °²³]*$/i.exec(codes) ?? [];
  // A last comma shows thousands, so the unit shown is not that of the value.
  if (before === undefined || /,\s*$/.test(digits)) return [];
  const after = shown(format.slice(before.length + digits.length, codes.length));
  const unit = readLeadingUnit(after, { habits: page.habits, words });
  const lead = shown(format.slice(0, before.length));
  return [
    ...(lead.endsWith('=') ? [page.caption(lead, unit !== undefined)] : []),
    ...(unit?.text ? [{ unit, words: unit.rest }] : []),
  ];
}
