// PDFs with known results: those that TeX, Chromium and LibreOffice made for us, and other people's where at hand.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { spelledOut } from '../../../src/language/names';
import { imported } from './imported';

const OURS = new URL('fixtures/', import.meta.url);
const OTHERS = new URL('../../../../shared/pdf/', import.meta.url);

function rowsOf(folder, name) {
  const [, ...rows] = readFileSync(new URL(name, folder), 'utf8').trim().split('\n');
  return rows.map((row) => row.split('\t'));
}

async function expectAllToAgree(folder, file) {
  const { results, verdicts } = await imported(readFileSync(new URL(file, folder)));
  const expected = rowsOf(folder, 'results.tsv').filter(([name]) => name === file);
  const agrees = ([, page, , text]) => {
    const printed = Number(text.replace(',', '.').replace('*10^', 'e'));
    const isIt = (result) =>
      result.origin.page === Number(page) && Math.abs(result.printed / printed - 1) < 1e-9;
    return results.some((result) => isIt(result) && result.verdict === 'agrees');
  };
  expect(expected.filter((row) => !agrees(row))).toEqual([]);
  expect(verdicts).not.toContain('differs');
}

const pdfsIn = (folder) =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.pdf')) : [];

describe('our own PDFs', () => {
  test.each(pdfsIn(OURS).filter((name) => !name.includes('-wrong')))('%s agrees throughout', (file) =>
    expectAllToAgree(OURS, file),
  );

  test.each(rowsOf(OURS, 'wrong.tsv'))('%s differs only in %s', async (file, wrong, carried) => {
    const { results } = await imported(readFileSync(new URL(file, OURS)));
    const named = (verdict) =>
      results.filter((result) => result.verdict === verdict).map(({ name }) => spelledOut(name));
    expect(named('differs')).toEqual([wrong]);
    expect(named('carried')).toEqual(carried.split(' '));
    expect(named('unsure')).toEqual([]);
  });
});

test.skipIf(!existsSync(OTHERS))(
  'the listed results of real PDFs agree, and nothing in them differs',
  { timeout: 300_000 },
  async () => {
    for (const file of pdfsIn(OTHERS)) await expectAllToAgree(OTHERS, file);
  },
);
