import { expect, test } from 'vitest';
import { Sheet } from '../../src/engine';
import { Draft } from '../../src/import/draft/draft';
import { importSummary } from '../../src/import/draft/summary';
import { evaluate } from '../../src/index';

/** A line that starts with `?` is a guess, and one that starts with `~` may be rounded. */
async function verdicts(lines) {
  const draft = new Draft();
  for (const text of lines) {
    const line = draft.statement(text.replace(/^[?~]/, ''));
    if (text[0] === '?') draft.guessed(line);
    if (text[0] === '~') draft.mayBeRounded(line);
  }
  await draft.settle();
  const { lines: results } = evaluate(draft.finish({}).text);
  return results.flatMap(({ printed }) => printed?.verdict ?? []).join(' ');
}

const BEAM = ['~w := 2 kip/ft', '~L := 20 ft'];

test.each([
  ['a slip', ['a := 3', 'b := 2*a = 7'], 'differs'],
  ['a guess', ['a := 3', '?b := 2*a = 7'], 'unsure'],
  ['a guess above', ['?a := 3', 'f(x) := x*a', 'b := f(2) = 7', 'b*2 = 14'], 'unsure carried'],
  ['a guess that its print clears', ['?a := 1 + 2 = 3', 'b := 2*a = 7'], 'agrees differs'],
  [
    'a guess that a later print clears',
    ['?a := 3', 'b := 2*a = 7', 'c := a + 1', 'c*5 = 20'],
    'differs agrees',
  ],
  [
    'a guess that does not govern',
    ['?a := 3', 'max(a, 9) = 9', '0*a = 0', '2*a = 7'],
    'agrees agrees unsure',
  ],
  ['a warning', ['a := sin(30) = 0.5'], 'unsure'],
  ['a statement of several lines', ['?a := 1 +\n  2 = 4  // a = b'], 'unsure'],
  [
    'dropped zeros, with decimals',
    [...BEAM, 'w*L/2 = 20.00 kip', 'M := w*L^2/8 = 102.00 kip*ft', 'M/3 = 34.00 kip*ft'],
    'agrees differs carried',
  ],
  ['dropped zeros, with digits', [...BEAM, 'w*L/3 = 13.33 kip', 'w*L^2/7 = 114.9 kip*ft'], 'agrees differs'],
  ['results without decimals', [...BEAM, 'w*L/2 = 20 kip', 'w*L^2/8 = 110 kip*ft'], 'agrees differs'],
  // 0.785² = 0.6162 and 0.775² = 0.6006.
  ['hidden digits', ['~d := 0.78 inch', '100*d^2 = 61.55 in^2', '100*d*d = 61.75 in^2'], 'unsure differs'],
  ['a shorter format beside kept zeros', ['~d := 2.35 in', '100*d = 235.400 in'], 'unsure'],
  ['an exact input', ['d := 0.78 inch', '100*d^2 = 61.55 in^2'], 'differs'],
  ['digits that cancel', ['~a := 1.25', 'b := a', '1000*(a - b) + 1 = 3.00'], 'differs'],
  ['two inputs together', ['~a := 1.25', '~b := 2.25', '100*(b - a) = 100.90'], 'unsure'],
  ['a power of ten', ['~a := 1.25*10^3', 'a*2 = 2508.00', 'a*3 = 3770.00'], 'unsure differs'],
  ['a vector', ['~v := [1.25, 2.25]', '100*v = [125.40, 224.60]'], 'unsure'],
  ['hidden digits below a slip', ['~k := 0.78', 'a := 2*3 = 9.00', '100*k*a = 705.00'], 'differs unsure'],
  ['a wrong dimension', ['~d := 0.78 inch', '2*d = 1.56 in^2'], 'differs'],
])('%s', async (_, lines, expected) => {
  expect(await verdicts(lines)).toBe(expected);
});

test('the hidden digits of many inputs add up', async () => {
  const sums = Array.from({ length: 100 }, (_, i) => [`~x_${i} := 1.25`, `s := s + x_${i}`]).flat();
  expect(await verdicts(['s := 0', ...sums, 's*1 = 125.49', 's*1 = 124.45'])).toBe('unsure differs');
});

test('a value on trust may be rounded, is no guess, and is counted', async () => {
  const draft = new Draft();
  const line = draft.onTrust('M', '52.1 kip', 'a root (bad): cut', 'Force');
  expect(line.text).toBe('M := 52.1 kip  // TAKEN ON TRUST (a root (bad), cut): Force');
  draft.statement('10*M = 521.4 kip');
  draft.statement('20*M = 1050.0 kip');
  await draft.settle();
  expect(importSummary(new Sheet(draft.finish({}).text))).toBe(
    '2 formulas translated, 0 left out, 1 taken on trust; 0 of 2 printed results agree, 1 differ, 1 unsure; 0 errors.',
  );
});

test('a draft without a formula says so', () => {
  expect(importSummary(new Sheet('> Words'))).toBe('No formula was found: nothing has been checked.');
});
