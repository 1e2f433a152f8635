import { expect, test } from './fixtures.js';

const BEAM = [
  'w := 2 klf // Load',
  'L := 20 ft // Span',
  '',
  'M := w*L^2/8 // Moment',
  'check M <= 125 kip*ft // Bending',
].join('\n');

test('a statement opens on a click, with its number selected and its result live beneath', async ({
  app,
  page,
}) => {
  await app.open(BEAM);
  await app.statement('Span').locator('.gp-field').click();
  await expect(app.openLines).toHaveText('L := 20 ft // Span');
  await page.keyboard.type('24');
  await expect(app.statement('Moment')).toContainText('144');
  await expect(app.statement('Bending')).toContainText('NG');
  await expect(app.summary).toContainText('1 fail');
  await expect(app.summary).toContainText('1.15');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.statement('Bending')).toContainText('OK');
  await page.keyboard.press('Escape');
  await expect(app.openLines).toHaveCount(0);
});

test('arrow keys go through every line and keep their column', async ({ app, page }) => {
  await app.open(BEAM);
  await app.statement('Load').locator('.gp-field').click();
  for (const line of ['L := 20 ft // Span', [], 'M := w*L^2/8 // Moment']) {
    await page.keyboard.press('ArrowDown');
    await expect(app.openLines).toHaveText(line);
  }
  await page.keyboard.type('*2');
  await expect(app.preview).toContainText('200');
  await page.keyboard.press('Home');
  for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowUp']) await page.keyboard.press(key);
  await expect(app.openLines).toHaveText('w := 2 klf // Load');
});

test('a drag selects whole statements, and copying gives their source', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open(BEAM);
  await app.statement('Load').hover();
  await page.mouse.down();
  const { x, y, height } = await app.statement('Moment').boundingBox();
  await page.mouse.move(x + 200, y + height / 2, { steps: 5 });
  await page.mouse.up();
  await page.keyboard.press('ControlOrMeta+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    BEAM.slice(0, BEAM.indexOf('\ncheck')),
  );
});

test('the clicked statement stays where it was on the screen', async ({ app, page }) => {
  await (await app.scrollTo('Height of the centre of gravity')).click();
  const next = app.statement('Weight along the post');
  await next.scrollIntoViewIfNeeded();
  const before = await next.boundingBox();
  await page.mouse.click(before.x + 10, before.y + before.height / 2);
  await expect(app.openLines).toContainText('P_y');
  await expect.poll(async () => Math.abs((await app.openLines.boundingBox()).y - before.y)).toBeLessThan(2);
});

test('an error is underlined and explained, other lines stay, and its fix is one click', async ({
  app,
  page,
}) => {
  await app.open(BEAM);
  await app.retype('Span', 'L := 20,5 ft');
  await expect(page.locator('.gp-underline').first()).toContainText('20');
  await expect(app.preview).toContainText('decimal comma');
  await expect(app.statement('Moment')).toContainText('waits for line 2');
  await expect(app.statement('Load').locator('.katex').first()).toBeVisible();
  await expect(app.summary).toContainText('1 not computed');
  await app.button('Write 20.5').click();
  await expect(app.statement('Moment')).toContainText('105.1');
});

test('the source view shows results beside the text', async ({ app, page }) => {
  await app.open(BEAM);
  await app.button('Source').click();
  await expect(page.locator('.cm-line')).toHaveText(BEAM.split('\n'));
  await expect(page.locator('.gp-beside-result')).toHaveText(['', '', '= 100 kip·ft', /0\.80\s*OK/]);
});

test('a long sheet typesets only what is on screen, and the summary leads to a line far below', async ({
  app,
  page,
}) => {
  const chain = Array.from({ length: 3000 }, (_, i) => `x_${i + 1} := x_${i} + 1 in`);
  await app.open(['x_0 := 0 in', ...chain, 'check x_3000 <= 2000 in // Far below'].join('\n'));
  await app.button('1 fail').click();
  await expect(app.statement('Far below')).toBeInViewport();
  await expect(app.statement('Far below')).toContainText('1.50');
  expect(await page.locator('.gp-statement').count()).toBeLessThan(200);
});

test('at 1024 px no formula runs off the page', async ({ app, page }) => {
  const terms = Array.from({ length: 14 }, () => 'L_longer*w_longer').join(' + ');
  await app.open(
    `L_longer := 1234.5 ft\nw_longer := 2.345 klf\nV := ${terms} // Sum\nr := sqrt((${terms})/(${terms})) // Root`,
  );
  await page.setViewportSize({ width: 1024, height: 1400 });
  await expect(app.statement('Root')).toBeVisible();
  const overhang = await page
    .locator('.gp-math')
    .evaluateAll((rows) => rows.map((row) => row.scrollWidth - row.clientWidth));
  expect(Math.max(...overhang)).toBeLessThanOrEqual(2);
});

test('whatever is typed, the page shows what the same text shows when opened afresh', async ({
  app,
  page,
}) => {
  await app.open(BEAM);
  await app.statement('Span').click();
  const keys =
    'Enter ( ArrowUp End + ArrowDown Backspace Backspace Enter Enter > a Enter > b ArrowUp Home Backspace Delete # ArrowDown End Delete ControlOrMeta+z Shift+ArrowUp Shift+ArrowUp x Enter Escape';
  for (const key of keys.split(' ')) await page.keyboard.press(key);
  await app.saved();
  const shown = () => page.locator('.cm-content > *').allTextContents();
  const edited = await shown();
  await page.reload();
  await expect.poll(shown).toEqual(edited);
});

test('composing a character over a whole line leaves the lines around it alone', async ({
  app,
  page,
  context,
}) => {
  await app.open(BEAM);
  const input = await context.newCDPSession(page);
  await app.retype('Span', '');
  for (const text of ['é', 'ñ']) {
    await input.send('Input.imeSetComposition', { text: '´', selectionStart: 1, selectionEnd: 1 });
    await input.send('Input.insertText', { text });
  }
  await expect(app.openLines).toHaveText('éñ');
  expect(await app.text()).toBe(BEAM.replace('L := 20 ft // Span', 'éñ'));
});

test('every line shows the new result, whether it was in sight or not, in both modes', async ({
  app,
  page,
}) => {
  await app.open(
    ['a := 1 // Start', ...Array.from({ length: 60 }, (_, i) => `b_${i} := a + ${100 * i}`)].join('\n'),
  );
  await app.retype('Start', 'a := 7');
  const results = () => page.locator('.gp-typeset .gp-result annotation').allTextContents();
  await expect.poll(async () => (await results()).length).toBeGreaterThan(25);
  await expect.poll(async () => (await results()).filter((tex) => !tex.endsWith('7'))).toEqual([]);
  await page.getByText('Source', { exact: true }).click();
  await expect(page.locator('.gp-value', { hasText: '2007' })).toBeVisible();
});

test('Page Down moves by a screen, and a far jump stays in sight', async ({ app, page }) => {
  const lines = Array.from({ length: 300 }, (_, i) => `x_${i} := ${i} // Line ${i}.`);
  await app.open([...lines, 'z := 1 .. 20', 'show z', 'plot z^2 vs z', 'y := 1'].join('\n'));
  await app.statement('Line 2.').click();
  await page.keyboard.press('PageDown');
  await expect(app.openLines).toContainText(/x_[12]\d :=/);
  await page.keyboard.press('ControlOrMeta+End');
  await expect(page.locator('.gp-plot')).toBeVisible();
  await expect(app.openLines).toBeInViewport();
});
