// pdf.js ignores the checksums of compressed streams, so a damaged font or page can give other digits without a word.
import { Inflate } from 'fflate';
import { MAX_UNPACKED_BYTES } from '../../../files/limits';

const SLICE = 16_384;
const ZLIB_HEADER = 2;
/** The checksum stands last, but for a line end or some padding. */
const TAIL = 32;
const ADLER_MODULUS = 65_521;

/** The compressed pages, fonts and tables. A damaged picture changes no number, and is slow to unpack. */
function* flateStreams(bytes: Uint8Array): Generator<Uint8Array> {
  const file = new TextDecoder('latin1').decode(bytes);
  if (file.includes('/Encrypt')) return;
  const start = />>\s*stream\r?\n/g;
  let previousEnd = 0;
  while (start.test(file)) {
    const end = file.indexOf('endstream', start.lastIndex);
    if (end < 0) return;
    const before = file.slice(previousEnd, start.lastIndex);
    const dictionary = before.slice(Math.max(0, before.lastIndexOf(' obj')));
    const isWanted =
      /\/Filter\s*\[?\s*\/FlateDecode/.test(dictionary) && !/\/Subtype\s*\/Image/.test(dictionary);
    if (isWanted && end - start.lastIndex > TAIL) yield bytes.subarray(start.lastIndex, end);
    previousEnd = start.lastIndex = end;
  }
}

/** Stops, and finds no fault, once it has unpacked `limit` bytes. */
function verified(stream: Uint8Array, limit: number): { isSound: boolean; size: number } {
  let size = 0;
  let low = 1;
  let high = 0;
  const inflate = new Inflate((chunk) => {
    size += chunk.length;
    for (let i = 0; i < chunk.length; i++) {
      low += chunk[i] ?? 0;
      if (low >= ADLER_MODULUS) low -= ADLER_MODULUS;
      high += low;
      if (high >= ADLER_MODULUS) high -= ADLER_MODULUS;
    }
  });
  try {
    for (let at = ZLIB_HEADER; at < stream.length && size < limit; at += SLICE)
      inflate.push(stream.subarray(at, at + SLICE), at + SLICE >= stream.length);
  } catch (thrown) {
    if (thrown instanceof Error && 'code' in thrown) return { isSound: false, size };
    throw thrown;
  }
  const checksum = String.fromCharCode(high >> 8, high & 255, low >> 8, low & 255);
  return {
    isSound: size >= limit || String.fromCharCode(...stream.subarray(-TAIL)).includes(checksum),
    size,
  };
}

/** How many streams do not unpack to what was packed. Those of a locked file cannot be checked. */
export function countCorruptStreams(bytes: Uint8Array): number {
  let count = 0;
  let left = MAX_UNPACKED_BYTES;
  for (const stream of flateStreams(bytes)) {
    const { isSound, size } = verified(stream, left);
    if (!isSound) count++;
    left -= size;
  }
  return count;
}
