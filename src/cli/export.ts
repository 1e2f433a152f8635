import { parse } from 'node:path';
import { resultsOf } from '../analysis/results/results';
import { FileError } from '../base/errors';
import { exportFormatFor } from '../export/registry';
import { EXIT, parseOptions, UsageError } from './command';
import { loadSheet, writeOutput } from './file-system';
import { cutOutsOf, readOriginal } from './original';
import { summaryText } from './readable';

const FLAG = { type: 'boolean' } as const;

/** A sheet with errors or failing checks is still exported, with those stated at the top. */
export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, {
    output: { type: 'string', short: 'o' },
    allow: { type: 'string', multiple: true },
    password: { type: 'string' },
    steps: FLAG,
    'no-steps': FLAG,
    'summary-only': FLAG,
    'no-audit': FLAG,
    'no-source': FLAG,
  });
  const [file, ...others] = positionals;
  if (!file || others.length) throw new UsageError('export takes one file');
  if (!values.output) throw new UsageError('export needs -o OUT.html');
  if (values.steps && values['no-steps']) throw new UsageError('--steps and --no-steps cannot both be given');
  const options = {
    title: parse(file).name,
    steps: values['no-steps'] ? false : values.steps,
    summaryOnly: values['summary-only'],
    audit: !values['no-audit'],
    source: !values['no-source'],
  };
  let current = file;
  try {
    const { sheet, source, inputs } = await loadSheet(file, values.allow);
    const exporter = await exportFormatFor(values.output).load();
    const parts = readOriginal(file, source.text, values.allow);
    for (const { name, bytes } of parts)
      if (!source.attachments.has(name)) source.attachments.set(name, bytes);
    const cutOuts = options.audit ? await cutOutsOf(file, sheet, source, values.password) : undefined;
    const report = await exporter.write({ sheet, source, options, cutOuts });
    current = values.output;
    writeOutput(values.output, report, [...inputs, ...parts.map(({ path }) => path)]);
    console.error(`Wrote ${values.output} (${summaryText(resultsOf(sheet).summary)})`);
    return EXIT.ok;
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    console.error(`${current}: error: the file ${thrown.message}`);
    return EXIT.error;
  }
}
