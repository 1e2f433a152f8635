import fc from 'fast-check';
import { expect, test } from 'vitest';
import { originMapOf, originsIn, readOriginMap, writeOriginMap } from '../../src/import/original/origin-map';

/** For each line of `edited`, the line of `draft` whose place it has, or 0. The map goes through its file. */
function placesAfter(draft, edited) {
  const origins = draft.map((_, i) => ({ page: i + 1 }));
  const map = readOriginMap(writeOriginMap(originMapOf({ text: draft.join('\n'), origins })));
  const found = originsIn(edited.join('\n'), map);
  return edited.map((_, i) => found.get(i + 1)?.page ?? 0);
}

const B = 'b := 2 m';
const H = 'h := 3 m';
const A = 'A := b*h =? 7 m^2';
const I = 'I := b*h^3/12 = 4.5 m^4';
const UNREAD = '// UNREAD (an unknown sign): A = b h';

test.each([
  ['lines are put in above', [B, H, A], ['# Area', '', B, H, A], [0, 0, 1, 2, 3]],
  ['a line is deleted', [B, H, A], [B, A], [1, 3]],
  ['a line is moved', [B, H, A, I], [H, A, I, B], [2, 3, 4, 1]],
  ['a reading is confirmed', [B, A, I], [B, 'A := b*h = 7 m^2', '> Comment: Seen', I], [1, 2, 0, 3]],
  ['neighbours are corrected', [B, H, A], ['b := 20 m', 'k := 1', 'h := 30 m', A], [1, 0, 2, 3]],
  ['a name is changed everywhere', [B, A, I], [B, A, I].map((line) => line.replaceAll('b', 'w')), [1, 2, 3]],
  ['a line is typed anew', [B, H, A], [B, '> A note', 'depth := 3000 mm', A], [1, 0, 2, 3]],
  [
    'an unread line is filled in',
    [B, UNREAD, 'A := ?', I],
    [B, 'A := b*h', I],
    [1, expect.toBeOneOf([2, 3]), 4],
  ],
  ['an unread line is left out', [B, UNREAD], ['x := 1', B, '// Left out: A = b h'], [0, 1, 2]],
  ['one of several equal lines is changed', [B, H, B, H, B], [B, H, 'b := 5 m', H, B], [1, 2, 3, 4, 5]],
  ['a copy of a line is added', [B, H, A], [B, H, A, B], [1, 2, 3, 0]],
  ['a line gives way to a remark', [B, H, A], [B, '> Not needed', A], [1, 0, 3]],
])('lines keep their places when %s', (_, draft, edited, expected) => {
  expect(placesAfter(draft, edited)).toEqual(expected);
});

test('in a long sheet that repeats itself, edits at both ends move no place', () => {
  const draft = Array.from({ length: 5000 }, () => [B, H, A, I]).flat();
  const edited = ['# New', ...draft.with(2, 'A := b*h = 6 m^2').with(-2, 'A := b*h')];
  expect(placesAfter(draft, edited)).toEqual([0, ...draft.map((_, i) => i + 1)]);
});

test('a line that was not touched keeps its place, whatever is done to the others', () => {
  const draft = Array.from({ length: 12 }, (_, i) => `x_${i} := ${i} m`);
  const lines = fc.shuffledSubarray([...draft, '', '> note', 'x_1 := 9 m', 'y := 2']);
  fc.assert(
    fc.property(lines, (edited) => {
      const places = placesAfter(draft, edited);
      for (const [i, line] of edited.entries())
        if (draft.includes(line)) expect(places[i]).toBe(draft.indexOf(line) + 1);
    }),
  );
});

test('the first format of the map is read', () => {
  const box = { left: 72, top: 90.5, width: 40, height: 12 };
  const file = `{"format":1,"lines":[{"text":"---"},{"text":"${B}","origin":{"page":2,"box":${JSON.stringify(box)}}}]}`;
  expect(originsIn(`\n${B}`, readOriginMap(Buffer.from(file)))).toEqual(new Map([[2, { page: 2, box }]]));
});

test.each(['', '{"format":1,"lines":[', 'null', '{"format":2,"lines":[]}'])(
  'the map %j is passed over',
  (file) => {
    expect(readOriginMap(Buffer.from(file))).toBeUndefined();
  },
);

test('a place that is no place is dropped', () => {
  const lines = [
    null,
    { text: B, origin: { page: 1, box: { left: '"><' } } },
    { text: H, origin: { page: -1 } },
  ];
  const map = readOriginMap(Buffer.from(JSON.stringify({ format: 1, lines })));
  expect(originsIn(`${B}\n${H}`, map)).toEqual(new Map([[1, { page: 1 }]]));
});
