import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from '@playwright/test';
import { findChromium } from './chromium.js';
import { App, expect, test } from './fixtures.js';

const SHEET = 'a := 2 // First\nb := a*3 // Second\ncheck b <= 7 // Limit';

/** From now on, writes to IndexedDB fail as they do on a full disk. */
const fillStorage = (page) =>
  page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });

/** Holds the library busy, so that writes wait, until `release` is called in that page. */
const blockWrites = (page) =>
  page.evaluate(async () => {
    const request = indexedDB.open('greenpad');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const store = request.result.transaction('sheets', 'readwrite').objectStore('sheets');
    let isHeld = true;
    window.release = () => (isHeld = false);
    const hold = () => isHeld && (store.get('').onsuccess = hold);
    hold();
  });

test('a keystroke is kept through an immediate reload, another sheet, and closing the tab', async ({
  app,
  page,
  context,
}) => {
  await app.open(SHEET);
  await blockWrites(page);
  await app.retype('First', 'a := 21 // First');
  await page.reload();
  await expect(app.statement('Second')).toContainText('63');

  await app.retype('First', 'a := 22 // First');
  await app.starter('Keystone');
  await app.sheets.first().locator('.entry').click();
  await expect(app.statement('Second')).toContainText('66');

  await blockWrites(page);
  await app.retype('First', 'a := 23 // First');
  await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);
  const again = await new App(await context.newPage()).visit();
  await expect(again.statement('Second')).toContainText('69');
  await expect(again.sheets).toHaveCount(1);
});

test('killing the browser loses nothing that it called saved', async ({ baseURL }, info) => {
  async function launch() {
    const flags = [
      '--headless',
      '--no-sandbox',
      '--disable-background-networking',
      '--window-size=1440,900',
      '--remote-debugging-port=0',
    ];
    const child = spawn(findChromium(), [...flags, `--user-data-dir=${info.outputPath('profile')}`], {
      detached: true,
    });
    let log = '';
    while (!/ws:\S+\s/.test(log)) log += (await once(child.stderr, 'data'))[0];
    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(log)[0]);
    const app = new App(await browser.contexts()[0].newPage());
    await app.page.goto(baseURL);
    const kill = () => {
      process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL');
      return once(child, 'exit');
    };
    return { app, kill };
  }
  const first = await launch();
  try {
    await first.app.newSheet();
    await first.app.saved();
    await first.app.page.keyboard.type('x := 6*7');
    await expect(first.app.preview).toContainText('42');
    await first.app.saved();
  } finally {
    await first.kill();
  }
  const second = await launch();
  await expect(second.app.statement('x')).toContainText('42').finally(second.kill);
});

test('an idle tab follows another, and a true conflict keeps both versions', async ({
  app,
  page,
  context,
}) => {
  await app.open(SHEET);
  const other = await new App(await context.newPage()).visit();
  await app.retype('First', 'a := 5 // First');
  await expect(other.statement('Second')).toContainText('15');

  await blockWrites(page);
  await app.retype('Limit', '// from one tab');
  await other.retype('Limit', '// from the other');
  await page.evaluate(() => window.release());
  // Either tab's write may reach the database second.
  await expect
    .poll(async () => `${await app.banners.textContent()} ${await other.banners.textContent()}`)
    .toContain('Both are kept');
  await expect(app.sheets).toHaveCount(2);
  expect([await app.text(), await other.text()]).toEqual([
    expect.stringContaining('from one tab'),
    expect.stringContaining('from the other'),
  ]);
});

test('with storage full, a warning stands, editing goes on, and the sheet can be downloaded', async ({
  app,
  page,
}) => {
  await app.open(SHEET);
  await expect(page.getByText(/Persistent storage is (not )?granted/)).toBeVisible();
  await fillStorage(page);
  await app.retype('First', 'a := 9');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await expect(app.statement('Second')).toContainText('27');
  expect((await app.download(app.button('Download'))).bytes.toString()).toContain('a := 9');
});

test('with no storage at all, the editor works and says so', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { value: undefined });
  });
  const app = await new App(page).visit();
  await expect(page.getByRole('alert')).toContainText('refuses to store');
  await app.retype('Factor of safety', 'FS := 50');
  await expect(app.summary).not.toContainText('0 fail');
});

