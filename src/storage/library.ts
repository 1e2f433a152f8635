import {
  type Content,
  type Database,
  newId,
  type SheetEntry,
  type Stamp,
  storedContent,
  type Version,
} from './database';
import { addVersion, isSameContent, VERSION_INTERVAL, versionsOf } from './history';
import { distinctName, nameOf } from './names';

export interface Attachment {
  readonly name: string;
  /** Stands for these very bytes. */
  readonly id: string;
  readonly bytes: Uint8Array;
}

export interface SheetContent {
  readonly text: string;
  readonly attachments: readonly Attachment[];
}

/** A sheet on its way into the library. */
export interface Unsaved extends SheetContent {
  readonly id: string;
  /** Used where the text has no title. */
  readonly name: string;
  readonly stamp: Stamp;
  /** The stored text that this one was edited from, if there was one. */
  readonly base?: Stamp | undefined;
  /** The text before the first edit, of a sheet that was not stored then. It starts the history. */
  readonly original?: string | undefined;
  /** It is one of many that may start from a starter or a template, so it needs a name of its own. */
  readonly isCopy?: boolean | undefined;
}

export type StoredSheet = SheetEntry & SheetContent;

function contentOf({ text, attachments }: SheetContent): Content {
  return { text, files: attachments.map(({ name, id }) => ({ name, id })) };
}

/** A deletion of this many characters in one write takes a version first. */
const LARGE_DELETION = 200;

export function sameStamp(a: Stamp | undefined, b: Stamp | undefined): boolean {
  return a?.writer === b?.writer && a?.count === b?.count;
}

/** The user's sheets. No operation here destroys a text that someone else wrote. */
export class Library {
  constructor(readonly database: Database) {}

  /** Newest first. */
  async list(place: 'library' | 'trash' = 'library'): Promise<SheetEntry[]> {
    const entries = await this.database.sheets.toArray();
    return entries
      .filter(({ deletedAt }) => (place === 'trash') === !!deletedAt)
      .sort((a, b) => b.updatedAt - a.updatedAt);
  }

  /** The ids of the sheets whose name or text holds every word. */
  async search(query: string): Promise<Set<string>> {
    const words = query.toLowerCase().split(/\s+/);
    const entries = await this.list();
    const contents = await this.database.texts.bulkGet(entries.map(({ id }) => id));
    const holdsAll = (text: string) => words.every((word) => text.includes(word));
    return new Set(
      entries
        .filter(({ name }, i) => holdsAll(`${name} ${contents[i]?.text}`.toLowerCase()))
        .map(({ id }) => id),
    );
  }

  read(id: string): Promise<StoredSheet | undefined> {
    return this.database.transaction('r', this.database.tables, async () => {
      const [entry, content] = await Promise.all([this.database.sheets.get(id), this.database.texts.get(id)]);
      return entry && content && { ...entry, ...(await this.load(content)) };
    });
  }

  /**
   * Stores a sheet, and returns its entry. Where another writer has changed the stored one since `base`,
   * this one becomes a sheet of its own, with another id.
   */
  save(unsaved: Unsaved): Promise<SheetEntry> {
    return this.database.transaction('rw', this.database.tables, async () => {
      const { id, stamp } = unsaved;
      const stored = await this.database.sheets.get(id);
      if (!stored) {
        if (unsaved.original && unsaved.original !== unsaved.text)
          await addVersion(
            this.database,
            { sheetId: id, time: Date.now() - 1 },
            { ...contentOf(unsaved), text: unsaved.original },
          );
        const name = unsaved.isCopy ? await this.freeName(unsaved.name) : unsaved.name;
        const copyOf = name === unsaved.name ? {} : { copyOf: unsaved.name };
        return this.write({ id, name, firstName: name, ...copyOf, renamed: false, stamp }, unsaved);
      }
      const isOwn = stored.stamp.writer === stamp.writer;
      if (isOwn && stored.stamp.count >= stamp.count) return stored;
      const previous = await storedContent(this.database, id);
      if (!isOwn && !sameStamp(stored.stamp, unsaved.base) && !isSameContent(previous, contentOf(unsaved))) {
        const name = `${stored.name} (other version)`;
        return this.write(
          { id: newId(), name, firstName: name, renamed: true, isTemplate: stored.isTemplate, stamp },
          unsaved,
        );
      }
      const isDue =
        !isOwn ||
        Date.now() - (stored.versionAt ?? 0) >= VERSION_INTERVAL ||
        previous.text.length - unsaved.text.length >= LARGE_DELETION ||
        previous.files.some((file) => !unsaved.attachments.some((kept) => kept.id === file.id));
      if (isDue) await addVersion(this.database, { sheetId: id, time: stored.updatedAt }, previous);
      return this.write(
        { ...stored, stamp, deletedAt: undefined, versionAt: isDue ? Date.now() : stored.versionAt },
        unsaved,
      );
    });
  }

