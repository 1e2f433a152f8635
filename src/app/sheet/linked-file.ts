import { createEffect, createMemo, createSignal, on } from 'solid-js';
import { decodeText } from '../../files/decode';
import { safeName } from '../../files/names';
import type { Link } from '../../storage/database';
import { attempt, notify } from '../ui/notices';
import type { Workspace } from './workspace';

/** The parts of the File System Access API that TypeScript's library lacks. */
type Handle = FileSystemFileHandle &
  Record<'queryPermission' | 'requestPermission', (options: { mode: string }) => Promise<PermissionState>>;
type Pickers = {
  showSaveFilePicker?(options: object): Promise<Handle>;
  showOpenFilePicker?(options: object): Promise<Handle[]>;
};

const TYPES = [{ description: 'Greenpad sheet', accept: { 'text/x-greenpad': ['.calc'] } }];
const WRITE = { mode: 'readwrite' };

async function textOf(handle: FileSystemFileHandle): Promise<string> {
  return decodeText(new Uint8Array(await (await handle.getFile()).arrayBuffer()));
}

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
    const onDisk = await textOf(current.handle);
    if (!isStillOpen()) return;
    const here = workspace.text();
    const wasEditedThere = onDisk !== current.syncedText;
    const takesDisk = wasEditedThere && here === current.syncedText;
    if (takesDisk) {
      workspace.replaceText(onDisk);
    } else if (onDisk !== here) {
      if (wasEditedThere) {
        const { name } = await library.create(
          `${workspace.name()} (from disk)`,
          { text: onDisk, attachments: workspace.attachments() },
          true,
        );
        notify({
          text: `${current.handle.name} was also changed on disk. Both are kept: that version is now “${name}”.`,
          isError: true,
        });
      }
      const stream = await current.handle.createWritable();
      await stream.write(here);
      await stream.close();
    }
    const syncedText = takesDisk ? onDisk : here;
    if (syncedText !== current.syncedText) await links.update(id, { syncedText });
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
  createEffect(on(lastWrite, () => void sync()));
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
    const syncedText = await textOf(handle);
    const id = await workspace.store();
    await links.put({ id, handle, syncedText });
    await sync();
  }

  return {
    isOffered: pickers.showSaveFilePicker !== undefined,
    name: () => link()?.handle.name,
    /** The file is not being written: it has gone, or the browser wants to ask again. */
    isBroken,
    link: () =>
      whenPicked('The file could not be linked', async () => {
        const suggestedName = `${safeName(workspace.name())}.calc`;
        const handle = await pickers.showSaveFilePicker?.({ suggestedName, types: TYPES });
        if (handle) await bind(handle);
      }),
    openLinked: () =>
      whenPicked('The file could not be opened', async () => {
        const [handle] = (await pickers.showOpenFilePicker?.({ types: TYPES })) ?? [];
        if (!handle) return;
        await handle.requestPermission(WRITE);
        workspace.add({ name: handle.name.replace(/\.calc$/i, ''), text: await textOf(handle) });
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
