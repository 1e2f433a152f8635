import { FileError } from '../base/errors';
import { withinLimits } from '../files/limits';
import type { ImportedSheet, ImportOptions } from './format';
import { originMapOf, writeOriginMap } from './original/origin-map';
import { ORIGIN_MAP } from './original/names';
import { formatText, IMPORT_FORMATS, importFormatFor, originalName } from './registry';
import { binaryKindOf } from './sniff';

/** Plain data, so that it can leave a worker. */
export interface Imported extends ImportedSheet {
  readonly isTranslation: boolean;
  /** Where the format keeps the original, the name to attach it under. */
  readonly originalName: string | undefined;
}

/** What must be stored with a draft to show its original beside it, by the names of the attachments. */
export function keptWith(imported: Imported, original: Uint8Array): Map<string, Uint8Array> {
  if (!imported.originalName) return new Map();
  return new Map([
    [imported.originalName, original],
    [ORIGIN_MAP, writeOriginMap(originMapOf(imported))],
  ]);
}

function refusal(bytes: Uint8Array): FileError {
  const kind = binaryKindOf(bytes) ?? 'of an unknown kind';
  const formats = IMPORT_FORMATS.map(formatText).join('; ');
  return new FileError(`is ${kind}, which cannot be imported. These can: ${formats}`);
}

/** A worksheet from a file of any kind that can be imported. Throws a `FileError`. */
export async function importDocument(
  bytes: Uint8Array,
  fileName: string,
  options: ImportOptions = {},
): Promise<Imported> {
  if (bytes.length === 0) throw new FileError('is empty');
  const format = await importFormatFor(bytes, fileName);
  if (!format) throw refusal(bytes);
  const importer = await format.load();
  const sheet = await importer.read(bytes, fileName, options);
  return {
    ...sheet,
    text: withinLimits(sheet.text),
    isTranslation: format.isTranslation,
    originalName: originalName(format, fileName),
  };
}
