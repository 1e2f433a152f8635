import { FileError, LimitError } from '../../base/errors';
import { EMBEDDING_FORMAT, findSource } from '../../export/html/embedded';
import { readSheetFile } from '../../files/bundle';
import { decodeText } from '../../files/decode';
import type { ImportedSheet } from '../format';

const GENERATOR = '<meta name="generator" content="Greenpad">';

/** The sheet that an HTML report carries, byte for byte. */
export function read(bytes: Uint8Array): ImportedSheet {
  const html = decodeText(bytes);
  if (!html.trim()) throw new FileError('is empty');
  const source = findSource(html);
  if (!source && html.includes(GENERATOR))
    throw new FileError('is a report without its source. Ask its author for the .calc file');
  if (!source)
    throw new FileError(
      'is a web page, not a Greenpad report. Print it to PDF and import that, or import its text',
    );
  if (source.format > EMBEDDING_FORMAT)
    throw new FileError('was made by a newer Greenpad. Update to open it');
  try {
    if (source.bundle) return readSheetFile(source.bundle);
  } catch (thrown) {
    if (!(thrown instanceof FileError) || thrown instanceof LimitError) throw thrown;
  }
  throw new FileError('is a report whose source is damaged');
}
