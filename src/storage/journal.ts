import { fromBase64, toBase64 } from '../base/base64';
import type { SheetEntry } from './database';
import type { Attachment, Unsaved, Library } from './library';

const PREFIX = 'greenpad:unsaved:';

/** An attachment that is in the database already goes without its bytes. */
type Entry = Omit<Unsaved, 'attachments'> & { attachments: (Omit<Attachment, 'bytes'> & { data: string })[] };

/**
 * A closing page may not live to finish an IndexedDB write, but Web Storage is written at once.
 * Returns whether the sheet is safe.
 */
export function journal(
  storage: Storage,
  unsaved: Unsaved,
  isStored: (attachment: Attachment) => boolean,
): boolean {
  try {
    const attachments = unsaved.attachments.map((each) => ({
      id: each.id,
      name: each.name,
      data: isStored(each) ? '' : toBase64(each.bytes),
    }));
    storage.setItem(
      PREFIX + unsaved.stamp.writer,
      JSON.stringify({ ...unsaved, attachments } satisfies Entry),
    );
    return true;
  } catch {
    return false;
  }
}

/** Called once a journalled sheet is known to be stored, lest it be replayed against later edits. */
export function forget(storage: Storage, unsaved: Unsaved): void {
  storage.removeItem(PREFIX + unsaved.stamp.writer);
}

/** Stores what closing pages left behind. Returns the sheets that were split off by a conflict. */
export async function replayJournal(storage: Storage, library: Library): Promise<SheetEntry[]> {
  const keys = Array.from({ length: storage.length }, (_, i) => storage.key(i)).filter((key) => key !== null);
  const conflicts: SheetEntry[] = [];
  for (const key of keys.filter((each) => each.startsWith(PREFIX))) {
    const entry = JSON.parse(storage.getItem(key) ?? 'null') as Entry | null;
    if (!entry) continue;
    const unsaved = {
      ...entry,
      attachments: entry.attachments.map(({ id, name, data }) => ({ id, name, bytes: fromBase64(data) })),
    };
    const saved = await library.save(unsaved);
    if (saved.id !== unsaved.id) conflicts.push(saved);
    forget(storage, unsaved);
  }
  return conflicts;
}
