import { batch, createEffect, createMemo, createSignal, on } from 'solid-js';
import { IncludeFinder } from '../../catalog/includes';
import { fetchStarter, FIRST_STARTER, type Starter } from '../../catalog/starters';
import type { SheetDocument } from '../../files/resolver';
import { Autosave, type SaveState } from '../../storage/autosave';
import { newId, type SheetEntry } from '../../storage/database';
import type { Attachment, SheetContent } from '../../storage/library';
import { titleOf } from '../../storage/names';
import { createShelf, storageProblemText } from '../library/shelf';
import { remember } from '../shell/preferences';
import { attempt, dismissSheetNotices, notify } from '../ui/notices';
import { attachmentsOf, filesOf } from './content';
import { createIncludes } from './includes';
import { tellOfConflict, tellOfLoss } from './losses';
import { journalEdits, secureEdits } from './unsaved';

/** What the editor starts from. A new object means a new sheet, with its own undo history. */
export interface Opening {
  readonly name: string;
  readonly text: string;
  readonly attachments?: SheetDocument['attachments'];
  /** Put the cursor at the end, ready to type. */
  readonly isNew?: boolean;
  /** It starts from a starter or a template, and is numbered if its name is taken. */
  readonly isCopy?: boolean;
}

export const STARTER = 'starter:';
export const SHARED = 'shared:';
export const BLANK = 'blank:';

function contentOf<Sheet extends Opening>(sheet: Sheet): Omit<Sheet, 'attachments'> & SheetContent {
  return { ...sheet, attachments: attachmentsOf(sheet.attachments) };
}

