import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { unzip, zip } from '../../src/files/zip';
import { makeBackup, restoreBackup } from '../../src/storage/backup';
import { connect, declareDatabase, newId } from '../../src/storage/database';
import { needless } from '../../src/storage/history';
import { Library } from '../../src/storage/library';

const newLibrary = async () => new Library(await connect(declareDatabase(newId())));

async function backedUp() {
  const library = await newLibrary();
  const entry = await library.create('Beam', { text: 'x := 1', attachments: [] });
  return { library, entry, backup: await makeBackup(library.database) };
}

test('a restore leaves newer work in place, and keeps the older text in its history', async () => {
  const { library, entry, backup } = await backedUp();
  await library.save({ ...entry, text: 'x := 2', attachments: [], stamp: { ...entry.stamp, count: 1 } });
  expect(await restoreBackup(library.database, backup)).toEqual({ added: 0, updated: 0, kept: 1 });
  expect((await library.read(entry.id)).text).toBe('x := 2');
  const [version] = await library.versions(entry.id);
  expect((await library.readVersion(version.id)).text).toBe('x := 1');
});

const MANIFEST = 'greenpad-backup.json';
test.each([
  ['cut short', (bytes) => bytes.slice(0, -30), /damaged/],
  [
    'with a sheet missing',
    (bytes) => zip([...unzip(bytes)].filter(([name]) => name === MANIFEST)),
    /damaged/,
  ],
  [
    'from a newer version',
    (bytes) => zip([...unzip(bytes).set(MANIFEST, Buffer.from('{"format":99}'))]),
    /newer/,
  ],
  ['that is not one', () => Buffer.from('x := 1'), /not a Greenpad backup/],
])('a backup %s is refused and changes nothing', async (_, spoil, words) => {
  const { backup } = await backedUp();
  const library = await newLibrary();
  await expect(async () => restoreBackup(library.database, spoil(backup))).rejects.toThrow(words);
  expect(await library.list()).toEqual([]);
});

test('old versions thin to one a day, but never the newest ten or a named one', () => {
  const hour = 3_600_000;
  const day = 86_400_000;
  // Hourly through three whole days, a week ago.
  const versions = Array.from({ length: 72 }, (_, i) => ({ id: i, time: 93 * day - (i + 1) * hour }));
  versions[40].name = 'Rev A';
  const gone = new Set(needless(versions, 100 * day));
  const kept = versions.filter((version) => !gone.has(version)).map(({ id }) => id);
  expect(kept).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 24, 40, 48]);
});
