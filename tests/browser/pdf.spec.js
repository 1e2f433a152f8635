import AxeBuilder from '@axe-core/playwright';
import { unzipSync, zipSync } from 'fflate';
import katex from 'katex';
import { AREA, LOCKED, PASSWORD, plainPdf, SCAN } from '../import/plain-pdf.js';
import { boxOfRow, REVIEWED } from '../import/reviewed-pdf.js';
import { App, expect, test } from './fixtures.js';

const choose = (app, files) => app.chooseFiles(app.button('Open file'), files);
const pageImage = (page, number) => page.getByRole('img', { name: `Page ${number}`, exact: true });
const pageField = (page) => page.getByRole('textbox', { name: /^Page/ });
const queueOf = (page) => page.getByRole('region', { name: 'Lines to review' });

/** How many pixels of a drawing are not white. */
const inkIn = (drawing) =>
  drawing.locator('canvas').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((level, i) => i % 4 === 0 && level < 200).length;
  });

async function openReviewed(app) {
  await choose(app, REVIEWED);
  await expect(app.summary).toContainText('1 unsure');
  await app.tool('Review');
  await expect(queueOf(app.page)).toContainText('4 lines need attention');
}

/** The highlight is in sight, over a row of a page. */
async function expectHighlight(page, number, row) {
  const mark = page.locator('.page-mark[aria-current]');
  await expect(async () => {
    await expect(mark).toBeInViewport({ timeout: 500 });
    const paper = await pageImage(page, number).boundingBox({ timeout: 500 });
    const { y, height } = await mark.boundingBox();
    const { top, height: rowHeight } = boxOfRow(row);
    expect(((y + height / 2 - paper.y) * 792) / paper.height).toBeCloseTo(top + rowHeight / 2, -0.5);
  }).toPass({ timeout: 15_000 });
}

/** A page of formulas as a browser prints them. */
async function printed(context, formulas) {
  const page = await context.newPage();
  await page.goto(import.meta.resolve('katex/dist/katex.min.css').replace('katex.min.css', ''));
  const math = formulas.map((tex) => katex.renderToString(tex, { displayMode: true, output: 'html' }));
  await page.setContent(
    `<!doctype html><link rel="stylesheet" href="katex.min.css"><h1>Lintel</h1>${math.join('')}`,
  );
  await page.evaluate(() => document.fonts.ready);
  return page.pdf().finally(() => page.close());
}

test('a dropped PDF comes alive beside its page, marked where it does not add up', async ({
  app,
  page,
  context,
}) => {
  const pdf = await printed(context, [
    String.raw`w = 4\ \mathrm{kN/m}`,
    String.raw`L = 6\ \mathrm{m}`,
    String.raw`V = \frac{w \cdot L}{2} = 12\ \mathrm{kN}`,
    String.raw`M = \frac{w \cdot L^2}{8} = 24\ \mathrm{kN \cdot m}`,
  ]);
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'lintel.pdf', { type: 'application/pdf' }));
      return transfer;
    },
    [...pdf],
  );
  await page.locator('.cm-content').dispatchEvent('drop', { dataTransfer, clientX: 600, clientY: 400 });
  await expect(app.banners).toContainText('1 of 2 printed results agree, 1 differ');
  await expect(page.locator('.page-mark[data-kind="agrees"]')).toHaveCount(1);
  const { x, y, width, height } = await page.locator('.page-mark[data-kind="differs"]').boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  await expect(queueOf(page)).toContainText(/Printed 24 kN.m, recomputed 18 kN.m/);
  expect(await inkIn(queueOf(page).getByRole('img'))).toBeGreaterThan(200);
});

