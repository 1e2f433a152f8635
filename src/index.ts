import { type Results, resultsOf } from './analysis/results/results';
import { applyOverrides, Sheet } from './engine';
import type { ReportOptions } from './export/report-data';
import { HTML } from './export/html/format';
import { filesFrom, readAttached } from './files/resolver';
import { loadWanted } from './functions/on-demand';

export type { ReportOptions };
export { OverrideError } from './engine';
export type {
  LineResult as ReportLine,
  LocatedDiagnostic as ReportDiagnostic,
  Results as Report,
  ResultValue as ReportValue,
  TextSpan as ReportSpan,
} from './analysis/results/results';

// `evaluate` is synchronous, so what a sheet might need is loaded beforehand.
await loadWanted(true);

export interface FileOptions {
  /** The tables, images and included sheets that the sheet names. */
  files?: Record<string, Uint8Array | string>;
}

function attachmentsOf({ files = {} }: FileOptions): Map<string, Uint8Array> {
  const bytesOf = (content: Uint8Array | string) =>
    typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return new Map(Object.entries(files).map(([name, content]) => [name, bytesOf(content)]));
}

function sheetOf(text: string, options: FileOptions): Sheet {
  return new Sheet(text, filesFrom(readAttached(attachmentsOf(options))));
}

export interface EvaluateOptions extends FileOptions {
  /** Formulas that replace the first definition of each name. An unknown name throws an `OverrideError`. */
  set?: Record<string, string>;
}

/** Computes a sheet once. Mistakes in the sheet are diagnostics in the report, never exceptions. */
export function evaluate(text: string, options: EvaluateOptions = {}): Results {
  const sheet = sheetOf(text, options);
  applyOverrides(sheet, Object.entries(options.set ?? {}));
  return resultsOf(sheet);
}

/** A sheet that is edited again and again. Each update recomputes only what depends on the change. */
export class Worksheet {
  readonly #sheet: Sheet;

  constructor(text = '', options: FileOptions = {}) {
    this.#sheet = sheetOf(text, options);
  }

  /** Takes the whole new text. Returns how many statements had to be parsed and evaluated. */
  update(text: string): { parsed: number; evaluated: number } {
    return this.#sheet.update(text);
  }

  report(): Results {
    return resultsOf(this.#sheet);
  }
}

/** The sheet as one self-contained HTML page. */
export async function exportHtml(text: string, options: FileOptions & ReportOptions = {}): Promise<string> {
  const source = { text, attachments: attachmentsOf(options) };
  return (await HTML.load()).write({ sheet: sheetOf(text, options), source, options });
}
