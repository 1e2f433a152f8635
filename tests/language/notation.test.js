import { describe, expect, test } from 'vitest';
import { complete } from '../../src/analysis/assist/complete';
import { rename } from '../../src/analysis/assist/navigate';
import { signatureAt } from '../../src/analysis/assist/signature';
import { Sheet } from '../../src/engine';
import { evaluate, Worksheet } from '../../src/index';
import { applyEdits } from '../../src/language/editing/settings-edit';
import { applyFix } from '../helpers';

const lastLine = ({ lines }) => lines.at(-1);
const codes = (report) => lastLine(report).diagnostics.map(({ code }) => code);

describe('a name with commas', () => {
  const renamed = (text, name) => applyEdits(text, rename(new Sheet(text), 0, name));

  test('is renamed whole, in broken lines and live values too', () => {
    expect(renamed('M_y,Ed := 1\nmax(M_y,Ed, 2) +* 1\n> {{M_y,Ed}}', 'M_z,Rd')).toBe(
      'M_z,Rd := 1\nmax(M_z,Rd, 2) +* 1\n> {{M_z,Rd}}',
    );
  });

  test('is completed past its comma, and counts as one argument', () => {
    const text = 'M_y,Ed := 1\nlog(M_y,E';
    const { from, options } = complete(new Sheet(text), text.length, false);
    expect([text.slice(from), options.map(({ label }) => label)]).toEqual(['M_y,E', ['M_y,Ed']]);
    expect(signatureAt(new Sheet(`${text}d`), text.length + 1).active).toBe(0);
  });

  test('can be set from outside', () => {
    const report = evaluate('σ_m,y,d := 1\n2*σ_m,y,d', { set: { 'sigma_m,y,d': '4' } });
    expect(lastLine(report).value).toBe(8);
  });

  test('is read again when its definition comes or goes', () => {
    const rest = 'M_y := 1\nEd := 2\nmax(M_y,Ed, 0)';
    const sheet = new Worksheet(rest);
    sheet.update(`M_y,Ed := 5\n${rest}`);
    expect(lastLine(sheet.report()).value).toBe(5);
    sheet.update(rest);
    expect(lastLine(sheet.report()).value).toBe(2);
  });
});

test('a comparison is judged again when only the choices change', () => {
  const text = (other) => `a := "x" from ["x", "${other}"]\nb := a\nb == "y"`;
  const sheet = new Worksheet(text('y'));
  expect(codes(sheet.report())).toEqual([]);
  sheet.update(text('z'));
  expect(codes(sheet.report())).toEqual(['not-a-choice']);
});

test.each([
  ['pi', 2 * Math.PI],
  ['e', 2 * Math.E],
  ['g', 2 * 9.80665],
])('`%s` above its own definition has a spelling that keeps the constant', (name, value) => {
  const text = `2*${name}\n${name} := 3`;
  const [fix] = evaluate(text).lines[0].diagnostics[0].fixes;
  const [mended] = evaluate(applyFix(text, fix)).lines;
  expect(mended.diagnostics).toEqual([]);
  expect(mended.value).toBeCloseTo(value, 12);
});
