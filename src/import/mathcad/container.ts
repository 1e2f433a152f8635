// One view of both generations of file: Prime's zip of parts, and the single document of versions 13 to 15.
import { fromBase64 } from '../../base/base64';
import { FileError } from '../../base/errors';
import { MAX_UNPACKED_BYTES } from '../../files/limits';
import { child, findAll, textOf, type Xml } from '../../files/xml';
import { gunzip, isZip, unzip } from '../../files/zip';
import { startOf } from '../sniff';
import { readTree } from './tree';

export interface MathcadFile {
  readonly isPrime: boolean;
  readonly root: Xml;
  readonly origin: number;
  readonly isUs: boolean;
  readonly title: string;
  /** The bytes that an element's `item-idref` points at. */
  item(reference: Xml): Uint8Array | undefined;
  /** The stored value of an evaluation in a `math` region, unless it is out of date. */
  result(math: Xml, evaluation: Xml): Xml | undefined;
  /** The copy that Prime keeps of a sheet that a `reference` includes. */
  included(reference: Xml): MathcadFile | undefined;
  /** The formatted words of a `text` region. */
  words(text: Xml): Xml | undefined;
}

function settingsOf(settings: Xml | undefined) {
  const origin = Number(findAll(settings, 'builtInVariables')[0]?.attributes['array-origin']);
  const isUs = /^us/i.test(findAll(settings, 'currentUnitSystem')[0]?.attributes.name ?? '');
  return { origin: Number.isInteger(origin) ? origin : 0, isUs };
}

/** `room` is how many more bytes may be unpacked from archives within the file. */
function readPrime(parts: ReadonlyMap<string, Uint8Array>, room = { left: MAX_UNPACKED_BYTES }): MathcadFile {
  const part = (name: string) => {
    const bytes = parts.get(name);
    return bytes && readTree(bytes);
  };
  const root = part('mathcad/worksheet.xml');
  if (!root) throw new FileError('is a zip archive or an Office document, not a Mathcad sheet');
  const links = findAll(part('mathcad/_rels/worksheet.xml.rels'), 'Relationship');
  const targets = new Map(
    links.map(({ attributes }) => [attributes.Id, attributes.Target?.replace(/^\//, '')]),
  );
  const results = new Map(
    findAll(part('mathcad/result.xml'), 'resultData')
      .filter(({ attributes }) => attributes['calculation-status'] !== 'Pending')
      .map((data) => [data.attributes['result-id'], child(data, 'result')?.children[0]]),
  );
  const item = ({ attributes }: Xml) => parts.get(targets.get(attributes['item-idref']) ?? '');
  const words = new Map<Uint8Array, Xml | undefined>();
  const copies = new Map<Uint8Array, MathcadFile>();
  const unpack = (packed: Uint8Array) => {
    const inner = unzip(packed, room.left);
    for (const bytes of inner.values()) room.left -= bytes.length;
    return inner;
  };
  /** A reference need not point at its copy where the file has just one of each. */
  const onlyCopy = () => {
    const kept = [...parts].filter(([name, bytes]) => name.startsWith('mathcad/include/') && isZip(bytes));
    return kept.length === 1 && findAll(root, 'reference').length === 1 ? kept[0]?.[1] : undefined;
  };
  return {
    isPrime: true,
    root,
    ...settingsOf(part('mathcad/settings/calculation.xml')),
    title: textOf(findAll(part('docProps/core.xml'), 'title')[0]),
    item,
    result: (math) => results.get(math.attributes.resultRef),
    included(reference) {
      const packed = [reference, ...reference.children].map(item).find(Boolean) ?? onlyCopy();
      if (!packed || !isZip(packed)) return undefined;
      if (!copies.has(packed)) copies.set(packed, readPrime(unpack(packed), room));
      return copies.get(packed);
    },
    words(text) {
      const packed = item(text);
      if (!packed || !isZip(packed)) return child(text, 'FlowDocument');
      if (!words.has(packed)) {
        const document = unpack(packed).get('Xaml/Document.xaml');
        words.set(packed, document && readTree(document));
      }
      return words.get(packed);
    },
  };
}

function readClassic(root: Xml): MathcadFile {
  if (root.tag !== 'worksheet') throw new FileError('is XML, but not a Mathcad sheet');
  const items = new Map(
    child(root, 'binaryContent')?.children.map((item) => [item.attributes['item-id'], item]),
  );
  return {
    isPrime: false,
    root,
    ...settingsOf(child(root, 'settings')),
    title: textOf(findAll(child(root, 'metadata'), 'title')[0]),
    item({ attributes }) {
      const item = items.get(attributes['item-idref']);
      try {
        const bytes = fromBase64(textOf(item));
        return item?.attributes['content-encoding'] === 'gzip' ? gunzip(bytes) : bytes;
      } catch {
        return undefined;
      }
    },
    result: (_, evaluation) => child(evaluation, 'result')?.children[0],
    included: () => undefined,
    words: (text) => text,
  };
}

export function readMathcad(bytes: Uint8Array): MathcadFile {
  if (isZip(bytes)) return readPrime(unzip(bytes));
  const plain = startOf(bytes, 2) === '\x1f\x8b' ? gunzip(bytes) : bytes;
  const start = startOf(plain, 8);
  if (start.startsWith('.MCAD'))
    throw new FileError(
      'is in the binary format of Mathcad 12 or earlier. Open it in Mathcad 15 and save it as .xmcd',
    );
  if (start.startsWith('\xd0\xcf\x11\xe0'))
    throw new FileError(
      'is encrypted, or in an old binary format. Save it from Mathcad as .mcdx or .xmcd, without a password',
    );
  if (!start.includes('<'))
    throw new FileError(
      'is damaged, encrypted or an old binary .mcd file. Save it from Mathcad as .mcdx or .xmcd',
    );
  return readClassic(readTree(plain));
}
