import { expect, test } from './fixtures.js';

const SHEET = `# Brace
P := 10 kip // Load
x := |sin(30 rad)| // Slope
T := P*x
check T <= 12 kip // Brace tension
check P <= 20 kip // Post
`;

test('a warning above puts a check in doubt as it is typed, and a click leads to it', async ({
  app,
  page,
}) => {
  await app.open(SHEET);
  const badge = app.statement('Brace tension').locator('.gp-status');
  await expect(badge).toHaveText('OK');
  const panel = await app.tool('Inputs');
  await app.retype('Slope', 'x := |sin(30)| // Slope');
  await expect(badge).toHaveText('OK, in doubt');
  await expect(app.statement('Post').locator('.gp-status')).toHaveText('OK');
  await expect(app.summary).toContainText(/1 pass\s*1 in doubt/);
  await expect(app.banners).toContainText('Now OK, in doubt');
  await expect(panel).toContainText('Rests on the warning on line 3');

  await page.keyboard.press('ControlOrMeta+End');
  await expect(app.statement('Slope')).toBeVisible();
  await page.locator('.gp-doubts').getByRole('link', { name: 'line 3' }).click();
  await expect(app.openLines).toContainText('sin(30)');
  await expect(await app.tool('Outline')).toContainText('1 in doubt');

  await page.getByRole('button', { name: 'Write 30 deg' }).click();
  await expect(badge).toHaveText('OK');
  await expect(app.summary).not.toContainText('in doubt');
  await expect(app.banners).not.toContainText('in doubt');
});

test('an edited cell voids the prints that read it, and undo brings them back', async ({ app, page }) => {
  const text = 'table s\n| k | A |\n| a | 2 |\n| b | 3 |\n\ns["a"].A*2 = 4\ns["b"].A*2 = 6';
  await app.open(text);
  await app.statement('Download CSV').getByText('2', { exact: true }).click();
  await page.keyboard.type('25');
  await expect(app.banners).toContainText('s["a"].A is no longer as in the original, so 1 printed value');
  await expect(app.summary).not.toContainText('differ');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.summary).toContainText('2 agree');
  await app.expectText(text);
});
