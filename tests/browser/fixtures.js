import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { test as base, expect } from '@playwright/test';

export { expect };

/** Starts the built `greenpad serve` on a free port. */
export async function serve() {
  const cli = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));
  const server = spawn(process.execPath, [cli, 'serve', '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [banner] = await once(server.stdout, 'data');
  return { url: /http\S+/.exec(banner)[0], stop: () => server.kill() };
}

/** The editor, as a user handles it. */
export class App {
  constructor(page) {
    this.page = page;
    this.summary = page.getByRole('region', { name: 'Summary' });
    this.openLines = page.locator('.gp-open');
    this.panel = page.getByRole('complementary', { name: 'Tools' });
    this.banners = page.locator('.banners');
    this.preview = page.locator('.gp-preview');
    this.sheets = page.getByRole('list', { name: 'My sheets' }).locator('li:has(.entry)');
  }

  async visit() {
    await this.page.goto('/');
    await expect(this.summary).toContainText('Checks');
    return this;
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async chooseFiles(button, files) {
    const chooser = this.page.waitForEvent('filechooser');
    await button.click();
    await (
      await chooser
    ).setFiles(
      Object.entries(files).map(([name, content]) => ({
        name,
        mimeType: 'application/octet-stream',
        buffer: Buffer.from(content),
      })),
    );
  }

  /** Opens a text as a file. */
  async open(text, name = 'sheet.calc') {
    const count = await this.sheets.count();
    await this.chooseFiles(this.button('Open file'), { [name]: text });
    await expect(this.sheets).toHaveCount(count + 1);
    await expect(this.summary).toContainText('Checks');
  }

  /** The typeset statement that holds some words or some TeX. */
  statement(words) {
    return this.page.locator('.gp-typeset', { hasText: words }).first();
  }

  /** Scrolls down until a statement is on the page. */
  async scrollTo(words) {
    const scroller = this.page.locator('.cm-scroller');
    await expect(async () => {
      if ((await this.statement(words).count()) === 0) {
        await scroller.evaluate(
          (each) =>
            (each.scrollTop =
              each.scrollTop + each.clientHeight >= each.scrollHeight - 2 ? 0 : each.scrollTop + 900),
        );
        await this.statement(words).waitFor({ timeout: 150 });
      }
      await this.statement(words).scrollIntoViewIfNeeded({ timeout: 3000 });
    }).toPass({ intervals: [0], timeout: 30_000 });
    return this.statement(words);
  }

  /** Replaces a statement's line by clicking it and typing. */
  async retype(words, line) {
    await (await this.scrollTo(words)).click();
    await this.page.keyboard.press('End');
    await this.page.keyboard.press('Shift+Home');
    await this.page.keyboard.type(line);
  }

  async download(button) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** The sheet's text, as saved to disk. */
  async text() {
    return (await this.download(this.button('Save file'))).bytes.toString();
  }

  async exportReport() {
    await this.button('Export').click();
    await expect(this.button('Download HTML')).toBeEnabled();
    return this.download(this.button('Download HTML'));
  }

  async newSheet() {
    await this.button('New').click();
    await this.page.getByRole('button', { name: 'Blank sheet' }).click();
    await expect(this.page.locator('.sheet-name')).toHaveText(/^Untitled/);
  }

  async tool(name) {
    if (!(await this.panel.isVisible())) await this.button('Tools').click();
    await this.page.getByRole('tab', { name }).click();
    return this.panel;
  }

  /** Picks from the list that is open by typing in it. */
  async pick(words) {
    await this.page.locator('.picker input').fill(words);
    await this.page.keyboard.press('Enter');
    await expect(this.page.locator('.picker')).toHaveCount(0);
  }

  async command(words) {
    await this.page.keyboard.press('ControlOrMeta+k');
    await this.pick(words);
  }

  async starter(name) {
    await this.page.getByRole('list', { name: 'Starters' }).getByText(name).click();
    await expect(this.page.locator('.gp-title')).toContainText(name);
  }

  expectText(text) {
    return expect.poll(() => this.text()).toBe(text);
  }

  saved() {
    return expect(this.page.getByText('Saved in this browser')).toBeVisible();
  }
}

export const test = base.extend({
  server: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const server = await serve();
      await use(server);
      server.stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ server }, use) => use(server.url),
  /** Any error in the page fails the test. */
  app: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await use(await new App(page).visit());
    expect(errors).toEqual([]);
  },
});
