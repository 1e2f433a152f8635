import { Gunzip, Inflate, zipSync } from 'fflate';
import { FileError, LimitError } from '../base/errors';
import { crc32 } from './crc32';
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES, sizeText } from './limits';
import { damaged, readDirectory } from './zip-directory';

/** Input is fed in pieces this small, so that a file which unpacks a thousandfold is stopped in time. */
const PIECE = 4096;

const tooLarge = (limit: number) => new LimitError(`unpacks to more than the limit of ${sizeText(limit)}`);

function unpack(
  Decoder: typeof Inflate | typeof Gunzip,
  packed: Uint8Array,
  limit: number,
  whenOver: () => Error,
): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const decoder = new Decoder((piece: Uint8Array) => {
    if ((size += piece.length) > limit) throw whenOver();
    pieces.push(piece);
  });
  try {
    for (let at = 0; at < packed.length; at += PIECE)
      decoder.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  } catch (thrown) {
    throw thrown instanceof FileError ? thrown : damaged();
  }
  const whole = new Uint8Array(size);
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  return whole;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** The same files give the same bytes. */
export function zip(files: Iterable<readonly [name: string, bytes: Uint8Array]>): Uint8Array<ArrayBuffer> {
  return zipSync(Object.fromEntries(files), { mtime: new Date(2000, 0, 1) }) as Uint8Array<ArrayBuffer>;
}

export function gunzip(packed: Uint8Array): Uint8Array {
  const bytes = unpack(Gunzip, packed, MAX_FILE_BYTES, () => tooLarge(MAX_FILE_BYTES));
  const trailer = new DataView(packed.buffer, packed.byteOffset);
  if (packed.length < 18 || trailer.getUint32(packed.length - 8, true) !== crc32(bytes)) throw damaged();
  return bytes;
}

function readEntries(archive: Uint8Array, limit: number): Map<string, Uint8Array> {
  const entries = readDirectory(archive);
  if (entries.reduce((total, { size }) => total + size, 0) > limit) throw tooLarge(limit);
  const files = new Map<string, Uint8Array>();
  for (const { name, isStored, crc, size, packed } of entries) {
    if (size > MAX_FILE_BYTES) throw tooLarge(MAX_FILE_BYTES);
    const bytes = isStored ? packed.slice(0, size) : unpack(Inflate, packed, size, damaged);
    if (bytes.length !== size || crc32(bytes) !== crc) throw damaged();
    if (!/[/\\]$/.test(name)) files.set(name.replaceAll('\\', '/'), bytes);
  }
  return files;
}

/** fflate's own reader checks no checksum and believes the stated sizes, so the directory is read here. */
export function unzip(archive: Uint8Array, limit = MAX_UNPACKED_BYTES): Map<string, Uint8Array> {
  try {
    return readEntries(archive, limit);
  } catch (thrown) {
    throw thrown instanceof RangeError ? damaged() : thrown;
  }
}
