import type { Sheet } from '../engine';
import type { SheetFile } from '../files/bundle';
import type { ReportOptions } from './report-data';

export interface ExportJob {
  readonly sheet: Sheet;
  /** The sheet as a file. Read it last: on the command line it gains each file that the sheet reads. */
  readonly source: SheetFile;
  readonly options: ReportOptions;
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
