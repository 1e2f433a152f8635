import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './fixtures.js';

const TABLE =
  'table s // Steel\n| k | F |\n| - | ksi |\n// | x | 1 |\n| a | 36 |\n| b | 50 |\n\ncheck s["a"].F >= 40 ksi\n';
const field = (page) => page.locator('.gp-cells input');

/** Types text, and presses the keys that are named in angle brackets. */
async function keys(page, sequence) {
  for (const [i, part] of sequence.split(/[<>]/).entries())
    await (i % 2 ? page.keyboard.press(part) : page.keyboard.type(part));
}

test('a table is typed into as in a spreadsheet, with an undo step for each cell', async ({ app, page }) => {
  await app.open(TABLE);
  await page.getByRole('cell', { name: '36' }).click();
  await keys(page, '4');
  await expect(page.locator('.gp-check')).toContainText('4');
  await keys(page, '2');
  await expect(app.summary).toContainText('1 pass');
  await keys(page, '<Enter><Tab>c|d<Tab>65');
  expect((await new AxeBuilder({ page }).include('main').analyze()).violations).toEqual([]);
  await keys(page, '<Escape>');
  await app.expectText(TABLE.replace('36', '42').replace('50 |', '50 |\n| c\\|d | 65 |'));
  await page.getByRole('cell', { name: '50' }).click();
  await keys(page, '<ControlOrMeta+z><ControlOrMeta+z><ControlOrMeta+z>');
  await expect(field(page)).toHaveValue('36');
  await app.expectText(TABLE);
});

test('a matrix takes a click, a pasted range and commands, and leads to its source', async ({
  app,
  page,
}) => {
  await app.open('K := [1, 2; 3, 4] kip // Stiffness\n');
  const four = await app
    .statement('Stiffness')
    .locator('.katex-html [data-at]', { hasText: '4' })
    .boundingBox();
  await page.mouse.click(four.x + four.width / 2, four.y + four.height / 2);
  await expect(field(page)).toHaveValue('4');
  await keys(page, 'max(4, 5)<ArrowLeft>');
  await field(page).evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', '6\n7\n');
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  });
  await keys(page, '<ArrowDown><Tab>8');
  await app.button('+ Row below').click();
  await app.command('remove this row');
  await keys(page, '9<Alt+Enter>0');
  await expect(app.openLines).toHaveText('K := [1, 2; 6, max(4, 5); 7, 90] kip // Stiffness');
  await keys(page, '<Alt+Enter>');
  await expect(field(page)).toHaveValue('90');
});

test('a table of 500 rows loses no key', async ({ app, page }) => {
  const rows = Array.from({ length: 500 }, (_, i) => `| r${i} | ${i} |`);
  const text = `table t\n| k | A |\n${rows.join('\n')}\n`;
  await app.open(text);
  await page.getByText('r400', { exact: true }).click();
  await keys(page, '<Tab>123456789<ControlOrMeta+End>987654321');
  await expect(field(page)).toBeInViewport();
  await app.expectText(text.replace('| 400 |', '| 123456789 |').replace('| 499 |', '| 987654321 |'));
});

test('the palette inserts at the cursor, wraps a selection and asks for a size', async ({ app, page }) => {
  await app.open('// Start\n');
  await page.locator('.cm-line').last().click();
  for (const name of ['Greek', 'phi φ']) await app.button(name).click();
  await keys(page, ' := 9<Shift+ArrowLeft>');
  for (const name of ['Operators', 'N-th root']) await app.button(name).click();
  await keys(page, '2<Tab> + 1<Enter>K := <Alt+i>matrix<Enter>2x3<Enter>1<Tab>2<Enter>4<Escape>');
  await app.expectText('// Start\nφ := nthroot(9, 2) + 1\nK := [1, 2, 0; 4, 0, 0]');
});
