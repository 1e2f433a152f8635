import { expect, test } from 'vitest';
import { reference } from '../../src/analysis/assist/reference';

const cell = (text) => text.replaceAll('|', '\\|');
const code = (text) => (text ? `\`${cell(text)}\`` : '');

function referencePage() {
  const groups = new Map();
  for (const entry of reference()) groups.set(entry.group, [...(groups.get(entry.group) ?? []), entry]);
  const sections = [...groups].map(([group, entries]) =>
    [
      `## ${group}\n`,
      group === 'Units' ? '| Spellings | Measures | Size |' : '| Function | Gives | Example |',
      '|---|---|---|',
      ...entries.map(({ title, help, example }) => `| ${code(title)} | ${cell(help)} | ${code(example)} |`),
    ].join('\n'),
  );
  const lead =
    '`npm run docs` writes this page from the declarations. Every function example runs as a test.';
  return `${['# Functions and units', lead, ...sections].join('\n\n')}\n`;
}

test('docs/functions.md matches the declarations (`npm run docs` rewrites it)', async () => {
  await expect(referencePage()).toMatchFileSnapshot('../../docs/functions.md');
});
