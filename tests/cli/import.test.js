import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXPORT_FORMATS } from '../../src/export/registry';
import { IMPORT_FORMATS } from '../../src/import/registry';
import { folderWith } from './run';

test('import --json prints one object on one line, and exits with 0 though a result differs', () => {
  const { run, path } = folderWith({ 'a.md': 'b := 2 m\n\nA := b^2 = 5 m^2\n' });
  const { stdout, status } = run('import', 'a.md', '-o', 'a.calc', '--json');
  const line = readFileSync(path('a.calc'), 'utf8').split('\n').indexOf('A := b^2 = 5 m^2') + 1;
  expect([status, stdout.split('\n').length]).toEqual([0, 2]);
  expect(JSON.parse(stdout)).toEqual({
    file: 'a.md',
    output: 'a.calc',
    results: [
      { origin: { line: 3 }, line, name: 'A', value: 4, unit: 'm^2', printed: 5, verdict: 'differs' },
    ],
  });
});

test.each([
  ['missing.md', 'a.calc', /^the file does not exist/],
  ['a.png', 'a.calc', /^the file is a PNG image, which cannot be imported/],
  ['a.md', 'nowhere/a.calc', /^the output nowhere\/a.calc cannot be written/],
])('import --json of %s to %s gives an error, and writes nothing', (file, output, words) => {
  const { run, path } = folderWith({ 'a.png': Buffer.from('89504e47', 'hex'), 'a.md': 'a = 1' });
  const { stdout, status } = run('import', file, '-o', output, '--json');
  expect(JSON.parse(stdout)).toEqual({ file, error: expect.stringMatching(words) });
  expect([status, existsSync(path(output))]).toEqual([2, false]);
});

test('--help lists every format', () => {
  const { stdout } = folderWith({}).run('--help');
  for (const { label, extensions } of [...IMPORT_FORMATS, ...EXPORT_FORMATS])
    expect(stdout).toContain(`${label} (${extensions.join(' ')})`);
});
