import { FileError } from '../base/errors';
import { normalizeText } from '../language/outline';

const SIGNATURES: [start: string, kind: string][] = [
  ['%PDF', 'a PDF'],
  ['PK\x03\x04', 'a zip archive or an Office document'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['\x1f\x8b', 'a gzip archive'],
];

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 512);
  const zerosAt = (parity: number) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const even = zerosAt(0);
  const odd = zerosAt(1);
  if (Math.min(even, odd) === 0 && Math.max(even, odd) > start.length / 4)
    return odd ? 'utf-16le' : 'utf-16be';
  return 'utf-8';
}

/** What Windows-1252 puts at 0x80 to 0x9F. Node's own decoder treats the code page as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function fromWindows1252(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('');
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with `\n` between lines. Refuses a binary file. */
export function decodeText(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const kind = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (kind) throw new FileError(`is ${kind}, not a text file`);
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== 'utf-8' || start.startsWith('\xef\xbb\xbf'))
      throw new FileError(`is not valid ${encoding.toUpperCase()} text; it may be damaged`);
    text = fromWindows1252(bytes);
  }
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x08\x0e-\x19]/.test(text)) throw new FileError('is a binary file, not a text file');
  return normalizeText(text);
}
