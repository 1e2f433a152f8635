import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { App, expect, test } from './fixtures';

test('the first sheet is usable with 500 KB of gzipped JavaScript, worker included', async ({
  page,
  context,
}) => {
  const paths = new Set();
  context.on('request', (request) => paths.add(new URL(request.url()).pathname));
  await expect((await new App(page).visit()).summary).toContainText('pass');
  await page.waitForLoadState('networkidle');
  const scripts = [...paths].filter((path) => /^\/assets\/.*\.js$/.test(path));
  expect(scripts.join()).toContain('sheet.worker');
  const sizes = scripts.map(
    (path) => gzipSync(readFileSync(new URL(`../../dist/app${path}`, import.meta.url))).length,
  );
  const total = sizes.reduce((sum, size) => sum + size);
  console.log(`JavaScript before the first sheet is usable: ${Math.round(total / 1000)} KB gzipped`);
  expect(total).toBeLessThanOrEqual(500_000);
});
