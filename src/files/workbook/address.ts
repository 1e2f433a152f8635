/** Rows and columns count from 0. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

/** It includes its edges. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const LAST_ROW = 1_048_575;
export const LAST_COLUMN = 16_383;

/** One number for each place, which grows row by row and from left to right. */
export function placeKey({ row, column }: Place): number {
  return row * (LAST_COLUMN + 1) + column;
}

export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

export function addressOf({ row, column }: Place): string {
  return `${columnName(column)}${row + 1}`;
}

/** `B4:C9`, or `B4` for one cell. */
export function areaAddress({ top, left, bottom, right }: Area): string {
  const first = addressOf({ row: top, column: left });
  return top === bottom && left === right ? first : `${first}:${addressOf({ row: bottom, column: right })}`;
}

/** Reads `B4` or `$B$4`. */
export function placeAt(address: string): Place | undefined {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})$/.exec(address.toUpperCase()) ?? [];
  if (!letters) return undefined;
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  const row = Number(digits) - 1;
  return row <= LAST_ROW && column <= LAST_COLUMN ? { row, column } : undefined;
}

/** The least area that holds both. */
export function areaOver(first: Place, last: Place = first): Area {
  return {
    top: Math.min(first.row, last.row),
    left: Math.min(first.column, last.column),
    bottom: Math.max(first.row, last.row),
    right: Math.max(first.column, last.column),
  };
}

/** Reads `B4:C9` or `B4`. */
export function areaAt(address: string): Area | undefined {
  const [from = '', to = from] = address.split(':');
  const first = placeAt(from);
  const last = placeAt(to);
  return first && last && areaOver(first, last);
}

export function holds({ top, left, bottom, right }: Area, { row, column }: Place): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

export function heightOf({ top, bottom }: Area): number {
  return bottom - top + 1;
}

export function widthOf({ left, right }: Area): number {
  return right - left + 1;
}
