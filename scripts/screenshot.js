// Retakes the README's picture from the built editor.
import { chromium } from '@playwright/test';
import { findChromium } from '../tests/browser/chromium.js';
import { App, serve } from '../tests/browser/fixtures.js';

const server = await serve();
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({ baseURL: server.url, viewport: { width: 1360, height: 820 } });
  const app = await new App(page).visit();
  await app.button('Hide the welcome').click();
  await app.button('Sheets').click();
  await page.keyboard.press('Alt+5');
  await (await app.scrollTo('printed 6.805')).evaluate((line) => line.scrollIntoView({ block: 'center' }));
  await page.waitForTimeout(1000);
  await page.screenshot({ path: new URL('../docs/screenshot.png', import.meta.url).pathname });
} finally {
  await browser.close();
  server.stop();
}
