import { expect, test } from 'vitest';
import { queueItemAt, reviewQueue } from '../../src/analysis/review/queue';
import { Sheet } from '../../src/engine';

const LINES = [
  'b := 2 m',
  'A := b^2 = 5 m^2',
  'u := 4*b =? 9 m  // Perimeter',
  'P := 5 kN  // TAKEN ON TRUST (a solve block): Load',
  '// UNREAD (an unknown sign): M = P ¤ b',
  'M := ?',
  'k := ?',
  'w := b + 1 s',
  '// UNREAD (a plot): y against x',
  'V := 2*M',
];
const TEXT = LINES.join('\n');

const edited = (edits) =>
  edits
    .toSorted((a, b) => b.from - a.from)
    .reduce((text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to), TEXT);

test('each task is in the queue once, and no line that only waits for one', () => {
  const sheet = new Sheet(TEXT);
  expect(reviewQueue(sheet).map((line) => [line, queueItemAt(sheet, line).kind])).toEqual([
    [2, 'differs'],
    [3, 'unsure'],
    [4, 'on-trust'],
    [5, 'unread'],
    [7, 'error'],
    [8, 'error'],
    [9, 'unread'],
  ]);
  expect(queueItemAt(sheet, 1)).toBeUndefined();
  expect(queueItemAt(sheet, 3).figures).toEqual({ printed: '9 m', recomputed: '8 m' });
  expect(queueItemAt(sheet, 5)).toMatchObject({ subject: 'M', reason: 'An unknown sign.' });
  expect(queueItemAt(sheet, 8).confirmation).toBeUndefined();
});

test.each([
  [2, 'A := b^2 = 5 m^2\n> Comment: Reading confirmed against the original.'],
  [3, 'u := 4*b = 9 m  // Perimeter\n> Comment: Reading confirmed against the original.'],
  [4, 'P := 5 kN  // Load'],
  [9, '// Left out: y against x'],
])('confirming line %i takes it out of the queue', (line, expected) => {
  const text = edited(queueItemAt(new Sheet(TEXT), line).confirmation);
  expect(text).toBe(LINES.with(line - 1, expected).join('\n'));
  expect(reviewQueue(new Sheet(text))).toHaveLength(6);
});

test('a name whose formula is left out still needs a value', () => {
  const sheet = new Sheet(edited(queueItemAt(new Sheet(TEXT), 5).confirmation));
  expect(queueItemAt(sheet, 6)).toMatchObject({ kind: 'error', subject: 'M' });
});

test.each([
  [3, '+b/2', 'u := 4*b+b/2 =? 9 m  // Perimeter'],
  [4, 'b*2.5 kN/m', 'P := b*2.5 kN/m = 5 kN  // Load'],
  [5, 'P*b', 'Load\n// As printed: M = P ¤ b\nM := P*b\n'],
  [7, '3', '\nk := 3\n'],
  [9, 'y := 1', '1 s\ny := 1\n'],
])('line %i is corrected by typing', (line, typed, expected) => {
  const { edits, selection } = queueItemAt(new Sheet(TEXT), line).correction;
  const ready = edited(edits);
  expect(reviewQueue(new Sheet(ready))).toHaveLength(7);
  const text = ready.slice(0, selection.from) + typed + ready.slice(selection.to);
  expect(text).toContain(expected);
  expect(reviewQueue(new Sheet(text))).toHaveLength(6);
});
