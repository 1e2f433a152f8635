import { Dexie, type EntityTable } from 'dexie';

export const SCHEMA_VERSION = 1;

/** Which editing session wrote a text, and which of its edits that was. */
export interface Stamp {
  readonly writer: string;
  readonly count: number;
}

export interface SheetEntry {
  id: string;
  name: string;
  /** The user chose the name, so it no longer follows the sheet's title. */
  renamed: boolean;
  /** The name it was first given, such as its file's, by which other sheets can include it too. */
  firstName: string;
  /** The title of the starter or template that it was copied from. While it keeps that title, it goes by `firstName`. */
  copyOf?: string | undefined;
  /** New sheets start from it. It is stored like any sheet, but listed apart and never included. */
  isTemplate?: boolean | undefined;
  stamp: Stamp;
  updatedAt: number;
  /** When its history last took a version. */
  versionAt?: number | undefined;
  deletedAt?: number | undefined;
}

/** A sheet's text, and the blob that each of its attachments is. */
export interface Content {
  text: string;
  files: readonly { name: string; id: string }[];
}

export interface Version {
  id: string;
  sheetId: string;
  time: number;
  /** A named revision is never thinned. */
  name?: string | undefined;
}

/** A file on disk that a sheet is kept equal to. */
export interface Link {
  id: string;
  handle: FileSystemFileHandle;
  /** What both held when they were last the same. */
  syncedText: string;
  /** Likewise a digest of the attachments, where the file is a bundle. */
  syncedFiles?: string;
}

export type Database = Dexie & {
  sheets: EntityTable<SheetEntry, 'id'>;
  versions: EntityTable<Version, 'id'>;
  /** Of sheets and of versions alike. They stand apart, so that a list reads none of them. */
  texts: EntityTable<Content & { id: string }, 'id'>;
  /** Never changed once written, so that sheets and their versions can share them. */
  blobs: EntityTable<{ id: string; bytes: Uint8Array }, 'id'>;
  links: EntityTable<Link, 'id'>;
  facts: EntityTable<{ key: 'lastBackupAt'; value: number }, 'key'>;
};

export class NewerDataError extends Error {}

/** The browser's own version number of a database; 0 where there is none. Asking creates nothing. */
function installedVersion(name: string): Promise<number> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(name);
    request.onupgradeneeded = () => {
      resolve(0);
      request.transaction?.abort();
    };
    request.onsuccess = () => {
      resolve(request.result.version);
      request.result.close();
    };
    request.onerror = (event) => {
      event.preventDefault();
      reject(request.error);
    };
  });
}

/** It does nothing until `connect` has succeeded. */
export function declareDatabase(name = 'greenpad'): Database {
  const database = new Dexie(name, { autoOpen: false }) as Database;
  database.version(SCHEMA_VERSION).stores({
    sheets: 'id, updatedAt',
    versions: 'id, sheetId, time',
    texts: 'id',
    blobs: 'id',
    links: 'id',
    facts: 'key',
  });
  // A newer Greenpad in another tab is upgrading the data, which this one must not touch again.
  database.on('versionchange', () => {
    database.close();
    return false;
  });
  return database;
}

/** Dexie would open data of a newer version and might alter it, so that is refused first. It counts versions in tens. */
export async function connect(database: Database): Promise<Database> {
  if (Math.floor((await installedVersion(database.name)) / 10) > SCHEMA_VERSION)
    throw new NewerDataError(
      'The sheets here were stored by a newer Greenpad, and have been left untouched.',
    );
  await database.open();
  return database;
}

/** The content of a sheet or a version that is listed. The two are written together, so it should be there. */
export async function storedContent(database: Database, id: string): Promise<Content> {
  const content = await database.texts.get(id);
  if (!content) throw new Error('its text is missing from this browser’s storage');
  return content;
}

/** `crypto.randomUUID` is missing where the editor is served over plain HTTP on a local network. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('');
}
