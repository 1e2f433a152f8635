import { newId, type SheetEntry, type Stamp } from './database';
import {
  type Attachment,
  type Unsaved,
  type Library,
  sameStamp,
  type SheetContent,
  type StoredSheet,
} from './library';

/** `unstored` is a starter, or any other sheet that has not been edited and is not in the library. */
export type SaveState = 'unstored' | 'saving' | 'saved' | 'failed';

export interface SaveListener {
  onState(state: SaveState, failure?: unknown): void;
  /** The text now lives under this entry: it is newly `created`, or split off by a `conflict`. */
  onMoved(entry: SheetEntry, reason: 'created' | 'conflict'): void;
}

/** Keeps one open sheet stored. Each edit is written at once, or as soon as the write before it is done. */
export class Autosave {
  private readonly original: string;
  /** The sheet as it stands, stored or not. */
  private current: Unsaved;
  private stored: Stamp | undefined;
  private storedAttachments: readonly Attachment[];
  private writing: Promise<void> | undefined;
  private isDirty = false;

  constructor(
    private readonly library: Library,
    sheet: SheetContent & { id?: string; name: string; stamp?: Stamp; isCopy?: boolean },
    private readonly listener: SaveListener,
  ) {
    const { id = newId(), name, text, attachments, isCopy } = sheet;
    this.storedAttachments = sheet.stamp ? attachments : [];
    this.stored = sheet.stamp;
    this.original = text;
    this.current = {
      id,
      name,
      text,
      attachments,
      isCopy,
      stamp: { writer: newId(), count: 0 },
    };
  }

  get id(): string {
    return this.current.id;
  }

  get text(): string {
    return this.current.text;
  }

  /** What would be lost if the page closed now. */
  get unsaved(): Unsaved | undefined {
    if (!this.isDirty) return undefined;
    return this.stored
      ? { ...this.current, base: this.stored }
      : { ...this.current, original: this.original };
  }

  isStored(attachment: Attachment): boolean {
    return this.storedAttachments.includes(attachment);
  }

  edit(change: Partial<SheetContent>): void {
    const { writer, count } = this.current.stamp;
    this.current = { ...this.current, ...change, stamp: { writer, count: count + 1 } };
    this.isDirty = true;
    void this.flush();
  }

  /** Resolves once every edit so far is stored, or storing has failed. */
  flush(): Promise<void> {
    if (this.isDirty) this.writing ??= this.write();
    return this.writing ?? Promise.resolve();
  }

  /** Whether a stored text with this stamp was written elsewhere, since this one was read. */
  isNews(stamp: Stamp): boolean {
    return stamp.writer !== this.current.stamp.writer && !sameStamp(stamp, this.stored);
  }

  /** Takes over a text that another tab stored, unless there are edits here. Says whether it did. */
  follow({ id, text, attachments, stamp }: StoredSheet): boolean {
    if (id !== this.id || this.isDirty || !this.isNews(stamp)) return false;
    this.stored = stamp;
    this.storedAttachments = attachments;
    this.current = { ...this.current, text, attachments };
    return true;
  }

  private async write(): Promise<void> {
    this.listener.onState('saving');
    try {
      for (let unsaved = this.unsaved; unsaved; unsaved = this.unsaved) {
        const entry = await this.library.save(unsaved);
        this.stored = entry.stamp;
        this.storedAttachments = unsaved.attachments;
        this.isDirty = this.current.stamp !== unsaved.stamp;
        this.current = { ...this.current, id: entry.id };
        if (entry.id !== unsaved.id) this.listener.onMoved(entry, 'conflict');
        else if (!unsaved.base) this.listener.onMoved(entry, 'created');
      }
      this.listener.onState('saved');
    } catch (failure) {
      this.listener.onState('failed', failure);
    } finally {
      this.writing = undefined;
    }
  }
}
