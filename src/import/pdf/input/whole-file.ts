import { FileError, LimitError } from '../../../base/errors';
import { MAX_FILE_BYTES, sizeText } from '../../../files/limits';
import { binaryKindOf, startOf } from '../../sniff';

/** Mail and web servers put a little before the start of a file, and after its end. */
const SLACK = 4096;

function withoutPadding(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte > 0x20) + 1);
}

/** Throws a `FileError` for what can be refused unopened. pdf.js would pass off what is left of a cut file as whole. */
export function requireWholePdf(bytes: Uint8Array): void {
  if (bytes.length > MAX_FILE_BYTES)
    throw new LimitError(`is ${sizeText(bytes.length)}; the limit for a PDF is ${sizeText(MAX_FILE_BYTES)}`);
  if (!startOf(bytes, SLACK).includes('%PDF-')) {
    const kind = binaryKindOf(bytes);
    throw new FileError(
      kind && kind !== 'a PDF' ? `is ${kind}, not a PDF` : 'is not a PDF, though named as one',
    );
  }
  const end = startOf(withoutPadding(bytes).subarray(-SLACK), SLACK);
  if (Math.max(end.lastIndexOf('%%EOF'), end.lastIndexOf('startxref')) <= end.lastIndexOf(' obj'))
    throw new FileError('is a damaged PDF: its end is missing. Download it again, or ask for another copy');
}
