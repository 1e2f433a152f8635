// What an embedded OpenType font says of itself. A printer driver renames a font in the PDF, but not inside it.

export interface FontFacts {
  name?: string | undefined;
  isItalic?: boolean;
  isBold?: boolean;
}

const FULL_NAME = 4;
const POSTSCRIPT_NAME = 6;

function tablesOf(file: DataView): Map<string, number> {
  const tables = new Map<string, number>();
  for (let i = 0; i < file.getUint16(4); i++) {
    const entry = 12 + 16 * i;
    const tag = String.fromCharCode(...[0, 1, 2, 3].map((offset) => file.getUint8(entry + offset)));
    tables.set(tag, file.getUint32(entry + 8));
  }
  return tables;
}

function nameIn(file: DataView, table: number): string | undefined {
  const strings = table + file.getUint16(table + 4);
  const names = new Map<number, string>();
  for (let i = 0; i < file.getUint16(table + 2); i++) {
    const record = table + 6 + 12 * i;
    const start = strings + file.getUint16(record + 10);
    const length = Math.min(200, file.getUint16(record + 8));
    const bytes = Array.from({ length }, (_, offset) => file.getUint8(start + offset));
    names.set(file.getUint16(record + 6), String.fromCharCode(...bytes.filter(Boolean)));
  }
  return names.get(POSTSCRIPT_NAME) ?? names.get(FULL_NAME);
}

export function factsOf(bytes: Uint8Array): FontFacts {
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  try {
    const tables = tablesOf(file);
    const head = tables.get('head');
    const name = tables.get('name');
    const style = head === undefined ? 0 : file.getUint16(head + 44);
    return {
      name: name === undefined ? undefined : nameIn(file, name),
      isBold: (style & 1) !== 0,
      isItalic: (style & 2) !== 0,
    };
  } catch (thrown) {
    // A table that points outside the file.
    if (thrown instanceof RangeError) return {};
    throw thrown;
  }
}
