import { describe, expect, test } from 'vitest';
import { filterItems } from '../../src/editor/assist/picker';
import { ALL_ENTRIES } from '../../src/editor/palette/entries';
import {
  fitted,
  matrixPattern,
  readSize,
  withDefaults,
  withUnusedNames,
} from '../../src/editor/palette/pattern';
import { evaluate } from '../../src/index';

const NAMES = 'x y a b f i n L M name total method steel'.split(' ');
const entry = (label) => ALL_ENTRIES.find((each) => each.label === label);

describe.each([
  ['an empty sheet', ''],
  ['a sheet with the usual names', NAMES.map((name) => `${name} := 2 ft\n`).join('')],
])('in %s', (_, sheet) => {
  test.each(ALL_ENTRIES)('$label raises nothing', ({ kind, pattern }) => {
    const source = withDefaults(withUnusedNames(pattern, sheet));
    const { lines } = evaluate(sheet + (kind === 'text' ? `${source}_1 := 1` : source));
    expect(lines.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  });
});

test.each([
  ['phi', 'phi φ'],
  ['alpha', 'alpha α'],
  ['greek', 'alpha α'],
  ['operator', 'Define'],
  ['root', 'Root of a formula'],
  ['loop', 'For loop'],
  ...['Matrix', 'Vector', 'Integral', 'Derivative', 'Sum', 'Solve', 'Program', 'If'].map((label) => [
    label.toLowerCase(),
    label,
  ]),
])('a search for %s finds %s first', (word, label) => {
  expect(filterItems(ALL_ENTRIES, word)[0].label).toBe(label);
});

test.each([
  ['Square root', 'c := ', 'a + b', 'sqrt(a + b)'],
  ['Power', 'c := ', 'a + b', '(a + b)^2'],
  ['Power', 'c := a', '', '^2'],
  ['Define', '', 'f(x)', 'f(x) := 1'],
  ['Square root', 'c := a', '', '*sqrt(4)'],
  ['Square root', 'check ', '', 'sqrt(4)'],
])('%s after %j, with %j selected', (label, before, selected, expected) => {
  expect(withDefaults(fitted(entry(label), before, selected))).toBe(expected);
});

test('a size is rows by columns', () => {
  expect(withDefaults(matrixPattern(readSize('3 by 2')))).toBe('[0, 0; 0, 0; 0, 0]');
  expect(['1x1', '0x3', '3', '2x999'].map(readSize)).toEqual([undefined, undefined, undefined, undefined]);
});
