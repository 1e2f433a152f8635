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

export function constant(value: number | string | boolean): Formula {
  return { kind: 'constant', value };
}

export function callOf(name: string, ...args: Formula[]): Call {
  return { kind: 'call', name, args };
}

export function referenceTo({ grid, top, left, bottom, right }: Range): Reference {
  return { kind: 'reference', grid, top, left, bottom, right };
}

export function isSingle({ top, left, bottom, right }: Area): boolean {
  return top === bottom && left === right;
}

/** The formula and all its parts, from left to right. */
export function partsOf(formula: Formula, parts: Formula[] = []): Formula[] {
  parts.push(formula);
  if (formula.kind === 'call') for (const arg of formula.args) partsOf(arg, parts);
  return parts;
}

export function referencesIn(formula: Formula): Reference[] {
  return partsOf(formula).filter((part) => part.kind === 'reference');
}

/** A text that formulas share if they differ in nothing but their references. */
export function shapeOf(formula: Formula): string {
  if (formula.kind === 'reference') return '·';
  if (formula.kind === 'call') return `${formula.name}(${formula.args.map(shapeOf).join()})`;
  return JSON.stringify(formula);
}
