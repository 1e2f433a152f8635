import { expect, test } from 'vitest';
import { evaluate } from '../../src/index';
import { applyFix, expectClose, last } from '../helpers';

const ABOVE =
  'w := 2\nL := 3\nE := 5\nI_x := 7\nb := 11\nh := 13\nphi := 0.9\nMn := 17\nFy := 19\nZx := 23\nP := 29\ny := ';

const fixesOf = (sheet) => last(sheet).diagnostics[0]?.fixes ?? [];

function afterFixes(sheet) {
  const [fix] = fixesOf(sheet);
  return fix ? afterFixes(applyFix(sheet, fix)) : sheet;
}

test.each([
  ['384EI_x', '384*E*I_x', 384 * 5 * 7],
  ['5wL^4/384EI_x', '5*w*L^4/(384*E*I_x)', (5 * 2 * 81) / (384 * 5 * 7)],
  ['wL^2/8', 'w*L^2/8', 18 / 8],
  ['wL²/8', 'w*L²/8', 18 / 8],
  ['bh^3/12', 'b*h^3/12', (11 * 13 ** 3) / 12],
  ['P/bh^2', 'P/(b*h^2)', 29 / (11 * 169)],
  ['-bh^2', '-b*h^2', -11 * 169],
  ['2^wL', '2^(w*L)', 64],
  ['piL^2', 'pi*L^2', Math.PI * 9],
  ['φMn', 'φ*Mn', 0.9 * 17],
  ['Fy Zx', 'Fy*Zx', 19 * 23],
  ['P/Fy Zx^2 + 1', 'P/(Fy*Zx^2) + 1', 29 / (19 * 529) + 1],
  ['P/b(h + L)', 'P/(b*(h + L))', 29 / (11 * 16)],
  ['P/bsqrt(h)', 'P/(b*sqrt(h))', 29 / (11 * Math.sqrt(13))],
  ['Lsin(1)', 'L*sin(1)', 3 * Math.sin(1)],
  ['bh(w + 1)', 'b*h*(w + 1)', 11 * 13 * 3],
  ['sum(b, h*w)', 'sum([b, h*w])', 37],
  ['mean(b,h)', 'mean([b,h])', 12],
  ['2Mnn', '2Mn', 34],
])('the fixes turn %s into %s', (typed, strict, value) => {
  const sheet = afterFixes(ABOVE + typed);
  expect(sheet).toBe(ABOVE + strict);
  expectClose(evaluate(sheet).lines.at(-1).value, value);
});

test('a product after a fraction has both readings', () => {
  const sheet = `${ABOVE}1/2bh`;
  const values = fixesOf(sheet).map((fix) => last(applyFix(sheet, fix)).value);
  expectClose(values, [1 / 286, 71.5]);
});

test('the slash of a unit takes nothing below the line', () => {
  expect(afterFixes(`${ABOVE}5 kN/m b`)).toBe(`${ABOVE}5 kN/m*b`);
});

test.each([
  '384GI_x',
  '5qL^4',
  '2bd',
  'Fyd',
  'Mn2',
  'sum(1,500)',
  'ksqrt(2)',
  'qsin(1)',
  '1\nq_L := 1\ny := qL^2',
])('no similar spelling drops a factor of %j', (typed) => expect(fixesOf(ABOVE + typed)).toEqual([]));

test('one fix spells out every product of a formula', () => {
  const sheet = `${ABOVE}5wL^4/384EI_x -> 3 digits`;
  expect(applyFix(sheet, fixesOf(sheet)[0])).toBe(`${ABOVE}5*w*L^4/(384*E*I_x) -> 3 digits`);
});

test('one fix joins a row of factors', () => {
  const sheet = `${ABOVE}0.6 Fy b h^2 + 1`;
  expect(applyFix(sheet, fixesOf(sheet)[0])).toBe(`${ABOVE}0.6 Fy*b*h^2 + 1`);
});
