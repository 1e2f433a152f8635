// Fits an entry's pattern to the sheet and the cursor.
import type { Entry } from './entries';

const FIELD = /\$\{\d+:([^{}]*)\}/g;
const FIRST_FIELD = /\$\{1:[^{}]*\}/;
const MAX_SIDE = 50;

/** A name that stands nowhere in the sheet, so that defining it changes no other line. */
export function withUnusedNames(pattern: string, sheet: string): string {
  const taken = new Set(sheet.match(/\p{L}[\p{L}\d_]*/gu));
  return pattern.replace(/@(\w+)/g, (_, stem: string) => {
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem}_${number}`;
    return name;
  });
}

export function withDefaults(pattern: string): string {
  return pattern.replace(FIELD, '$1');
}

/** `before` is the line up to the selection, which goes into the first field. */
export function fitted(
  { kind, pattern }: Pick<Entry, 'kind' | 'pattern'>,
  before: string,
  selected: string,
): string {
  if (kind === 'text' || kind === 'statement') return pattern;
  if (selected && kind !== 'matrix') {
    const isWhole =
      kind === 'value' || /^[\p{L}\d_.']+$/u.test(selected) || /^\S+:.*\} (:=|->)/.test(pattern);
    const operand = (isWhole ? selected : `(${selected})`).replace(/[{}]/g, '\\$&');
    return pattern.replace(FIRST_FIELD, () => operand);
  }
  const followsValue =
    /[\p{L}\d)\]'"%]\s*$/u.test(before) &&
    !/\b(check|plot|show|if|while|return|and|or|not|vs|for \S+ in)\s+$/.test(before);
  if (!followsValue) return pattern;
  if (kind !== 'operator') return `*${pattern}`;
  const rest = pattern.replace(FIRST_FIELD, '');
  return before.endsWith(' ') ? rest.trimStart() : rest;
}

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** Reads `3x4`, `3 by 4` or `3, 4`. */
export function readSize(typed: string): Size | undefined {
  const [, rows = 0, columns = 0] = (/^\s*(\d+)[^\d.]+(\d+)\s*$/.exec(typed) ?? []).map(Number);
  const isFit = Math.min(rows, columns) >= 1 && Math.max(rows, columns) <= MAX_SIDE && rows * columns > 1;
  return isFit ? { rows, columns } : undefined;
}

/** Zeros. A single row or column is a vector. */
export function matrixPattern({ rows, columns }: Size): string {
  const lines = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => `\${${row * columns + column + 1}:0}`).join(', '),
  );
  return `[${lines.join(columns === 1 ? ', ' : '; ')}]`;
}
