import { existsSync, readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PagesError, PasswordError } from '../../src/base/errors';
import { importDocument } from '../../src/import/document';
import { chosenPages } from '../../src/import/pdf/input/page-range';
import { AREA, LOCKED, PASSWORD, plainPdf, rows, SCAN } from './plain-pdf';

const read = (bytes, options) => importDocument(bytes, 'calc.pdf', options);
const EMPTY = '---\ntitle: calc\nsource: calc.pdf\n---\n';
const GARBLED = `${rows('k = 9 m')}\n1 0 cm ] zq ${rows('j = 8 m')}`;

test.each([
  ['3', [3]],
  ['3-5', [3, 4, 5]],
  [' 7 – ', [7, 8]],
  ['-2', [1, 2]],
  ['6, 1-2,2', [1, 2, 6]],
])('the range %j is read', (range, pages) => {
  expect(chosenPages(range, 8)).toEqual(pages);
});

test.each(['', '-', '0', '5-3', 'a', '1 2', '1,,2', '1.5', '9', '9-', '2-99999999999'])(
  'the range %j is refused',
  (range) => {
    expect(() => chosenPages(range, 8)).toThrow(PagesError);
  },
);

test('only the chosen pages are read, and each is announced', async () => {
  const seen = [];
  const onProgress = (fraction, { page, pageCount }) => seen.push([fraction, page, pageCount]);
  await read(plainPdf([AREA, AREA, AREA, AREA]), { pages: '2,4', onProgress });
  expect(seen).toEqual([
    [0, 2, 4],
    [0.5, 4, 4],
  ]);
});

test('a file of too many pages is refused before any is read, but takes a range', async () => {
  const bytes = plainPdf(Array(1001).fill(AREA));
  const onProgress = vi.fn();
  await expect(read(bytes, { onProgress })).rejects.toThrow('has 1,001 pages; the limit is 1,000 at a time');
  expect(onProgress).not.toHaveBeenCalled();
  await read(bytes, { pages: '1001', onProgress });
  expect(onProgress).toHaveBeenCalledOnce();
});

test('a locked file needs its password', async () => {
  await expect(read(LOCKED)).rejects.toEqual(new PasswordError('needs a password'));
  await expect(read(LOCKED, { password: 'open' })).rejects.toThrow('does not open with that password');
  expect((await read(LOCKED, { password: PASSWORD })).text).toBe((await read(plainPdf([AREA]))).text);
});

const WHOLE = plainPdf([AREA, AREA]);

test.each([
  ['cut short', WHOLE.subarray(0, WHOLE.indexOf('xref')), 'is a damaged PDF: its end is missing'],
  ['cut short in an update', Buffer.concat([WHOLE, Buffer.from('6 0 obj\n<<')]), 'its end is missing'],
  ['without objects', Buffer.from('%PDF-1.4\nnonsense\n%%EOF'), /^is a damaged PDF \(/],
  ['garbled throughout', plainPdf([GARBLED]), 'none of its pages can be read'],
  ['a web page', Buffer.from('<html>Not found</html>'), 'is not a PDF'],
  ['a picture', Buffer.from('89504e47', 'hex'), 'is a PNG image, not a PDF'],
  ['too large', Buffer.alloc(51 * 1024 * 1024), 'is 51 MB; the limit for a PDF is 50 MB'],
])('a file that is %s is refused', async (_, bytes, words) => {
  await expect(read(bytes)).rejects.toThrow(words);
});

test('padding round a file does no harm', async () => {
  const padded = Buffer.concat([Buffer.from('\r\n'), WHOLE, Buffer.alloc(9000)]);
  expect((await read(padded)).text).toBe((await read(WHOLE)).text);
});

test.each([
  ['a scan', [SCAN, SCAN], /^is a scan or a picture: .* nothing was imported$/],
  ['a stamped scan', [`${SCAN}\n${rows('Received 3 May')}`], /^is a scan/],
  ['a scan with recognised text', [`${SCAN}\n3 Tr ${AREA}`], /^is a scan/],
  ['a blank file', [''], /^is blank/],
  ['a letter', [rows('Dear Sir,', 'The beam is adequate.')], /^has no formulas that could be found/],
  ['a list of values', [rows('b = 2 m', 'h = 3 m')], /^has no formulas that could be found/],
  [
    'a scan under a cover',
    [rows('Calculations for the roof'), SCAN, SCAN],
    /no formulas.* pages 2-3 \(a scan/,
  ],
])('%s says what it is, and gives an empty sheet', async (_, pages, warning) => {
  expect(await read(plainPdf(pages))).toMatchObject({
    text: EMPTY,
    warning: expect.stringMatching(warning),
    originalName: 'original.pdf',
  });
});

const INPUTS = rows('b = 2 m', 'h = 3 m');
const RESULTS = rows('u = b + h = 7 m', 'c = 4 m', 'v = c + c = 9 m');

test('a damaged page loses only itself, and no mismatch across it is a finding', async () => {
  const { text, warning, results } = await read(plainPdf([INPUTS, GARBLED, RESULTS]));
  const lines = text.split('\n');
  expect(lines.slice(4).filter(Boolean)).toEqual([
    'b := 2 m',
    'h := 3 m',
    '// UNREAD (the page is damaged): page 2',
    'u := b + h =? 7 m',
    'c := 4 m',
    'v := c + c = 9 m',
  ]);
  expect(warning).toBe('has pages that were not read: page 2 (damaged)');
  expect(results.map((result) => lines[result.lines[0] - 1][0])).toEqual(['u', 'v']);
});

test('a page that is skipped may have changed an input, but a drawing has not', async () => {
  expect((await read(plainPdf([INPUTS, rows('b = 4 m'), RESULTS]), { pages: '1,3' })).text).toContain(
    'b + h =? 7 m',
  );
  expect(await read(plainPdf([INPUTS, SCAN, RESULTS]))).toMatchObject({
    text: expect.stringContaining('b + h = 7 m'),
    warning: expect.stringContaining('page 2 (a scan or a picture'),
  });
});

test('a chosen page of inputs is kept, though nothing is checked', async () => {
  expect(await read(plainPdf([INPUTS, RESULTS]), { pages: '1' })).toMatchObject({
    text: expect.stringContaining('h := 3 m'),
    warning: expect.stringContaining('nothing has been checked'),
  });
});

test('a digit that was changed inside a compressed page is noticed, and accuses nobody', async () => {
  const packed = deflateSync(rows('b = 2 m', 'h = 3 m', 'u = b + h = 5 m'), { level: 0 }).toString('latin1');
  expect((await read(plainPdf([packed], 'FlateDecode'))).warning).toBeUndefined();
  expect(await read(plainPdf([packed.replace('3 m', '8 m')], 'FlateDecode'))).toMatchObject({
    text: expect.stringContaining('b + h =? 5 m'),
    warning: expect.stringMatching(/^is damaged in places/),
  });
});

const SPREADSHEET = new URL('../../../shared/pdf/excel-bearing.pdf', import.meta.url);

test.skipIf(!existsSync(SPREADSHEET))('the print of a spreadsheet has no formulas', async () => {
  expect(await read(readFileSync(SPREADSHEET))).toMatchObject({
    text: EMPTY,
    warning: expect.stringContaining('has no formulas'),
  });
});

test('nothing reaches the console, which is left as it was', async () => {
  const log = vi.spyOn(console, 'log');
  onTestFinished(() => log.mockRestore());
  await read(plainPdf([AREA, GARBLED]));
  expect(log).not.toHaveBeenCalled();
  expect(console.log).toBe(log);
});
