import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { App, expect, test } from './fixtures.js';

test.use({ serviceWorkers: 'allow' });

const TYPES = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** A plain static host that holds the app under a sub-path. */
async function host() {
  const site = { release: '' };
  const server = createServer(({ url }, response) => {
    const name = /^\/tools\/calc\/([\w./-]*)/.exec(url)?.[1].replace(/^$/, 'index.html');
    try {
      const content = readFileSync(new URL(`../../dist/app/${name}`, import.meta.url));
      response.writeHead(200, { 'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream' });
      response.end(name === 'sw.js' ? `${content}\n// ${site.release}` : content);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return Object.assign(site, { url: `http://localhost:${server.address().port}/tools/calc/`, stop });
}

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
