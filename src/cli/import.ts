import { basename, dirname, join } from 'node:path';
import { FileError, PagesError, PasswordError } from '../base/errors';
import { Sheet } from '../engine';
import { MAX_UNPACKED_BYTES } from '../files/limits';
import { filesFrom, readAttached } from '../files/resolver';
import { type Imported, importDocument, keptWith } from '../import/document';
import { accountFor } from '../import/draft/account';
import { foundNothing, importSummary } from '../import/draft/summary';
import { ORIGINAL_PDF } from '../import/original/names';
import { EXIT, parseOptions, UsageError } from './command';
import { readBytes } from './file-system';
import { writeSheet } from './original';

/** The flag that would get past an error. */
function remedyFor(error: FileError): string {
  if (error instanceof PasswordError) return ' (--password)';
  return error instanceof PagesError ? ' (--pages)' : '';
}

/** Only on a terminal, where the line can be written over. */
function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

/** Why the import is no plain success, if so. */
function warningOf({ warning, isTranslation }: Imported, sheet: Sheet): string | undefined {
  if (warning) return `The file ${warning}.`;
  return isTranslation && foundNothing(sheet) ? importSummary(sheet) : undefined;
}

function printSummary(output: string, names: readonly string[], imported: Imported, sheet: Sheet): void {
  const beside = names.map((name) => join(dirname(output), name));
  const written = beside.length ? `${output}, with ${beside.join(', ')}` : output;
  const warning = warningOf(imported, sheet);
  if (warning) console.log(`warning: ${warning}`);
  if (imported.isTranslation && foundNothing(sheet))
    return console.log(`There is no calculation in ${written}`);
  console.log(`Wrote ${written}`);
  if (imported.isTranslation) console.log(importSummary(sheet));
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, {
    output: { type: 'string', short: 'o' },
    json: { type: 'boolean' },
    pages: { type: 'string' },
    password: { type: 'string' },
  });
  const { output, json, pages, password } = values;
  const [file, ...others] = positionals;
  if (!file || others.length) throw new UsageError('import takes one file');
  if (!output) throw new UsageError('import needs -o OUT.calc');
  let isWriting = false;
  try {
    const original = readBytes(file, MAX_UNPACKED_BYTES);
    const imported = await importDocument(original, basename(file), {
      pages,
      password,
      onProgress: (_, { page, pageCount }) => showProgress(`Reading page ${page} of ${pageCount}`),
    }).finally(() => showProgress(''));
    const { text, bytes, attachments } = imported;
    const sheet = await new Sheet(text, filesFrom(readAttached(attachments))).complete();
    const kept = imported.originalName === ORIGINAL_PDF ? keptWith(imported, original) : [];
    isWriting = true;
    const names = writeSheet(output, bytes ?? text, new Map([...attachments, ...kept]), file);
    const warning = warningOf(imported, sheet);
    if (json) console.log(JSON.stringify({ file, output, warning, results: accountFor(imported, sheet) }));
    else printSummary(output, names, imported, sheet);
    return EXIT.ok;
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    const subject = isWriting ? `the output ${output}` : 'the file';
    const reason = thrown.message + remedyFor(thrown);
    if (json) console.log(JSON.stringify({ file, error: `${subject} ${reason}` }));
    else console.error(`${isWriting ? output : file}: error: the file ${reason}`);
    return EXIT.error;
  }
}
