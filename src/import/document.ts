import { FileError, LimitError } from '../base/errors';
import { EMBEDDING_FORMAT, findSource } from '../export/html/embedded';
import { readSheetFile, type SheetFile } from '../files/bundle';
import { decodeText } from '../files/decode';
import { withinLimits } from '../files/limits';
import { isMathcad } from './mathcad/sniff';
import { importText } from './text';

export interface Imported extends SheetFile {
  /** A `report` gives its sheet back as it was; the others are translated. */
  readonly kind: 'report' | 'text' | 'mathcad';
  /** For each line of the text, the line of the original that it came from. */
  readonly origins?: readonly number[];
}

function importReport(html: string): Imported {
  const source = findSource(html);
  if (!source) {
    const isOurs = html.includes('<meta name="generator" content="Greenpad">');
    throw new FileError(
      isOurs
        ? 'is a report without its source. Ask its author for the .calc file'
        : 'is a web page, not a Greenpad report',
    );
  }
  if (source.format > EMBEDDING_FORMAT)
    throw new FileError('was made by a newer Greenpad. Update to open it');
  try {
    if (source.bundle) return { ...readSheetFile(source.bundle), kind: 'report' };
  } catch (thrown) {
    if (!(thrown instanceof FileError) || thrown instanceof LimitError) throw thrown;
  }
  throw new FileError('is a report whose source is damaged');
}

/** A worksheet from a file of any kind that can be imported. Throws a `FileError`. */
export async function importDocument(bytes: Uint8Array, fileName: string): Promise<Imported> {
  if (isMathcad(bytes, fileName)) {
    const { importMathcad } = await import('./mathcad');
    const imported = await importMathcad(bytes, fileName);
    return { ...imported, text: withinLimits(imported.text), kind: 'mathcad' };
  }
  const text = decodeText(bytes);
  if (!text.trim()) throw new FileError('is empty');
  if (/\.html?$/i.test(fileName) || /^\s*<(!doctype html|html)/i.test(text)) return importReport(text);
  return { ...importText(withinLimits(text), fileName), kind: 'text' };
}
