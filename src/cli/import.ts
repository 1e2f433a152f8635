import { basename, dirname, join } from 'node:path';
import { FileError } from '../base/errors';
import { Sheet } from '../engine';
import { MAX_UNPACKED_BYTES } from '../files/limits';
import { filesFrom, readAttached } from '../files/resolver';
import { type Imported, importDocument } from '../import/document';
import { accountFor } from '../import/draft/account';
import { foundNothing, importSummary } from '../import/draft/summary';
import { EXIT, parseOptions, UsageError } from './command';
import { readBytes, writeBeside, writeOutput } from './file-system';

function printSummary(output: string, imported: Imported, sheet: Sheet): void {
  const beside = [...imported.attachments.keys()].map((name) => join(dirname(output), name));
  const written = beside.length ? `${output}, with ${beside.join(', ')}` : output;
  if (imported.isTranslation && foundNothing(sheet)) {
    console.log(`warning: ${importSummary(sheet)}\nThere is no calculation in ${written}`);
    return;
  }
  console.log(`Wrote ${written}`);
  if (imported.isTranslation) console.log(importSummary(sheet));
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, {
    output: { type: 'string', short: 'o' },
    json: { type: 'boolean' },
  });
  const { output, json } = values;
  const [file, ...others] = positionals;
  if (!file || others.length) throw new UsageError('import takes one file');
  if (!output) throw new UsageError('import needs -o OUT.calc');
  let isWriting = false;
  try {
    const imported = await importDocument(readBytes(file, MAX_UNPACKED_BYTES), basename(file));
    const { text, bytes, attachments } = imported;
    const sheet = await new Sheet(text, filesFrom(readAttached(attachments))).complete();
    isWriting = true;
    writeBeside(output, attachments, () => writeOutput(output, bytes ?? text, [file]));
    const warning = imported.isTranslation && foundNothing(sheet) ? importSummary(sheet) : undefined;
    if (json) console.log(JSON.stringify({ file, output, warning, results: accountFor(imported, sheet) }));
    else printSummary(output, imported, sheet);
    return EXIT.ok;
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    const subject = isWriting ? `the output ${output}` : 'the file';
    if (json) console.log(JSON.stringify({ file, error: `${subject} ${thrown.message}` }));
    else console.error(`${isWriting ? output : file}: error: the file ${thrown.message}`);
    return EXIT.error;
  }
}
