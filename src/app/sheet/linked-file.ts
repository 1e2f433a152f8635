import { createEffect, createMemo, createSignal, on, onCleanup } from 'solid-js';
import { safeName } from '../../files/names';
import type { Link } from '../../storage/database';
import { attempt, notify } from '../ui/notices';
import { attachmentsOf, filesOf } from './content';
import { isBundle, isSame, readCopy, readWholeCopy, sheetNameOf, syncedPart, writeCopy } from './disk-copy';
import type { Workspace } from './workspace';

/** The parts of the File System Access API that TypeScript's library lacks. */
type Handle = FileSystemFileHandle &
  Record<'queryPermission' | 'requestPermission', (options: { mode: string }) => Promise<PermissionState>>;
type Pickers = {
  showSaveFilePicker?(options: object): Promise<Handle>;
  showOpenFilePicker?(options: object): Promise<Handle[]>;
};

const PLAIN = { description: 'Greenpad sheet', accept: { 'text/x-greenpad': ['.calc'] } };
const BUNDLE = { description: 'Greenpad sheet with attachments', accept: { 'application/zip': ['.zip'] } };
const EITHER = { description: 'Greenpad sheet', accept: { ...PLAIN.accept, ...BUNDLE.accept } };
const WRITE = { mode: 'readwrite' };

/** A bundle is packed whole for each write, so one with more bytes than this waits for a pause in the typing. */
const LARGE_BUNDLE = 200_000;
const PAUSE_MS = 1000;

/** Keeps the open sheet and a file on disk the same, whichever of the two is edited. */
export function createLinkedFile(workspace: Workspace) {
  const { library, entries } = workspace.shelf;
  const { links } = library.database;
  const pickers = window as Pickers;
  const [link, setLink] = createSignal<Link>();
  const [isBroken, setBroken] = createSignal(false);
  let queue = Promise.resolve();

  async function exchange(id: string): Promise<void> {
    const current = await links.get(id);
    const isStillOpen = () => workspace.id() === id;
    if (isStillOpen()) setLink(current);
    if (!current) return;
    if ((await (current.handle as Handle).queryPermission(WRITE)) !== 'granted')
      throw new Error('No permission');
    const { handle } = current;
    const copy = await readCopy(handle);
    if (!isStillOpen()) return;
    const sheet = { text: workspace.text(), attachments: filesOf(workspace.attachments()) };
    const onDisk = syncedPart(handle, copy);
    const here = syncedPart(handle, sheet);
    const wasEditedThere = !isSame(onDisk, current);
    const takesDisk = wasEditedThere && isSame(here, current);
    const hasOtherFiles = onDisk.syncedFiles !== here.syncedFiles;
    const attachments = hasOtherFiles ? attachmentsOf(copy.attachments) : workspace.attachments();
    if (takesDisk) {
      if (hasOtherFiles) workspace.setAttachments(attachments);
      workspace.replaceText(copy.text);
    } else if (!isSame(onDisk, here)) {
      if (wasEditedThere) {
        const { name } = await library.create(
          `${workspace.name()} (from disk)`,
          { text: copy.text, attachments },
          true,
        );
        notify({
          text: `${handle.name} was also changed on disk. Both are kept: that version is now “${name}”.`,
          isError: true,
          isLoss: true,
        });
      }
      await writeCopy(handle, sheet);
    }
    const synced = takesDisk ? onDisk : here;
    if (!isSame(synced, current)) await links.update(id, synced);
  }

  async function sync(): Promise<void> {
    const id = workspace.id();
    if (!id) {
      setLink(undefined);
      return;
    }
    // Two tabs must not write at once, or each would take the other's write for a change on disk.
    const run = () => navigator.locks?.request(`greenpad-link-${id}`, () => exchange(id)) ?? exchange(id);
    queue = queue.then(run).then(
      () => void setBroken(false),
      () => void setBroken(true),
    );
    await queue;
  }

  const lastWrite = createMemo(
    () => `${workspace.id()} ${entries().find(({ id }) => id === workspace.id())?.updatedAt}`,
  );
  createEffect(
    on(lastWrite, () => {
      const current = link();
      const size = workspace.attachments().reduce((sum, { bytes }) => sum + bytes.length, 0);
      const isSlow =
        current && current.id === workspace.id() && isBundle(current.handle) && size > LARGE_BUNDLE;
      if (!isSlow) return void sync();
      const timer = setTimeout(sync, PAUSE_MS);
      onCleanup(() => clearTimeout(timer));
    }),
  );
  addEventListener('focus', () => void sync());

  const whenPicked = (what: string, task: () => Promise<void>) =>
    attempt(what, async () => {
      try {
        await task();
      } catch (thrown) {
        const wasCancelled = (thrown as Error).name === 'AbortError';
        if (!wasCancelled) throw thrown;
      }
    });

  async function bind(handle: Handle): Promise<void> {
    const synced = syncedPart(handle, await readCopy(handle));
    const id = await workspace.store();
    await links.put({ id, handle, ...synced });
    await sync();
  }

  return {
    isOffered: pickers.showSaveFilePicker !== undefined,
    name: () => link()?.handle.name,
    /** The file is not being written: it has gone, or the browser wants to ask again. */
    isBroken,
    /** A browser may write only the one file that was picked, and a `.calc` has no room for attachments. */
    lacksAttachments(): boolean {
      const current = link();
      return current !== undefined && !isBundle(current.handle) && workspace.attachments().length > 0;
    },
    link: () =>
      whenPicked('The file could not be linked', async () => {
        const needsBundle = workspace.attachments().length > 0;
        const suggestedName = safeName(workspace.name()) + (needsBundle ? '.calc.zip' : '.calc');
        const handle = await pickers.showSaveFilePicker?.({
          suggestedName,
          types: needsBundle ? [BUNDLE] : [PLAIN, BUNDLE],
        });
        if (handle) await bind(handle);
      }),
    openLinked: () =>
      whenPicked('The file could not be opened', async () => {
        const [handle] = (await pickers.showOpenFilePicker?.({ types: [EITHER] })) ?? [];
        if (!handle) return;
        await handle.requestPermission(WRITE);
        workspace.add({ name: sheetNameOf(handle), ...(await readWholeCopy(handle)) });
        await bind(handle);
      }),
    reconnect: () =>
      attempt('The file could not be reached', async () => {
        const current = link();
        if (current) await (current.handle as Handle).requestPermission(WRITE);
        await sync();
      }),
    unlink: () =>
      attempt('The link could not be removed', async () => {
        const current = link();
        if (current) await links.delete(current.id);
        await sync();
      }),
  };
}
