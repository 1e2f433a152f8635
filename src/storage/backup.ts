// The whole library as a zip of plain files, with a manifest that ties them together.
import { FileError } from '../base/errors';
import { MAX_BACKUP_BYTES } from '../files/limits';
import { safeName } from '../files/names';
import { isZip, unzip, zip } from '../files/zip';
import { type Content, type Database, newId, type SheetEntry, storedContent, type Version } from './database';
import { addVersion, isSameContent } from './history';

export const BACKUP_FORMAT = 1;
const MANIFEST = 'greenpad-backup.json';

/** A text's path in the archive, and its attachments. */
interface Listed {
  path: string;
  files: Content['files'];
}

interface Manifest {
  format: number;
  sheets: (Omit<SheetEntry, 'stamp' | 'versionAt'> &
    Listed & { versions: (Omit<Version, 'sheetId'> & Listed)[] })[];
  /** The path of each blob. */
  blobs: Record<string, string>;
}

export async function makeBackup(database: Database): Promise<Uint8Array<ArrayBuffer>> {
  const { sheets, versions, texts, blobs } = database;
  const [entries, history, contents, stored] = await database.transaction('r', database.tables, () =>
    Promise.all([sheets.toArray(), versions.toArray(), texts.toArray(), blobs.toArray()]),
  );
  const contentOf = new Map(contents.map((each) => [each.id, each]));
  const bytesOf = new Map(stored.map(({ id, bytes }) => [id, bytes]));
  const historyOf = new Map(entries.map(({ id }) => [id, [] as Version[]]));
  for (const version of history) historyOf.get(version.sheetId)?.push(version);
  const archive = new Map<string, Uint8Array>();
  const manifest: Manifest = { format: BACKUP_FORMAT, sheets: [], blobs: {} };

  function put(id: string, path: string): Listed {
    const content = contentOf.get(id);
    if (!content) throw new Error(`the text of ${path} is missing from this browser’s storage`);
    archive.set(path, new TextEncoder().encode(content.text));
    const files = [];
    for (const file of content.files) {
      const bytes = bytesOf.get(file.id);
      if (!bytes) continue;
      const blobPath = manifest.blobs[file.id] ?? `attachments/${file.id}/${safeName(file.name)}`;
      manifest.blobs[file.id] = blobPath;
      archive.set(blobPath, bytes);
      files.push(file);
    }
    return { path, files };
  }

  for (const { id, name, renamed, firstName, copyOf, isTemplate, updatedAt, deletedAt } of entries) {
    const shelf = isTemplate ? 'templates' : 'sheets';
    const folder = `${deletedAt ? 'trash' : shelf}/${safeName(name)} ${id}`;
    const listed = historyOf.get(id)!.map(({ id, time, name }) => {
      const when = new Date(time).toISOString().slice(0, 19).replaceAll(':', '.');
      return {
        id,
        time,
        name,
        ...put(id, `${folder}/history/${when} ${safeName(name ?? 'automatic')} ${id}.calc`),
      };
    });
    manifest.sheets.push({
      id,
      name,
      renamed,
      firstName,
      copyOf,
      isTemplate,
      updatedAt,
      deletedAt,
      ...put(id, `${folder}/${safeName(name)}.calc`),
      versions: listed,
    });
  }
  return zip([[MANIFEST, new TextEncoder().encode(JSON.stringify(manifest, undefined, 1))], ...archive]);
}

/** A field of a manifest, which may hold anything, once its type is checked. */
function ofType<Value>(value: Value, type: 'string' | 'number', isOptional = false): Value {
  const isLeftOut = isOptional && value === undefined;
  if (typeof value !== type && !isLeftOut) throw new TypeError(`Expected a ${type}`);
  return value;
}

