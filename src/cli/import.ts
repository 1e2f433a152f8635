import { basename, dirname, join } from 'node:path';
import { FileError } from '../base/errors';
import { Sheet } from '../engine';
import { MAX_UNPACKED_BYTES } from '../files/limits';
import { filesFrom, readAttached } from '../files/resolver';
import { importDocument } from '../import/document';
import { importSummary } from '../import/draft/summary';
import { EXIT, parseOptions, UsageError } from './command';
import { readBytes, writeBeside, writeOutput } from './file-system';

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, { output: { type: 'string', short: 'o' } });
  const [file, ...others] = positionals;
  if (!file || others.length) throw new UsageError('import takes one file');
  if (!values.output) throw new UsageError('import needs -o OUT.calc');
  let current = file;
  try {
    const { text, bytes, attachments, kind } = await importDocument(
      readBytes(file, MAX_UNPACKED_BYTES),
      basename(file),
    );
    const sheet = await new Sheet(text, filesFrom(readAttached(attachments))).complete();
    const output = (current = values.output);
    writeBeside(output, attachments, () => writeOutput(output, bytes ?? text, [file]));
    const beside = attachments.size
      ? `, with ${[...attachments.keys()].map((name) => join(dirname(output), name)).join(', ')}`
      : '';
    console.log(`Wrote ${output}${beside}`);
    if (kind !== 'report') console.log(importSummary(sheet));
    return EXIT.ok;
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    console.error(`${current}: error: the file ${thrown.message}`);
    return EXIT.error;
  }
}
