// What is typed or chosen while the worker's answers are held back.
import { App, test as base, expect } from './fixtures.js';
import { gateWorkers } from './gate.js';

const test = base.extend({
  app: async ({ page }, use) => {
    await page.addInitScript(gateWorkers);
    await use(await new App(page).visit());
  },
});

const SHEET = 'L_span := 20 ft // Span\nw := 2 klf // Load\nV := w*L_span/2 // Shear\n';
const hold = (page) => page.evaluate(() => (window.gate.isShut = true));
const release = (page) => page.evaluate(() => window.gate.open());

test('Tab completes a name behind the keys that follow it', async ({ app, page }) => {
  await app.open(SHEET);
  await app.statement('Shear').click();
  await page.keyboard.press('ControlOrMeta+End');
  await hold(page);
  await page.keyboard.type('a := L_s');
  await page.keyboard.press('Tab');
  await page.keyboard.type('/');
  await release(page);
  await expect(app.openLines).toHaveText('a := L_span/');
  await page.keyboard.type('4');
  await app.expectText(`${SHEET}a := L_span/4`);
});

test('a unit is picked for a line that has moved meanwhile', async ({ app, page }) => {
  await app.open(SHEET);
  const result = app.statement('Shear').locator('.gp-result');
  await expect(result).toContainText('20');
  await hold(page);
  await result.click();
  await app.statement('Span').click();
  await page.keyboard.press('Home');
  await page.keyboard.type('\n');
  await release(page);
  await app.pick('kN');
  await app.expectText(`\n${SHEET.replace('/2', '/2 -> kN')}`);
});

test('a what-if finds its target after lines are added above it', async ({ app, page }) => {
  await app.open(`${SHEET}M := w*L_span^2/8 // Moment`);
  const panel = await app.tool('What if');
  await panel.getByRole('button', { name: 'Sensitivity' }).click();
  await panel.getByRole('button', { name: /: choose$/ }).click();
  await app.pick('Moment');
  await hold(page);
  await app.statement('Span').click();
  await page.keyboard.press('Home');
  await page.keyboard.type('\n');
  await app.button('Rank the inputs').click();
  // A tenth more span gives 21% more moment, and only 10% more shear.
  await expect(panel).toContainText('21');
});
