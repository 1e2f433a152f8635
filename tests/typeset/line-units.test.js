import { describe, expect, test } from 'vitest';
import { Sheet } from '../../src/engine';
import { checkLines } from '../../src/export/report-data';
import { texOf } from '../../src/typeset/tex';
import { Viewer } from '../../src/typeset/view';

/** A part of the last line, as its numbers and their units in order. */
function quantities(text, role) {
  const sheet = new Sheet(text);
  const { math } = new Viewer(sheet).view(sheet.nodes.at(-1)).body.parts.find((part) => part.role === role);
  const plain = texOf(math).replace(/\\mkern[\d.]+mu|\\(math|text)(rm|it)?|\\[,!;: ]|[{} ]/g, '');
  return (plain.match(/[\d.]+(ft|in|psi|ksi|psf|K)/g) ?? [plain]).join(' ');
}

function sides(text) {
  const { demand, capacity } = checkLines(new Sheet(text)).at(-1);
  return `${demand}, ${capacity}`;
}

describe('a check compares in the unit of its left side', () => {
  const SPAN = 'L := 20 ft\nlimit := L/240\n';
  test.each([
    ['typed', 'δ := 0.25 in\ncheck δ <= limit', '0.25 in, 1 in'],
    ['asked for', 'δ := L/960 -> in\ncheck δ <= limit', '0.25 in, 1 in'],
    ['printed', 'δ := L/960 = 0.25 in\ncheck δ <= limit', '0.25 in, 1 in'],
    ['chosen', 'δ := sqrt(0.0625 in^2)\ncheck δ <= 0.5 ft', '0.25 in, 6 in'],
    ['of a size', 'δ := -L/960 = -0.25 in\ncheck |δ| <= limit', '0.25 in, 1 in'],
    ['of a vector', 'δ := [1, 2]*L/960 = [0.25, 0.5] in\ncheck max(δ) <= limit', '0.5 in, 1 in'],
    ['when that is the capacity', 'δ := 3 in\ncheck L >= δ', '0.25 ft, 20 ft'],
    ['unless the check names one', 'δ := 0.25 in\ncheck δ <= limit -> mm', '6.35 mm, 25.4 mm'],
    ['past a bare 0', 'δ := L/960 = 0.25 in\ncheck 0 <= δ', '0 in, 0.25 in'],
    ['past a typed limit', 's := 9 in\ncheck 0.5 ft <= s <= 2 ft', '6 in, 9 in'],
    ['of a multiple', 'δ := L/960 = 0.25 in\ncheck 2δ <= limit', '0.5 in, 1 in'],
    ['in the half that governs', 'δ := 0.9 in\ncheck L <= 40 ft and δ <= limit', '0.9 in, 1 in'],
    ['in feet and inches', `h := 5'-3"\ncheck h <= 66 in`, `5'-3", 5'-6"`],
    ['on its scale of temperature', 'T := 50 degF\ncheck T <= 100 degC', '50 °F, 212 °F'],
    ['but not a wrong label', 'δ := 2*(3 in) = 6 in^2\ncheck δ <= 1 ft', '6 in, 12 in'],
  ])('%s', (_, text, expected) => expect(sides(SPAN + text).replaceAll('degF', '°F')).toBe(expected));

  test('on its line too', () => {
    expect(quantities(`${SPAN}δ := L/960 = 0.25 in\ncheck δ <= limit`, 'result')).toBe('0.25in 1in');
  });
});

describe('substituted values keep to one unit for each dimension', () => {
  const GIVEN = 'L := 20 ft\nb := 6 in\nF := 100 psi\n';
  test.each([
    ['that of the result', 'x := L + b -> ft', '20ft 0.5ft'],
    ['that of the result', 'x := L*b -> in^2', '240in 6in'],
    ['that which cancels', 'x := F*L*b', '100psi 240in 6in'],
    ['the smaller in a ratio', 'x := L/b', '240in 6in'],
    ['that of a typed quantity', 'x := L + b + 3 in -> ft', '240in 6in 3in'],
    ['that of a typed unit', 'f := 4 ksi\nx := sqrt(f/psi)', '4000psi'],
    ['that of a check', 'check b <= L/24', '6in 240in'],
    ['with every digit given', 'a := 10.125 ft\nx := a/b + 1000.5 ft/b', '10.125ft 0.5ft 1000.5ft 0.5ft'],
    ['with every digit given', 'a := 100.125 ft\nx := a/b', '1201.5in 6in'],
    ['but for a load and a strength', 'f := 4 ksi\nq := 20 psf\nx := f/q', '4ksi 20psf'],
    ['and values that agree are left', 'x := 2*L -> in', '20ft'],
  ])('%s: %s', (_, text, expected) => expect(quantities(GIVEN + text, 'steps')).toBe(expected));

  test('temperatures and feet-inches stay as their lines show them', () => {
    expect(quantities('T := 300 K\nU := 540 degR\nx := U/T', 'steps')).toBe('300K');
    expect(quantities(`h := 5'-3"\nb := 6 in\nx := h + b -> ft`, 'steps')).toMatch(/6in$/);
  });
});
