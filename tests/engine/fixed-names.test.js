import { expect, test } from 'vitest';
import { Sheet } from '../../src/engine';

const codesOf = (sheet) => sheet.nodes.at(-1).outcome.diagnostics.map(({ code }) => code);

test('the warning follows an edit that changes no value, and nothing is solved again', () => {
  const text = (source) => `c := 2\nd := 2\nb := 3*${source}\na := b + 1\nsolve(a*c == 14, c, 1)`;
  const sheet = new Sheet(text('d'));
  expect(codesOf(sheet)).toEqual([]);
  expect(sheet.update(text('c')).evaluated).toBe(1);
  expect(codesOf(sheet)).toEqual(['stays-fixed']);
  sheet.update(text('d'));
  expect(codesOf(sheet)).toEqual([]);
});

test('it reaches down a chain of 10,000 lines, for each of 1,000 sums', () => {
  const lines = [
    'c := 1',
    'a := c',
    ...Array(10_000).fill('a := a + 1'),
    ...Array(1000).fill('sum(a, c, 1, 2)'),
  ];
  const { nodes } = new Sheet(lines.join('\n'));
  expect(nodes.filter(({ outcome }) => outcome.diagnostics[0]?.code === 'stays-fixed')).toHaveLength(1000);
}, 60_000);
