import { parseArgs, type ParseArgsConfig } from 'node:util';

export const EXIT = { ok: 0, findings: 1, error: 2 } as const;

/** A mistake in the command line itself. */
export class UsageError extends Error {}

export function parseOptions<const Options extends ParseArgsConfig['options']>(
  args: string[],
  options: Options,
) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (thrown) {
    throw new UsageError(
      (thrown as Error).message.replace(/\.\s[^]*/, '').replace(/^./, (first) => first.toLowerCase()),
    );
  }
}
