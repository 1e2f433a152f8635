import { CalcError, FileError } from '../base/errors';
import type { Files } from '../engine';
import { OnDemand } from '../functions/on-demand';
import { decodeText } from './decode';
import { imageType } from './image-type';
import { withinLimits } from './limits';

/** Gives a file's bytes, or throws a `FileError`. */
export type ReadFile = (name: string) => Uint8Array;

/** A sheet with the files that go with it. */
export interface SheetDocument {
  readonly text: string;
  readonly attachments: ReadonlyMap<string, Uint8Array>;
}

const CSV = new OnDemand(() => import('./csv'));

/** A path as seen from the top sheet's folder. */
function joinPath(folder: string, name: string): string {
  if (/^([/\\]|\w+:)/.test(name)) return name;
  const parts: string[] = [];
  for (const part of `${folder}${name}`.split(/[/\\]/)) {
    if (part === '..' && parts.length && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** Reads each file once, for as long as the result is in use. */
export function filesFrom(read: ReadFile): Files {
  function reader<T>(parse: (bytes: Uint8Array, path: string) => T): (folder: string) => (name: string) => T {
    const known = new Map<string, T>();
    return (folder) => (name) => {
      const path = joinPath(folder, name);
      try {
        const content = known.get(path) ?? parse(read(path), path);
        known.set(path, content);
        return content;
      } catch (thrown) {
        throw thrown instanceof FileError
          ? new CalcError('bad-file', `\`${name}\` ${thrown.message}.`)
          : thrown;
      }
    };
  }
  const table = reader((bytes) => CSV.get().parseCsv(decodeText(bytes)));
  const image = reader((bytes) => {
    const type = imageType(bytes);
    if (!type) throw new FileError('is not a PNG, JPEG, GIF, WebP, BMP or SVG image');
    return { type, bytes };
  });
  const sheet = reader((bytes, path) => ({
    text: withinLimits(decodeText(bytes)),
    files: within(path.replace(/[^/]*$/, '')),
  }));
  const within = (folder: string): Files => ({
    table: table(folder),
    image: image(folder),
    sheet: sheet(folder),
  });
  return within('');
}

export function readAttached(attachments: ReadonlyMap<string, Uint8Array>): ReadFile {
  return (name) => {
    // macOS stores an accent apart from its letter, where a keyboard types the two as one.
    const isSame = ([other]: [string, Uint8Array]) => other.normalize() === name.normalize();
    const bytes = attachments.get(name) ?? [...attachments].find(isSame)?.[1];
    if (bytes) return bytes;
    if (/^\w+:\/\//.test(name)) throw new FileError('is a web address; only attached files are used');
    const orInLibrary = /\.calc$/i.test(name) ? ', and is not the name of just one sheet in the library' : '';
    throw new FileError(`is not attached to this sheet${orInLibrary}`);
  };
}