test('each line that needs a reviewer shows its cut-out, and is settled by keys', async ({ app, page }) => {
  await openReviewed(app);
  const queue = queueOf(page);
  await page.keyboard.press('F8');
  await expect(queue).toContainText('Printed 9 m, recomputed 8 m');
  await expectHighlight(page, 1, 2);
  expect(await inkIn(queue.getByRole('img', { name: 'Line 5 as printed on page 1' }))).toBeGreaterThan(100);
  await expect(page.locator('.page-mark[data-kind="differs"]')).toHaveText('differs');
  expect((await new AxeBuilder({ page }).include('.panel').analyze()).violations).toEqual([]);

  await page.keyboard.press('c');
  await expect(queue).toContainText('Unsure');
  await expect(queue).toContainText('3 lines need attention');
  await page.keyboard.press('e');
  await expect(page.locator('.cm-content')).toBeFocused();
  await page.keyboard.type('*0.6');
  await expect(queue).toContainText('Settled');
  await expectHighlight(page, 4, 3);

  await page.keyboard.press('F8');
  await expect(queue).toContainText('On trust');
  await page.keyboard.press('s');
  await expect(queue).toContainText('An unknown sign');
  await page.keyboard.press('e');
  await expect(page.locator('.cm-content')).toBeFocused();
  await page.keyboard.type('P*b');
  await expect(queue).toContainText('1 line needs attention');
  await expectHighlight(page, 11, 2);
  await page.keyboard.press('F8');
  await expect(queue).toContainText('On trust');
  await page.keyboard.press('c');
  await expect(queue).toContainText('No line is left to review');

  const saved = unzipSync((await app.download(app.button('Save file'))).bytes);
  const text = Buffer.from(saved['Vendor.calc']).toString();
  for (const line of [
    'Perimeter\n> Comment: Reading confirmed',
    'P := 5 kN  // Load',
    'As printed: M = P b\nM := P*b\n',
  ])
    expect(text).toContain(line);
});

test('the pages scroll with the sheet and the sheet with them, and a click goes to its line', async ({
  app,
  page,
}) => {
  await openReviewed(app);
  await page.locator('.cm-scroller').hover();
  await expect(async () => {
    await page.mouse.wheel(0, 5000);
    await expect(pageField(page)).toHaveValue('12', { timeout: 500 });
  }).toPass();
  expect(await page.locator('.pdf-page').count()).toBeLessThan(4);

  await pageField(page).fill('6');
  await page.keyboard.press('Enter');
  await expect(app.statement('Row 606')).toBeInViewport();
  const paper = await pageImage(page, 6).boundingBox();
  const scale = paper.width / 612;
  await page.mouse.click(paper.x + 100 * scale, paper.y + (boxOfRow(4).top + 6) * scale);
  await expectHighlight(page, 6, 4);
  expect((await pageImage(page, 6).boundingBox()).y).toBe(paper.y);
  await page.keyboard.press('End');
  await page.keyboard.type(', seen');
  await expect(app.openLines).toContainText('Row 604, seen');
});

test('a jump to a page holds though the sheet moved in the same frame', async ({ app, page }) => {
  await openReviewed(app);
  await pageField(page).evaluate((field) => {
    field.ownerDocument.querySelector('.cm-scroller').scrollTop += 40;
    field.value = '6';
    field.dispatchEvent(new Event('change', { bubbles: true }));
  });
  await expect(app.statement('Row 606')).toBeInViewport();
  await expect(pageImage(page, 6)).toBeInViewport();
});

