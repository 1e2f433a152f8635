import { expect, test } from 'vitest';
import { rename } from '../../src/analysis/assist/navigate';
import { Sheet } from '../../src/engine';

function renamed(text, name) {
  const edits = rename(new Sheet(text), 0, name);
  if (typeof edits === 'string') return undefined;
  return edits
    .toSorted((a, b) => b.from - a.from)
    .reduce((result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to), text);
}

test('only the uses of that definition change', () => {
  expect(renamed('a := 1\nf(a) := a\n> {{a}} a\na := a + 1\na', 'b')).toBe(
    'b := 1\nf(a) := a\n> {{b}} a\na := b + 1\na',
  );
});

test.each([
  ['a later definition', 'a := 1\nb := 2\na + b', 'b'],
  ['a parameter', 'a := 1\nf(x) := a*x', 'x'],
  ['a unit', 'a := 1\n2*a + 3*ft/ft', 'ft'],
])('a name that %s would capture is refused', (_, text, name) => {
  expect(renamed(text, name)).toBeUndefined();
});

test('an array is renamed along with the lines that set its elements', () => {
  expect(renamed('x[1] := 1\nn := 1 .. 3\nx[n + 1] := 2*x[n]\nsum(x)\nx := 2', 'y')).toBe(
    'y[1] := 1\nn := 1 .. 3\ny[n + 1] := 2*y[n]\nsum(y)\nx := 2',
  );
  expect(renamed('i := 1 .. 3\nA[i] := i^2', 'j')).toBe('j := 1 .. 3\nA[j] := j^2');
});
