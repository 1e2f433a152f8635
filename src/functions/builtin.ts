// How a built-in function is declared, and what it may ask of the evaluation that calls it.
import type { Warner } from '../units/warner';
import type { Table } from './tables/table';
import type { Value } from './value';

/** A use of a table: of a cell, or with one of the two missing, of a row or a column. */
export interface TableRead {
  readonly table: Table;
  readonly row?: number;
  readonly column?: number;
}

/** What an operation can see of the evaluation that runs it. */
export interface Context extends Warner {
  /**
   * While set, an element that cannot be computed becomes an error in its place and the rest go on.
   * `if` needs this for the elements that take another branch.
   */
  readonly tolerant: boolean;
  /** Multiplies each angle that goes into a circular function. The audit sets it to try a mix-up of degrees. */
  readonly angleScale: number;
  /** The first index of a vector. */
  readonly origin: number;
  /** Counts work done, and throws once a line has taken too much. */
  spend(steps: number): void;
  noteRead(read: TableRead): void;
  /** Records which way a choice went, so that an integral can find where its formula changes piece. */
  noteBranch(choice: number): void;
}

/** A `radical` takes its index from a second argument. `transposed` and `inverse` are superscripts. */
export type Notation = 'radical' | 'bars' | 'overline' | 'transposed' | 'inverse' | 'angle';

/** All there is to know about a built-in function. */
export interface Builtin {
  readonly name: string;
  /** Parameter names: `b?` is optional, and a last `…` repeats. */
  readonly parameters: readonly string[];
  readonly help: string;
  /** A call and what it gives. Tests run every one. */
  readonly example: readonly [call: string, result: string];
  /** How the call is written on paper, where that is not `name(a, b)`. */
  readonly notation?: Notation;
  /** Sheets may have a function or a value of this name, which then hides it without a warning. */
  readonly yields?: boolean;
  call(args: readonly Value[], context: Context): Value;
}

/** The argument lists that `acceptsCount` allows: for `['a', 'b?']`, `[Value] | [Value, Value]`. */
export type Arguments<Names> = Names extends readonly [infer First, ...infer Rest]
  ? First extends '…'
    ? Value[]
    : [Value, ...Arguments<Rest>] | (First extends `${string}?` ? [] : never)
  : [];

export type Call<Args> = (args: Args, context: Context) => Value;

interface Declaration<Names extends readonly string[]> extends Omit<Builtin, 'call'> {
  readonly parameters: Names;
  readonly call: Call<Arguments<Names>>;
}

/** Types the arguments of `call` by `parameters`. Whoever calls a built-in must check `acceptsCount` first. */
export function builtin<const Names extends readonly string[]>(declaration: Declaration<Names>): Builtin {
  return declaration;
}

export function signatureOf({ name, parameters }: Builtin): string {
  return `${name}(${parameters.map((parameter) => parameter.replace(/(.*)\?$/, '[$1]')).join(', ')})`;
}

export function acceptsCount({ parameters }: Builtin, count: number): boolean {
  const required = parameters.filter((parameter) => !/[?…]$/.test(parameter)).length;
  return count >= required && (count <= parameters.length || parameters.at(-1) === '…');
}
