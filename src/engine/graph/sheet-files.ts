import type { Grid } from '../../language/tables/table';
import { CalcError } from '../../base/errors';

/** The files that a sheet can name. Each method throws a `CalcError` that says why a file cannot be used. */
export interface Files {
  table(name: string): Grid;
  image(name: string): { type: string; bytes: Uint8Array };
  /** Another sheet, with the files as it sees them. The same sheet always gives the same `files`. */
  sheet(name: string): { text: string; files: Files };
}

function missing(name: string): never {
  throw new CalcError('missing-file', `\`${name}\` is not attached to this sheet.`);
}

export const NO_FILES: Files = { table: missing, image: missing, sheet: missing };
