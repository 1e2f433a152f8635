import { expect, test } from 'vitest';
import { findingsOf } from '../../src/analysis/review/findings';
import { Sheet } from '../../src/engine';
import { statementHtml } from '../../src/typeset/html';
import { Viewer } from '../../src/typeset/view';
import { last } from '../helpers';

/** A third of each of 1 to 200 ft, as a spreadsheet stores them, but for `wrong`. */
function thirds(wrong = {}, unit = 'ft', count = 200) {
  const prints = Array.from({ length: count }, (_, i) => wrong[i + 1] ?? ((i + 1) / 3).toPrecision(15));
  return `n := 1 .. 200\ny := n*1 ft/3 = [${prints.join(', ')}] ${unit}`;
}

function lastView(text) {
  const sheet = new Sheet(text);
  return new Viewer(sheet).view(sheet.nodes.at(-1));
}

test('a long print that agrees is shown by its size, and its result with the usual digits', () => {
  const view = lastView(thirds());
  expect(view.body.printed).toMatchObject({ text: '200 values', verdict: 'agrees' });
  expect(view.body.parts.map(({ role }) => role)).toEqual(['name', 'formula', 'result']);
  expect(statementHtml(view)).toContain('0.3333');
  expect(statementHtml(view)).not.toContain('0.33333');
});

test('a mismatch names the elements that differ, with digits enough to tell', () => {
  const text = thirds({ 4: '1.5', 30: '10.0000100000000', 60: '21', 90: '31' });
  expect(last(text).printed.elements).toEqual({
    total: 200,
    count: 4,
    first: [
      { index: '4', printed: '1.5 ft', recomputed: '1.333 ft' },
      { index: '30', printed: '10.00001 ft', recomputed: '10 ft' },
      { index: '60', printed: '21 ft', recomputed: '20 ft' },
    ],
  });
  const { printed, elements } = lastView(text).body;
  expect(printed.explanation).toMatch(
    /^4 of 200 elements differ: \[4\] is printed as 1.5 ft .* and 1 more\./,
  );
  expect(elements.rows.filter(({ isUsed }) => isUsed).map(({ cells }) => cells[0])).toEqual([
    '4',
    '30',
    '60',
    '90',
  ]);
  expect(findingsOf(new Sheet(text))).toMatchObject([
    { printed: '1.5 ft at element 4', recomputed: '1.333 ft' },
  ]);
});

test.each([
  [thirds({}, 'ft', 199), 'The print has 199 elements, but the result has 200.'],
  [thirds({}, 'kg'), 'All 200 elements differ: [1] is printed as 0.3333 kg'],
  [
    'A := 2*[1, 2; 3, 4] = [2, 4; 7, 8]',
    '1 of 4 elements differs: [2, 1] is printed as 7 and recomputed as 6.',
  ],
  ['---\norigin: 0\n---\nv := ["a", "b"] = ["a", "c"]', '[1] is printed as c and recomputed as b.'],
])('other mismatches are put in words: %#', (text, words) => {
  expect(lastView(text).body.printed.explanation).toContain(words);
});
