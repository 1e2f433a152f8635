// The PDF that a sheet was imported from, and the map of its lines, as files beside the sheet.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { FileError, PasswordError } from '../base/errors';
import type { Sheet } from '../engine';
import type { CutOuts } from '../export/format';
import type { SheetDocument } from '../files/resolver';
import { nameBeside, ORIGIN_MAP, ORIGINAL_PDF, PDF_PARTS } from '../import/original/names';
import { readOriginMap } from '../import/original/origin-map';
import { readBeside, readBytes, writeBeside, writeOutput } from './file-system';

interface Part {
  /** As an attachment. */
  readonly name: string;
  readonly path: string;
  readonly bytes: Uint8Array;
}

function pathOf(sheetPath: string, name: string): string {
  return join(dirname(sheetPath), nameBeside(basename(sheetPath), name));
}

/** Parts can outlast their sheet, and must not go into the report of another that took its name. */
function isDraftOf(text: string, map: Uint8Array | undefined): boolean {
  const lines = new Set(text.split('\n'));
  return ((map && readOriginMap(map)) ?? []).some((line) => line.text !== '---' && lines.has(line.text));
}

/** Both parts, or neither. */
export function readOriginal(sheetPath: string, text: string, allowed: readonly string[] = []): Part[] {
  if (!PDF_PARTS.every((name) => existsSync(pathOf(sheetPath, name)))) return [];
  const parts = PDF_PARTS.map((name) => {
    const path = pathOf(sheetPath, name);
    try {
      return { name, path, bytes: readBeside(sheetPath, allowed)(basename(path)) };
    } catch (thrown) {
      throw thrown instanceof FileError
        ? new FileError(`has ${path} beside it, which ${thrown.message}`)
        : thrown;
    }
  });
  return isDraftOf(text, parts.find(({ name }) => name === ORIGIN_MAP)?.bytes) ? parts : [];
}

/**
 * Writes a sheet and its attachments, and gives the names that those got. The PDF and the map of an earlier
 * import to the same path are replaced, as its sheet is.
 */
export function writeSheet(
  path: string,
  content: string | Uint8Array,
  attachments: SheetDocument['attachments'],
  input: string,
): string[] {
  const isPart = (name: string) => attachments.has(ORIGINAL_PDF) && PDF_PARTS.includes(name);
  const isDevice = existsSync(path) && !statSync(path).isFile();
  const parts = [...attachments]
    .filter(([name]) => isPart(name) && !isDevice)
    .map(([name, bytes]) => [basename(pathOf(path, name)), bytes] as const);
  const others = [...attachments].filter(([name]) => !isPart(name));
  const mapPath = pathOf(path, ORIGIN_MAP);
  const isAgain = parts.length > 0 && existsSync(mapPath) && readOriginMap(readBytes(mapPath)) !== undefined;
  writeBeside(path, new Map(isAgain ? others : [...others, ...parts]), () => {
    writeOutput(path, content, [input]);
    if (isAgain) for (const [name, bytes] of parts) writeOutput(join(dirname(path), name), bytes, []);
  });
  return [...others, ...parts].map(([name]) => name);
}

/** A report is still worth having without them, so a PDF that does not open is only a warning. */
export async function cutOutsOf(
  file: string,
  sheet: Sheet,
  { attachments }: SheetDocument,
  password: string | undefined,
): Promise<CutOuts | undefined> {
  if (!attachments.has(ORIGINAL_PDF)) return undefined;
  const { cutOutsFor } = await import('../import/original/cut-outs');
  try {
    return await cutOutsFor(sheet, attachments, password);
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    const flag = thrown instanceof PasswordError ? ' (--password)' : '';
    console.error(
      `${file}: warning: the report has no cut-outs, since the original ${thrown.message}${flag}`,
    );
    return undefined;
  }
}
