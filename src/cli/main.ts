#!/usr/bin/env node
import { version } from '../../package.json';
import { EXIT, UsageError } from './command';

/** Commands load on demand, so that `check` does not pay for the typesetter. */
const COMMANDS = new Map<string, () => Promise<{ run(args: string[]): number | Promise<number> }>>([
  ['check', () => import('./check')],
  ['export', () => import('./export')],
  ['import', () => import('./import')],
  ['serve', () => import('./serve')],
]);

async function main(argv: string[]): Promise<number> {
  const [name, ...args] = argv;
  const asks = (...flags: string[]) => flags.some((flag) => argv.includes(flag));
  if (name === 'help' || asks('--help', '-h')) {
    const { HELP } = await import('./help');
    process.stdout.write(HELP);
    return EXIT.ok;
  }
  if (asks('--version', '-v')) {
    console.log(version);
    return EXIT.ok;
  }
  try {
    const load = COMMANDS.get(name ?? '');
    if (!load)
      throw new UsageError(
        name ? `unknown command "${name}"` : 'a command is needed: check, export, import or serve',
      );
    return await (await load()).run(args);
  } catch (thrown) {
    if (thrown instanceof UsageError)
      console.error(`greenpad: ${thrown.message}\nRun "greenpad --help" for usage.`);
    else console.error('greenpad: internal error; this is a bug in Greenpad, not in your sheet.\n', thrown);
    return EXIT.error;
  }
}

// A reader such as `head` may close the pipe early; the exit code still stands.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
process.exitCode = await main(process.argv.slice(2));