test('the pages can be widened and zoomed, and fit a phone', async ({ app, page }) => {
  await openReviewed(app);
  await app.button('Sheets').click();
  const width = async () => (await pageImage(page, 1).boundingBox()).width;
  await expect.poll(width).toBeGreaterThan(640);
  await page.getByRole('separator').hover();
  await page.mouse.down();
  await page.mouse.move(500, 400);
  await page.mouse.up();
  await expect.poll(width).toBeGreaterThan(880);
  await app.button('Zoom in').click();
  await expect.poll(width).toBeGreaterThan(1100);
  await page.setViewportSize({ width: 390, height: 844 });
  await app.button('Next').click();
  await expect(app.button('Confirm the finding')).toBeInViewport({ ratio: 1 });
  await expectHighlight(page, 1, 2);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('after edits, the places of lines come back from a backup in another browser', async ({
  app,
  page,
  browser,
  baseURL,
}) => {
  await openReviewed(app);
  await app.retype('Perimeter', 'girth := 2*b + 2*b = 9 m // Perimeter');
  await app.retype('Width', '# Inputs\nb := 2 m');
  await app.saved();
  const backup = await app.download(app.button('Back up'));
  await page.close();

  const context = await browser.newContext({ baseURL, serviceWorkers: 'block' });
  const other = await new App(await context.newPage()).visit();
  await other.chooseFiles(other.button('Restore'), { [backup.name]: backup.bytes });
  await other.sheets.getByText('Vendor').click();
  await expect(other.summary).toContainText('1 unsure');
  await other.tool('Review');
  await other.button('Next').click();
  await expect(queueOf(other.page)).toContainText('girth');
  await expectHighlight(other.page, 1, 2);
  await context.close();
});

test('findings have their cut-outs in the tab, in a report and in print', async ({ app, page }) => {
  await openReviewed(app);
  await app.button('Findings').click();
  expect(await inkIn(page.locator('.finding').getByRole('img', { name: /on page 4/ }))).toBeGreaterThan(100);
  const html = (await app.exportReport()).bytes.toString();
  expect([...html.matchAll(/<figcaption>Page (\d+)/g)].map(([, number]) => number)).toEqual([
    '1',
    '4',
    '7',
    '11',
  ]);
  expect(html).not.toContain('<script');
  await page.evaluate(() => (window.print = () => dispatchEvent(new Event('beforeprint'))));
  await page.keyboard.press('ControlOrMeta+p');
  await expect(page.locator('#paper .gp-cut-out img')).toHaveCount(4);
});

test('a password is asked for until it is right, and again after a reload', async ({ app, page }) => {
  await choose(app, { 'locked.pdf': LOCKED });
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('locked.pdf needs a password');
  await page.keyboard.type('open\n');
  await expect(dialog).toContainText('does not open with that password');
  await page.keyboard.type(`${PASSWORD}\n`);
  expect(await inkIn(pageImage(page, 1))).toBeGreaterThan(100);
  await app.saved();
  await page.reload();
  await expect(app.panel).toContainText('The original needs a password');
  await app.panel.getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  expect(await inkIn(pageImage(page, 1))).toBeGreaterThan(100);
});

test('a scan says so, and opens beside an empty sheet to type in', async ({ app, page }) => {
  await choose(app, { 'scan.pdf': plainPdf([SCAN]) });
  await expect(page.locator('.banner.error')).toContainText('scan.pdf is a scan or a picture');
  expect(await inkIn(pageImage(page, 1))).toBeGreaterThan(100_000);
  await page.keyboard.type('x := 6*7');
  await expect(app.preview).toContainText('42');
  await expect(queueOf(page)).toContainText('No printed value has been checked');
});

test('a file that is cut short, or whose password is not given, leaves the open sheet alone', async ({
  app,
  page,
}) => {
  await choose(app, { 'cut.pdf': plainPdf([AREA]).subarray(0, 600) });
  await expect(app.banners).toContainText('cut.pdf is a damaged PDF: its end is missing');
  await choose(app, { 'locked.pdf': LOCKED });
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
  await expect(app.statement('')).toBeVisible();
  await expect(app.summary).toContainText('6 pass');
  await expect(app.sheets).toHaveCount(0);
});

test('a long import shows its progress, can be cancelled, and takes a range', async ({ app, page }) => {
  const long = { 'long.pdf': plainPdf(Array(1000).fill(`${AREA}\n${'0 0 m 9 9 l S\n'.repeat(1500)}`)) };
  const progress = page.getByRole('region', { name: 'Import' });
  await choose(app, long);
  await expect(progress).toContainText(/Reading page \d+ of 1000/);
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await expect(progress).toBeHidden();
  await expect(app.sheets).toHaveCount(0);

  await choose(app, long);
  await app.button('Choose pages').click();
  await expect(page.getByRole('dialog')).toContainText('long.pdf has 1000 pages');
  await page.keyboard.type('900-1001\n');
  await expect(page.getByRole('alert')).toContainText('has no page 1001');
  await page.getByLabel('Pages', { exact: true }).fill('900-901');
  await page.keyboard.press('Enter');
  await expect(page.locator('.page-tools')).toContainText('of 1000');
  await expect(pageField(page)).toHaveValue(/^(899|900)$/);
  expect(await inkIn(pageImage(page, 900))).toBeGreaterThan(100);
  expect(await page.locator('.pdf-page').count()).toBeLessThan(4);
});

test('a text that the first release imported still shows its original', async ({ app }) => {
  const bundle = zipSync({
    'notes.calc': Buffer.from('---\ntitle: notes\n---\nb := 2 m\n\nA := b^2 = 5 m^2\n'),
    'original.md': Buffer.from('b := 2 m\n\nA := b^2 = 5 m^2\n'),
  });
  await app.open(bundle, 'notes.calc.zip');
  await app.tool('Review');
  await app.button('Next').click();
  await expect(app.panel.locator('.original [aria-current]')).toHaveText('A := b^2 = 5 m^2');
});
