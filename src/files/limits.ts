import { LimitError } from '../base/errors';

const MEGABYTE = 1024 * 1024;

/** One attachment, or one file given to Open or to the command line. */
export const MAX_FILE_BYTES = 50 * MEGABYTE;

/** All that one archive unpacks to. */
export const MAX_UNPACKED_BYTES = 200 * MEGABYTE;

export const MAX_BACKUP_BYTES = 1024 * MEGABYTE;

/** The pages of a PDF that one import reads. */
export const MAX_PAGES = 1000;

export const MAX_LINES = 200_000;
const MAX_CHARACTERS = 20_000_000;

/** Why a sheet of this size cannot be taken, if so. It reads on from the name of a file. */
export function sizeProblem(lines: number, characters: number): string | undefined {
  const over = (count: number, limit: number, what: string) =>
    count > limit
      ? `has ${count.toLocaleString('en')} ${what}; the limit is ${limit.toLocaleString('en')}`
      : undefined;
  return over(lines, MAX_LINES, 'lines') ?? over(characters, MAX_CHARACTERS, 'characters');
}

export function withinLimits(text: string): string {
  let lines = text.endsWith('\n') ? 0 : 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  const problem = sizeProblem(lines, text.length);
  if (problem) throw new LimitError(problem);
  return text;
}

export function sizeText(bytes: number): string {
  return bytes < MEGABYTE ? `${Math.ceil(bytes / 1024)} KB` : `${Number((bytes / MEGABYTE).toFixed(1))} MB`;
}
