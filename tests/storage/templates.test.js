import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { entryNamed } from '../../src/catalog/includes';
import { makeBackup, restoreBackup } from '../../src/storage/backup';
import { connect, declareDatabase, newId } from '../../src/storage/database';
import { Library } from '../../src/storage/library';

const newLibrary = async () => new Library(await connect(declareDatabase(newId())));
const titled = (title, rest = '') => ({ text: `---\ntitle: ${title}\n---\n${rest}`, attachments: [] });

const copy = (library) =>
  library.save({
    id: newId(),
    name: 'Beam',
    isCopy: true,
    stamp: { writer: newId(), count: 1 },
    ...titled('Beam'),
  });

const edit = (library, { id, name, stamp }, content) =>
  library.save({ id, name, stamp: { ...stamp, count: stamp.count + 1 }, ...content });

async function restored(library) {
  const other = await newLibrary();
  await restoreBackup(other.database, await makeBackup(library.database));
  return other;
}

test('copies of a starter are numbered, and each is included by its own name', async () => {
  const library = await newLibrary();
  const copies = await Promise.all([copy(library), copy(library), copy(library)]);
  expect(copies.map(({ name }) => name)).toEqual(['Beam', 'Beam (2)', 'Beam (3)']);
  expect(entryNamed('Beam.calc', await library.list()).id).toBe(copies[0].id);
  expect(entryNamed('beam (2)', await library.list()).id).toBe(copies[1].id);
});

test('a copy keeps its number through edits and a backup, until it has a title of its own', async () => {
  const source = await newLibrary();
  await copy(source);
  const { id } = await copy(source);
  const library = await restored(source);
  const edited = await edit(library, await library.read(id), titled('Beam', 'x := 1'));
  expect(edited.name).toBe('Beam (2)');
  expect((await edit(library, edited, titled('Lintel'))).name).toBe('Lintel');
});

test('a copy does not take over the name by which a retitled sheet is included', async () => {
  const library = await newLibrary();
  const first = await edit(library, await copy(library), titled('Lintel'));
  await copy(library);
  expect(entryNamed('Beam', await library.list()).id).toBe(first.id);
});

test('a template stays one through an edit and a backup, with its logo, and is never included', async () => {
  const source = await newLibrary();
  const attachments = [{ name: 'logo.png', id: newId(), bytes: new Uint8Array([1, 2, 3]) }];
  const entry = await source.createTemplate('Firm', { ...titled('Untitled'), attachments });
  await edit(source, entry, { ...titled('Job'), attachments });
  const library = await restored(source);
  const template = await library.read(entry.id);
  expect(template).toMatchObject({ name: 'Firm', isTemplate: true, text: titled('Job').text });
  expect([...template.attachments[0].bytes]).toEqual([1, 2, 3]);
  expect(entryNamed('Firm', await library.list())).toBeUndefined();
});
