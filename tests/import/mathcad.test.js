import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { importDocument } from '../../src/import/document';
import { evaluate } from '../../src/index';
import { expectClose } from '../helpers';
import { call, classic, define, prime, show, tag, united, vector } from './mathcad-files';

async function imported(bytes, name = 'a.xmcd') {
  const { text, attachments } = await importDocument(bytes, name);
  const report = evaluate(text, { files: Object.fromEntries(attachments) });
  return { text, ...report, last: report.lines.at(-1) };
}

const range = (...ends) => tag('range', ...ends);
const at = (name, ...indices) => ['indexer', name, tag('sequence', ...indices)];
const fn = (name, ...parameters) => tag('function', name, tag('boundVars', ...parameters));
const set = (target, value) => tag('localDefine', target, value);
const over = (operator, body, name, ...limits) => [
  operator,
  tag('lambda', tag('boundVars', name), body),
  tag('bounds', ...limits),
];
const SQUARE = tag('matrix rows="2" cols="2"', 1, 3, 2, 4);

test.each([
  ['lb is a mass', [show(['div', ['mult', 1, 'lb'], 'kg'])], 0.45359237],
  [
    'a variable hides a unit from there on',
    [define('a', ['mult', 2, 'm']), define('m', 5), show(['div', ['mult', 'a', 'm'], 'cm'])],
    1000,
  ],
  [
    'a vector product is a dot product, in a function too',
    [define(fn('f', 'u'), ['mult', 'u', 'u']), show(call('f', vector(3, 4)))],
    25,
  ],
  [
    'the arrow multiplies element by element',
    [show(['vectorize', ['mult', SQUARE, SQUARE]])],
    [
      [1, 4],
      [9, 16],
    ],
  ],
  [
    'the arrow maps over what a function returns',
    [
      define(fn('v', 'a'), vector('a', -2)),
      define(fn('p', 'x'), call('max', 0, 'x')),
      show(['vectorize', call('p', call('v', 3))]),
    ],
    [3, 0],
  ],
  [
    'a power of a matrix is a product',
    [show(['pow', SQUARE, 2])],
    [
      [7, 10],
      [15, 22],
    ],
  ],
  ['bars give a length and a determinant', [show(['plus', ['absval', vector(3, 4)], ['absval', SQUARE]])], 3],
  ['max looks into every argument', [show(call('max', vector(1, 7), 3))], 7],
  ['atan2 takes x first', [show(call('atan2', 0, 1))], Math.PI / 2],
  ['mod has the sign of its first argument', [show(call('mod', -7, 3))], -1],
  [
    'a comparison is a number, and chains',
    [show(['mult', 5, tag('parens', ['lessThan', ['lessThan', 3, 2], 4])])],
    0,
  ],
  ['a range can fall', [show(range(3, 1))], [3, 2, 1]],
  [
    'two ranges fill a matrix',
    [
      define('i', range(0, 1)),
      define('j', range(0, 1)),
      define(at('A', 'i', 'j'), ['plus', ['mult', 10, 'i'], 'j']),
      show('A'),
    ],
    [
      [0, 1],
      [10, 11],
    ],
  ],
  [
    'ORIGIN can change midway',
    [
      define('v', vector(5, 7)),
      define('a', at('v', 1)),
      define('ORIGIN', 1),
      show(['minus', 'a', at('v', 1)]),
    ],
    2,
  ],
  [
    'a global definition comes first',
    [define('a', ['mult', 2, 'k']), show('a'), tag('globalDefine', 'k', 4)],
    8,
  ],
  [
    'a disabled region defines nothing',
    [define('a', 1), tag('math disable-calc="true"', define('a', 2)), show('a')],
    1,
  ],
  [
    'like names stay distinct',
    [
      define('phi', 1),
      define('φ', 2),
      define('x_c', 4),
      define('<id subscript="c">x</id>', 8),
      show(['plus', ['plus', 'phi', 'φ'], 'x_c']),
    ],
    7,
  ],
  [
    'the last if that holds decides',
    [show(tag('program', tag('ifThen', 1, 10), tag('ifThen', 1, 20), tag('otherwise', 30)))],
    20,
  ],
  [
    'otherwise runs only if no if did',
    [
      show(
        tag(
          'program',
          set('a', 0),
          tag('ifThen', 1, set('a', 1)),
          tag('ifThen', 0, set('a', 2)),
          tag('otherwise', set('a', 3)),
          'a',
        ),
      ),
    ],
    1,
  ],
  [
    'a loop gives its last value',
    [show(tag('program', set('n', 0), tag('for', 'k', range(1, 4), set('n', ['plus', 'n', 'k']))))],
    10,
  ],
  ['a solve block', [define('x', 1), 'Given', ['equal', ['pow', 'x', 2], 9], show(['Find', 'x'])], 3],
  [
    'a loop goes down the columns',
    [
      define('M', SQUARE),
      show(tag('program', set('n', 0), tag('for', 'k', 'M', set('n', ['plus', ['mult', 10, 'n'], 'k'])))),
    ],
    1324,
  ],
  [
    'a dot product takes the conjugate',
    [define('v', vector('<imag>1</imag>', 2)), show(['mult', 'v', 'v'])],
    5,
  ],
  ['acot lies between 0 and π', [show(call('acot', -1))], 0.75 * Math.PI],
  [
    'a spline goes on past its data',
    [
      define('X', vector(0, 1, 2, 3)),
      define('Y', vector(0, 1, 8, 27)),
      show(call('interp', call('cspline', 'X', 'Y'), 'X', 'Y', 4)),
    ],
    64,
  ],
  ['infinity takes a unit', [show(['div', call('min', ['mult', 3, 'm'], ['mult', '∞', 'm']), 'm'])], 3],
  ['a temperature is above 0', [show(['greaterThan', call('°C', -20), 0])], 1],
  ['a sum counts downwards', [show(over('summation', 'i', 'i', 3, 1))], 6],
  ['an integral to infinity', [show(over('integral', call('exp', ['neg', 'x']), 'x', 0, '∞'))], 1],
  ['arrays are equal only throughout', [show(['equal', vector(1, 2), vector(1, 3)])], 0],
  ['text is unequal to a number', [define('a', 1), show(['notEqual', 'a', tag('str', 1)])], 1],
  ['a single value has no rows', [show(call('rows', 5))], 0],
  ['match gives every place', [define('ORIGIN', 1), show(call('match', 3, vector(3, 1, 3)))], [1, 3]],
  ['a hertz is 1/s', [show(['mult', ['plus', ['mult', 2, 'Hz'], ['div', 'rad', 's']], 's'])], 3],
  ['temperatures add as kelvins', [show(['div', ['plus', call('°C', 20), call('°F', 68)], 'K'])], 586.3],
  ['an angle is a number', [show(call('floor', ['mult', 100, 'deg']))], 1],
  [
    'a function is passed, handed on and redefined',
    [
      define(fn('f', 'x'), ['plus', 'x', 1]),
      define(fn('twice', 'F', 'a'), call('F', call('F', 'a'))),
      define(fn('via', 'G', 'a'), call('twice', 'G', 'a')),
      define('first', call('via', 'f', 1)),
      define(fn('f', 'x'), ['mult', 'x', 10]),
      show(vector('first', call('via', 'f', 1), call('twice', 'sin', 0))),
    ],
    [3, 100, 0],
  ],
  [
    'a program defines a function',
    [
      show(
        tag(
          'program',
          set('a', 2),
          set(fn('f', 'x', 'y'), ['minus', ['mult', 'a', 'x'], 'y']),
          set('x', 10),
          call('f', 3, 'x'),
        ),
      ),
    ],
    -4,
  ],
  [
    'a formula that is only simplified',
    [define('a', tag('symEval', ['plus', 1, 2], tag('command', 'simplify'), tag('symResult', 9))), show('a')],
    3,
  ],
  [
    'Runge–Kutta',
    [define(fn('D', 'x', 'y'), 'y'), show(at(call('rkfixed', vector(1), 0, 1, 1, 'D'), 1, 1))],
    1 + 1 + 1 / 2 + 1 / 6 + 1 / 24,
  ],
])('%s', async (_, maths, value) => {
  const { last, summary, text } = await imported(classic(...maths));
  expect(summary.errors, text).toBe(0);
  expectClose(last.value, value);
});

