import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { FileError } from '../base/errors';
import { decodeText } from './decode';

/** No tree is deeper than this, so a walk over one may recurse. */
const MAX_DEPTH = 1000;
const TOO_DEEP = 'nested too deeply';

/** An element under its local name, since namespaces differ between the versions of a format. */
export interface Xml {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Xml[];
  /** The children, with the text between them. */
  readonly content: readonly (Xml | string)[];
}

export class DamagedXml extends FileError {
  constructor(readonly fault: string) {
    super(`holds damaged XML (${fault})`);
  }
}

export function element(
  tag: string,
  content: readonly (Xml | string)[],
  attributes: Xml['attributes'] = {},
): Xml {
  return { tag, attributes, children: content.filter((part) => typeof part !== 'string'), content };
}

function convert(source: XmlElement, depth: number): Xml {
  if (depth > MAX_DEPTH) throw new DamagedXml(TOO_DEEP);
  const content: (Xml | string)[] = [];
  for (const node of source.children) {
    if (node instanceof XmlElement) content.push(convert(node, depth + 1));
    else if (node instanceof XmlText) content.push(node.text);
  }
  return element(source.name.replace(/.*:/, ''), content, source.attributes);
}

function parse(text: string): XmlElement | null {
  try {
    return parseXml(text).root;
  } catch (thrown) {
    // The parser recurses, and has no limit of its own.
    if (thrown instanceof RangeError) throw new DamagedXml(TOO_DEEP);
    if (thrown instanceof XmlError) throw new DamagedXml(thrown.message.replace(/\n[^]*/, ''));
    throw thrown;
  }
}

/** Expands no entity that a document declares. Throws a `FileError`. */
export function readXml(bytes: Uint8Array): Xml {
  const root = parse(decodeText(bytes));
  if (!root) throw new DamagedXml('no root element');
  return convert(root, 1);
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
