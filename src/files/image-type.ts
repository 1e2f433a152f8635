const IMAGE_TYPES: [RegExp, string][] = [
  [/^\x89PNG/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8/, 'image/gif'],
  [/^RIFF[^]{4}WEBP/, 'image/webp'],
  [/^BM[^]{4}\0{4}/, 'image/bmp'],
  [/^(\xef\xbb\xbf)?\s*(<[?!][^]*)?<svg[\s>]/, 'image/svg+xml'],
];

/** By content, since a name can say anything. */
export function imageType(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 2048));
  return IMAGE_TYPES.find(([pattern]) => pattern.test(start))?.[1];
}
