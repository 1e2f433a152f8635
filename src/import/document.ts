import { FileError } from '../base/errors';
import { withinLimits } from '../files/limits';
import type { ImportedSheet } from './format';
import { formatText, IMPORT_FORMATS, importFormatFor, originalName } from './registry';
import { binaryKindOf } from './sniff';

/** Plain data, so that it can leave a worker. */
export interface Imported extends ImportedSheet {
  readonly isTranslation: boolean;
  /** Where the format keeps the original, the name to attach it under. */
  readonly originalName: string | undefined;
}

function refusal(bytes: Uint8Array): FileError {
  const kind = binaryKindOf(bytes) ?? 'of an unknown kind';
  const formats = IMPORT_FORMATS.map(formatText).join('; ');
  return new FileError(`is ${kind}, which cannot be imported. These can: ${formats}`);
}

/** A worksheet from a file of any kind that can be imported. Throws a `FileError`. */
export async function importDocument(bytes: Uint8Array, fileName: string): Promise<Imported> {
  if (bytes.length === 0) throw new FileError('is empty');
  const format = await importFormatFor(bytes, fileName);
  if (!format) throw refusal(bytes);
  const importer = await format.load();
  const sheet = await importer.read(bytes, fileName);
  return {
    ...sheet,
    text: withinLimits(sheet.text),
    isTranslation: format.isTranslation,
    originalName: originalName(format, fileName),
  };
}
