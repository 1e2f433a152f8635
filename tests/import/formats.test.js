import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { EXPORT_FORMATS } from '../../src/export/registry';
import { zip } from '../../src/files/zip';
import { importDocument } from '../../src/import/document';
import { IMPORT_FORMATS, isOriginal } from '../../src/import/registry';
import { exportHtml } from '../../src/index';
import { classic, define, prime } from './mathcad-files';

const office = (...parts) =>
  zip(['[Content_Types].xml', ...parts].map((name) => [name, Buffer.from('<a/>')]));
const MATHS = [define('a', 7)];

test.each([
  ['Prime', prime(MATHS)],
  ['Mathcad 15', classic(...MATHS)],
  ['gzipped Mathcad 15', gzipSync(classic(...MATHS))],
  ['report', Buffer.from(await exportHtml('a := 7'))],
])('a renamed %s file is known by its content', async (_, bytes) => {
  for (const name of ['download', 'a.txt', 'a.docx'])
    expect((await importDocument(bytes, name)).text).toMatch(/^a := 7$/m);
});

test.each([
  ['a.docx', office('word/document.xml'), 'a Word document'],
  ['a.docx', office('word/document.xml', 'word/mathcad/notes.xml'), 'a Word document'],
  ['a.xlsx', office('xl/workbook.xml'), 'an Excel workbook'],
  ['a.gz', gzipSync('a = 1'), 'a gzip archive'],
  ['a.zip', office().slice(0, 30), 'a zip archive'],
])('%s is refused as what it is, with what can be imported (%#)', async (name, bytes, kind) => {
  await expect(importDocument(bytes, name)).rejects.toThrow(
    new RegExp(`^is ${kind}, which cannot be imported.*\\.mcdx.*\\.md`),
  );
});

test('words about Mathcad are still text', async () => {
  const words = Buffer.from('It starts `<worksheet xmlns="http://schemas.mathsoft.com/worksheet30">`.');
  expect((await importDocument(words, 'notes.md')).originalName).toBe('original.md');
});

test('a text is kept beside its draft, and a Mathcad file is not', async () => {
  const kept = async (bytes, name) => (await importDocument(bytes, name)).originalName;
  expect(await kept(Buffer.from('a = 1'), 'Calc.TEX')).toBe('original.tex');
  expect(await kept(Buffer.from('a = 1'), 'calc')).toBe('original.md');
  expect(await kept(prime(MATHS), 'a.mcdx')).toBeUndefined();
  expect(['original.txt', 'original.mcdx', 'notes.md'].filter(isOriginal)).toEqual(['original.txt']);
});

test('the manual lists the formats that there are', () => {
  const manual = readFileSync(new URL('../../docs/command-line.md', import.meta.url), 'utf8');
  const [, section] = /## Formats([^]*?)\n## /.exec(manual);
  const listed = [...section.matchAll(/^\| `(\w+)` +\| (.+?) +\| (.+?) +\|$/gm)].map((row) => row.slice(1));
  const rows = (command, formats) =>
    formats.map(({ label, extensions }) => [
      command,
      label,
      extensions.map((each) => `\`${each}\``).join(' '),
    ]);
  expect(listed).toEqual([...rows('import', IMPORT_FORMATS), ...rows('export', EXPORT_FORMATS)]);
});
