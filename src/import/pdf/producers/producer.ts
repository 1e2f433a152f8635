import type { Glyph, Page } from '../page/marks';

/**
 * What a glyph's font and colour say of it. `prose` is never math; `upright` is math but no variable, so a unit, a
 * function or a word; and of `plain` they say nothing.
 */
export type Role = 'prose' | 'variable' | 'unit' | 'upright' | 'plain';

/** How a program prints its math, as far as that differs from the others. */
export interface Producer {
  readonly name: string;
  recognizes(page: Page): boolean;
  rolesOn(page: Page): (glyph: Glyph) => Role;
  /** `:=` defines and `=` only shows, so an input is as it was typed. Regions may stand anywhere. */
  readonly isWorksheet: boolean;
  /** A program computed the page: letters side by side are one name, and a substituted value is the one it used. */
  readonly isComputed: boolean;
  /** `lb` is a mass, indices start at 0, and a comma is never part of a number. */
  readonly isMathcad?: true;
  /** The size of a script as a share of its base's, where that can be nearly 1 or more. */
  readonly largestScript?: number;
  /** In ems. A subscript that is lower than this is an index, and no part of the name. */
  readonly indexDrop?: number;
  /** A program opens with a double line, and a single one only closes it. */
  readonly closesPrograms?: true;
  /** Its operators are outlines, and its `if` has no rule beside it. */
  readonly drawsOperators?: true;
}
