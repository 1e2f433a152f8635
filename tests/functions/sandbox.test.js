import { expect, test } from 'vitest';
import { openSandbox } from '../../src/functions/scripts/sandbox';
import { evaluate } from '../../src/index';

const sandbox = await openSandbox();
const never = () => false;
const LARGE = 'const a = Array(2e5).fill(0).map((_, i) => i);';

test.each([
  `${LARGE} for (;;) a.sort()`,
  `${LARGE} for (;;) a.indexOf(-1)`,
  `${LARGE} for (;;) a.join()`,
  `${LARGE} for (;;) a.fill(1)`,
  `${LARGE} for (;;) JSON.parse(JSON.stringify(a))`,
  `${LARGE} for (;;) try { a.sort() } catch {} finally { continue }`,
  'const a = new Uint8Array(2e7); for (;;) a.copyWithin(1, 0)',
  'for (;;) "ab".repeat(1e6)',
  'for (;;) (7n ** 300000n).toString()',
  '/(a+)+$/.test("a".repeat(60) + "b")',
  '"a".repeat(4e6).indexOf("a".repeat(2e6) + "b")',
  'Array.prototype.indexOf.call({ length: 2 ** 53 - 1 }, 1)',
  'throw { toJSON() { for (;;); }, toString() { for (;;); } }',
])(
  'the clock stops %s, in a call or on loading, and the sandbox works afterwards',
  (code) => {
    expect(sandbox.run(`function f() { ${code} }`, 'f()', never, 50)).toBeUndefined();
    expect(sandbox.run(code, '0', never, 50)).toBeUndefined();
    expect(sandbox.run('', '[3, 1, 2].sort()', never, 60_000)).toEqual({ json: '[1,2,3]' });
  },
  60_000,
);

test('being stopped deep in a recursion leaves no less stack for later calls', () => {
  const source = 'function f(n) { if (n) return f(n - 1) + 1; for (;;); }';
  for (let i = 0; i < 300; i++) expect(sandbox.run(source, 'f(300)', never, 2)).toBeUndefined();
  expect(sandbox.run('const g = (n) => n && g(n - 1) + 1', 'g(300)', never, 60_000)).toEqual({ json: '300' });
}, 60_000);

test('a line has one limit for all its calls, `iferror` does not hide it, and the sheet goes on', () => {
  const block = `function slow() { ${LARGE} a.sort(); return 1 }\nfunction one() { return 1 }`;
  const { lines } = evaluate(`\`\`\`js\n${block}\n\`\`\`\nsum(iferror(slow(), 0), i, 1, 5000)\none()`);
  expect(lines.at(-2).diagnostics.map(({ code }) => code)).toEqual(['too-much-work']);
  expect(lines.at(-1).value).toBe(1);
}, 120_000);
