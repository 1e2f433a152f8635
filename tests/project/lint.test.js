import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { expect, test } from 'vitest';

const root = new URL('../../', import.meta.url);
const eslint = new ESLint({ cwd: fileURLToPath(root) });

test.each([
  [
    'a run-time cycle',
    'engine/compile/include.ts',
    "export { Sheet } from '../graph/sheet';",
    'import-x/no-cycle',
  ],
  ['a later layer', 'engine/graph/node.ts', "export * from '../../cli/command';", 'no-restricted-imports'],
  [
    'the inside of the engine',
    'cli/check.ts',
    "export * from '../engine/graph/node';",
    'no-restricted-imports',
  ],
  ['the DOM above storage', 'files/zip.ts', 'export const body = document.body;', 'no-restricted-globals'],
])('ESLint refuses %s', async (_, file, code, rule) => {
  const [{ messages }] = await eslint.lintText(code, {
    filePath: fileURLToPath(new URL(`src/${file}`, root)),
  });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule);
});

test('the source has fewer than 400 non-null assertions', () => {
  let count = 0;
  const visit = (node) => {
    if (ts.isNonNullExpression(node)) count++;
    ts.forEachChild(node, visit);
  };
  for (const name of readdirSync(new URL('src', root), { recursive: true }).filter((each) =>
    /\.tsx?$/.test(each),
  )) {
    const text = readFileSync(new URL(`src/${name}`, root), 'utf8');
    visit(ts.createSourceFile(name, text, ts.ScriptTarget.Latest));
  }
  expect(count).toBeLessThan(400);
});
