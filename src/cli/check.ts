import { type Results, resultsOf } from '../analysis/results/results';
import { FileError } from '../base/errors';
import { applyOverrides, OverrideError } from '../engine';
import { EXIT, parseOptions, UsageError } from './command';
import { loadSheet } from './file-system';
import { painterFor, readableResults } from './readable';

function readOverride(argument: string): [string, string] {
  const [, name, formula = ''] = /^([^=]+?)\s*:?=([^]*)$/.exec(argument) ?? [];
  if (!name) throw new UsageError(`--set takes NAME=EXPR, not "${argument}"`);
  return [name, formula];
}

export function exitCodeOf({ errors, checks, inDoubt, printed }: Results['summary'], strict = false): number {
  if (errors > 0) return EXIT.error;
  if (strict && inDoubt) return EXIT.findings;
  return checks.fail + printed.differs + printed.carried + printed.unsure > 0 ? EXIT.findings : EXIT.ok;
}

async function checkFile(
  file: string,
  overrides: readonly [string, string][],
  { json, strict, allow }: { json?: boolean; strict?: boolean; allow?: string[] },
): Promise<number> {
  try {
    const { sheet } = await loadSheet(file, allow);
    applyOverrides(sheet, overrides);
    const results = resultsOf(await sheet.complete());
    process.stdout.write(
      json
        ? `${JSON.stringify({ file, ...results })}\n`
        : readableResults(file, sheet.outline.text, results, painterFor(process.stdout)),
    );
    return exitCodeOf(results.summary, strict);
  } catch (thrown) {
    if (!(thrown instanceof FileError || thrown instanceof OverrideError)) throw thrown;
    const error = thrown instanceof FileError ? `the file ${thrown.message}` : thrown.message;
    if (json) console.log(JSON.stringify({ file, error }));
    else console.error(`${file}: error: ${error}`);
    return EXIT.error;
  }
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, {
    json: { type: 'boolean' },
    strict: { type: 'boolean' },
    allow: { type: 'string', multiple: true },
    set: { type: 'string', multiple: true },
  });
  if (positionals.length === 0) throw new UsageError('check needs at least one file');
  const overrides = (values.set ?? []).map(readOverride);
  let worst: number = EXIT.ok;
  for (const file of positionals) worst = Math.max(worst, await checkFile(file, overrides, values));
  return worst;
}
