import { Gunzip } from 'fflate';

/** What the first 4 KB of a gzip file unpack to; nothing if they are damaged. */
export function gunzipStart(packed: Uint8Array): Uint8Array {
  let start: Uint8Array = new Uint8Array();
  const decoder = new Gunzip((piece) => {
    if (start.length === 0) start = piece;
  });
  try {
    decoder.push(packed.subarray(0, 4096));
  } catch {
    return new Uint8Array();
  }
  return start;
}