  /** With `renamed`, the name stands whatever the title says. */
  create(name: string, content: SheetContent, renamed = false): Promise<SheetEntry> {
    return this.database.transaction('rw', this.database.tables, () =>
      this.write(
        { id: newId(), name, firstName: name, renamed, stamp: { writer: newId(), count: 0 } },
        content,
      ),
    );
  }

  createTemplate(wanted: string, content: SheetContent): Promise<SheetEntry> {
    return this.database.transaction('rw', this.database.tables, async () => {
      const name = await this.freeName(wanted);
      const stamp = { writer: newId(), count: 0 };
      return this.write(
        { id: newId(), name, firstName: name, renamed: true, isTemplate: true, stamp },
        content,
      );
    });
  }

  async duplicate(id: string): Promise<SheetEntry | undefined> {
    const original = await this.read(id);
    return original && this.create(await this.freeName(`${original.name} (copy)`), original, true);
  }

  async rename(id: string, name: string): Promise<void> {
    await this.database.sheets.update(id, { name, renamed: true });
  }

  /** Moves a sheet to the trash. */
  async delete(id: string): Promise<void> {
    await this.database.sheets.update(id, { deletedAt: Date.now() });
  }

  async restore(id: string): Promise<void> {
    await this.database.sheets.update(id, { deletedAt: undefined });
  }

  /** Removes sheets that are in the trash, with their history and the attachments that nothing else holds. */
  destroy(ids: readonly string[]): Promise<void> {
    const { sheets, versions, texts, blobs, links } = this.database;
    return this.database.transaction('rw', this.database.tables, async () => {
      const doomed = (await sheets.bulkGet([...ids])).flatMap((entry) => (entry?.deletedAt ? entry.id : []));
      const history = await versions.where('sheetId').anyOf(doomed).primaryKeys();
      await Promise.all([
        sheets.bulkDelete(doomed),
        links.bulkDelete(doomed),
        versions.bulkDelete(history),
        texts.bulkDelete([...doomed, ...history]),
      ]);
      const held = new Set<string>();
      await texts.each(({ files }) => files.forEach(({ id }) => held.add(id)));
      await blobs.bulkDelete((await blobs.toCollection().primaryKeys()).filter((id) => !held.has(id)));
    });
  }

  /** Newest first. */
  versions(sheetId: string): Promise<Version[]> {
    return versionsOf(this.database, sheetId);
  }

  async readVersion(id: string): Promise<SheetContent | undefined> {
    const content = await this.database.texts.get(id);
    return content && this.load(content);
  }

  /** Keeps the sheet as it now stands, as a named revision. */
  keepVersion(sheetId: string, name: string): Promise<void> {
    return this.database.transaction('rw', this.database.tables, async () =>
      addVersion(
        this.database,
        { sheetId, time: Date.now(), name },
        await storedContent(this.database, sheetId),
      ),
    );
  }

  /** When the last backup was made, and how many versions have been taken since. */
  async sinceBackup(): Promise<{ at: number | undefined; versions: number }> {
    const at = (await this.database.facts.get('lastBackupAt'))?.value;
    return {
      at,
      versions: await this.database.versions
        .where('time')
        .above(at ?? 0)
        .count(),
    };
  }

  /** Sheets in the trash count, since they may be put back. */
  private async freeName(wanted: string): Promise<string> {
    return distinctName(wanted, await this.database.sheets.toArray());
  }

  private async load({ text, files }: Content): Promise<SheetContent> {
    const blobs = await this.database.blobs.bulkGet(files.map(({ id }) => id));
    return { text, attachments: files.flatMap(({ name }, i) => (blobs[i] ? { name, ...blobs[i] } : [])) };
  }

  private async write(
    fields: Omit<SheetEntry, 'updatedAt'>,
    { text, attachments }: SheetContent,
  ): Promise<SheetEntry> {
    const { sheets, texts, blobs } = this.database;
    const entry = { ...fields, name: nameOf(fields, text), updatedAt: Date.now() };
    const keep = async ({ id, bytes }: Attachment) => {
      const isStored = (await blobs.where({ id }).count()) > 0;
      if (!isStored) await blobs.put({ id, bytes });
    };
    await Promise.all([
      sheets.put(entry),
      texts.put({ id: entry.id, ...contentOf({ text, attachments }) }),
      ...attachments.map(keep),
    ]);
    return entry;
  }
}
