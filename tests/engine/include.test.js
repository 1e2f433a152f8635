import { expect, test } from 'vitest';
import { resultsOf } from '../../src/analysis/results/results';
import { Sheet } from '../../src/engine';
import { filesFrom, readAttached } from '../../src/files/resolver';
import { importDocument } from '../../src/import/document';
import { evaluate, exportHtml } from '../../src/index';
import { last } from '../helpers';

const STEEL = 'F_y := 50 ksi\nunit bay := 20 ft\nP(A) := F_y*A\n';
const SHEET = 'include "steel.calc"\nP(2 in^2)*(1 bay) -> kip*ft';

test('values, functions and units come in, through any depth', () => {
  const files = { 'steel.calc': 'include "deep.calc"', 'deep.calc': STEEL };
  expect(last(SHEET, { files }).value).toBeCloseTo(2000);
});

test('the sheet follows a change in the included one', () => {
  const holding = (text) =>
    filesFrom(readAttached(new Map([['steel.calc', new TextEncoder().encode(text)]])));
  const sheet = new Sheet(SHEET, holding(STEEL));
  sheet.setFiles(holding(STEEL.replace('50', '36')));
  expect(resultsOf(sheet).lines.at(-1).value).toBeCloseTo(1440);
});

test.each([
  ['a missing sheet', {}, /steel\.calc/],
  ['a cycle', { 'steel.calc': 'include "b.calc"', 'b.calc': 'include "steel.calc"' }, /itself|cycle|circle/],
])('%s is an error on the include', (_, files, words) => {
  expect(evaluate(SHEET, { files }).lines[0].diagnostics[0].message).toMatch(words);
});

test('a broken definition does not let an earlier one stand in', () => {
  const files = { 'steel.calc': 'F_y := 1 ft + 1 s' };
  expect(last('F_y := 36 ksi\ninclude "steel.calc"\nF_y', { files }).value).toBeUndefined();
});

test('a report carries what was included', async () => {
  const html = await exportHtml(SHEET, { files: { 'steel.calc': STEEL } });
  const { attachments } = await importDocument(Buffer.from(html), 'a.html');
  expect(Buffer.from(attachments.get('steel.calc')).toString()).toBe(STEEL);
});

test('a sheet in a folder finds a file in the folder above it', () => {
  const files = { 'parts/beam.calc': 'include "../steel.calc"', 'steel.calc': STEEL };
  expect(last('include "parts/beam.calc"\nF_y', { files }).value).toBe(50);
});
