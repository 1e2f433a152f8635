import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Sheet } from '../../src/engine';
import { isInputAt, valueNear } from '../../src/language/editing/fields';

test.each([
  '«6.0» ft // 2 rails',
  '«-40» degF',
  '«−.5»',
  '«3/8» in',
  '«4 1/16» in',
  '«4-1/16» in',
  '«1½» in',
  '«48»"',
  `«12'-5 3/4"»`,
  `«-5' 6"»`,
  '«12 ft 6 in»',
  `«32°15'40"»`,
  '«30»°',
  '«6.5e-6»/degF',
  '«29*10^3» ksi',
  '«2 × 10⁵» MPa',
  '«10^-3» m^2',
  '«1/6.5» = 0.15',
  '«50»%',
  '"«A 36»" from ["A 36", "A992"]',
  '"«»"',
  '[«4», 6] ft',
  '«0», 0.1 .. 10',
  '«pi» -> 3 digits',
])('the value to type over in x_1 := %s', (marked) => {
  const source = `x_1 := ${marked.replace(/[«»]/g, '')}`;
  const { from, to } = valueNear(source);
  expect(`${source.slice(0, from)}«${source.slice(from, to)}»${source.slice(to)}`).toBe(`x_1 := ${marked}`);
});

test("the nearest value is never a unit's power, and takes no minus that subtracts", () => {
  const near = (source) => {
    const { from, to } = valueNear(source, source.length);
    return source.slice(from, to);
  };
  expect(['A := 5 in^2', 'f := 5 s^-1', 'v := [1, -3]', 'd := 9 in - 4 in'].map(near)).toEqual([
    '5',
    '5',
    '-3',
    '4',
  ]);
});

const shipped = readdirSync('worksheets').filter((name) => name.endsWith('.calc'));
const namesLikeUnits =
  'm := 2 kg\nt := 3 m\nb := 2t\nc := 2*m\nunit bay := 3 m\nd := 2 bay\n[p, q] := [1, 2]\nr := 2*p';

test.each([
  ...shipped.map((name) => [name, readFileSync(`worksheets/${name}`, 'utf8')]),
  ['names that are also units', namesLikeUnits],
])('the text tells the same inputs as the engine in %s', (_, text) => {
  const sheet = new Sheet();
  sheet.update(text);
  const { blocks } = sheet.outline;
  const found = blocks.filter((block, i) => isInputAt(blocks, i));
  expect(found.map((block) => block.text)).toEqual(
    sheet.nodes.filter((node) => node.isInput).map((node) => node.block.text),
  );
});
