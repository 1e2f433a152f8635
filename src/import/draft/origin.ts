// What a draft remembers of the file that it was made from.

/** In points, from the top left corner of the page. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A place in an imported file. Lines and pages count from 1, and a region is Mathcad's `region-id`. */
export type Origin =
  | { readonly line: number }
  | { readonly page: number; readonly box?: Box }
  | { readonly sheet: string; readonly cell: string }
  | { readonly region: number };

/** A matrix is a list of rows. Mathcad's can hold other matrices. */
export type StatedValue =
  number | boolean | string | { readonly re: number; readonly im: number } | readonly StatedValue[];

/** What a file says of one of its results. */
export interface Claim {
  readonly origin: Origin;
  /** Needed where the sheet's line does not define it. */
  readonly name?: string | undefined;
  /** As a document writes it, such as `2.5 kN*m`, or as a file stores it, unrounded. */
  readonly printed?: string | { readonly value: StatedValue; readonly unit: string | undefined } | undefined;
  /**
   * `stored`: the file keeps the formula apart from the result, so a number in the formula is no copy of it.
   * `input`: it is a value that the file takes as given, and gets no verdict.
   */
  readonly kind?: 'stored' | 'input';
}

/** A claim, and where the sheet deals with it. Lines count from 1. */
export interface StatedResult extends Claim {
  /** The statements that print it. Where it is not compared, the line that stands for it, if any. */
  readonly lines: readonly number[];
  readonly isCompared: boolean;
}
