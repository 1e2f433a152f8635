import { readdirSync, readFileSync } from 'node:fs';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { Sheet } from '../../src/engine';
import { childrenOf } from '../../src/typeset/math/tree';
import { layOutUnit } from '../../src/typeset/math/unit-layout';
import { texOf } from '../../src/typeset/tex';
import { Viewer } from '../../src/typeset/view';

const NAMES = 'a := 2\nb := 3\nA := [1, 2; 3, 5]\n';

function views(text, options) {
  const sheet = new Sheet(text);
  const viewer = new Viewer(sheet, options);
  return sheet.nodes.map((node) => viewer.view(node));
}

/** The trees of the last statement, by the role of their part. */
function trees(text, options) {
  const { parts } = views(text, options).at(-1).body;
  return Object.fromEntries(parts.map(({ role, math }) => [role, math]));
}

function nodesOf(tree, kind) {
  return tree.kind === kind ? [tree] : childrenOf(tree).flatMap((child) => nodesOf(child, kind));
}

const variable = (stem) => ({ kind: 'variable', stem });
const number = (digits) => ({ kind: 'number', digits });
const operator = (sign) => ({ kind: 'operator', sign });
const sum = { kind: 'row', items: [variable('a'), operator('+'), variable('b')] };

describe('the shape of a formula', () => {
  test.each([
    ['(a + b)/2', { kind: 'fraction', above: sum, below: number('2') }],
    ['a^2', { kind: 'superscript', base: variable('a'), script: number('2') }],
    ['(a + b)^2', { kind: 'superscript', base: { kind: 'fenced', fence: 'round', inner: sum } }],
    ['a^(b/2)', { script: { kind: 'row', items: [variable('b'), operator('/'), number('2')] } }],
    ['sqrt(a + b)', { kind: 'radical', inner: sum, index: undefined }],
    ['nthroot(a, 3)', { kind: 'radical', inner: variable('a'), index: number('3') }],
    ['abs(a + b)', { kind: 'fenced', fence: 'bars', inner: sum }],
    ['conj(a)', { kind: 'overline', inner: variable('a') }],
    ['transpose(A)', { kind: 'superscript', base: variable('A'), script: operator('T') }],
    ['sum(a, k, 1, b)', { kind: 'big-operator', sign: '∑', from: number('1'), to: variable('b') }],
    ['if(a > b, a, b)', { kind: 'grid', form: 'cases', rows: { length: 2 } }],
  ])('%s', (source, shape) => expect(trees(NAMES + source).formula).toMatchObject(shape));

  test('inv(A), once its library has loaded', async () => {
    await new Sheet(`${NAMES}inv(A)`).complete();
    const shape = { kind: 'superscript', base: variable('A'), script: operator('−1') };
    expect(trees(`${NAMES}inv(A)`).formula).toMatchObject(shape);
  });

  test("a sheet's own function does not take the notation of the built-in that it hides", () => {
    const { formula } = trees(`${NAMES}inv(x) := 2*x\ninv(a)`);
    expect(nodesOf(formula, 'variable').map(({ stem }) => stem)).toEqual(['inv', 'a']);
  });
});

test('a name is split into its stem, primes and subscripts', () => {
  expect(trees("f'_c_min := 1").name).toEqual({
    kind: 'variable',
    stem: 'f',
    primes: 1,
    subscripts: ['c', 'min'],
    latePrimes: 0,
  });
});

test('a unit is laid out above and below its slash, with symbols for names', () => {
  const [{ factors }] = nodesOf(trees('c := 2 kJ/(m^2*degC)').input, 'unit');
  expect(layOutUnit(factors)).toMatchObject({
    above: [{ text: 'kJ', exponent: undefined }],
    below: [{ text: 'm', exponent: '2' }, { text: '°C' }],
  });
});

test('the reciprocal of a square unit has one exponent', () => {
  const tex = texOf({ kind: 'unit', factors: [{ name: 'sq.ft', power: -1 }] });
  expect(tex).toBe('\\mathrm{ft}^{-2}');
  expect(() => katex.renderToString(tex)).not.toThrow();
});

test('names and numbers are marked with the offsets of their ends, only when asked', () => {
  const text = `${NAMES}c := a + 10*b`;
  const marks = nodesOf(trees(text, { locate: true }).formula, 'source');
  expect(marks.map(({ offset }) => offset)).toEqual([6, 11, 13]);
  expect(nodesOf(trees(text).formula, 'source')).toEqual([]);
});

test('changing an input changes the trees below it only inside their values', () => {
  const treesBelow = (load) =>
    views(`w := ${load} klf\nL := 20 ft\nM := w*L^2/8\ncheck M/2 <= 900 kip*ft\n> It is {{M}}.`)
      .slice(1)
      .flatMap(({ body }) => body.values ?? body.parts.map(({ math }) => math));
  const withoutValues = (list) =>
    JSON.stringify(list, (_, node) => (node?.kind === 'value' ? 'value' : node));
  const before = treesBelow('2');
  const after = treesBelow('13.5');
  expect(after).not.toEqual(before);
  expect(withoutValues(after)).toBe(withoutValues(before));
});

const WORKSHEETS = new URL('../../worksheets/', import.meta.url);
const starters = readdirSync(WORKSHEETS).filter((file) => file.endsWith('.calc'));

test.each(starters)("the views of %s are plain data, with no TeX but the author's", (file) => {
  const all = views(readFileSync(new URL(file, WORKSHEETS), 'utf8'), { locate: true });
  const bodies = all.map(({ body }) => body);
  expect(bodies.some(({ kind }) => kind === 'formula')).toBe(true);
  expect(JSON.parse(JSON.stringify(bodies))).toEqual(bodies);

  const withBackslash = [];
  JSON.stringify(bodies, (key, value) => {
    if (key !== 'markdown' && typeof value === 'string' && value.includes('\\')) withBackslash.push(value);
    return value;
  });
  expect(withBackslash).toEqual([]);
});
