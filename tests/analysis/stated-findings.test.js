import { expect, test } from 'vitest';
import { queueItemAt, reviewQueue } from '../../src/analysis/review/queue';
import { Sheet } from '../../src/engine';
import { importSummary } from '../../src/import/draft/summary';
import { evaluate, exportHtml } from '../../src/index';

const TEXT = [
  'h := 2 m',
  'V := h^3 = 8 m^3',
  '> Finding: The label says kg\\*m, but {{V}} is a volume.',
  '> Finding: <b>B4</b> is typed over.',
  '> Comment: Asked the vendor.',
  '> Plain words, and no Finding: here.',
  'check V <= 9 m^3',
].join('\n');

const edited = (edits) =>
  edits.reduce((text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to), TEXT);
const firstPage = async (text, options) =>
  /<div class="gp-front">.*?(?=<div class="gp-statement|<\/main>)/s.exec(await exportHtml(text, options))[0];

test('findings are counted and listed with their live values, and change no check', () => {
  const { summary, findings } = evaluate(TEXT);
  expect(summary).toMatchObject({ findings: 2, errors: 0, warnings: 0, checks: { pass: 1 } });
  expect(findings).toEqual([
    { line: 3, about: 2, text: 'The label says kg*m, but 8 m^3 is a volume.' },
    { line: 4, about: 2, text: '<b>B4</b> is typed over.', comment: 'Asked the vendor.' },
  ]);
  expect(importSummary(new Sheet(TEXT))).toMatch(/; 0 errors; 2 findings\.$/);
  expect(evaluate('x := 1').summary).not.toHaveProperty('findings');
});

test('a finding stands apart from the prose above it, and alone under a blank line', () => {
  const { findings } = evaluate('> Words\n> Finding: one\n\n>Finding:two');
  expect(findings).toEqual([
    { line: 2, about: 1, text: 'one' },
    { line: 4, about: 4, text: 'two' },
  ]);
});

test.each([{}, { summaryOnly: true }, { audit: false }])(
  'a first page is never plain green above a finding: %o',
  async (options) => {
    const page = await firstPage(TEXT, options);
    expect(page).toContain('gp-tone-warning');
    expect(page).toContain('2 findings');
    expect(page).toContain('8 m<sup>3</sup>');
    expect(page).toContain('&lt;b&gt;B4');
    expect(await firstPage(TEXT.replace(/^> Finding.*\n/gm, ''), options)).toContain('gp-tone-pass');
  },
);

test('the queue holds a finding until it is confirmed or dismissed', () => {
  const sheet = new Sheet(TEXT);
  expect(reviewQueue(sheet)).toEqual([3]);
  const { kind, subject, confirmation, dismissal, correction } = queueItemAt(sheet, 3);
  expect([kind, subject]).toEqual(['finding', 'V']);
  expect(TEXT.slice(0, correction.selection.from)).toMatch(/V := h\^3$/);
  for (const [edits, left] of [
    [confirmation, 2],
    [dismissal, 1],
  ]) {
    expect(reviewQueue(new Sheet(edited(edits)))).toEqual([]);
    expect(evaluate(edited(edits)).summary.findings).toBe(left);
  }
  expect(edited(dismissal)).toContain('> Comment: Dismissed: The label says');
});
