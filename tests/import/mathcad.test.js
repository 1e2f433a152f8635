import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { importDocument } from '../../src/import/document';
import { evaluate } from '../../src/index';
import { expectClose } from '../helpers';
import { call, classic, define, prime, show, tag, united, vector } from './mathcad-files';
import { fn, FORMULAS, set } from './mathcad-formulas';

async function imported(bytes, name = 'a.xmcd') {
  const { text, attachments } = await importDocument(bytes, name);
  const report = evaluate(text, { files: Object.fromEntries(attachments) });
  return { text, ...report, last: report.lines.at(-1) };
}

test.each(FORMULAS)('%s', async (_, maths, value) => {
  const { last, summary, text } = await imported(classic(...maths));
  expect(summary.errors, text).toBe(0);
  expectClose(last.value, value);
});

// The Bessel values are from mpmath 1.2.1 at 30 digits, and so are the t and χ² values, by its incomplete beta and
// gamma functions. The rest follow from the definitions.
test.each([
  ['J0', [1], 0.765197686558],
  ['J1', [40], 0.126038318038],
  ['Jn', [2, 10], 0.254630313685],
  ['Jn', [20, 1], 3.87350300852e-25],
  ['In', [15, 2], 8.13943253124e-13],
  ['Y0', [0.01], -3.00545563708],
  ['Y1', [2], -0.107032431541],
  ['Yn', [3, 25], 0.117924850397],
  ['I0', [2], 2.27958530234],
  ['I1', [30], 768532038939.0],
  ['K0', [1], 0.421024438241],
  ['K1', [20], 5.88305796956e-10],
  ['Kn', [4, 0.1], 479600.249793],
  ['pt', [-1.5, 4], 0.104],
  ['qt', [0.975, 10], 2.22813885199],
  ['qt', [0.005, 1], -63.6567411629],
  ['qt', [0.95, 120], 1.65765089936],
  ['pchisq', [3, 1], 0.916735483336],
  ['qchisq', [0.95, 3], 7.81472790325],
  ['qchisq', [0.01, 100], 70.0648949254],
  ['pbinom', [1, 3, 0.5], 0.5],
  ['ppois', [1, 2], 3 * Math.exp(-2)],
  ['gcd', [12, 18, 8], 2],
  ['lcm', [4, 6], 12],
  ['stdev', [1, 3], 1],
  ['gmean', [2, 8], 4],
  ['hmean', [2, 6], 3],
  ['skew', [0, 0, 3], Math.sqrt(3)],
  ['kurt', [0, 0, 0, 4], 4],
  ['cvar', [vector(1, 3), vector(2, 6)], 2],
  ['stderr', [vector(0, 1, 2), vector(0, 3, 0)], Math.sqrt(6)],
  ['logspace', [1, 100, 3], [1, 10, 100]],
  ['regress', [vector(1, 2, 3), vector(3, 7, 13), 2], [3, 3, 2, 1, 1, 1]],
  ['polyroots', [vector(0, -1, 0, 1)], [-1, 0, 1]],
  [
    'cholesky',
    [tag('matrix rows="2" cols="2"', 4, 2, 2, 10)],
    [
      [2, 0],
      [1, 3],
    ],
  ],
])('Mathcad’s %s', async (name, args, value) => {
  const { last, text } = await imported(classic(show(call(name, ...args))));
  expect(last.diagnostics, text).toEqual([]);
  expectClose(last.value, value);
});

test.each([
  [
    'a function is passed after a name in its user has changed',
    [
      define('k', 1),
      define(fn('b', 'F', 'a'), ['mult', 'k', call('F', 'a')]),
      define('k', 2),
      define('y', call('b', 'cos', 0)),
    ],
  ],
  [
    'an inner function uses a name that changes',
    [define('y', tag('program', set('a', 2), set(fn('f', 'x'), 'a'), set('a', 3), call('f', 0)))],
  ],
  ['a constant is spelled like a unit', [define('y', '<id labels="CONSTANT">R</id>')]],
  [
    'a formula is solved symbolically',
    [define('y', tag('symEval', 1, tag('command', 'solve'), tag('symResult', 9)))],
  ],
])('there is no value where %s', async (_, maths) => {
  const { last, text } = await imported(classic(...maths));
  expect([last.name, last.value, text.includes('// UNREAD')]).toEqual(['y', undefined, true]);
});

test('Prime’s stored copy of an included sheet is brought in', async () => {
  const copy = ['mathcad/include/base.mcdx', prime([define('a', 7)])];
  const { last } = await imported(prime(['<reference href="base.mcdx"/>', show('a')], {}, [copy]), 'a.mcdx');
  expect(last.value).toBe(7);
});

test('a stored result is compared, in a unit that the sheet defines, in a gzipped file', async () => {
  const file = (stored) =>
    gzipSync(
      classic(
        define('kNm', ['mult', 'kN', 'm']),
        show(['mult', 2500, 'J'], tag('unitOverride', 'kNm'), tag('result', stored)),
      ),
    );
  expect((await imported(file(2.5), 'a.xmcdz')).last.printed).toMatchObject({
    text: '2.50000 kNm',
    verdict: 'agrees',
  });
  expect((await imported(file(2.6), 'a.xmcdz')).last.printed.verdict).toBe('differs');
});

test('Prime tells a unit from a variable, stores the remainder of a unit, and keeps stale results', async () => {
  const unit = (name) => `<id labels="UNIT">${name}</id>`;
  const moment = ['mult', ['scale', 'm', unit('kN')], ['scale', 2, unit('m')]];
  const file = prime([define('m', 3), show(moment, tag('unitOverride', unit('kN')))], {
    0: 99,
    1: united(6, 'meter'),
  });
  const { summary, last } = await imported(file, 'a.mcdx');
  expect(last.printed.text).toBe('6.00000 kN*m');
  expect(summary).toMatchObject({ errors: 0, printed: { agrees: 1, differs: 0 } });
});

test('what cannot be translated is marked, and neither its stored result nor an earlier value stands in', async () => {
  const file = classic(define('a', 1), define('a', show(call('IF97', 2), tag('result', 5))), show('a'));
  const { text, last } = await imported(file);
  expect(text).toContain('// UNREAD (we have no function IF97)');
  expect(last.value).toBeUndefined();
});

test('words never become statements or live values', async () => {
  const { lines } = await imported(classic('<text><p>a\nb := 2 {{c}} $x</p></text>', show(1)));
  expect(lines.filter(({ name, diagnostics }) => name || diagnostics.length)).toEqual([]);
});

test.each([
  ['a.mcd', '.MCAD 310000000\0', /Mathcad 12 or earlier/],
  ['a.mcdx', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /encrypted/],
  ['a.mcdx', prime([]).slice(0, 90), /damaged/],
  ['a.xmcd', '<worksheet><regions>', /damaged/],
  ['a.xmcd', '<!DOCTYPE w [<!ENTITY e "x">]><worksheet>&e;</worksheet>', /entity/],
  ['a.xmcd', '<html/>', /not a Mathcad sheet/],
])('a bad %s is refused with its cause (%#)', async (name, content, words) => {
  await expect(importDocument(Buffer.from(content), name)).rejects.toThrow(words);
});
