// Work that may take long. Each part loads when first needed, and a job is cancelled by ending the worker.
import { compareOutcomes } from '../../analysis/what-if/compare';
import { type GoalRequest, goalSeek } from '../../analysis/what-if/goal-seek';
import { sensitivity, sweep } from '../../analysis/what-if/vary';
import { Sheet } from '../../engine';
import type { ReportOptions } from '../../export/report-data';
import { exportFormatFor } from '../../export/registry';
import { filesFrom, readAttached, type SheetDocument } from '../../files/resolver';
import { foundNothing, importSummary } from '../../import/draft/summary';
import type { Database } from '../../storage/database';
import { sweepSvg } from '../../typeset/plot/sweep';
import type { UnitSystem } from '../../units/choose';
import { expose, reportProgress } from './expose';
import type * as Backup from '../../storage/backup';

function computed({ text, attachments }: SheetDocument): Promise<Sheet> {
  return new Sheet(text, filesFrom(readAttached(attachments))).complete();
}

async function withLibrary<Result>(
  task: (backup: typeof Backup, database: Database) => Promise<Result>,
): Promise<Result> {
  const [backup, { connect, declareDatabase }] = await Promise.all([
    import('../../storage/backup'),
    import('../../storage/database'),
  ]);
  const database = await connect(declareDatabase());
  try {
    return await task(backup, database);
  } finally {
    database.close();
  }
}

const api = {
  goalSeek: async (document: SheetDocument, request: GoalRequest) =>
    goalSeek(await computed(document), request, reportProgress),

  sweep: async (document: SheetDocument, input: number, from: string, to: string) =>
    sweepSvg(sweep(await computed(document), input, from, to, reportProgress)),

  sensitivity: async (document: SheetDocument, line: number) =>
    sensitivity(await computed(document), line, reportProgress),

  /** The format is that of the file's name. */
  async report(
    fileName: string,
    source: SheetDocument,
    options: ReportOptions,
    shownIn: UnitSystem | undefined,
  ) {
    const exporter = await exportFormatFor(fileName).load();
    const sheet = await computed(source);
    sheet.showIn(shownIn);
    return exporter.write({ sheet, source, options, onProgress: reportProgress });
  },

  compare: async (before: SheetDocument, after: SheetDocument) =>
    compareOutcomes(await computed(before), await computed(after)),

  backUp: () => withLibrary((backup, database) => backup.makeBackup(database)),

  restore: (bytes: Uint8Array) => withLibrary((backup, database) => backup.restoreBackup(database, bytes)),

  async import(bytes: Uint8Array, fileName: string) {
    const { importDocument } = await import('../../import/document');
    const imported = await importDocument(bytes, fileName);
    const sheet = imported.isTranslation ? await computed(imported) : undefined;
    return {
      ...imported,
      summary: sheet ? importSummary(sheet) : '',
      foundNothing: sheet !== undefined && foundNothing(sheet),
    };
  },
};

export type JobsApi = typeof api;

expose(api);
