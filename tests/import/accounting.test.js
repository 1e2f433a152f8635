import { describe, expect, test } from 'vitest';
import { Sheet } from '../../src/engine';
import { accountFor } from '../../src/import/draft/account';
import { Draft } from '../../src/import/draft/draft';
import { exportHtml } from '../../src/index';
import { accounted } from './accounted';
import { call, classic, define, prime, show, tag, united, vector } from './mathcad-files';

const r = String.raw;
const near = (value) => expect.closeTo(value, 9);

describe('a document', () => {
  const read = (source) => accounted(Buffer.from(source), 'calc.md');

  test('lists each printed result at its line, with our value on its scale', async () => {
    const { results, lines } = await read(r`# Beam
$w = 5\ \text{kN/m}$, $L = 2\ \text{m}$
\begin{align}
M &= w L^2 / 8 \\
  &= 2500 \text{ N m} \\
V &= w L / 2 = 6 \text{ kN}
\end{align}`);
    expect(results).toMatchObject([
      { origin: { line: 5 }, name: 'M', value: near(2500), unit: 'N*m', printed: 2500, verdict: 'agrees' },
      { origin: { line: 6 }, name: 'V', value: near(5), unit: 'kN', printed: 6, verdict: 'differs' },
    ]);
    expect(results.map(({ line }) => lines[line - 1].slice(0, 4))).toEqual(['M :=', 'V :=']);
  });

  test('finds a result that is joined to its definition, below a line that was switched off', async () => {
    const { results, lines } = await read('a := 3\n\nm := 5 ton\n\nb := a^2\n\nb = 9');
    expect(lines).toContain('m := ?');
    expect(results).toMatchObject([{ origin: { line: 7 }, name: 'b', value: 9, verdict: 'agrees' }]);
    expect(lines[results[0].line - 1]).toBe('b := a^2 = 9');
  });

  test.each([
    ['its formula cannot be read', r`$x := \int_{u=0}^1 u\,du = 0.5\ \text{m}$`, 0.5],
    ['its formula uses what has no value', r`$y := \oint a$` + '\n$x := 2 y = 4$', 4],
    ['its unit is unknown', r`$x := a a = 99 \text{ kft}$`, 99],
    ['the language rejects its line', 'x := a * 5 ton = 15 ton', 15],
    ['it has only a label', 'TOTAL LOAD = -7 kip', -7],
    ['it is given for a function', '$f(u) := a u = 6$', 6],
    ['its definition is lost', 'M = 12 kip', 12],
    ['it is copied on its line', 'x := 5 = 5', 5],
    ['it is copied with a power of ten', r`$x := 2 \times 10^3\ \text{N} = 2000\ \text{N}$`, 2000],
    ['it is copied from another line', 'b := a\n\nc := 1\n\nb = 3', 3],
  ])('has an unread result where %s', async (_, source, printed) => {
    const { results } = await read(`a := 3\n\n${source}`);
    expect(results).toMatchObject([{ printed, verdict: 'unread' }]);
    expect(results[0]).not.toHaveProperty('value');
  });

  test('judges a number that is converted, or restated wrongly', async () => {
    const { results } = await read('L := 2 ft\n\nL = 24 in\n\nL = 3 ft');
    expect(results).toMatchObject([
      { name: 'L', value: near(24), verdict: 'agrees' },
      { name: 'L', value: near(2), printed: 3, verdict: 'unsure' },
    ]);
  });

  test('gives both units where the dimensions differ', async () => {
    const { results } = await read('b := 2 m\n\nA := b*b = 4 m');
    expect(results).toMatchObject([
      { value: 4, unit: 'm^2', printed: 4, printedUnit: 'm', verdict: 'differs' },
    ]);
  });
});

