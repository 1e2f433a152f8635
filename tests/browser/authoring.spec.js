import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from './fixtures.js';

const BEAM = `# Loads
w := 2 klf // Load
L_span := 20 ft // Span
spare := 1 // Spare
# Bending
M := w*L_span^2/8 // Moment
check M <= 125 kip*ft // Strength
`;

const options = (page) => page.locator('.cm-tooltip-autocomplete li');

async function typeAtEnd(app, text) {
  await app.statement('Strength').click();
  await app.page.keyboard.press('ControlOrMeta+End');
  await app.page.keyboard.type(text);
}

test('names, units and Greek complete on Tab, and Enter never takes a suggestion unasked', async ({
  app,
  page,
}) => {
  await app.open(BEAM);
  await typeAtEnd(app, '\\phi_b := w*L_');
  await expect(options(page).first()).toHaveText('L_span20 ft · Span');
  await page.keyboard.press('Tab');
  await page.keyboard.type(' -> k');
  await expect(options(page).first()).toHaveText('kip40');
  await page.keyboard.press('Tab');
  await page.keyboard.type('\nsp');
  await expect(options(page).first()).toContainText('spare');
  await page.keyboard.press('Enter');
  await app.expectText(`${BEAM}φ_b := w*L_span -> kip\nsp\n`);
});

test('table keys and columns complete, and a call shows its parameters', async ({ app, page }) => {
  const table = 'table steel\n| grade | F_y (ksi) |\n| A36 | 36 |\n| A992 | 50 |\ncheck 1 < 2 // Strength\n';
  await app.open(table);
  await typeAtEnd(app, 'round(steel["A9');
  await expect(options(page)).toHaveText(['A992']);
  await page.keyboard.press('Tab');
  await page.keyboard.type('.F');
  await expect(options(page)).toHaveText(['F_y50 ksi']);
  await page.keyboard.press('Tab');
  await page.keyboard.type(', ');
  await expect(page.locator('.gp-signature b')).toHaveText('n?');
  await app.expectText(`${table}round(steel["A992"].F_y, `);
});

test('a misspelt name is fixed from the keyboard', async ({ app, page }) => {
  await app.open(BEAM);
  await typeAtEnd(app, 'L_spam*2');
  await expect(app.preview).toContainText('Did you mean');
  await page.keyboard.press('ControlOrMeta+.');
  await app.pick('L_span');
  await expect(app.preview).toContainText('40');
});

