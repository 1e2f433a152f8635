import type { Sheet } from '../engine';
import type { SheetFile } from '../files/bundle';
import type { ReportOptions } from './report-data';

/** A picture of the place in an imported PDF that a line was read from. */
export interface CutOut {
  readonly page: number;
  /** A `data:` address. */
  readonly url: string;
}

/** By line. */
export type CutOuts = ReadonlyMap<number, CutOut>;

export interface ExportJob {
  readonly sheet: Sheet;
  /** The sheet as a file. Read it last: on the command line it gains each file that the sheet reads. */
  readonly source: SheetFile;
  readonly options: ReportOptions;
  readonly cutOuts?: CutOuts | undefined;
  onProgress?(fraction: number): void;
}

export interface Exporter {
  write(job: ExportJob): string | Uint8Array | Promise<string | Uint8Array>;
}

/** All that the editor, the command line and the manual know of a kind of report. */
export interface ExportFormat {
  readonly label: string;
  /** With the dot. A download takes the first. */
  readonly extensions: readonly [string, ...string[]];
  readonly mediaType: string;
  load(): Promise<Exporter>;
}
