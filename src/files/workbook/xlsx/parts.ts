// The files of an Office Open XML archive, and the relationships that lead from one to the next.
import { FileError } from '../../../base/errors';
import { readXml, type Xml } from '../../xml';

export interface Relationship {
  readonly id: string;
  /** The last word of its type, which the strict and the transitional format share. */
  readonly kind: string;
  readonly path: string;
}

function resolve(from: string, target: string): string {
  const steps = target.startsWith('/') ? [] : from.split('/').slice(0, -1);
  for (const step of target.split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** Names of parts are the same in either case, and with or without percent signs for spaces. */
const keyOf = (path: string) => path.toLowerCase().replaceAll('%20', ' ');

export class Parts {
  private readonly files: ReadonlyMap<string, Uint8Array>;

  constructor(files: ReadonlyMap<string, Uint8Array>) {
    this.files = new Map([...files].map(([path, bytes]) => [keyOf(path), bytes]));
  }

  find(path: string): Uint8Array | undefined {
    return this.files.get(keyOf(path));
  }

  bytes(path: string): Uint8Array {
    const bytes = this.find(path);
    if (!bytes) throw new FileError(`is damaged: its part ${path} is missing`);
    return bytes;
  }

  xml(path: string): Xml {
    return readXml(this.bytes(path));
  }

  /** Those that stay inside the archive. The archive's own are those of the empty path. */
  relationships(from: string): Relationship[] {
    const list = this.find(from.replace(/[^/]*$/, (name) => `_rels/${name}.rels`));
    return (list ? readXml(list).children : [])
      .filter(({ attributes }) => attributes.TargetMode !== 'External')
      .map(({ attributes: { Id = '', Type = '', Target = '' } }) => ({
        id: Id,
        kind: Type.slice(Type.lastIndexOf('/') + 1),
        path: resolve(from, Target),
      }));
  }
}

/** The value of an attribute such as `r:id`, whatever its prefix. */
export function prefixed(node: Xml | undefined, name: string): string | undefined {
  return Object.entries(node?.attributes ?? {}).find(([key]) => key.endsWith(`:${name}`))?.[1];
}

export function isOn(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
}
