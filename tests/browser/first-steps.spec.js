import { IMPORT_FORMATS } from '../../src/import/registry';
import { expect, test } from './fixtures.js';

test('the welcome names what can be opened, and gives way to a blank sheet with a crib', async ({
  app,
  page,
}) => {
  const welcome = page.getByRole('region', { name: 'Welcome' });
  for (const { label } of IMPORT_FORMATS) await expect(welcome).toContainText(label);
  await expect(welcome).toContainText('2 differ means');
  await welcome.getByRole('button', { name: 'Write a sheet' }).click();
  const crib = page.getByRole('note', { name: 'How to begin' });
  await expect(crib).toBeVisible();
  for (const line of await crib.getByRole('term').allTextContents()) await page.keyboard.type(`${line}\n`);
  await expect(crib).toBeHidden();
  await expect(app.summary).toContainText('1 pass');
  await expect(app.summary).not.toContainText('error');
  expect(await app.text()).toMatch(/^---\ntitle: Untitled\n---\nL := 20 ft\n/);
  await app.saved();
  await app.visit();
  await expect(welcome).toBeHidden();
});

test('a template keeps its attachment, and is edited apart from the sheets made from it', async ({
  app,
  page,
}) => {
  await app.open('---\ntitle: Job\nauthor: Our firm\n---\n');
  await app.chooseFiles(app.button('Open file'), { 'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>' });
  const library = page.getByRole('navigation', { name: 'Sheets' });
  await expect(library).toContainText('logo.svg');
  await app.button('Save as template').click();
  const template = page.getByRole('list', { name: 'Templates' }).getByRole('listitem');
  await template.getByRole('button', { name: 'Edit the template' }).click();
  await expect(page.locator('.save-state')).toContainText('Template');
  await page.locator('.cm-content').press('ControlOrMeta+End');
  await page.keyboard.type('\n# Scope');
  await app.button('New').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Job template' }).click();
  await expect(app.sheets).toContainText(['Job (2)', 'Job']);
  await expect(page.locator('.cm-content')).toContainText('Scope');
  await expect(library).toContainText('logo.svg');
  await template.getByRole('button', { name: 'Delete' }).click();
  await expect(template).toHaveCount(0);
  await expect(app.sheets).toHaveCount(2);
});

test('one banner shows at a time, clear of the line being edited, and a notice goes with its sheet', async ({
  app,
}) => {
  await app.retype('Wall thickness', 't := 0.065 in');
  await expect(app.banners).toContainText('no longer as in the original');
  await app.chooseFiles(app.button('Open file'), { 'scan.calc': '%PDF-1.7' });
  const shown = app.banners.locator('.banner:visible');
  await expect(shown).toHaveText([/scan.calc is a PDF/]);
  await app.banners.getByRole('button', { name: /\d more/ }).click();
  await expect(app.button('Return to the original inputs')).toBeVisible();

  await app.open(Array.from({ length: 60 }, (_, i) => `x_${i} := ${i} // Input ${i}`).join('\n'));
  await app.command('Download this table');
  await expect(app.banners).toContainText('Put the cursor on a table');
  await app.starter('Keystone');
  expect(await app.banners.textContent()).not.toContain('Put the cursor on a table');

  await app.sheets.first().locator('.entry').click();
  await (await app.scrollTo('Input 40')).click();
  await app.openLines.evaluate((line) => line.scrollIntoView({ block: 'end' }));
  await expect(async () => {
    const line = await app.openLines.boundingBox();
    const banner = await shown.boundingBox();
    expect(line.y).toBeGreaterThan(800);
    expect(banner.y + banner.height).toBeLessThan(line.y);
  }).toPass();
});

for (const width of [390, 768]) {
  test(`nothing is off a screen ${width} px wide`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 800 });
    const offScreen = (selector) =>
      page
        .locator(selector)
        .evaluateAll((all) =>
          all
            .filter(
              (each) =>
                each.getBoundingClientRect().right > innerWidth || each.getBoundingClientRect().left < 0,
            )
            .map((each) => each.textContent),
        );
    await app.tool('Inputs');
    expect(await offScreen('.header button, .header select, [role="tab"]')).toEqual([]);
    for (const command of ['New sheet', 'Export report', 'Title block', 'Import text', 'History', 'Trash']) {
      await app.command(command);
      await expect(page.locator('.dialog')).toBeVisible();
      expect(await offScreen('.dialog :is(button, input, select, textarea, iframe)')).toEqual([]);
      await page.keyboard.press('Escape');
      await expect(page.locator('.dialog')).toHaveCount(0);
    }
  });
}

test('a warning that work is not being saved comes before every other banner', async ({ app, page }) => {
  await app.retype('Wall thickness', 't := 0.065 in');
  await expect(app.banners).toContainText('no longer as in the original');
  await app.saved();
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await page.keyboard.type(' // Thinner');
  await app.chooseFiles(app.button('Open file'), { 'scan.calc': '%PDF-1.7' });
  await expect(app.banners).toContainText('scan.calc is a PDF');
  await expect(app.banners.locator('.banner:visible')).toHaveText([/not being saved/]);
});

test('the welcome counts what differs now, and blank sheets are numbered', async ({ app, page }) => {
  const welcome = page.getByRole('region', { name: 'Welcome' });
  await expect(welcome).toContainText('2 differ');
  await app.retype('Wall thickness', 't := 0.12 in // Wall');
  await expect(welcome).toContainText('1 differs');
  await app.newSheet();
  await app.saved();
  await app.newSheet();
  await expect(page.locator('.sheet-name')).toHaveText('Untitled (2)');
});

test('named characters in prose are read, and what only starts like one stays', async ({ app }) => {
  await app.open('> At 20&deg;C &le; limit &semi; &degree; &nothing; &amp;lt; www.example.com');
  await expect(app.statement('At 20')).toHaveText(
    'At 20°C ≤ limit ; &degree; &nothing; &lt; www.example.com',
  );
});
