import type { SheetFile } from '../files/bundle';
import type { Origin, StatedResult } from './draft/origin';

/** A sheet made from another file. A translation gets its origins and results from a `Draft`. */
export interface ImportedSheet extends SheetFile {
  /** For each line of the text, where in the original it came from. */
  readonly origins?: readonly (Origin | undefined)[];
  /** Every result that the original states. If missing, those are the sheet's own printed values. */
  readonly results?: readonly StatedResult[];
  /** What the user must be told: that nothing was found, or a part was lost. It reads on from the file's name. */
  readonly warning?: string | undefined;
}

/** A format that has no pages or passwords ignores these. */
export interface ImportOptions {
  readonly password?: string | undefined;
  /** Such as `3-7` or `1, 4-`. All of them if missing. */
  readonly pages?: string | undefined;
  /** Called before each page is read. */
  onProgress?(fraction: number, place: PagePlace): void;
}

export interface PagePlace {
  readonly page: number;
  /** Of the whole file. */
  readonly pageCount: number;
}

export interface Importer {
  /** Throws a `FileError` if the file cannot be used. */
  read(bytes: Uint8Array, fileName: string, options: ImportOptions): ImportedSheet | Promise<ImportedSheet>;
}

/** All that the editor, the command line and the manual know of a kind of file that can be imported. */
export interface ImportFormat {
  readonly label: string;
  /** With the dot. */
  readonly extensions: readonly [string, ...string[]];
  /** A cheap test of a file that has none of those extensions. It never throws. */
  recognizes(bytes: Uint8Array, fileName: string): boolean | Promise<boolean>;
  /** We write the sheet, so it needs review. Otherwise the file gives back a sheet as it was. */
  readonly isTranslation: boolean;
  /** The editor attaches the file to the sheet, to show the two side by side. */
  readonly keepsOriginal: boolean;
  load(): Promise<Importer>;
}
