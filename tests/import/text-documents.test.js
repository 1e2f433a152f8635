import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/index';
import { accounted } from './accounted';

const r = String.raw;
const sourceOf = (name) => readFileSync(new URL(`documents/${name}`, import.meta.url), 'utf8');
const read = (source, name = 'calc.md') => accounted(Buffer.from(source), name);
const verdictsOf = ({ results }) => results.map(({ verdict }) => verdict);

/** With each document, the results that it computes, worked out by hand, and how its checks stand. */
const DOCUMENTS = [
  ['floor-beam.md', ['29.48', '191.0', '106.1', '285.4', '631.3', '10.62', '20.0'], { pass: 3, fail: 0 }],
  ['footing.txt', ['200', '56.25', '3.556', '272', '4.836', '63.47', '170.8', '0.372'], { pass: 2, fail: 1 }],
  ['shaft.tex', ['402578', '47.51', '0.03207', '45.83', '94.19'], { pass: 1, fail: 0 }],
  [
    'pump.md',
    ['0.01767', '1.981', '6.398', '24.40', '11.63', '680', '190', '141', '5.77'],
    { pass: 0, fail: 0 },
  ],
];

describe.each(DOCUMENTS)('%s', (name, prints, checks) => {
  test('agrees throughout', async () => {
    const { results, lines } = await read(sourceOf(name), name);
    const agreeing = results.filter(({ verdict }) => verdict === 'agrees').map(({ printed }) => printed);
    expect(agreeing).toEqual(expect.arrayContaining(prints.map(Number)));
    const { summary, unread } = evaluate(lines.join('\n'));
    expect(summary).toMatchObject({ errors: 0, checks, printed: { carried: 0, unsure: 0, differs: 0 } });
    expect(unread).toBeUndefined();
  });

  test.each(prints)('with %s wrong has one that differs', async (print) => {
    const wrong = (print * 1.07).toFixed(print.split('.')[1]?.length ?? 0);
    const { results } = await read(sourceOf(name).replace(new RegExp(`(?<=[=|] )${print}\\b`), wrong), name);
    const findings = results.filter(({ verdict }) => verdict === 'differs' || verdict === 'unsure');
    expect(findings).toMatchObject([{ printed: Number(wrong), verdict: 'differs' }]);
  });
});

test.each([
  [
    'a slip and its consequence',
    'w = 2 kip/ft\nL = 20 ft\nM = wL^2/8 = 110 kip-ft\nS = 50 in^3\nf = M/S = 26.4 ksi',
    'differs carried',
  ],
  ['a wrong total', 'Dead = 15 psf\nLive = 40 psf\nTotal = 65 psf', 'unsure'],
  ['a wrong unit', 'b = 10 mm\nh = 15 mm\nA = b h = 150 mm', 'differs'],
  ['hidden digits', 'A = 4.063 in^2\nF = 36 ksi\nP = F A = 146.250 kip', 'unsure'],
  ['the wrong one of two names', 'F_y = 36 ksi\nF_u = 58 ksi\nA = 2 in^2\nP = F_y A = 116 kip', 'differs'],
  ['a wrong value in the working', 'a = 3 m\nb = 4 m\nA = a b = 3 m × 5 m = 15 m^2', 'differs'],
  ['an unread formula', r`$a = \oint x = 4.0$` + '\nb = 2 a = 8.0', 'unread agrees'],
  [
    'inputs only in the working',
    r`$M = \frac{wL^2}{8} = \frac{2\,\text{kN/m} \cdot (6\,\text{m})^2}{8} = 9\,\text{kN m}$` +
      '\nV = w L/2 = 6 kN',
    'agrees agrees',
  ],
  ['plain numbers in the working', 'M = wL^2/8 = 2*6^2/8 = 9 kN-m', 'agrees'],
  ['a formula for one system of units', 'V = 115 mph\nK = 0.85\nq = 0.00256 K V^2 = 28.8 psf', 'agrees'],
  ['a misread subscript', 'S_v := 36 ksi\nF := 0.6 S_y = 21.6 ksi', 'agrees'],
  ['a name that is only like another', 'S_v := 36 ksi\nF := 0.6 S_y = 30.0 ksi', 'unread'],
  ['a factor that would make anything 0', 'F = 42 ksi\nA = 3 in^2\nr = F/A = 0.000 ksi', 'unread'],
  ['a formula that does not apply', 'a = 2\nF = 3 a = 6\nF = 9 a = N/A\nG = 2 F = 12', 'agrees agrees'],
  [
    'words among the numbers',
    r`$$\text{Post } 200 \text{ lbs} \times 5.5' \text{ arm} = 1100 \text{ ft-lbs}$$`,
    'agrees',
  ],
])('%s', async (_, source, expected) => {
  expect(verdictsOf(await read(source)).join(' ')).toBe(expected);
});

test.each([
  ['f > F  NG', 'fail'],
  ['f <= F  N.G.', 'fail'],
  ['f > F, so the pin will not fail', 'pass'],
  ['f < F  OK', 'fail'],
])('with f above F, %j is a check that does %s', async (source, status) => {
  const { lines } = await read(`f = 30 ksi\nF = 24 ksi\n${source}`);
  expect(evaluate(lines.join('\n')).lines.at(-1).check.status).toBe(status);
});

test('a name that seems to have changed its meaning puts the checks below in doubt', async () => {
  const others = Array.from({ length: 14 }, (_, i) => `x_${i} = 1`).join('\n');
  const { lines } = await read(`t = 1 in\n${others}\nt_w = 0.25 in\nh = 10 in\nh/t = 40 < 50 OK`);
  expect(evaluate(lines.join('\n')).summary).toMatchObject({
    inDoubt: 1,
    printed: { agrees: 1, differs: 0 },
  });
});

test.each(['Contents\t3', '| 12 | 4.5 | 6.25 |', 'Date: 3/25/20', 'Exposure = C'])(
  '%j stays words',
  async (source) => {
    expect(evaluate((await read(source)).lines.join('\n')).lines).toEqual([]);
  },
);

const VENDORS = new URL('../../../shared/documents/', import.meta.url);

describe.skipIf(!existsSync(VENDORS))('vendor documents, unedited', () => {
  test.each([
    ['hardy.md', 24, ['λ_p', 'λ_r', 'M_n']],
    ['keystone.md', 8, []],
    ['knotwood.md', 82, []],
    ['sleeve-it.md', 17, []],
    ['wirecrafters.md', 39, ['δ', 'I_plate']],
  ])('%s has at least %i results that agree, and only its slips differ', async (name, least, slips) => {
    const { results } = await accounted(readFileSync(new URL(name, VENDORS)), name);
    const withVerdict = (wanted) => results.filter(({ verdict }) => verdict === wanted);
    expect(withVerdict('agrees').length).toBeGreaterThanOrEqual(least);
    expect(withVerdict('differs').map((result) => result.name)).toEqual(slips);
  });
});
