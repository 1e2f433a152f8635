// Work that may take long. Each part loads when first needed, and a job is cancelled by ending the worker.
import { compareOutcomes } from '../../analysis/what-if/compare';
import { type GoalRequest, goalSeek } from '../../analysis/what-if/goal-seek';
import { sensitivity, sweep } from '../../analysis/what-if/vary';
import { PagesError, PasswordError } from '../../base/errors';
import { Sheet } from '../../engine';
import type { CutOuts } from '../../export/format';
import type { ReportOptions } from '../../export/report-data';
import { exportFormatFor } from '../../export/registry';
import { filesFrom, readAttached, type SheetDocument } from '../../files/resolver';
import { foundNothing, importSummary } from '../../import/draft/summary';
import type { ImportOptions } from '../../import/format';
import type { Database } from '../../storage/database';
import { sweepSvg } from '../../typeset/plot/sweep';
import type { UnitSystem } from '../../units/choose';
import { expose, reportProgress } from './expose';
import type * as Backup from '../../storage/backup';

export type ImportChoices = Omit<ImportOptions, 'onProgress'>;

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
    cutOuts?: CutOuts,
  ) {
    const exporter = await exportFormatFor(fileName).load();
    const sheet = await computed(source);
    sheet.showIn(shownIn);
    return exporter.write({ sheet, source, options, cutOuts, onProgress: reportProgress });
  },

  compare: async (before: SheetDocument, after: SheetDocument) =>
    compareOutcomes(await computed(before), await computed(after)),

  backUp: () => withLibrary((backup, database) => backup.makeBackup(database)),

  restore: (bytes: Uint8Array) => withLibrary((backup, database) => backup.restoreBackup(database, bytes)),

  /** Gives the sheet; or the option that must be given, or given otherwise, and why. */
  async import(bytes: Uint8Array, fileName: string, choices: ImportChoices = {}) {
    const { importDocument, keptWith } = await import('../../import/document');
    try {
      const imported = await importDocument(bytes, fileName, { ...choices, onProgress: reportProgress });
      const sheet = imported.isTranslation ? await computed(imported) : undefined;
      return {
        imported,
        summary: sheet ? importSummary(sheet) : '',
        foundNothing: sheet !== undefined && foundNothing(sheet),
        kept: keptWith(imported, bytes),
      };
    } catch (thrown) {
      if (thrown instanceof PasswordError) return { needs: 'password', reason: thrown.message } as const;
      if (thrown instanceof PagesError) return { needs: 'pages', reason: thrown.message } as const;
      throw thrown;
    }
  },

  async cutOuts(source: SheetDocument, password: string | undefined) {
    const { cutOutsFor } = await import('../../import/original/cut-outs');
    return cutOutsFor(await computed(source), source.attachments, password);
  },
};

export type JobsApi = typeof api;

expose(api);
