import { classic, define, show, tag } from '../import/mathcad-files';
import { expect, test } from './fixtures.js';

const r = String.raw;

test('the review finds the WireCrafters slip, leads to its line, and takes a comment', async ({
  app,
  page,
}) => {
  const panel = await app.tool('Review');
  const [deflection, label] = [0, 1].map((i) => panel.locator('.finding').nth(i));
  await expect(deflection).toContainText(/Printed 6\.805 in, recomputed 5\.995 in \+13\.5%.*stale value/);
  await deflection.getByRole('button').first().click();
  await expect(app.statement('printed 6.805 in')).toBeInViewport();
  await label.getByRole('button', { name: 'Add a comment' }).click();
  await page.keyboard.type('Label only; no effect.');
  await expect(label.locator('.comment')).toHaveText('Label only; no effect.');
  await panel.getByLabel('Show audit marks').uncheck();
  await expect(page.locator('.gp-printed:visible')).toHaveCount(0);
  expect((await app.exportReport()).bytes.toString()).not.toContain('Review findings');
});

test('carried lines fold under their cause, and a flipped check is named', async ({ app }) => {
  await app.open('L := 3 ft\nM := 2 kip * L = 4 kip*ft\nT := M/(1 ft) = 4 kip\ncheck T <= 5 kip // Anchor');
  const finding = (await app.tool('Review')).locator('.finding');
  await expect(finding).toContainText('(Anchor) passes with the original’s numbers, but fails with ours');
  await finding.getByText('1 line carried from it').click();
  await expect(finding.locator('details')).toContainText('Printed 4 kip, recomputed 6 kip');
});

test('an unsure print is confirmed, and a value on trust accepted, each with a click', async ({
  app,
  page,
}) => {
  await app.open(
    'P := 2 kip  // TAKEN ON TRUST (a garbled root): Load\nM := P*3 ft =? 8 kip*ft\ncheck M < 9 kip*ft',
  );
  await expect(app.summary).toContainText(/1 in doubt.*1 unsure.*1 on trust/);
  await expect(page.locator('.gp-doubts')).toContainText('warnings and unsure readings on line 1 and line 2');
  await app.button('Accept as an input').click();
  await app.button('Confirm the reading').click();
  await expect(app.summary).toContainText(/1 pass.*1 differs/);
  await expect(app.summary).not.toContainText(/doubt|trust|unsure/);
});

test('a changed input is said once, floods nothing, and can be returned to', async ({ app, page }) => {
  await app.retype('Wall thickness', 't := 0.12 in // Wall');
  await expect(app.banners).toContainText('t is no longer as in the original');
  await expect(app.summary).toContainText('1 differs');
  await app.saved();
  await page.reload();
  await app.button('Return to the original inputs').click();
  await expect(app.summary).toContainText('2 differ');
  await expect(await app.scrollTo('Wall')).toContainText('0.083');
});

test('pasted text becomes a draft, with the original beside it and a step to each doubtful line', async ({
  app,
  page,
}) => {
  await app.button('Import text').click();
  await page.getByRole('dialog').getByRole('textbox').fill(r`# Tie
$P := 10\,\text{kip}$ load

$$A := 2\,\text{in}^2$$

$$\sigma := \frac{P}{A} = 6\,\text{ksi}$$

$$U := \oint P\,d\delta$$`);
  await app.button('Import').click();
  await expect(app.banners).toContainText('3 formulas translated, 1 left out');
  await expect(app.panel).toContainText('2 lines need attention');
  for (const original of [r`\sigma`, r`\oint`]) {
    await app.button('Next').click();
    await expect(app.panel.locator('.original [aria-current]')).toContainText(original);
  }
});

test('a Mathcad file opens as a live sheet whose stored result agrees', async ({ app }) => {
  await app.open(classic(define('a', 3), show(['pow', 'a', 2], tag('result', 9))), 'vendor.xmcd');
  await expect(app.summary).toContainText('1 agree');
  await expect(app.banners).toContainText('2 formulas translated, 0 left out');
});
