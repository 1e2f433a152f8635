import { App, expect, test } from './fixtures.js';
import { host } from './host.js';

test.use({ serviceWorkers: 'allow' });

const installed = (page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');

test('after one visit under a sub-path it works with the host gone, lazily loaded parts included', async ({
  page,
}) => {
  const site = await host();
  await page.goto(site.url);
  await installed(page);
  expect(
    await page.evaluate(async () => (await fetch(document.querySelector('[rel=manifest]').href)).json()),
  ).toMatchObject({ display: 'standalone' });
  site.stop();
  await page.reload();
  const app = new App(page);
  await expect(app.summary).toContainText('6 pass');
  expect((await app.exportReport()).bytes.toString()).toContain('Summary of checks');
  await app.open('$x := 6 \\cdot 7$', 'notes.md');
  await expect(app.statement('x')).toContainText('42');
});

test('an update waits, and does not interrupt an edit', async ({ page }) => {
  const site = await host();
  await page.goto(site.url);
  await installed(page);
  await page.reload();
  const app = new App(page);
  await app.newSheet();
  await page.keyboard.type('x := 6');
  site.release = 'next';
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(app.banners).toContainText('A new version');
  await page.keyboard.type('*7');
  await expect(app.preview).toContainText('42');
  await Promise.all([page.waitForEvent('load'), app.button('Reload').click()]);
  await expect(app.statement('x')).toContainText('42');
  site.stop();
});

test('after one tab accepts an update, Reload in another saves and reloads it', async ({ page, context }) => {
  const site = await host();
  await page.goto(site.url);
  await installed(page);
  await page.reload();
  const app = new App(page);
  await app.newSheet();
  const other = new App(await context.newPage());
  await other.page.goto(site.url);
  await expect(other.summary).toContainText('Checks');
  site.release = 'next';
  await other.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await Promise.all([other.page.waitForEvent('load'), other.button('Reload').click()]);
  await expect(app.banners).toContainText('has been updated');
  await page.keyboard.type('x := 6*7');
  await Promise.all([page.waitForEvent('load'), app.button('Reload').click()]);
  await expect(app.statement('x')).toContainText('42');
  site.stop();
});
