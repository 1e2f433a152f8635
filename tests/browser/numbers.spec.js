import { App, expect, test } from './fixtures.js';
import { gateWorkers } from './gate.js';

const POST = [
  '# Post',
  'h := 6.0 ft // Height',
  'n := 4',
  'M := n*h*100 lbf // Moment',
  '# Steel',
  'grade := "A36" from ["A36", "A992"]',
  `e_0 := 1'-6" // Offset`,
  'check M <= 3 kip*ft // Bending',
].join('\n');

const selected = (page) => page.evaluate(() => getSelection().toString());

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test('a click selects a number, Enter goes on to the next, and neither splits a line', async ({
  app,
  page,
}) => {
  await app.open(POST);
  await app.statement('Height').locator('.gp-field').click();
  await page.keyboard.type('8\n5\n');
  await press(page, 'ArrowRight', 'ArrowRight', 'Enter');
  await app.expectText(POST.replace('6.0', '8').replace('n := 4', 'n := 5'));
  await expect(app.summary).toContainText('1 fail');

  await app.statement('Height').locator('.gp-field').dblclick();
  await expect.poll(() => selected(page)).toBe('8');
  await app.openLines.locator('.gp-token-number').click();
  await expect.poll(() => selected(page)).toBe('');
  await press(page, 'End', 'Shift+Enter');
  await app.expectText(POST.replace('6.0 ft // Height', '8 ft // Height\n').replace('n := 4', 'n := 5'));
});

test('Tab goes through the inputs, into a folded section and a drop-down, and can leave', async ({
  app,
  page,
}) => {
  await app.open(POST);
  await app.statement('Steel').locator('[data-fold]').click();
  await app.statement('Height').locator('.gp-field').click();
  await page.keyboard.type('7');
  await press(page, 'Tab', '3', 'Tab');
  await expect.poll(() => selected(page)).toBe('A36');
  await press(page, 'Space');
  await app.pick('A992');
  await expect(app.openLines).toContainText('grade := "A992"');
  await press(page, 'Tab');
  await expect.poll(() => selected(page)).toBe(`1'-6"`);
  await press(page, 'Shift+Tab', 'Shift+Tab');
  await expect.poll(() => selected(page)).toBe('3');
  await press(page, 'Escape', 'Tab');
  await expect(page.getByLabel('Worksheet', { exact: true })).not.toBeFocused();
  await app.expectText(
    POST.replace('6.0', '7').replace('n := 4', 'n := 3').replace('"A36" from', '"A992" from'),
  );
});

test("goal seek's Apply is undone by Ctrl+Z, and the buttons undo and redo", async ({ app, page }) => {
  await app.open(POST);
  await expect(app.button('Undo edit')).toBeDisabled();
  await app.tool('What if');
  await app.button('Vary: choose').click();
  await app.pick('Height');
  await app.button('Seek').click();
  await app.button('Apply').click();
  // 3000 lbf*ft / (4 * 100 lbf)
  await expect(app.statement('Height')).toContainText('7.5');
  await expect(app.button('Redo edit')).toBeDisabled();
  await press(page, 'ControlOrMeta+z');
  await app.expectText(POST);
  await expect(app.openLines).toHaveCount(0);
  await app.button('Redo edit').click();
  await expect(app.statement('Height')).toContainText('7.5');
  await app.button('Undo edit').click();
  await app.expectText(POST);
});

test('a value typed in the Inputs tab arrives whole, however late the worker answers', async ({ page }) => {
  await page.addInitScript(gateWorkers);
  const app = await new App(page).visit();
  await app.starter('Knotwood');
  const field = (await app.tool('Inputs')).getByLabel(/^V Ultimate/);
  const link = app.panel.getByRole('button', { name: /Ultimate wind speed/ });
  const line = await link.getAttribute('title');
  await field.selectText();
  await page.evaluate(() => (window.gate.isShut = true));
  await page.keyboard.type('1');
  await expect(app.summary).toHaveAttribute('aria-busy', 'true');
  // The answer that records the vendor's speed moves every line down; the list's own answer is still held.
  await expect(async () => {
    await page.evaluate(() => window.gate.held.shift()?.());
    expect(await link.getAttribute('title')).not.toBe(line);
  }).toPass({ intervals: [20] });
  await page.keyboard.type('40\n');
  await expect(field).toHaveValue('140 mph');
  await expect(app.summary).toHaveAttribute('aria-busy', 'true');
  await expect(app.panel.getByRole('region', { name: 'Checks' })).toHaveAttribute('aria-busy', 'true');
  await page.evaluate(() => window.gate.open());
  await expect(app.summary).toHaveAttribute('aria-busy', 'false');
  await expect(app.summary).toContainText('fail');
  await press(page, 'ControlOrMeta+z');
  await expect(field).toHaveValue('115 mph');
  await app.button('Redo edit').click();
  await expect(await app.scrollTo('Ultimate wind speed')).toContainText('140');
});

test('a field stays while what is typed in it stops matching the filter', async ({ app, page }) => {
  await app.open(POST);
  const panel = await app.tool('Inputs');
  await panel.getByLabel('Filter inputs').fill('6');
  await expect(panel.getByLabel('n', { exact: true })).toHaveCount(0);
  await panel.getByLabel('h Height').selectText();
  await page.keyboard.type('9');
  await expect(panel.getByRole('region', { name: 'Checks' })).toContainText('1.20 NG');
  await page.keyboard.type('.5\n');
  await app.expectText(POST.replace('6.0', '9.5'));
});

test('on a short sheet ArrowUp goes up one line, and a click on the empty paper goes to the end', async ({
  app,
  page,
}) => {
  await app.open('a := 1\ncheck a < 2\n');
  const paper = await page.locator('.cm-scroller').boundingBox();
  await page.mouse.click(paper.x + paper.width / 2, paper.y + paper.height - 100);
  await page.keyboard.type('b := 2\nc := a + b\nd := c/b\n');
  await expect(page.locator('.gp-typeset .gp-result')).toHaveCount(3);
  await press(page, 'ArrowUp');
  await expect(app.openLines).toHaveText('d := c/b');
  await press(page, 'ArrowUp');
  await expect(app.openLines).toHaveText('c := a + b');
});
