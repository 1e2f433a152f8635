// Cheap tests of what a file is, which unpack nothing.

const DIRECTORY_END = 'PK\x05\x06';
/** The record that ends a zip has 22 bytes, and may be followed by a comment. */
const LONGEST_END = 22 + 65_535;
const LONGEST_DIRECTORY = 4_000_000;

const SIGNATURES: [start: string, kind: string][] = [
  ['%PDF', 'a PDF'],
  ['\xd0\xcf\x11\xe0', 'an old or encrypted Office document'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['\x1f\x8b', 'a gzip archive'],
];

const ZIP_PARTS: [part: string, kind: string][] = [
  ['word/document.xml', 'a Word document'],
  ['xl/workbook.', 'an Excel workbook'],
  ['ppt/presentation.xml', 'a PowerPoint presentation'],
  ['META-INF/manifest.xml', 'an OpenDocument file'],
];

/** One character for each byte. */
function asCharacters(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

export function startOf(bytes: Uint8Array, length: number): string {
  return asCharacters(bytes.subarray(0, length));
}

/** Enough of a file in UTF-8 or UTF-16 to know its markup by, from the first character that is not a space. */
export function markupStartOf(bytes: Uint8Array): string {
  return startOf(bytes, 4000)
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '')
    .replaceAll('\0', '')
    .trimStart();
}

/** The directory of a zip, as text in which the names of its files can be looked for. Nothing for another file. */
export function zipDirectoryOf(bytes: Uint8Array): string | undefined {
  if (startOf(bytes, 4) !== 'PK\x03\x04') return undefined;
  const tail = asCharacters(bytes.subarray(-LONGEST_END));
  const found = tail.lastIndexOf(DIRECTORY_END, tail.length - 22);
  if (found < 0 || tail.length < 22) return '';
  const end = bytes.length - tail.length + found;
  const start = new DataView(bytes.buffer, bytes.byteOffset).getUint32(end + 16, true);
  return startOf(bytes.subarray(start, end), LONGEST_DIRECTORY).replaceAll('\\', '/');
}

/** What a well-known kind of binary file is, in words that follow "is". */
export function binaryKindOf(bytes: Uint8Array): string | undefined {
  const directory = zipDirectoryOf(bytes);
  if (directory !== undefined)
    return ZIP_PARTS.find(([part]) => directory.includes(part))?.[1] ?? 'a zip archive';
  const start = startOf(bytes, 4);
  return SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
}
