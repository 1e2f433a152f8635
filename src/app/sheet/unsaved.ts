// Edits that have not reached the library are kept in the journal, which the next start replays.
import type { Autosave } from '../../storage/autosave';
import { forget, journal } from '../../storage/journal';
import { webStorage } from '../shell/preferences';

/** Says whether the sheet's edits are safe from the page closing. */
export function journalEdits(sheet: Autosave): boolean {
  const storage = webStorage();
  const { unsaved } = sheet;
  if (!unsaved) return true;
  return storage !== undefined && journal(storage, unsaved, (file) => sheet.isStored(file));
}

/** Journals each sheet until it is stored. Says whether all are safe. */
export function secureEdits(sheets: readonly Autosave[]): boolean {
  const storage = webStorage();
  const secured = sheets.map((sheet) => {
    const { unsaved } = sheet;
    if (!unsaved) return true;
    if (!storage || !journalEdits(sheet)) return false;
    void sheet.flush().then(() => {
      if (!sheet.unsaved) forget(storage, unsaved);
    });
    return true;
  });
  return secured.every(Boolean);
}
