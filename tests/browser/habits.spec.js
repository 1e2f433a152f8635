import { BEAM } from '../editor/beam';
import { expect, test } from './fixtures';

const STRICT = `title: Steel beam check B-1
---
## Loads
w_D := 2klf
w_L := 1.2 klf
L := 20'-6"
w_u := 1.2*w_D + 1.6*w_L =
## Section W18x50
I_x := 800 in4
Z_x:=101 in^3
Fy := 50ksi
E := 29000 ksi
phi := 0.9
M_u := w_u*L^2/8 -> kip-ft
Mn := Fy*Z_x
phi*Mn =`;

const expectSheet = (app, text) => expect.poll(() => app.text()).toContain(text);

test('a beam check typed out of habit computes, and its comparison becomes a check', async ({
  app,
  page,
}) => {
  await app.newSheet();
  await page.keyboard.type(`${BEAM}\nM_u < phi*Mn\n`);
  await app.button('Make it a check').click();
  await expect(app.summary).toContainText('1 pass');
  // 226.9 kip·ft against 378.75.
  await expect(app.summary).toContainText('0.60');
  await expect(page.locator('.gp-problem')).toHaveCount(0);
  await expectSheet(app, `${STRICT}\ncheck M_u < phi*Mn`);
});

test('a click or a loss of focus ends a line, and undo gives back what was typed', async ({ app, page }) => {
  await app.newSheet();
  await page.keyboard.type('a = 2\nb = 3\na = a + b');
  await page.locator('.gp-typeset .gp-name', { hasText: 'b' }).click();
  await expect(app.openLines).toHaveText('b := 3');
  await expect(app.statement('redefines')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type(' + 1\nThese are words');
  await expectSheet(app, 'a := 2\nb := 3\na = a + b + 1\n> These are words');
});

test('pasted lines are fixed by one click, which one undo takes back', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.newSheet();
  await page.evaluate((text) => navigator.clipboard.writeText(text), `${BEAM}\nc = 1,5`);
  await page.keyboard.press('ControlOrMeta+v');
  await app.button('Fix all').click();
  await expect(page.getByText(/Fixed 15 lines\. Line \d+ has an error/)).toBeVisible();
  await expectSheet(app, `${STRICT}\nc := 1,5`);
  await app.command('Undo');
  await expectSheet(app, `${BEAM}\nc = 1,5`);
});

test('under an include, `=` defines only a name that it does not bring', async ({ app, page }) => {
  await app.open('---\ntitle: Steel\n---\nF_y := 50 ksi');
  await app.saved();
  await app.newSheet();
  await page.keyboard.type('include "Steel"\nF_y*2');
  await expect(app.preview).toContainText('100');
  await page.keyboard.type('\nF_y = 50 ksi', { delay: 30 });
  await page.keyboard.type('\nx = 5');
  await expect(app.openLines).toHaveText('x := 5');
  await expect(app.summary).toContainText('1 agree');
});