/** The library, and the one sheet of it that is open. */
export function createWorkspace() {
  const shelf = createShelf();
  const { library, entries } = shelf;
  const [opening, setOpening] = createSignal<Opening>();
  /** A sheet's id; or, until it is stored, `shared:`, `blank:`, or `starter:` and a starter's key. */
  const [location, setLocation] = createSignal('');
  const [saveState, setSaveState] = createSignal<SaveState>('unstored');
  const [textFromElsewhere, setTextFromElsewhere] = createSignal<{ text: string }>();
  const [attachments, setAttachments] = createSignal<readonly Attachment[]>([]);
  const [saveProblem, setSaveProblem] = createSignal<string>();
  const includeFinder = new IncludeFinder();
  const [includes, setIncludes] = createSignal<readonly string[]>([], {
    equals: (a, b) => a.join('\n') === b.join('\n'),
  });
  const included = createIncludes(shelf, includes, attachments);
  const files = createMemo(() => new Map([...included(), ...filesOf(attachments())]));
  let autosave: Autosave | undefined;
  /** Sheets that were left with edits not yet stored. */
  const leftBehind = new Set<Autosave>();

  /** Stands for the sheet that was last asked for, until it is shown or has failed. */
  const [awaited, setAwaited] = createSignal<symbol>();

  /** Runs a task that leads to a sheet. It is no longer wanted once another sheet is asked for or shown. */
  async function whileOpening<Result>(task: (isWanted: () => boolean) => Promise<Result>): Promise<Result> {
    const request = setAwaited(Symbol());
    const isWanted = () => awaited() === request;
    try {
      return await task(isWanted);
    } finally {
      if (isWanted()) setAwaited(undefined);
    }
  }

  function moveTo(place: string): void {
    setLocation(place);
    remember('sheet', place);
    if (place !== SHARED) leaveLink();
  }

  function leaveLink(): void {
    if (window.location.hash)
      history.replaceState(undefined, '', window.location.pathname + window.location.search);
  }

  function show(
    sheet: Omit<Opening, 'attachments'> & SheetContent & Partial<SheetEntry>,
    place?: string,
  ): Autosave {
    if (autosave?.unsaved) leftBehind.add(autosave);
    if (autosave?.unsaved && saveState() === 'failed' && !shelf.isOutdated()) tellOfLoss(autosave.unsaved);
    const own: Autosave = new Autosave(library, sheet, {
      onState(state, failure) {
        if (state === 'saved') {
          leftBehind.delete(own);
          shelf.askToPersist();
        } else if (state === 'failed' && shelf.isOutdated()) {
          // The newer Greenpad stores what is in the journal when it next starts.
          journalEdits(own);
        } else if (state === 'failed' && own === autosave) {
          setSaveProblem(storageProblemText(failure));
        } else if (state === 'failed' && own.unsaved) {
          tellOfLoss(own.unsaved);
        }
        // A retry must not make a standing failure flicker.
        if (own === autosave && !(state === 'saving' && saveState() === 'failed')) setSaveState(state);
      },
      onMoved(entry, reason) {
        if (reason === 'conflict') tellOfConflict(entry);
        else if (own === autosave && place?.startsWith(STARTER))
          notify({ text: 'This is now your own copy. The starter stays as it was.', isAboutSheet: true });
        if (own === autosave) moveTo(entry.id);
      },
    });
    autosave = own;
    dismissSheetNotices();
    batch(() => {
      moveTo(place ?? own.id);
      setSaveState(sheet.stamp ? 'saved' : 'unstored');
      setAttachments(sheet.attachments);
      setIncludes(includeFinder.namesIn(sheet.text));
      setOpening({ name: sheet.name, text: sheet.text, isNew: sheet.isNew });
      setAwaited(undefined);
    });
    return own;
  }

  function openStarter(starter: Starter): Promise<void> {
    return whileOpening((isWanted) =>
      attempt('The starter could not be fetched', async () => {
        const sheet = await fetchStarter(starter);
        if (isWanted())
          show(contentOf({ ...sheet, name: starter.name, isCopy: true }), STARTER + starter.key);
      }),
    );
  }

  function flush(): Promise<unknown> {
    return Promise.all([autosave, ...leftBehind].map((each) => each?.flush()));
  }

  /** Gives false if there is no such sheet. */
  function open(id: string): Promise<boolean> {
    return whileOpening(async (isWanted) => {
      await flush();
      const sheet = await library.read(id);
      if (!sheet || sheet.deletedAt) return false;
      if (isWanted()) show(sheet);
      return true;
    });
  }

  function openAnother(): Promise<void> {
    return whileOpening(async (isWanted) => {
      const newest = (await library.list()).find(({ isTemplate }) => !isTemplate);
      if (!isWanted()) return;
      if (!newest || !(await open(newest.id))) await openStarter(FIRST_STARTER);
    });
  }

  async function followOtherTabs(all: SheetEntry[]): Promise<void> {
    const own = all.find(({ id }) => id === autosave?.id);
    const sheet = own && autosave?.isNews(own.stamp) && (await library.read(own.id));
    if (!sheet || !autosave?.follow(sheet)) return;
    setTextFromElsewhere({ text: sheet.text });
    const ids = (list: readonly Attachment[]) => list.map(({ id, name }) => id + name).join();
    if (ids(sheet.attachments) !== ids(attachments())) setAttachments(sheet.attachments);
  }

  function change(content: Partial<SheetContent>): void {
    autosave?.edit(content);
    if (!autosave || !location().includes(':')) return;
    // A reload straight after the first edit must come back to the copy.
    remember('sheet', autosave.id);
    leaveLink();
  }

  /** Journals what is not stored yet, and says whether the page can close without loss. */
  function secure(): boolean {
    const isJournalled = secureEdits(autosave ? [autosave, ...leftBehind] : []);
    return isJournalled && (saveState() !== 'failed' || shelf.isOutdated());
  }

  // A failure to read shows when the next write fails.
  createEffect(on(entries, (all) => void followOtherTabs(all).catch(() => {})));

  return {
    shelf,
    opening,
    /** A sheet is on its way, so keys are not meant for the one in the editor. */
    isOpening: createMemo(() => awaited() !== undefined || !opening()),
    /** No sheet is shown or asked for. */
    isUnclaimed: () => !opening() && !awaited(),
    whileOpening,
    saveState,
    /** Why edits are not being stored, if so. */
    storageProblem: () => shelf.unavailable() ?? (saveState() === 'failed' ? saveProblem() : undefined),
    /** Set when another tab, or a linked file, has changed the open sheet. */
    textFromElsewhere,
    replaceText: (text: string) => void setTextFromElsewhere({ text }),
    flush,
    secure,
    /** Says whether the page can be left without losing an edit. */
    prepareToLeave: async () => secure() || flush().then(secure),
    /** Missing while the sheet is not in the library. */
    id: () => (location().includes(':') ? undefined : location() || undefined),
    /** Puts the sheet in the library if it is not there yet, and gives its id. Throws if that fails. */
    async store(): Promise<string> {
      if (saveState() === 'unstored') change({});
      await flush();
      if (!autosave || saveState() !== 'saved') throw new Error('the sheet is not stored');
      return autosave.id;
    },
    openStarter,
    openAnother,
    /** Gives false if there is no such sheet, and throws if it cannot be read. */
    openIfStored: open,
    /** Opens a sheet that is not stored until it is edited. */
    showUnstored: (sheet: Opening, place: typeof SHARED | typeof BLANK) => void show(contentOf(sheet), place),
    isOpen: (sheet: SheetEntry | Starter) => location() === ('id' in sheet ? sheet.id : STARTER + sheet.key),
    attachments,
    files,
    /** The sheet with its attachments and whatever it includes. */
    computable: (): SheetDocument => ({ text: autosave?.text ?? '', attachments: files() }),
    text: () => autosave?.text ?? '',
    name: () =>
      entries().find(({ id }) => id === location())?.name ??
      titleOf(opening()?.text ?? '') ??
      opening()?.name ??
      '',
    open: (id: string) => attempt('The sheet could not be opened', () => open(id)),

    edit(text: string): void {
      setIncludes(includeFinder.namesIn(text));
      if (text !== autosave?.text) change({ text });
    },

    setAttachments: (all: readonly Attachment[]) => change({ attachments: setAttachments(all) }),

    /** Adds or replaces an attachment; without bytes, removes it. */
    attach(name: string, bytes: Uint8Array | undefined): void {
      const others = attachments().filter((other) => other.name !== name);
      change({ attachments: setAttachments(bytes ? [...others, { name, bytes, id: newId() }] : others) });
    },

    /** Opens a text as a new sheet. It opens even if it cannot be stored. */
    add(sheet: Opening): void {
      show(contentOf(sheet)).edit({});
    },
  };
}

export type Workspace = ReturnType<typeof createWorkspace>;
