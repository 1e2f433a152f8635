import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importDocument } from '../../src/import/document';
import { restoreBackup } from '../../src/storage/backup';
import { connect, declareDatabase, NewerDataError, newId } from '../../src/storage/database';
import { Library } from '../../src/storage/library';

const fixture = (name) => readFileSync(new URL(name, import.meta.url));
const TEXT = 'table t from "t.csv"\nδ := t["a"].d\n';
const CSV = 'k,d (in)\na,2\n';

/** Writes a database through IndexedDB itself, as another build would have left it. */
function install({ version, stores }) {
  const name = newId();
  const request = globalThis.indexedDB.open(name, version);
  request.onupgradeneeded = () => {
    for (const [storeName, { key, indexes, rows }] of Object.entries(stores)) {
      const store = request.result.createObjectStore(storeName, { keyPath: key });
      for (const index of indexes) store.createIndex(index, index);
      for (const row of rows)
        store.add(row.bytes ? { ...row, bytes: new TextEncoder().encode(row.bytes) } : row);
    }
  };
  return new Promise((resolve) => {
    request.onsuccess = () => {
      request.result.close();
      resolve(name);
    };
  });
}

async function expectWhole(database) {
  const library = new Library(database);
  const { name, text, attachments } = await library.read('s1');
  expect([name, text]).toEqual(['Beam', TEXT]);
  expect(attachments.map((file) => [file.name, Buffer.from(file.bytes).toString()])).toEqual([
    ['t.csv', CSV],
  ]);
  expect(await library.versions('s1')).toMatchObject([{ id: 'v1', name: 'Rev A' }]);
  expect((await library.readVersion('v1')).text).toBe('δ := 1 in\n');
  expect(await library.list('trash')).toMatchObject([{ name: 'Old' }]);
}

test('database, version 1', async () => {
  await expectWhole(await connect(declareDatabase(await install(JSON.parse(fixture('database-1.json'))))));
});

test('backup, version 1', async () => {
  const database = await connect(declareDatabase(newId()));
  await restoreBackup(database, fixture('backup-1.zip'));
  await expectWhole(database);
});

test('report, version 1', async () => {
  const { text, attachments } = await importDocument(fixture('report-1.html'), 'report-1.html');
  expect([text, Buffer.from(attachments.get('t.csv')).toString()]).toEqual([TEXT, CSV]);
});

test('a database from a newer version is refused and left as it is', async () => {
  const name = await install({ version: 990, stores: { later: { key: 'id', indexes: [], rows: [] } } });
  await expect(connect(declareDatabase(name))).rejects.toThrow(NewerDataError);
  expect(await globalThis.indexedDB.databases()).toContainEqual({ name, version: 990 });
});