/** Reads and checks all of a backup before anything is written. */
function readBackup(bytes: Uint8Array) {
  const archive = isZip(bytes) ? unzip(bytes, MAX_BACKUP_BYTES) : new Map<string, Uint8Array>();
  if (!archive.has(MANIFEST)) throw new FileError('is not a Greenpad backup');
  const bytesAt = (path: string) => {
    const found = archive.get(path);
    if (!found) throw new TypeError(`${path} is missing`);
    return found;
  };
  const textAt = (path: string) =>
    new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytesAt(path));
  try {
    const manifest = JSON.parse(textAt(MANIFEST)) as Manifest;
    if (ofType(manifest.format, 'number') > BACKUP_FORMAT)
      throw new FileError('was made by a newer Greenpad. Update to restore it');
    const blobs = new Map(Object.entries(manifest.blobs).map(([id, path]) => [id, bytesAt(path)]));
    const contentOf = ({ path, files }: Listed): Content => ({
      text: textAt(path),
      files: files.map(({ name, id }) => {
        if (!blobs.has(id)) throw new TypeError(`${name} is missing`);
        return { name: ofType(name, 'string'), id };
      }),
    });
    const sheets = manifest.sheets.map((sheet) => ({
      entry: {
        id: ofType(sheet.id, 'string'),
        name: ofType(sheet.name, 'string'),
        renamed: sheet.renamed === true,
        firstName: ofType(sheet.firstName, 'string'),
        copyOf: ofType(sheet.copyOf, 'string', true),
        isTemplate: sheet.isTemplate === true || undefined,
        updatedAt: ofType(sheet.updatedAt, 'number'),
        deletedAt: ofType(sheet.deletedAt, 'number', true),
      },
      content: contentOf(sheet),
      versions: sheet.versions.map((version) => ({
        version: {
          id: ofType(version.id, 'string'),
          sheetId: sheet.id,
          time: ofType(version.time, 'number'),
          name: ofType(version.name, 'string', true),
        },
        content: contentOf(version),
      })),
    }));
    return { sheets, blobs };
  } catch (thrown) {
    throw thrown instanceof FileError ? thrown : new FileError('is a damaged backup');
  }
}

export interface Restored {
  added: number;
  /** The backup was the newer; what was here went into the history. */
  updated: number;
  /** The sheet here was the same or newer; a backup that differs went into the history. */
  kept: number;
}

/** Merges a backup into the library, all of it or none. No text that was here is lost. */
export function restoreBackup(database: Database, bytes: Uint8Array): Promise<Restored> {
  const backup = readBackup(bytes);
  const { sheets, versions, texts, blobs } = database;
  return database.transaction('rw', database.tables, async () => {
    const counts = { added: 0, updated: 0, kept: 0 };
    const haveBlobs = new Set(await blobs.toCollection().primaryKeys());
    const haveTexts = new Set(await texts.toCollection().primaryKeys());
    await blobs.bulkAdd(
      [...backup.blobs].filter(([id]) => !haveBlobs.has(id)).map(([id, content]) => ({ id, bytes: content })),
    );
    const missing = backup.sheets
      .flatMap((sheet) => sheet.versions)
      .filter(({ version }) => !haveTexts.has(version.id));
    await versions.bulkAdd(missing.map(({ version }) => version));
    await texts.bulkAdd(missing.map(({ version, content }) => ({ id: version.id, ...content })));
    for (const { entry, content } of backup.sheets) {
      const { id } = entry;
      const [here, current] = await Promise.all([sheets.get(id), texts.get(id)]);
      if (here && (here.updatedAt >= entry.updatedAt || isSameContent(current, content))) {
        const isNoted =
          isSameContent(current, content) ||
          (await versions.where({ sheetId: id, time: entry.updatedAt }).count()) > 0;
        if (!isNoted)
          await addVersion(database, { sheetId: id, time: entry.updatedAt, name: 'From a backup' }, content);
        if (here.deletedAt && !entry.deletedAt) await sheets.update(id, { deletedAt: undefined });
        counts.kept++;
        continue;
      }
      if (here)
        await addVersion(
          database,
          { sheetId: id, time: here.updatedAt, name: 'Before a backup was restored' },
          await storedContent(database, id),
        );
      await Promise.all([
        sheets.put({ ...entry, stamp: { writer: newId(), count: 0 } }),
        texts.put({ id, ...content }),
      ]);
      counts[here ? 'updated' : 'added']++;
    }
    return counts;
  });
}
