// Reads the directory of a zip archive, as PKWARE's APPNOTE lays it out. Reading past the end throws a `RangeError`.
import { FileError } from '../base/errors';
import { crc32 } from './crc32';

export interface ZipEntry {
  readonly name: string;
  readonly isStored: boolean;
  readonly crc: number;
  /** Unpacked, as stated. */
  readonly size: number;
  readonly packed: Uint8Array;
}

const ENTRY = 0x02014b50;
const END = 0x06054b50;
const ZIP64_END = 0x06064b50;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_FIELD = 0x0001;
const UNICODE_PATH_FIELD = 0x7075;
/** Stands for a size or an offset that is given in the zip64 field. */
const IN_ZIP64_FIELD = 0xffffffff;

const UNREAD_METHODS = new Map([
  [9, 'Deflate64'],
  [12, 'bzip2'],
  [14, 'LZMA'],
  [93, 'Zstandard'],
  [95, 'XZ'],
  [98, 'PPMd'],
]);

/** What code page 437 puts at 0x80 to 0xFF. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

export const damaged = () => new FileError('is a damaged archive');

/** Little-endian numbers and runs of bytes, by their offset. */
class Fields {
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  short(at: number): number {
    return this.view.getUint16(at, true);
  }

  long(at: number): number {
    return this.view.getUint32(at, true);
  }

  wide(at: number): number {
    return Number(this.view.getBigUint64(at, true));
  }

  run(at: number, length: number): Uint8Array {
    return this.bytes.subarray(at, at + length);
  }
}

function extraField(extras: Fields, id: number): Fields | undefined {
  for (let at = 0; at + 4 <= extras.bytes.length; at += 4 + extras.short(at + 2))
    if (extras.short(at) === id) return new Fields(extras.run(at + 4, extras.short(at + 2)));
  return undefined;
}

/** Many tools write UTF-8 without the flag for it, and a name in code page 437 is hardly ever valid UTF-8. */
function nameOf(stored: Uint8Array, extras: Fields): string {
  const unicode = extraField(extras, UNICODE_PATH_FIELD);
  const isCurrent = unicode && unicode.bytes.length > 5 && unicode.long(1) === crc32(stored);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(isCurrent ? unicode.bytes.subarray(5) : stored);
  } catch {
    return Array.from(stored, (byte) => CP437[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
}

/** Gives the true value of each size or offset, which must be asked for in the order of the zip64 field. */
function widener(extras: Fields): (stated: number) => number {
  const zip64 = extraField(extras, ZIP64_FIELD);
  let taken = 0;
  return (stated) => (zip64 && stated === IN_ZIP64_FIELD ? zip64.wide(8 * taken++) : stated);
}

function entryAt(archive: Fields, at: number): ZipEntry {
  if (archive.long(at) !== ENTRY) throw damaged();
  if (archive.short(at + 8) & 1) throw new FileError('is encrypted. Save it without a password');
  const method = archive.short(at + 10);
  const unread = UNREAD_METHODS.get(method);
  if (unread)
    throw new FileError(`is compressed with ${unread}. Zip it again with the usual method, Deflate`);
  const name = archive.run(at + 46, archive.short(at + 28));
  const extras = new Fields(archive.run(at + 46 + name.length, archive.short(at + 30)));
  const widen = widener(extras);
  const size = widen(archive.long(at + 24));
  const packedSize = widen(archive.long(at + 20));
  const header = widen(archive.long(at + 42));
  const start = header + 30 + archive.short(header + 26) + archive.short(header + 28);
  return {
    name: nameOf(name, extras),
    isStored: method === 0,
    crc: archive.long(at + 16),
    size,
    packed: archive.run(start, packedSize),
  };
}

function findDirectory(archive: Fields): { start: number; length: number; count: number } {
  let end = archive.bytes.length - 22;
  while (archive.long(end) !== END) end--;
  if (end < 20 || archive.long(end - 20) !== ZIP64_LOCATOR)
    return { start: archive.long(end + 16), length: archive.long(end + 12), count: archive.short(end + 10) };
  const end64 = archive.wide(end - 12);
  if (archive.long(end64) !== ZIP64_END) throw damaged();
  return {
    start: archive.wide(end64 + 48),
    length: archive.wide(end64 + 40),
    count: archive.wide(end64 + 32),
  };
}

export function readDirectory(bytes: Uint8Array): ZipEntry[] {
  const archive = new Fields(bytes);
  const { start, length, count } = findDirectory(archive);
  // The directory is read to its end, since without zip64 its count of entries wraps at 65,536.
  const entries = [];
  let at = start;
  while (at < start + length) {
    entries.push(entryAt(archive, at));
    at += 46 + archive.short(at + 28) + archive.short(at + 30) + archive.short(at + 32);
  }
  if (entries.length !== count && entries.length % 65_536 !== count) throw damaged();
  return entries;
}
