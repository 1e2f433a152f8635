// A picture of a PDF as a PNG file.
import { zlibSync } from 'fflate';
import { crc32 } from '../../../files/crc32';
import type { Picture, Pixels } from '../page/marks';

const PIXELS_PER_POINT = 200 / 72;
const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const KINDS = { bits: 1, rgb: 2, rgba: 3 };
const COLOUR_TYPES = { rgb: 2, rgba: 6 };
/** Stores each byte as its difference from the one above. */
const FILTER_UP = 2;

/** Rows of pixels at a byte a channel: RGB or RGBA. */
interface Raster {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly data: Pixels['data'];
}

/** A stencil paints black where its bit is clear, and nothing elsewhere. */
function rasterOf({ width, height, kind, data }: Pixels): Raster {
  if (kind === KINDS.rgb || kind === KINDS.rgba)
    return { width, height, channels: kind === KINDS.rgb ? 3 : 4, data };
  const channels = kind === KINDS.bits ? 3 : 4;
  const bytes = new Uint8Array(width * height * channels);
  const rowBytes = Math.ceil(width / 8);
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++, at += channels) {
      const isSet = (data[y * rowBytes + (x >> 3)] ?? 0) & (128 >> (x & 7));
      if (channels === 4) bytes[at + 3] = isSet ? 0 : 255;
      else if (isSet) bytes[at] = bytes[at + 1] = bytes[at + 2] = 255;
    }
  return { width, height, channels, data: bytes };
}

/** Each new pixel is the mean of those that it covers, so that thin lines survive. */
function shrunk(source: Raster, width: number, height: number): Raster {
  if (width === source.width && height === source.height) return source;
  const { channels, data: from } = source;
  const data = new Uint8ClampedArray(width * height * channels);
  const columns = Array.from({ length: width + 1 }, (_, x) => Math.floor((x * source.width) / width));
  const sourceRow = source.width * channels;
  const sums = new Uint32Array(sourceRow);
  for (let y = 0, at = 0; y < height; y++) {
    const top = Math.floor((y * source.height) / height);
    const bottom = Math.floor(((y + 1) * source.height) / height);
    sums.fill(0);
    for (let row = top; row < bottom; row++)
      for (let i = 0; i < sourceRow; i++) sums[i] = (sums[i] ?? 0) + (from[row * sourceRow + i] ?? 0);
    for (let x = 0; x < width; x++) {
      const left = columns[x] ?? 0;
      const right = columns[x + 1] ?? 0;
      for (let channel = 0; channel < channels; channel++) {
        let sum = 0;
        for (let column = left; column < right; column++) sum += sums[column * channels + channel] ?? 0;
        data[at++] = sum / ((right - left) * (bottom - top));
      }
    }
  }
  return { width, height, channels, data };
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function joined(parts: readonly ArrayLike<number>[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function chunk(type: string, content: ArrayLike<number>): Uint8Array {
  const body = joined([new TextEncoder().encode(type), content]);
  return joined([bigEndian(content.length), body, bigEndian(crc32(body))]);
}

function encoded({ width, height, channels, data }: Raster): Uint8Array {
  const rowBytes = width * channels;
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let y = 0, from = 0, at = 0; y < height; y++) {
    rows[at++] = FILTER_UP;
    for (let i = 0; i < rowBytes; i++, from++)
      rows[at++] = (data[from] ?? 0) - (y ? (data[from - rowBytes] ?? 0) : 0);
  }
  const colourType = channels === 3 ? COLOUR_TYPES.rgb : COLOUR_TYPES.rgba;
  return joined([
    SIGNATURE,
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 8, colourType, 0, 0, 0]),
    chunk('IDAT', zlibSync(rows, { level: 1 })),
    chunk('IEND', []),
  ]);
}

/** No finer than a print of the page needs. Nothing if the picture cannot be read. */
export async function pngOf(picture: Picture): Promise<Uint8Array | undefined> {
  const pixels = await picture.pixels();
  if (!pixels) return undefined;
  const [a, b, c, d] = picture.matrix;
  const needed = (points: number, held: number) =>
    Math.min(held, Math.max(1, Math.ceil(points * PIXELS_PER_POINT)));
  const width = needed(Math.hypot(a, b), pixels.width);
  const height = needed(Math.hypot(c, d), pixels.height);
  return encoded(shrunk(rasterOf(pixels), width, height));
}
