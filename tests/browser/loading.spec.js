// Races and failures of loading, against a host that delays or loses files on purpose.
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { App, test as base, expect } from './fixtures.js';
import { host } from './host.js';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  site: async ({}, use) => {
    const site = await host();
    await use(site);
    site.stop();
  },
});

const MISSING = 'A part of Greenpad could not be loaded';
const starter = (key) => readFileSync(new URL(`../../worksheets/${key}.calc`, import.meta.url), 'utf8');
const waiting = (page) => page.getByPlaceholder('Opening…');
const shownText = (page) => page.locator('.cm-content');

async function visit(page, site) {
  await page.goto(site.url);
  const app = new App(page);
  await expect(app.summary).toContainText('Checks');
  return app;
}

const reload = (app) => Promise.all([app.page.waitForEvent('load'), app.button('Reload').click()]);

test('keys typed before the first sheet and its worker have loaded go at its end, in sight', async ({
  page,
  site,
}) => {
  const releaseSheet = site.hold(/wirecrafters/);
  const releaseWorker = site.hold(/sheet\.worker/);
  await page.goto(site.url, { waitUntil: 'commit' });
  await expect(waiting(page)).toBeVisible();
  await page.keyboard.type('early := 6');
  await expect(waiting(page)).toHaveValue('early := 6');
  releaseSheet();
  await expect(waiting(page)).toBeHidden();
  await page.keyboard.type('*7');
  releaseWorker();
  const app = new App(page);
  await expect(app.preview).toContainText('42');
  await expect(app.openLines.last()).toBeInViewport();
  await page.reload();
  await app.scrollTo('early');
  await page.keyboard.type('late := 1');
  await expect(shownText(page)).toContainText('late := 1');
  await expect(app.openLines.last()).toBeInViewport();
});

test('held keys are rewritten as typed ones are, and an early paste goes at the end', async ({
  page,
  context,
  site,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const release = site.hold(/wirecrafters/);
  await page.goto(site.url, { waitUntil: 'commit' });
  await expect(waiting(page)).toBeVisible();
  await page.keyboard.type('My own notes\nZ.early = 6,000\n');
  release();
  const app = new App(page);
  await expect(app.statement('My own notes')).toBeVisible();
  const { bytes } = await app.download(app.button('Save file'));
  expect(strFromU8(Object.values(unzipSync(bytes))[0])).toMatch(/\n> My own notes\nZ_early := 6000\n$/);

  await app.open('---\ntitle: Post\n---\na := 2');
  await page.evaluate(() => navigator.clipboard.writeText('b := 3'));
  await page.keyboard.press('ControlOrMeta+v');
  await app.expectText('---\ntitle: Post\n---\na := 2\nb := 3');
});

test('keys typed while another sheet opens go to the one asked for last', async ({ page, site }) => {
  const app = await visit(page, site);
  await app.open('a := 2 // First');
  await app.statement('First').click();
  const releaseFirst = site.hold(/keystone/);
  const releaseLast = site.hold(/hardy/);
  const starters = page.getByRole('list', { name: 'Starters' });
  await starters.getByText('Keystone').click();
  await starters.getByText('Hardy').click();
  await page.keyboard.type('early := 6');
  releaseFirst();
  await page.keyboard.type('*');
  releaseLast();
  await page.keyboard.type('7');
  await expect(app.preview).toContainText('42');
  const { bytes } = await app.download(app.button('Save file'));
  expect(strFromU8(Object.values(unzipSync(bytes))[0])).toBe(`${starter('hardy-saddle')}early := 6*7`);
  await expect(app.sheets).toHaveCount(2);
  await app.sheets.last().locator('.entry').click();
  await app.expectText('a := 2 // First');
});

test('if the first sheet cannot be loaded, what was typed is kept in a blank one', async ({ page, site }) => {
  site.missing = /wirecrafters/;
  const release = site.hold(site.missing);
  await page.goto(site.url, { waitUntil: 'commit' });
  await waiting(page).click();
  await page.keyboard.type('x := 6*7');
  release();
  const app = new App(page);
  await expect(app.banners).toContainText(MISSING);
  await reload(app);
  await expect(app.statement('x')).toContainText('42');
});

test('with every part gone, each says so, a sheet can be saved whole, and Reload mends it', async ({
  page,
  site,
}) => {
  const app = await visit(page, site);
  test.slow();
  site.missing = /./;
  const uses = [
    () => app.button('Export').click(),
    () => app.button('Tools').click(),
    () => app.button('Back up').click(),
    () => page.getByRole('list', { name: 'Starters' }).getByText('Keystone').click(),
    () => app.chooseFiles(app.button('Open file'), { 'notes.md': '$x := 1$' }),
  ];
  for (const use of uses) {
    await use();
    await expect(app.banners).toContainText(MISSING);
    await app.button('Dismiss').click();
    await expect(app.banners).not.toContainText(MISSING);
  }
  expect((await app.download(app.button('Save file'))).name).toMatch(/\.calc\.zip$/);
  await page.keyboard.type('survivor := 6*7');
  await app.button('Export').click();
  await app.button('Reload').click();
  await expect(app.banners).toContainText('cannot be reached');
  site.missing = undefined;
  await reload(app);
  await expect(await app.scrollTo('survivor')).toContainText('42');
  expect((await app.exportReport()).bytes.toString()).toContain('Summary of checks');
});

test('an import that fails inside a worker is reported, and works when tried again', async ({
  page,
  site,
}) => {
  const app = await visit(page, site);
  site.missing = /mathjs|html-/;
  await app.chooseFiles(app.button('Open file'), { 'median.calc': 'g := median([100, 120, 170])' });
  await expect(app.banners).toContainText(MISSING);
  await expect(app.button('Reload')).toBeVisible();
  await app.button('Export').click();
  await expect(page.getByRole('dialog').getByRole('button', { name: 'Reload' })).toBeVisible();
  await page.keyboard.press('Escape');
  site.missing = undefined;
  await app.button('Dismiss').click();
  await app.button('Compute now').click();
  await expect(app.statement('g')).toContainText('120');
  expect((await app.exportReport()).bytes.toString()).toContain('120');
});

test('when another tab upgrades the library, Reload brings what was typed since', async ({ page, site }) => {
  const app = await visit(page, site);
  await app.newSheet();
  await page.keyboard.type('x := 6');
  await app.saved();
  // The upgrade is abandoned, so that this version can stand in for the newer one after the reload.
  await page.evaluate(() => {
    const request = indexedDB.open('greenpad', 1000);
    request.onupgradeneeded = () => request.transaction.abort();
    request.onerror = (event) => event.preventDefault();
  });
  await expect(page.getByRole('alert')).toContainText('Reload to go on saving');
  await page.keyboard.type('*7');
  await expect(app.banners).not.toContainText('refuses');
  await reload(app);
  await expect(app.statement('x')).toContainText('42');
  await expect(app.sheets).toHaveCount(1);
});

test('a library that another tab blocks says so, and opens once that tab closes', async ({
  page,
  context,
  site,
}) => {
  const older = await context.newPage();
  await older.goto(`${site.url}sw.js`);
  await older.evaluate(async () => {
    window.request = indexedDB.open('greenpad', 1);
    await new Promise((resolve) => (window.request.onsuccess = resolve));
  });
  await page.goto(site.url);
  await expect(page.getByRole('alert')).toContainText('Close the other tabs');
  await page.keyboard.type('early := 6*7');
  await older.close();
  const app = new App(page);
  await expect(app.preview).toContainText('42');
  await app.saved();
  await expect(page.getByRole('alert')).toHaveCount(0);
});
