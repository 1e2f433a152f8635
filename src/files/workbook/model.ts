// A workbook as its file states it, whatever the format. It is plain data, so that it can leave a worker.
import type { Area, Place } from './address';

/** An error is spelled as Excel does: `#DIV/0!`. A date is its serial number. */
export type CellValue = number | string | boolean | { readonly error: string };

/** Part of a text. Letters that the Symbol font shows as Greek are given as Greek. */
export interface TextRun {
  readonly text: string;
  readonly script?: 'sub' | 'super';
}

/** The cells of a shared or an array formula have one and the same object. */
export interface Formula {
  /** As an xlsx file spells it, without the `=`. */
  readonly text: string;
  /** The cell that the text is written for. In a shared formula's other cells, relative references move along. */
  readonly anchor: Place;
  /** The cells that an array or spilled formula fills. */
  readonly array?: Area;
  /** Why the text does not give the cell's value, as for a what-if data table. */
  readonly unsupported?: string;
}

export interface CellStyle {
  readonly isBold: boolean;
  /** In points. */
  readonly size: number;
  /** Excel's code, such as `0.00%`, or `General`. */
  readonly numberFormat: string;
}

/** A cell that has a value or a formula. */
export interface Cell extends Place {
  /** What was typed, or the formula's cached result if the file has one. */
  readonly value?: CellValue;
  readonly formula?: Formula;
  /** Only for a text that looks other than `value` reads: with scripts, or in the Symbol font. */
  readonly runs?: readonly TextRun[];
  readonly style: CellStyle;
  readonly comment?: string;
}

/** A list that a cell's value must be chosen from. */
export interface Validation {
  readonly areas: readonly Area[];
  /** The choices as typed, or a formula such as `$H$2:$H$9`, written for the first cell of the first area. */
  readonly source: readonly string[] | { readonly formula: string };
}

/** What structured references such as `Pipes[Length]` name. */
export interface NamedTable {
  readonly name: string;
  /** With its header and totals. */
  readonly area: Area;
  readonly headerRows: number;
  readonly totalRows: number;
  readonly columns: readonly string[];
}

export interface Picture {
  /** The cell under its top left corner. */
  readonly place: Place;
  readonly fileName: string;
  readonly bytes: Uint8Array;
  readonly description?: string;
}

export interface Tab {
  readonly name: string;
  readonly isHidden: boolean;
  /** Row by row, from left to right. */
  readonly cells: readonly Cell[];
  readonly merges: readonly Area[];
  /** Rows hidden by hand or by a filter. */
  readonly hiddenRows: ReadonlyMap<number, 'hand' | 'filter'>;
  /** In characters, where the file sets them. A hidden column has 0. */
  readonly columnWidths: ReadonlyMap<number, number>;
  readonly validations: readonly Validation[];
  readonly tables: readonly NamedTable[];
  readonly pictures: readonly Picture[];
}

export interface DefinedName {
  readonly name: string;
  /** Its relative references are written for A1. */
  readonly formula: string;
  /** The tab that it is local to. */
  readonly tab?: string;
}

export interface Workbook {
  readonly tabs: readonly Tab[];
  readonly names: readonly DefinedName[];
  /** The author lets circular references iterate. */
  readonly iterates: boolean;
  /** The author has stored values rounded to what their cells show. */
  readonly roundsAsShown: boolean;
  /** Day 0 is 1 January 1904, so a date's serial number is 1,462 less than usual. */
  readonly countsFrom1904?: boolean;
}