// The Bessel values and quantiles are the standard tabulated ones; the rest follow from the definitions.
test.each([
  ['J0', [1], 0.7651976866],
  ['Jn', [2, 10], 0.2546303137],
  ['Y1', [2], -0.1070324315],
  ['I0', [2], 2.2795853023],
  ['K0', [1], 0.4210244382],
  ['qt', [0.975, 10], 2.228138852],
  ['qchisq', [0.95, 3], 7.814727903],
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

const SAMPLES = new URL('../../../shared/mathcad/', import.meta.url);

/** These use symbolic evaluation and other features that the importer leaves out, so they are measured apart. */
const BEYOND_THE_IMPORTER =
  /^(probability|roots_and_ranges|linear_systems|lathe_shaft|hydroturbine|centrifugal_pump|bearing_reactions)\./;

async function totalsOf(isChosen) {
  const index = readFileSync(new URL('index.tsv', SAMPLES), 'utf8').trim().split('\n').slice(1);
  const total = { stored: 0, agrees: 0, differs: 0 };
  for (const [name, stored] of index.map((line) => line.split('\t')).filter(([name]) => isChosen(name))) {
    const { printed } = (await imported(readFileSync(new URL(name, SAMPLES)), name)).summary;
    total.stored += Number(stored);
    // A result of several matrices gives several prints, so no file may count for more than it stores.
    total.agrees += Math.min(
      printed.agrees,
      Number(stored) - printed.differs - printed.carried - printed.rounding,
    );
    total.differs += printed.differs;
  }
  console.log(total);
  return total;
}

describe.skipIf(!existsSync(SAMPLES))('real files, where a copy lies beside the checkout', () => {
  test('nine in ten stored results agree, and at most one in a hundred differs', async () => {
    const total = await totalsOf((name) => !BEYOND_THE_IMPORTER.test(name));
    expect(total.agrees / total.stored).toBeGreaterThanOrEqual(0.9);
    expect(total.differs / total.stored).toBeLessThanOrEqual(0.01);
  });

  test('in files with features that are left out, two in three still agree', async () => {
    const total = await totalsOf((name) => BEYOND_THE_IMPORTER.test(name));
    expect(total.agrees / total.stored).toBeGreaterThanOrEqual(2 / 3);
    expect(total.differs).toBeLessThanOrEqual(6);
  });
});
