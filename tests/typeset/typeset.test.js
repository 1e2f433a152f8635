import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Sheet } from '../../src/engine';
import { statementHtml } from '../../src/typeset/html';
import { texOf } from '../../src/typeset/tex';
import { Viewer } from '../../src/typeset/view';
import { damagedSheet, runs } from '../arbitraries';

function views(text, locate) {
  const sheet = new Sheet(text);
  return sheet.nodes.map((node) => new Viewer(sheet, { locate }).view(node));
}

/** The last statement's parts, with TeX that only adjusts spacing or font taken out. */
function parts(text) {
  const plain = (tex) =>
    tex
      .replace(/\\(math|text)(rm|it)?\{([^{}]*)\}/g, '$3')
      .replace(/\\mkern[\d.]+mu|\\allowbreak|\\left|\\right|\\[,!]| /g, '')
      .replaceAll('\\cdot', '·');
  return Object.fromEntries(
    views(text)
      .at(-1)
      .body.parts.map(({ role, math }) => [role, plain(texOf(math))]),
  );
}

const html = (text) =>
  views(text)
    .map((view) => statementHtml(view))
    .join('');

const NAMES = 'a := 2\nb := 3\nc := 4\nn := -5\nL := 2 ft\n\n';

describe('a formula has the brackets it needs and no others', () => {
  test.each([
    ['(a + b)/(c)', '\\dfrac{a+b}{c}'],
    ['(a*b) + (c)', 'a·b+c'],
    ['0.9(a)(b + c)^2', '0.9(a)(b+c)^{2}'],
    ['sin^2(a) + tan⁻¹(b)', '{sin}^{2}(a)+{tan}^{-1}(b)'],
    ['log10(a)', 'log_{10}(a)'],
    ['(a + b)∠-c + 4j', '(a+b)\\angle{-c}+4j'],
    [`a*32°15'40"`, "a·32{{}^{\\circ}}{15}'{40}''"],
    ['a - (b + c)', 'a-(b+c)'],
    ['a*(b + c)', 'a·(b+c)'],
    ['-(a + b)', '-(a+b)'],
    ['(-a)^2', '(-a)^{2}'],
    ['-a^2', '-{a}^{2}'],
    ['(a^b)^c', '({a}^{b})^{c}'],
    ['(a/b)^2', '(\\dfrac{a}{b})^{2}'],
    ['a^(b/c)', '{a}^{b/c}'],
    ['a*-b', 'a·(-b)'],
    ['sqrt((a + b))', '\\sqrt{a+b}'],
    ['2a', '2a'],
  ])('%s', (source, tex) => expect(parts(NAMES + source).formula).toBe(tex));

  test.each([
    ['a - n', '2-(-5)'],
    ['n^2', '(-5)^{2}'],
    ['a*n', '2·(-5)'],
    ['L^2', '(2{ft})^{2}'],
    ['2a', '2·2'],
  ])('with values: %s', (source, tex) => expect(parts(NAMES + source).steps).toBe(tex));
});

test('a definition reads name, formula, values, result', () => {
  expect(parts("f'_c := 4 ksi\nphi_b := f'_c/2")).toEqual({
    name: 'φ_{b}',
    formula: '\\dfrac{f^{\\prime}_{c}}{2}',
    steps: '\\dfrac{4{ksi}}{2}',
    result: '2{ksi}',
  });
});

test('an input is shown once, as typed', () => {
  expect(parts('t := 0.0830 in')).toEqual({ name: 't', input: '0.0830{in}' });
});

test('steps: off leaves out the substituted values', () => {
  expect(Object.keys(parts('---\nsteps: off\n---\na := 2\nb := 3*a'))).toEqual(['name', 'formula', 'result']);
});

test('a complex length in feet and inches keeps both its parts', () => {
  expect(parts('1.125 ft*(1 + 2i) -> ft-in').result).toContain(`1'-11/2"+2'-3"i`);
});

test('a unit is upright and a variable is not', () => {
  expect(texOf(views('x := 2 t').at(-1).body.parts[1].math)).toContain('\\mathrm{t}');
  expect(texOf(views('t := 1\nx := 2 t').at(-1).body.parts[1].math)).not.toContain('\\mathrm');
});

test('a check that just fails shows enough digits to be seen failing', () => {
  const sheet = 'f := 10.00002 ksi\ncheck f <= 10 ksi';
  expect(parts(sheet).result).toBe('10.00002{ksi}\\le10{ksi}');
  expect(html(sheet)).toMatch(/1\.000002.*NG/);
});

test.each([
  '---\ntitle: <script>x</script>\nproject: <script>\n---',
  '# <script>x</script>',
  '> <script>x</script> <img src=x> ![a](https://example.com/a.png) [a](javascript:x)',
  '> $\\href{javascript:x}{a}$ $\\includegraphics{https://example.com/a.png}$ $\\bad{<script>}$',
  'x := "<script>x</script>" // <script>',
  'x := "}\\\\href{javascript:x}{a}"',
  'x := <script>',
  '"a" = "<script>"',
])('what the user wrote stays text: %j', (text) => {
  expect(html(text)).not.toMatch(/<script|<img|href="javascript/);
});

test('any sheet can be typeset, and our own TeX is always valid', () => {
  fc.assert(
    fc.property(damagedSheet, (text) => {
      for (const view of views(text, true)) {
        const drawn = statementHtml(structuredClone(view), { interactive: true });
        if (!view.source.includes('$')) expect(drawn).not.toContain('gp-bad-tex');
      }
    }),
    runs(600),
  );
});

test('an element that is set has its index as a subscript, and the whole array follows', () => {
  const { name, formula, result } = parts('x := [1]\nn := 1 .. 2\nx[n + 1] := 2*x[n]');
  expect(name).toBe('{x}_{n+1}');
  expect(formula).toContain('{x}_{n}');
  expect(result).toMatch(/^x=\D*1\D+2\D+4\D*$/);
  expect(parts('F_y[1] := 2').name).toBe('{(F_{y})}_{1}');
});
