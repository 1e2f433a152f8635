import { expect, test } from 'vitest';
import { Sheet } from '../../src/engine';
import { Viewer } from '../../src/typeset/view';

function plot(text) {
  const sheet = new Sheet(text);
  const { svg, note } = new Viewer(sheet).view(sheet.nodes.at(-1)).body;
  const all = (pattern) => [...svg.matchAll(pattern)].map((match) => match[1]);
  return {
    svg,
    note,
    words: svg.replace(/<[^>]*>/g, ''),
    ticks: all(/gp-tick[^>]*>([^<]*)/g),
    curves: all(/gp-curve([^>]*)/g),
  };
}

test('ticks are round, axes carry their units, and a hover gives values', () => {
  const { ticks, words } = plot('x := 0 ft, 1 ft .. 3 ft\nplot 3.1 klf*x -> kip vs x -> in');
  expect(ticks).toEqual(['0', '5', '10', '15', '20', '25', '30', '35', '0', '2', '4', '6', '8', '10']);
  expect(words).toContain('x (in)');
  expect(words).toContain('(kip)');
  expect(words).toContain('At 24 in: 6.2 kip');
});

test('a point that cannot be computed is a gap, and is explained', () => {
  const { curves, note } = plot('x := -2 .. 2\nplot 1/x vs x');
  expect(curves[0].match(/M/g)).toHaveLength(2);
  expect(note).toBe('1 point left out. Division by zero.');
});

test('curves differ in dash, and each has its legend entry', () => {
  const dashes = plot('x := 1 .. 3\nplot x, 2x, 3x vs x').curves.map(
    (curve) => /dasharray="([^"]*)/.exec(curve)?.[1],
  );
  expect(new Set(dashes).size).toBe(3);
  expect(dashes.slice(3)).toEqual(dashes.slice(0, 3));
});

test('a long curve is thinned but keeps a single spike', () => {
  const { svg, curves } = plot('x := 1 .. 100000\nplot if(x == 54321, 10, 0) vs x');
  expect(svg.length).toBeLessThan(80_000);
  expect(curves[0]).toMatch(/ 22L/);
});

test('a map has a colour scale, and reads its axes the right way round', () => {
  const { words, svg } = plot('x := 0 .. 2\ny := 0 .. 4\nplot 10x + y vs x, y');
  expect(words).toContain('At 2, 1: 21');
  expect(svg.match(/gp-band/g).length).toBeGreaterThan(5);
});
