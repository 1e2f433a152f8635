import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { LOCKED, PASSWORD } from '../import/plain-pdf.js';
import { findFirefox, launchFirefox } from './firefox.js';
import { host } from './host.js';

/** The editor in Firefox, as a user handles it. */
class FirefoxApp {
  constructor(page, site, pathOf) {
    this.page = page;
    this.site = site;
    this.pathOf = pathOf;
  }

  expectIn(selector, words) {
    const text = () => this.page.$$eval(selector, (all) => all.map((each) => each.textContent).join('\n'));
    return expect.poll(text, { timeout: 45_000 }).toContain(words);
  }

  click(name) {
    const isNamed = `normalize-space()="${name}" or *[normalize-space()="${name}"]`;
    return this.page.locator(`::-p-xpath(//button[not(@disabled)][${isNamed}])`).click();
  }

  async download(button, name) {
    await this.click(button);
    const read = () => readFileSync(this.pathOf(name), 'utf8');
    // Firefox makes an empty file first, and moves the finished one over it.
    await expect(() => expect(read()).not.toBe('')).toPass({ timeout: 45_000 });
    return read();
  }

  async open(name, text) {
    const path = this.pathOf(name);
    writeFileSync(path, text);
    // A driven Firefox cancels its file dialog at once, so the file is given to the input that would open it.
    await this.page.evaluate(() => {
      HTMLInputElement.prototype.click = function () {
        window.fileInput = this;
      };
    });
    await this.click('Open file');
    await (await this.page.waitForFunction(() => window.fileInput)).uploadFile(path);
  }
}

const test = base.extend({
  /** Any error in the page fails the test, but for a file that is missing on purpose. */
  // eslint-disable-next-line no-empty-pattern
  app: async ({}, use, info) => {
    mkdirSync(info.outputDir, { recursive: true });
    const browser = await launchFirefox(info.outputDir);
    const site = await host();
    try {
      const page = await browser.newPage();
      page.setDefaultTimeout(60_000);
      const errors = [];
      page.on('pageerror', ({ message }) => site.missing?.test(message) || errors.push(message));
      const app = new FirefoxApp(page, site, (name) => info.outputPath(name));
      await page.goto(site.url);
      await app.expectIn('[aria-label=Summary]', '6 pass');
      await use(app);
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
      site.stop();
    }
  },
});

test.skip(!process.env.CI && !findFirefox(), 'Firefox is not installed');
test.describe.configure({ timeout: 240_000 });

test('in Firefox, a sheet is typed, kept through a reload, edited and saved', async ({ app }) => {
  const { page } = app;
  await app.click('New');
  await app.click('Blank sheet');
  await app.expectIn('.sheet-name', 'Untitled');
  await page.keyboard.type('a := 6 // First\nb := a*7 // Second');
  await app.expectIn('.gp-preview', '42');
  await page.reload();
  await app.expectIn('.gp-typeset', '42');
  await page.locator('::-p-xpath(//*[contains(@class, "gp-typeset")]//*[contains(text(), "First")])').click();
  await page.keyboard.press('End');
  await page.keyboard.down('Shift');
  await page.keyboard.press('Home');
  await page.keyboard.up('Shift');
  await page.keyboard.type('a := 9 // First');
  await app.expectIn('.gp-typeset', '63');
  expect(await app.download('Save file', 'Untitled.calc')).toContain('\na := 9 // First\nb := a*7 // Second');
});

test('in Firefox, with the host gone, a calculation is imported and its report exported', async ({ app }) => {
  const { page } = app;
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  app.site.stop();
  await page.reload();
  await app.expectIn('[aria-label=Summary]', '6 pass');
  await app.open('notes.md', '# Notes\n\n$x := 37 \\cdot 21$');
  await app.expectIn('.banners', 'notes.md');
  await app.expectIn('.gp-typeset', '777');
  const name = await page.$eval('.sheet-name', (each) => each.textContent);
  await app.click('Export');
  expect(await app.download('Download HTML', `${name}.html`)).toContain('777');
});

test('in Firefox, with the host gone, a locked PDF is imported, drawn and reviewed', async ({ app }) => {
  const { page } = app;
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  app.site.stop();
  await page.reload();
  await app.expectIn('[aria-label=Summary]', '6 pass');
  await app.open('locked.pdf', LOCKED);
  await app.expectIn('dialog', 'needs a password');
  await page.keyboard.type(`${PASSWORD}\n`);
  const canvas = await page.waitForSelector('.pdf-page canvas');
  const hasInk = (each) =>
    each
      .getContext('2d')
      .getImageData(0, 0, each.width, each.height)
      .data.some((level) => level < 128);
  expect(await canvas.evaluate(hasInk)).toBe(true);
  await app.expectIn('.queue', '1 line needs attention');
  await page.keyboard.press('F8');
  await app.expectIn('.queue', 'Printed 7 m, recomputed 5 m');
  expect(await (await page.waitForSelector('.cut-out canvas')).evaluate(hasInk)).toBe(true);
  await page.keyboard.press('c');
  await app.expectIn('.queue', 'No line is left to review');
  await app.click('Export');
  expect(await app.download('Download HTML', 'locked.html')).toContain('<figcaption>Page 1');
});

test('in Firefox, keys wait for a slow sheet, and a part that cannot load says so', async ({ app }) => {
  const { page, site } = app;
  // With the offline cache in place, the host would not be asked.
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  await page.evaluate(async () => Promise.all((await caches.keys()).map((key) => caches.delete(key))));
  const release = site.hold(/keystone/);
  await page.locator('::-p-xpath(//button[contains(., "Keystone")])').click();
  await page.keyboard.type('early := 6');
  release();
  await page.keyboard.type('*7');
  await app.expectIn('.gp-open', 'early := 6*7');
  site.missing = /jobs\.worker/;
  await app.click('Back up');
  await app.expectIn('.banners', 'could not be loaded');
});
