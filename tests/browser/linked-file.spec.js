import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from './fixtures.js';

const SHEET = 'table loads from "loads.csv"\ntotal := sum(loads.P) // Total';

/** Both pickers choose this file, in the browser's private file system. */
const choose = (page, name) =>
  page.evaluate(async (name) => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle(name, { create: true });
    window.showSaveFilePicker = async () => handle;
    window.showOpenFilePicker = async () => [handle];
  }, name);

const write = (page, bytes) =>
  page.evaluate(
    async (bytes) => {
      const stream = await (await window.showSaveFilePicker()).createWritable();
      await stream.write(new Uint8Array(bytes));
      await stream.close();
      dispatchEvent(new Event('focus'));
    },
    [...bytes],
  );

async function filesOnDisk(page) {
  const bytes = await page.evaluate(async () => [
    ...new Uint8Array(await (await (await window.showSaveFilePicker()).getFile()).arrayBuffer()),
  ]);
  const files = Object.entries(unzipSync(new Uint8Array(bytes)));
  return Object.fromEntries(files.map(([name, content]) => [name, strFromU8(content)]));
}

const bundle = (csv) => zipSync({ 'job.calc': strToU8(SHEET), 'loads.csv': strToU8(csv) });

test('a linked .calc says that it lacks the attachments, and a bundle takes them', async ({ app, page }) => {
  await app.open(SHEET);
  await choose(page, 'job.calc');
  await app.button('Link this sheet to a file on disk').click();
  await app.chooseFiles(app.button('Open file'), { 'loads.csv': 'P\n20\n22' });
  await expect(app.banners).toContainText('job.calc on disk holds only the text');
  await choose(page, 'job.calc.zip');
  await app.button('Link to a .calc.zip with them').click();
  await expect(async () =>
    expect(await filesOnDisk(page)).toEqual({ 'job.calc': SHEET, 'loads.csv': 'P\n20\n22' }),
  ).toPass();
  await expect(app.banners).not.toContainText('only the text');
});

test('a linked bundle brings its attachments, and follows a change to one on disk', async ({ app, page }) => {
  await choose(page, 'job.calc.zip');
  await write(page, bundle('P\n20\n22'));
  await app.command('Open a file and keep it linked');
  await expect(app.statement('Total')).toContainText('42');
  await expect(page.getByText('Linked to job.calc.zip')).toBeVisible();
  await write(page, bundle('P\n20\n57'));
  await expect(app.statement('Total')).toContainText('77');
  await expect(app.sheets).toHaveCount(1);
});
