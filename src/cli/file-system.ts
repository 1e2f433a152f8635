import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { FileError } from '../base/errors';
import { Sheet } from '../engine';
import { readSheetFile, type SheetFile } from '../files/bundle';
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES, sizeText } from '../files/limits';
import { filesFrom, readAttached, type ReadFile } from '../files/resolver';

const REASONS: Record<string, string> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'is not accessible: permission denied',
  ENOSPC: 'cannot be written: the disk is full',
};

function asFileError(thrown: unknown, reasons = REASONS): FileError {
  const { code = '', message } = thrown as NodeJS.ErrnoException;
  return new FileError(reasons[code] ?? `cannot be used: ${message}`);
}

export function readBytes(path: string, limit = MAX_FILE_BYTES): Uint8Array {
  try {
    const stats = statSync(path);
    const { size } = stats;
    if (stats.isCharacterDevice()) throw new FileError('is a device, not a file');
    if (size > limit) throw new FileError(`is ${sizeText(size)}; the limit is ${sizeText(limit)}`);
    return readFileSync(path);
  } catch (thrown) {
    throw thrown instanceof FileError ? thrown : asFileError(thrown);
  }
}

function isInside(path: string, folder: string): boolean {
  const way = relative(realpathSync(folder), path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Sheets come from strangers, so one can name only files in its own folder, or in the `allowed` ones. */
export function readBeside(sheetPath: string, allowed: readonly string[]): ReadFile {
  const folder = dirname(sheetPath);
  return (name) => {
    let path: string;
    try {
      path = realpathSync(resolve(folder, name));
      if (![folder, ...allowed].some((each) => isInside(path, each)))
        throw new FileError("is outside the sheet's folder. To permit that, pass --allow with its folder");
    } catch (thrown) {
      throw thrown instanceof FileError ? thrown : asFileError(thrown);
    }
    return readBytes(path);
  };
}

export interface LoadedSheet {
  readonly sheet: Sheet;
  /** The sheet's text, with every file that it has read. */
  readonly source: SheetFile & { readonly attachments: Map<string, Uint8Array> };
  /** The paths of all that was read. */
  readonly inputs: readonly string[];
}

/** A `.calc` file with the files beside it, or a bundle with those in it. */
export async function loadSheet(path: string, allowed: readonly string[] = []): Promise<LoadedSheet> {
  const file = readSheetFile(readBytes(path, MAX_UNPACKED_BYTES));
  if (/^\s*<(!doctype html|html|\?xml)/i.test(file.text))
    throw new FileError('is HTML or XML, not a sheet. Try `greenpad import`');
  const attachments = new Map(file.attachments);
  const inputs = [path];
  const beside = readBeside(path, allowed);
  const read: ReadFile = (name) => {
    const bytes = beside(name);
    attachments.set(name.replace(/^\.\//, ''), bytes);
    inputs.push(resolve(dirname(path), name));
    return bytes;
  };
  const sheet = await new Sheet(
    file.text,
    filesFrom(attachments.size ? readAttached(attachments) : read),
  ).complete();
  return { sheet, source: { ...file, attachments }, inputs };
}

/** NTFS gives files numbers too large for a double, in which neighbours would collide. */
function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return !!first && !!second && first.dev === second.dev && first.ino === second.ino;
}

/** Writes the whole file or nothing, and never over the input. */
export function writeOutput(path: string, content: string | Uint8Array, inputs: readonly string[]): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    if (inputs.some((input) => isSameFile(path, input)))
      throw new FileError('is an input file; choose another name');
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe is written to, not replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    try {
      writeFileSync(draft, content);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (thrown) {
    throw thrown instanceof FileError
      ? thrown
      : asFileError(thrown, { ...REASONS, ENOENT: 'cannot be written: its folder does not exist' });
  }
}

/**
 * Writes attachments beside a sheet and then, through `writeSheet`, the sheet itself. It replaces no file
 * that holds something else, and takes back what it wrote if any part fails.
 */
export function writeBeside(
  sheetPath: string,
  attachments: ReadonlyMap<string, Uint8Array>,
  writeSheet: () => void,
): void {
  const written: string[] = [];
  try {
    for (const [name, bytes] of attachments) {
      const path = resolve(dirname(sheetPath), name);
      const isPlain = name.split('/').every((part) => /^[^.\\:][^\\:]*$/.test(part));
      if (!isPlain || path === resolve(sheetPath))
        throw new FileError(`cannot have its attachment ${name} written beside it`);
      if (!existsSync(path)) {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, bytes, { flag: 'wx' });
        written.push(path);
      } else if (!readFileSync(path).equals(bytes)) {
        throw new FileError(`needs ${name} beside it, but another file has that name. Choose another folder`);
      }
    }
    writeSheet();
  } catch (thrown) {
    for (const path of written) rmSync(path, { force: true });
    throw thrown instanceof FileError ? thrown : asFileError(thrown);
  }
}