test('versions compare by outcome and by text, and restoring one can be undone', async ({ app, page }) => {
  await app.open(SHEET);
  await app.button('History').click();
  await page.getByLabel('Name of the revision').fill('Rev A');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('list', { name: 'Versions' })).toContainText('Rev A');
  await page.keyboard.press('Escape');
  await app.retype('First', 'a := 4 // First');
  await app.button('History').click();
  await page.getByRole('button', { name: /^Rev A/ }).click();
  await expect(page.getByRole('region', { name: 'Inputs changed' })).toContainText('a2→ 4');
  await expect(page.getByRole('region', { name: 'Results moved' })).toContainText('b6→ 12');
  await expect(page.getByRole('region', { name: 'Checks flipped' })).toContainText('0.86 OK→ 1.71 NG');
  await expect(page.locator('.cm-deletedChunk')).toContainText('a := 2');
  await app.button('Restore this version').click();
  await app.expectText(SHEET);
  await app.button('Undo').click();
  await app.expectText(SHEET.replace('2', '4'));
});

test('a deleted sheet waits in the trash, and a backup brings it back after that is emptied', async ({
  app,
  page,
}) => {
  await app.open(SHEET, 'anchor.calc');
  const { name, bytes } = await app.download(app.button('Back up'));
  await expect(page.getByText('Last backup')).toBeVisible();
  await app.button('Delete').click();
  await app.button('Trash').click();
  await expect(page.getByRole('dialog')).toContainText('anchor');
  await app.button('Empty the trash').click();
  await page.getByRole('button', { name: /^Destroy 1 sheet/ }).click();
  await expect(page.getByRole('dialog')).toContainText('Deleted sheets stay here');
  await page.keyboard.press('Escape');

  await app.chooseFiles(app.button('Restore'), { [name]: bytes.subarray(0, -40) });
  await expect(app.banners).toContainText('Nothing was changed');
  await app.chooseFiles(app.button('Restore'), { [name]: bytes });
  await app.sheets.first().locator('.entry').click();
  await app.expectText(SHEET);
});

test('a thousand sheets are listed and searched, and call for a backup', async ({ app, page }) => {
  await page.evaluate(async () => {
    const request = indexedDB.open('greenpad');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const transaction = request.result.transaction(['sheets', 'texts'], 'readwrite');
    for (let i = 0; i < 1000; i++) {
      transaction.objectStore('sheets').put({
        id: `s${i}`,
        name: `Beam ${i}`,
        firstName: '',
        stamp: { writer: 'w', count: 0 },
        updatedAt: i + 1,
      });
      transaction.objectStore('texts').put({ id: `s${i}`, text: `x := ${i} // gridline G${i}.`, files: [] });
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  });
  await page.reload();
  await expect(page.getByText('Time for a backup.')).toBeVisible();
  await page.getByPlaceholder('Search 1000 sheets').fill('g321.');
  await expect(app.sheets).toHaveText([/Beam 321/]);
});

test('a linked file follows the sheet, and the sheet follows the file', async ({ app, page }) => {
  await page.evaluate(async () => {
    const handle = await (
      await navigator.storage.getDirectory()
    ).getFileHandle('linked.calc', { create: true });
    window.showSaveFilePicker = async () => handle;
  });
  const onDisk = () =>
    page.evaluate(async () => (await (await window.showSaveFilePicker()).getFile()).text().catch(() => ''));
  await app.open(SHEET);
  await app.button('Link this sheet to a file on disk').click();
  await app.retype('First', 'a := 7 // First');
  await expect.poll(onDisk).toBe(SHEET.replace('2', '7'));
  await page.evaluate(
    async (text) => {
      const stream = await (await window.showSaveFilePicker()).createWritable();
      await stream.write(text);
      await stream.close();
      dispatchEvent(new Event('focus'));
    },
    SHEET.replace('2', '8'),
  );
  await expect(app.statement('Second')).toContainText('24');
});

test('a sheet that computes for too long can be stopped, and does not lock the user out', async ({
  app,
  page,
}) => {
  const slow = `f(n) := if(n < 1, 1, f(n - 1) + f(n - 1))\n${'f(99)\n'.repeat(200)}`;
  await app.chooseFiles(app.button('Open file'), { 'slow.calc': slow });
  await app.saved();
  await page.reload();
  await app.button('Stop').click();
  await expect(app.banners).toContainText('Computing was stopped');
  await page.locator('.gp-typeset').first().click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('x := 6*7');
  await expect(app.preview).toContainText('42');
});
