import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importText } from '../../src/import/text';
import { evaluate } from '../../src/index';
import { runs } from '../arbitraries';
import { expectClose } from '../helpers';

const r = String.raw;
const GIVEN = r`$a = 3$, $b = 4$, $L = 2\,\mathrm{m}$, $w = 5\ \text{kN/m}$, $\theta = 30^\circ$` + '\n\n';

async function read(source, name = 'calc.md') {
  const { text } = await importText(source, name);
  return { text, ...evaluate(text) };
}

test.each([
  [r`$$x = \frac{a + b}{2b}$$`, 7 / 8],
  [r`\[ x \coloneqq \sqrt{a^2 + b^{2}} \]`, 5],
  [r`\(x := \sqrt[3]{27} \cdot \dfrac12\)`, 1.5],
  [r`\begin{equation} x = ab \label{eq:1} \end{equation}`, 12],
  [r`$x = 2ab^2$`, 96],
  [r`$x = a\left(b - 1\right)\left[b + 1\right]$`, 45],
  [r`$x = -a^2 - -b$`, -5],
  [r`$x = a/2b$`, 3 / 8],
  [r`$x = \left| a - b \right|$`, 1],
  [r`$x = \sin\theta + \cos^2(\theta)$`, 1.25],
  [r`$x = \tan^{-1}(1) + \log_{2} 8 + e^{0}$`, Math.PI / 4 + 4],
  [r`$x = \max(a, b) \times 10^{-2}$`, 0.04],
  [r`$x = \frac{wL^2}{8} = 2.5\,\mathrm{kN\cdot m}$`, 2.5],
  [r`$x = \pi L^2 / 4 = 3.14 \; \text{m}^2$`, Math.PI],
  [r`$\mathsf{x} = {\rm a} \mathbf{b}$`, 12],
  [r`$x = 4\frac{1}{2} \text{ in}$`, 4.5],
  [r`$x = 12'-6"$`, 12.5],
  [r`$y = 0.5$ and $x = 29{,}000\ \text{ksi}$`, 29000],
  [r`$x = 0{,}25 \cdot b$`, 1],
  [r`$x = 50\% \cdot b$`, 2],
  [r`$x = \SI{3}{\kilo\newton\per\meter}$`, 3],
  [r`$x = 5 \quad \text{kN}$`, 5],
  [r`$x = \begin{cases} a & \text{if } a > b \\ b & \text{otherwise} \end{cases}$`, 4],
  [r`$f(u) = u^2$ \quad $x = f(a)$`, 9],
  [r`$\phi M_n = 6$, so $x = 2 \phi M_n$`, 12],
  [r`$f'_c = 4$, $x = f_c^{\prime} + 1$`, 5],
  ['x = w * L / 2 = 5 kN   reaction at the support', 5],
  ['x := 6 kip-ft moment at the base', 6],
  ['x = 1.5 kip X 2', 3],
  ['x = 3 in x 4 in = 12 in^2', 12],
  ['x = a x b', 12],
  ['x = 2\nx = a x b', 24],
  ['x = 5 kip on the x axis', 5],
  [r`$x = 300\ \text{k-ft}$`, 300],
  ['x = 2 k/ft * 3 ft * 1 ft = 6 ft-k', 6],
  ['b₁ = 2\nx = a² + b₁', 11],
  ['Shear area x = 2.5 in<sup>2</sup>', 2.5],
])('%s', async (source, value) => {
  const { lines, text, summary } = await read(GIVEN + source);
  expect([summary.errors, summary.printed.differs], text).toEqual([0, 0]);
  expect(text).not.toContain('UNREAD');
  expectClose(lines.findLast(({ name }) => name === 'x')?.value, value);
});

test('a result in an unknown unit is marked, not dropped', async () => {
  expect((await read(GIVEN + r`$$x = a b = 99 \text{ kft-lb}$$`)).text).toContain('UNREAD');
});

test('an aligned block gives definitions, printed values and a check', async () => {
  const { text, summary } = await read(
    GIVEN +
      r`## Bending
\begin{align*}
M &= \frac{w L^2}{8} \\
  &= \frac{5 \cdot 2^2}{8} \\
  &= 2.6 \text{ kN m} && \text{at midspan} \\
V &= wL/2 = 5\text{ kN} \le 6\text{ kN} \quad \therefore \text{OK}
\end{align*}`,
  );
  expect(text).toContain('## Bending\nM := w*L^2/8 = 2.6 kN*m  // at midspan\n// Working: 5*2^2/8\n');
  expect(summary).toMatchObject({ checks: { pass: 1 }, printed: { agrees: 1, differs: 1 } });
});

test('a LaTeX document keeps its sections and drops its markup', async () => {
  const source = r`\documentclass{article}\title{Tie}
\begin{document} % a remark
\section{Loads}
The \textbf{load} is $P = 10\,\text{kN}$.
\end{document}`;
  const { text, lines } = await read(source, 'tie.tex');
  expect(text).toMatch(/title: Tie[^]*# Loads/);
  expect(text).not.toMatch(/remark|textbf/);
  expect(lines).toMatchObject([{ name: 'P', value: 10, unit: 'kN' }]);
});

test.each([
  r`$x = \int_0^1 u\,du$`,
  r`$x = 1/2 a b$`,
  r`$x = 1,500$`,
  r`$x = 3 \pm 1$`,
  r`$x = 2\frac{1}{2}$`,
  r`$x = \frac{3}{e}$`,
  r`$x = \sin\theta/2$`,
  r`$x = 4.b.a$`,
  'x = 12 kipz',
  'x = 3 4',
  'x = 2 C_f',
])('%s is never guessed at, and no earlier x stands in for it', async (source) => {
  const { text, lines } = await read(
    `${GIVEN}$x = a + 1$\n\n$x := a$\n\n${source.replace(' = ', ' := ')}\n\n$y := x$`,
  );
  expect(lines.at(-1), text).toMatchObject({ name: 'y', diagnostics: [{ code: 'waiting' }] });
});

test('what cannot be read stays in place and is counted', async () => {
  const { text, unread } = await read(r`$$\oint \vec{B} \cdot d\vec{l} = \mu_0 I$$`);
  expect(unread).toHaveLength(1);
  expect(text).toContain(r`\oint \vec{B}`);
});

test('a document’s words never become statements', async () => {
  expect((await read('{{1/0}}\n\ncheck the bolts\n\n![a](b.png)\n\n---\n\ntable t')).lines).toEqual([]);
});

test('no text makes the import throw, or write a line that does not parse', async () => {
  const piece = fc.constantFrom(
    ...r`$ $$ \[ \] { } ( ) [ ] _ ^ \frac \sqrt \text \begin{cases} \end{cases} \begin{aligned} \\ & := = < , . .. ' " | - / * 1 2.5 a x f in kip ft sin \sin \phi \quad \bar # > word`.split(
      ' ',
    ),
    ' ',
    ' ',
    '\n',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 16 }), async (pieces) => {
      const codes = (await read(`$a = 1$\n$x = ${pieces.join('')}$`)).lines.flatMap(({ diagnostics }) =>
        diagnostics.map(({ code }) => code),
      );
      expect(
        codes.filter((code) => /^(unexpected|incomplete|unclosed|missing-operator|leading)/.test(code)),
      ).toEqual([]);
    }),
    runs(1500),
  );
});
