import { Dexie } from 'dexie';
import { createSignal } from 'solid-js';
import { connect, declareDatabase, NewerDataError, type SheetEntry } from '../../storage/database';
import { Library } from '../../storage/library';

/** Every keystroke is a write, and a long list need not be read again for each. */
const REFRESH_MS = 120;

/** A tab that waits behind another's blocked upgrade is told nothing, so a long wait counts as blocked. */
const BLOCKED_AFTER_MS = 8000;

/** So many sheets edited, or versions taken, since the last backup make it worth a word. */
const MUCH_WORK = { sheets: 10, versions: 30 };

export function storageProblemText(failure: unknown): string {
  if (failure instanceof NewerDataError) return failure.message;
  const { name, inner } = failure as { name?: string; inner?: { name?: string } };
  return [name, inner?.name].includes('QuotaExceededError')
    ? 'This browser’s storage is full.'
    : 'This browser refuses to store your sheets.';
}

/** The list of sheets and the state of the browser's storage, kept up to date across tabs. */
export function createShelf() {
  const library = new Library(declareDatabase());
  const [entries, setEntries] = createSignal<SheetEntry[]>([]);
  const [backup, setBackup] = createSignal<{ at: number | undefined; isDue: boolean }>();
  const [isPersistent, setPersistent] = createSignal(false);
  const [unavailable, setUnavailable] = createSignal<string>();
  const [isOutdated, setOutdated] = createSignal(false);
  const [isBlocked, setBlocked] = createSignal(false);
  library.database.on('versionchange', () => void setOutdated(true));
  library.database.on('blocked', () => void setBlocked(true));
  let timer: number | undefined;
  let hasAsked = false;

  async function refresh(): Promise<void> {
    timer = undefined;
    const [all, { at, versions }] = await Promise.all([library.list(), library.sinceBackup()]);
    setEntries(all);
    const edited = all.filter(({ updatedAt }) => updatedAt > (at ?? 0));
    setBackup({ at, isDue: versions >= MUCH_WORK.versions || edited.length >= MUCH_WORK.sheets });
  }

  return {
    library,
    /** Newest first, without the trash. */
    entries,
    backup,
    /** The browser has promised not to clear the library when it needs room. */
    isPersistent,
    /** Why there is no library, if so. */
    unavailable,
    /** Another tab has upgraded the library, which is closed to this one until it reloads. */
    isOutdated,
    /** The library cannot open until another tab lets go of it. */
    isBlocked,

    /** Says whether there is a library. */
    async open(): Promise<boolean> {
      const patience = setTimeout(() => setBlocked(true), BLOCKED_AFTER_MS);
      try {
        await connect(library.database);
        await refresh();
      } catch (failure) {
        setUnavailable(storageProblemText(failure));
        return false;
      } finally {
        clearTimeout(patience);
        setBlocked(false);
      }
      // A failure to read shows when the next write fails.
      Dexie.on('storagemutated', () => {
        timer ??= window.setTimeout(() => refresh().catch(() => {}), REFRESH_MS);
      });
      void navigator.storage?.persisted?.().then(setPersistent, () => {});
      return true;
    },

    /** Some browsers ask the user, so this waits until there is something to keep. */
    askToPersist(): void {
      if (!hasAsked) void navigator.storage?.persist?.().then(setPersistent, () => {});
      hasAsked = true;
    },
  };
}

export type Shelf = ReturnType<typeof createShelf>;
