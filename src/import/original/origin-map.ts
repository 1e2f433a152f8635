// The draft as it was imported, with the place of each line in the original. It is stored with the sheet.
import type { Box, Origin } from '../draft/origin';
import type { ImportedSheet } from '../format';
import { alignLines } from './align';

export const ORIGIN_MAP_FORMAT = 1;

export type OriginMap = readonly { readonly text: string; readonly origin?: Origin | undefined }[];

export function originMapOf({ text, origins = [] }: ImportedSheet): OriginMap {
  return text.split('\n').map((line, i) => ({ text: line, origin: origins[i] }));
}

export function writeOriginMap(map: OriginMap): Uint8Array {
  const lines = map.filter(({ text }) => text.trim()).map((line) => JSON.stringify(line));
  return new TextEncoder().encode(`{"format":${ORIGIN_MAP_FORMAT},"lines":[\n${lines.join(',\n')}\n]}\n`);
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' ? { ...value } : {};
}

function isCount(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value > 0;
}

function isBox(value: unknown): value is Box {
  const { left, top, width, height } = fieldsOf(value);
  return [left, top, width, height].every(Number.isFinite);
}

function originIn(value: unknown): Origin | undefined {
  const { line, page, box } = fieldsOf(value);
  if (isCount(page)) return isBox(box) ? { page, box } : { page };
  return isCount(line) ? { line } : undefined;
}

/** Nothing if the file is damaged, or of a later format. The sheet does not depend on it. */
export function readOriginMap(bytes: Uint8Array): OriginMap | undefined {
  try {
    const { format, lines } = fieldsOf(JSON.parse(new TextDecoder().decode(bytes)));
    if (format !== ORIGIN_MAP_FORMAT || !Array.isArray(lines)) return undefined;
    return lines.map(fieldsOf).map(({ text, origin }) => ({ text: String(text), origin: originIn(origin) }));
  } catch (thrown) {
    if (thrown instanceof SyntaxError) return undefined;
    throw thrown;
  }
}

/** By line number, in order, the origins of a sheet that may have been edited since. */
export function originsIn(text: string, map: OriginMap): Map<number, Origin> {
  const lines = text.split('\n');
  const found = alignLines(
    map.map((line) => line.text),
    lines,
  );
  const origins = new Map<number, Origin>();
  for (const i of lines.keys()) {
    const origin = map[found.get(i) ?? -1]?.origin;
    if (origin) origins.set(i + 1, origin);
  }
  return origins;
}