test('the Insert menu starts a check whose fields Tab steps through', async ({ app, page }) => {
  await app.open(BEAM);
  await typeAtEnd(app, '');
  await app.button('Insert').click();
  await app.pick('check');
  await expect(app.openLines).toContainText('check 1 kip');
  for (const field of ['w ', '3 klf ']) {
    await page.keyboard.type(field);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.type('Load limit');
  await expect(app.summary).toContainText('2 pass');
});

test('a click on a result chooses its unit, and then its digits', async ({ app }) => {
  await app.open(BEAM);
  for (const choice of ['kN*m', '1 decimal']) {
    await app.statement('Moment').locator('.gp-result').click();
    await app.pick(choice);
    await expect(app.statement('Moment')).toContainText('135.6');
  }
  await app.expectText(BEAM.replace('/8', '/8 -> kN*m, 1 decimal'));
});

test('lines are switched off, moved, and found and replaced', async ({ app, page }) => {
  await app.open(BEAM);
  await app.statement('Spare').getByText('Spare').last().click();
  await page.keyboard.press('Alt+ArrowUp');
  await page.keyboard.press('ControlOrMeta+/');
  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type('125');
  await page.getByPlaceholder('Replace').pressSequentially('90');
  await app.button('replace all').click();
  await expect(app.summary).toContainText('1 fail');
  await app.expectText(BEAM.replace(/(L_span :=.*\n)(spare.*\n)/, '// $2$1').replace('125', '90'));
});

test('a section folds, and the outline shows its checks and leads into it', async ({ app, page }) => {
  await app.open(BEAM.replace('125', '90'));
  await app.command('Fold all');
  await expect(page.locator('.gp-folded')).toHaveCount(2);
  await expect(app.statement('Moment')).toHaveCount(0);
  await expect((await app.tool('Outline')).getByRole('listitem')).toHaveText(['Loads', 'Bending1 NG']);
  await app.button('1 fail').click();
  await expect(app.statement('Strength')).toContainText('NG');
  await app.button('3 lines folded').first().click();
  await expect(app.statement('Span')).toBeVisible();
});

test('a name gives its value on hover, leads to its definition, and is renamed everywhere', async ({
  app,
  page,
}) => {
  await app.open(BEAM);
  const use = app.statement('Moment').locator('[data-at]', { hasText: 'span' });
  await use.hover({ force: true });
  await expect(page.getByRole('tooltip')).toHaveText('L_span = 20 ftSpan · Line 3');
  await use.click({ force: true });
  await page.keyboard.press('F12');
  await expect(app.openLines).toHaveText('L_span := 20 ft // Span');
  for (const name of ['w', 'L']) {
    await page.keyboard.press('F2');
    await page.getByLabel('Rename L_span to').fill(name);
    await page.keyboard.press('Enter');
    await expect(app.banners).toContainText('would then mean something else');
  }
  await app.expectText(BEAM.replaceAll('L_span', 'L'));
});

test('a trace marks what a line uses and what uses it; unused inputs and changes are marked', async ({
  app,
  page,
}) => {
  await app.open(BEAM);
  await expect(page.locator('.gp-remark')).toHaveText(['unused']);
  await app.statement('Moment').locator('.gp-name').click();
  const panel = await app.tool('Trace');
  await expect(page.locator('.gp-trace-uses')).toHaveText([/Load/, /Span/]);
  await expect(page.locator('.gp-trace-used-by')).toHaveText([/Strength/]);
  await expect(panel.getByRole('region', { name: 'Rests on these inputs' })).toContainText('20 ft');

  await app.tool('Inputs');
  await page.getByLabel('L_span Span').fill('30');
  await page.keyboard.press('Enter');
  await expect(app.statement('Strength').locator('.gp-changed')).toHaveCount(1);
  await expect(app.banners).toContainText('Now NG Strength');
  await expect(panel.getByRole('region', { name: 'Checks' })).toContainText('1.80 NG');
  await app.expectText(BEAM.replace('20 ft', '30 ft'));
});

test('goal seek finds the wind speed at which Knotwood’s 6 ft post stops passing, and applies it', async ({
  app,
}) => {
  await app.starter('Knotwood');
  const panel = await app.tool('What if');
  await app.button('Vary: choose').click();
  await app.pick('V');
  await app.button('Seek').click();
  // The post takes 29.2 psf, the pressure is rounded to 0.1 psf, and 115 mph * sqrt(29.25/29.071) = 115.35 mph.
  await expect(panel.locator('.answer')).toContainText(/115\.3 mph.*post bending, 6 ft high/);
  await app.button('Apply').click();
  await expect(await app.scrollTo('Ultimate wind speed')).toContainText('115.3');
});

test('a sweep plots the ratios, and sensitivity ranks the inputs', async ({ app }) => {
  await app.open(BEAM);
  const panel = await app.tool('What if');
  await app.button('Sweep').click();
  await app.button('Vary: choose').click();
  await app.pick('L_span');
  await app.button('Plot the ratios').click();
  await expect(panel.locator('svg.gp-plot')).toContainText('At 40 ft: 3.2');
  await app.button('Sensitivity').click();
  await app.button('Of: choose').click();
  await app.pick('Strength');
  await app.button('Rank the inputs').click();
  await expect(panel.getByRole('region', { name: 'Effects' }).getByRole('button')).toHaveText([
    /Span\+21%/,
    /Load\+10%/,
  ]);
});

test('a long goal seek can be cancelled', async ({ app }) => {
  await app.open('n := 3 // Size\ns := sum(n*(1 .. 500000))\ncheck s <= 1');
  await app.tool('What if');
  await app.button('Vary: choose').click();
  await app.pick('Size');
  await app.button('Seek').click();
  await app.button('Cancel').click();
  await expect(app.panel.locator('progress, .answer')).toHaveCount(0);
});

test('the units switch shows the sheet in SI and leaves its text alone', async ({ app, page }) => {
  await app.open(BEAM);
  await page.getByLabel('Units').selectOption('SI');
  await expect(app.statement('Span')).toContainText('6.096');
  await expect(app.statement('Moment')).toContainText('135.6');
  await app.expectText(BEAM);
});

test('help is searchable, from the declarations', async ({ app, page }) => {
  const panel = await app.tool('Help');
  await page.getByLabel('Search help').fill('ksi');
  await expect(panel).toContainText('1 ksi = 6.894757 MPa');
  await page.getByLabel('Search help').fill('remainder');
  await expect(panel.locator('.help-entry')).toHaveText([/mod\(x, y\)/]);
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds no WCAG 2 AA violation in the ${colorScheme} theme`, async ({ app, page }) => {
    test.slow();
    const audit = async () => {
      const { violations } = await new AxeBuilder({ page })
        .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'])
        .exclude('iframe')
        .analyze();
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`)),
      ).toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await app.open(
      `${BEAM}g_1 := "a" from ["a", "b"]\nM = 120 kip*ft\n> Comment: See this\ncheck w > 3 klf\nx := 1,5\nsin(30)\n// off\nx*2`,
    );
    await expect(app.statement('Moment').locator('math').first()).toBeAttached();
    await app.statement('Moment').locator('.gp-name').click();
    for (const tool of ['Outline', 'Inputs', 'What if', 'Trace', 'Review']) {
      await expect((await app.tool(tool)).getByRole('tabpanel').getByRole('button').first()).toBeVisible();
      await audit();
    }
    for (const opener of ['New', 'Export', 'History', 'Insert']) {
      await app.button(opener).click();
      await expect(page.getByRole('dialog')).toBeVisible();
      await audit();
      await page.keyboard.press('Escape');
    }
  });
}

test('a value in the Inputs panel applies as it is typed, and the history starts before it', async ({
  app,
  page,
}) => {
  await app.starter('Hardy');
  const field = (await app.tool('Inputs')).getByLabel(/^P_h /);
  await field.selectText();
  await page.keyboard.type('9');
  await expect(app.summary).toContainText('fail');
  await page.keyboard.type(' ki');
  await expect(app.panel).toContainText('Not applied until');
  await page.reload();
  await expect((await app.tool('Inputs')).getByLabel(/^P_h /)).toHaveValue('9 kip');
  await app.command('History');
  await expect(page.getByRole('dialog')).toContainText('3.125 kip');
});

test('a what-if question outlasts a look at another tab', async ({ app }) => {
  await (await app.tool('What if')).getByLabel('From').fill('77 ft');
  await app.tool('Trace');
  await expect((await app.tool('What if')).getByLabel('From')).toHaveValue('77 ft');
});
