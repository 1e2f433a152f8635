import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml';
import { FileError } from '../../base/errors';
import { decodeText } from '../../files/decode';

/** An element under its local name, since namespaces differ between versions. */
export interface Xml {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Xml[];
  readonly content: readonly (Xml | string)[];
}

export function element(tag: string, children: readonly Xml[]): Xml {
  return { tag, attributes: {}, children, content: children };
}

function convert(source: XmlElement): Xml {
  const content = source.children.flatMap<Xml | string>((node) =>
    node instanceof XmlElement ? convert(node) : node instanceof XmlText ? node.text : [],
  );
  const children = content.filter((node) => typeof node !== 'string');
  const tag = source.name.replace(/.*:/, '');
  // This only records where an expression was copied from.
  if (tag === 'provenance' && children.length) return children.at(-1)!;
  return { tag, attributes: source.attributes, children, content };
}

/** The parser expands no entity that a document declares. */
export function readXml(bytes: Uint8Array): Xml {
  const text = decodeText(bytes);
  try {
    return convert(parseXml(text).root!);
  } catch (thrown) {
    const cause =
      thrown instanceof RangeError ? 'nested too deeply' : (thrown as Error).message.split('\n')[0];
    throw new FileError(`is a damaged Mathcad file (${cause}). Save it again from Mathcad`);
  }
}

export function child(parent: Xml | undefined, tag: string): Xml | undefined {
  return parent?.children.find((each) => each.tag === tag);
}

/** Every element of one of these names at or under `root`, in document order. */
export function findAll(root: Xml | undefined, ...tags: string[]): Xml[] {
  const found: Xml[] = [];
  const visit = (node: Xml) => {
    if (tags.includes(node.tag)) found.push(node);
    node.children.forEach(visit);
  };
  if (root) visit(root);
  return found;
}

export function textOf(node: Xml | undefined): string {
  return node?.content.map((part) => (typeof part === 'string' ? part : textOf(part))).join('') ?? '';
}

/** Several arguments or indices stand in a `sequence`, and a single one alone. */
export function spread(nodes: readonly Xml[]): Xml[] {
  return nodes.flatMap((node) => (node.tag === 'sequence' ? node.children : node));
}

export function operatorOf(node: Xml | undefined): string | undefined {
  return node?.tag === 'apply' ? node.children[0]?.tag : undefined;
}

/** The cells of a `matrix`, which are stored column by column. */
export function rowsOf({ attributes, children: all }: Xml): Xml[][] {
  const children = all.filter(({ tag }) => tag !== 'display');
  const height = Math.min(Number(attributes.rows) || 1, children.length);
  const rows = Array.from({ length: height }, (): Xml[] => []);
  children.forEach((cell, i) => rows[i % height]!.push(cell));
  return rows;
}
