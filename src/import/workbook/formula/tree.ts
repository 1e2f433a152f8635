// A cell's formula, with every reference resolved to the cells that it means there.
import type { Area } from '../../../files/workbook/address';
import type { Grid } from '../../../files/workbook/grid';

/** A rectangle of cells on one tab. */
export interface Range extends Area {
  readonly grid: Grid;
}

export interface Reference extends Range {
  readonly kind: 'reference';
  /** Its first row, or column, stays put when the formula is copied. */
  readonly fixesRow?: boolean;
  readonly fixesColumn?: boolean;
}

/** An operator is a call too: `+`, `<>`, `&`, `:`, and of one argument `negate`, `%` and `@`. Names are in capitals. */
export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Formula[];
}

export type Formula =
  | { readonly kind: 'constant'; readonly value: number | string | boolean }
  | { readonly kind: 'error'; readonly error: string }
  /** An argument that is left out. */
  | { readonly kind: 'missing' }
  | { readonly kind: 'array'; readonly rows: readonly (readonly Formula[])[] }
  /** What cannot be followed, such as a link to another file. The reason reads on from "because". */
  | { readonly kind: 'opaque'; readonly reason: string }
  | Reference
  | Call;

export function callOf(name: string, ...args: Formula[]): Call {
  return { kind: 'call', name, args };
}

export function referenceTo({ grid, top, left, bottom, right }: Range): Reference {
  return { kind: 'reference', grid, top, left, bottom, right };
}