describe('a Mathcad file', () => {
  const stored = (value) => tag('result', value);

  test('has one entry for each stored result, whatever became of it', async () => {
    const { results, lines } = await accounted(
      classic(
        define('a', show(['div', ['mult', 1, 'm'], 3], tag('unitOverride', 'mm'), stored(1000 / 3))),
        define('b', show(call('IF97', 2), stored(united(5, 'pascal')))),
        show(['mult', 2, 'b'], stored(united(10, 'pascal'))),
        tag('math disable-calc="true"', show(['plus', 1, 1], stored(2))),
        show(['plus', 1, 2], stored(united(3, 'smoot'))),
        show(['plus', show(['plus', 1, 3], stored(4)), 1], stored(5)),
        show('a'),
      ),
      'a.xmcd',
    );
    expect(results).toMatchObject([
      {
        origin: { region: 100 },
        name: 'a',
        value: near(1000 / 3),
        unit: 'mm',
        printed: 1000 / 3,
        verdict: 'agrees',
      },
      { origin: { region: 101 }, name: 'b', unit: 'Pa', printed: 5, verdict: 'unread' },
      { origin: { region: 102 }, printed: 10, verdict: 'unread' },
      { origin: { region: 103 }, printed: 2, verdict: 'unread' },
      { origin: { region: 104 }, printed: 3, verdict: 'unread' },
      { origin: { region: 105 }, value: 5, printed: 5, verdict: 'agrees' },
      { origin: { region: 105 }, printed: 4, verdict: 'unread' },
    ]);
    expect(lines[results[1].line - 1]).toMatch(/^\/\/ UNREAD .*IF97/);
  });

  test('has one entry for a result that became several prints, and the worst decides', async () => {
    const nested = (last) => vector(vector(1, 2), vector(3, last));
    const read = async (last) =>
      (await accounted(prime([show(nested(4))], { 0: nested(last) }), 'a.mcdx')).results;
    const value = [
      [1, 2],
      [3, 4],
    ];
    expect(await read(4)).toMatchObject([{ value, printed: value, verdict: 'agrees' }]);
    expect(await read(5)).toMatchObject([
      {
        value,
        printed: [
          [1, 2],
          [3, 5],
        ],
        verdict: 'differs',
      },
    ]);
  });

  test('counts no stale result, and an input that is shown agrees, since its formula is stored', async () => {
    const file = prime([define('a', 5), show('a')], { 0: 99, 1: 5 });
    expect((await accounted(file, 'a.mcdx')).results).toMatchObject([
      { origin: { region: 101 }, name: 'a', value: 5, verdict: 'agrees' },
    ]);
  });

  test('keeps its lines right below the functions that the sheet borrows', async () => {
    const { results, lines } = await accounted(classic(show(call('gcd', 12, 18), stored(6))), 'a.xmcd');
    expect(lines[results[0].line - 1]).toBe('gcd(12, 18) = 6.00000');
  });

  test('puts the results of an included sheet at the reference', async () => {
    const copy = ['mathcad/include/base.mcdx', prime([define('a', 1), show(['plus', 'a', 1])], { 1: 2 })];
    const { results } = await accounted(prime(['<reference href="base.mcdx"/>'], {}, [copy]), 'a.mcdx');
    expect(results).toMatchObject([{ origin: { region: 100 }, value: 2, verdict: 'agrees' }]);
  });
});

test('a report lists its printed values, on their own scale whatever the display unit', async () => {
  const html = await exportHtml('a := 2 m\nb := 3*a -> ft = 6000 mm\nc := missing = 1');
  expect((await accounted(Buffer.from(html), 'a.html')).results).toMatchObject([
    { origin: { line: 2 }, line: 2, name: 'b', value: near(6000), unit: 'mm', verdict: 'agrees' },
    { origin: { line: 3 }, name: 'c', printed: 1, verdict: 'unread' },
  ]);
});

test('a draft takes cells and pages as origins, and lists an input without a verdict', () => {
  const draft = new Draft();
  const cell = { sheet: 'Wall', cell: 'B4' };
  const page = { page: 2, box: { left: 10, top: 20, width: 90, height: 12 } };
  draft.origin = cell;
  draft.compared({ origin: cell, kind: 'input' }, [draft.statement('q := 3000 psf')]);
  draft.origin = page;
  draft.compared({ origin: page, printed: '6 ksf' }, [draft.statement('p := 2*q = 6 ksf')]);
  const imported = draft.finish({});
  expect(imported.origins).toEqual([undefined, undefined, cell, page]);
  expect(accountFor(imported, new Sheet(imported.text))).toEqual([
    { origin: cell, line: 3, name: 'q', value: near(3000), unit: 'psf' },
    { origin: page, line: 4, name: 'p', value: near(6), unit: 'ksf', printed: 6, verdict: 'agrees' },
  ]);
});
