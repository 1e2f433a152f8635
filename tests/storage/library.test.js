import 'fake-indexeddb/auto';
import { beforeEach, expect, test, vi } from 'vitest';
import { Autosave } from '../../src/storage/autosave';
import { connect, declareDatabase, newId } from '../../src/storage/database';
import { journal, replayJournal } from '../../src/storage/journal';
import { Library } from '../../src/storage/library';

let library;
beforeEach(async () => {
  library = new Library(await connect(declareDatabase(newId())));
});

const listener = () => ({ onState: vi.fn(), onMoved: vi.fn() });
const edit = async (id) => new Autosave(library, await library.read(id), listener());
const texts = async () =>
  (await Promise.all((await library.list()).map(({ id }) => library.read(id))))
    .map(({ text }) => text)
    .sort();

function webStorage() {
  const items = new Map();
  return {
    get length() {
      return items.size;
    },
    key: (i) => [...items.keys()][i],
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

test('a sheet enters the library with its first edit, and quick edits end with the last', async () => {
  const heard = listener();
  const autosave = new Autosave(library, { name: 'Starter', text: 'a', attachments: [] }, heard);
  expect(await texts()).toEqual([]);
  for (const text of ['ab', 'abc', 'abcd']) autosave.edit({ text });
  await autosave.flush();
  expect(await texts()).toEqual(['abcd']);
  expect(heard.onMoved.mock.calls).toMatchObject([[{ name: 'Starter' }, 'created']]);
  expect(heard.onState).toHaveBeenLastCalledWith('saved');
});

test('the name follows the title until the user renames the sheet', async () => {
  const { id } = await library.create('file', { text: '---\ntitle: Beam\n---', attachments: [] });
  const autosave = await edit(id);
  const nameAfter = async (title) => {
    autosave.edit({ text: `---\ntitle: ${title}\n---` });
    await autosave.flush();
    return (await library.read(id)).name;
  };
  expect(await nameAfter('Post')).toBe('Post');
  await library.rename(id, 'Mine');
  expect(await nameAfter('Plate')).toBe('Mine');
});

test('two writers of one sheet keep both texts', async () => {
  const { id } = await library.create('Beam', { text: 'x', attachments: [] });
  const first = await edit(id);
  const second = await edit(id);
  first.edit({ text: 'first' });
  await first.flush();
  second.edit({ text: 'second' });
  second.edit({ text: 'second, more' });
  await second.flush();
  expect(await texts()).toEqual(['first', 'second, more']);
  expect((await library.read(id)).text).toBe('first');
});

test('an idle writer follows another, and then writes without a conflict', async () => {
  const { id } = await library.create('Beam', { text: 'x', attachments: [] });
  const first = await edit(id);
  const second = await edit(id);
  first.edit({ text: 'first' });
  await first.flush();
  expect(second.follow(await library.read(id))).toBe(true);
  second.edit({ text: 'first, second' });
  await second.flush();
  expect(await texts()).toEqual(['first, second']);
});

test('a deleted sheet can be restored whole, and a duplicate is independent', async () => {
  const { id } = await library.create('Beam', { text: 'x := 1', attachments: [] });
  expect((await library.duplicate(id)).name).toBe('Beam (copy)');
  await library.delete(id);
  expect(await texts()).toEqual(['x := 1']);
  await library.restore(id);
  expect(await texts()).toEqual(['x := 1', 'x := 1']);
});

test('a failed write is reported, and the next edit stores everything', async () => {
  const heard = listener();
  const autosave = new Autosave(library, { name: 'Beam', text: '', attachments: [] }, heard);
  vi.spyOn(library, 'save').mockRejectedValueOnce(new Error('full'));
  autosave.edit({ text: 'a' });
  await autosave.flush();
  expect(heard.onState.mock.lastCall[0]).toBe('failed');
  autosave.edit({ text: 'ab' });
  await autosave.flush();
  expect(await texts()).toEqual(['ab']);
});

test('the journal stores an edit that a closing page could not, and never undoes a later one', async () => {
  const { id, stamp } = await library.create('Beam', { text: 'x', attachments: [] });
  const unsaved = (text, count) => ({
    id,
    name: 'Beam',
    text,
    attachments: [],
    base: stamp,
    stamp: { writer: 'closed', count },
  });
  const storage = webStorage();
  await library.save(unsaved('xy', 1));
  journal(storage, unsaved('xyz', 2));
  await replayJournal(storage, library);
  expect(await texts()).toEqual(['xyz']);
  journal(storage, unsaved('xy', 1));
  await replayJournal(storage, library);
  expect(await texts()).toEqual(['xyz']);
  expect(storage.length).toBe(0);
});

test('attachments are kept with a sheet, its duplicate, and a journalled first edit', async () => {
  const attachments = [{ name: 'a.csv', id: 'blob', bytes: Uint8Array.of(1, 2, 255) }];
  const storage = webStorage();
  journal(
    storage,
    { id: 'new', name: 'Beam', text: 'x', attachments, stamp: { writer: 'closed', count: 1 } },
    () => false,
  );
  await replayJournal(storage, library);
  const copy = await library.duplicate('new');
  expect((await library.read(copy.id)).attachments).toEqual(attachments);
});
