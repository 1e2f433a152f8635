import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AREA, LOCKED, PASSWORD, plainPdf, SCAN } from '../import/plain-pdf';
import { boxOfRow, REVIEWED } from '../import/reviewed-pdf';
import { folderWith } from './run';

function cutOutsIn(path) {
  const images = readFileSync(path, 'utf8').matchAll(
    /class="gp-cut-out"><img src="data:image\/svg\+xml;base64,(.*?)"/g,
  );
  return [...images].map(([, data]) => Buffer.from(data, 'base64').toString());
}

const wordsIn = (svg) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text).join('');

test('a scan gives a warning, and nothing else is printed', () => {
  const { run } = folderWith({ 'a.pdf': plainPdf([SCAN]) });
  const { stdout, stderr, status } = run('import', 'a.pdf', '-o', 'a.calc', '--json');
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject({
    warning: expect.stringMatching(/^The file is a scan/),
    results: [],
  });
});

test.each([
  [[], 'the file needs a password (--password)'],
  [['--password', PASSWORD, '--pages', '2-3'], 'the file has no page 3, only 1 page (--pages)'],
])('with the flags %j, the error names the flag to mend', (flags, error) => {
  const { run, path } = folderWith({ 'a.pdf': LOCKED });
  const { stdout, status } = run('import', 'a.pdf', '-o', 'a.calc', '--json', ...flags);
  expect([status, JSON.parse(stdout), existsSync(path('a.calc'))]).toEqual([
    2,
    { file: 'a.pdf', error },
    false,
  ]);
});

test('each sheet keeps its own PDF, which only another import to that sheet replaces', () => {
  const first = plainPdf([AREA]);
  const second = plainPdf([AREA, AREA]);
  const { run, path } = folderWith({ '1.pdf': first, '2.pdf': second, 'c.original.pdf': 'mine' });
  const imports = (file, output) => run('import', file, '-o', output).status;
  expect([imports('1.pdf', 'a.calc'), imports('1.pdf', 'b.calc'), imports('2.pdf', 'b.calc')]).toEqual([
    0, 0, 0,
  ]);
  expect([readFileSync(path('a.original.pdf')), readFileSync(path('b.original.pdf'))]).toEqual([
    first,
    second,
  ]);
  expect([imports('1.pdf', 'c.calc'), readFileSync(path('c.original.pdf'), 'utf8')]).toEqual([2, 'mine']);
});

test('a report shows the cut-outs of an edited sheet, and gives its PDF back', () => {
  const edited = REVIEWED['calc.calc'].replace('u := 4*b', '# Results\nu := 2*b + 2*b');
  const { run, path } = folderWith({ ...REVIEWED, 'calc.calc': edited });
  expect(run('export', 'calc.calc', '-o', 'a.html').stdout).toBe('');
  expect(cutOutsIn(path('a.html')).map(wordsIn)).toEqual(['u=4b=9m', 'd=3b=6m', 'P=solve=5kN', 'M=Pb']);
  run('import', 'a.html', '-o', 'back.calc');
  expect(readFileSync(path('back.original.pdf'))).toEqual(REVIEWED['calc.original.pdf']);
  run('export', 'back.calc', '-o', 'b.html', '--no-audit');
  expect(cutOutsIn(path('b.html'))).toEqual([]);
});

test('the cut-outs of a locked PDF need its password, but the report does not', () => {
  const text = 'u := 2 m + 3 m = 7 m';
  const { run, path } = folderWith({
    'a.calc': text,
    'a.original.pdf': LOCKED,
    'a.original.json': JSON.stringify({
      format: 1,
      lines: [{ text, origin: { page: 1, box: boxOfRow(3) } }],
    }),
  });
  const { status, stderr } = run('export', 'a.calc', '-o', 'a.html');
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining('no cut-outs, since the original needs a password'),
  ]);
  run('export', 'a.calc', '-o', 'a.html', '--password', PASSWORD);
  expect(cutOutsIn(path('a.html')).map(wordsIn)).toEqual(['u=b+h=7m']);
});

test('a link in place of the PDF does not bring a file from another folder into a report', () => {
  const { run, path } = folderWith({
    'in/a.calc': 'x := 1',
    'in/a.original.json': '{}',
    'other.pdf': 'private',
  });
  symlinkSync(path('other.pdf'), path('in/a.original.pdf'));
  const { status, stderr } = run('export', 'in/a.calc', '-o', 'a.html');
  expect([status, stderr]).toEqual([2, expect.stringContaining("outside the sheet's folder")]);
});

test('the PDF of an earlier sheet of the same name stays out of a report', () => {
  const { run } = folderWith({ ...REVIEWED, 'calc.calc': '---\ntitle: Mine\n---\ny := 2*3 = 7' });
  run('export', 'calc.calc', '-o', 'a.html');
  expect(run('import', 'a.html', '-o', 'back.calc').stdout).toBe('Wrote back.calc\n');
});

test('a locked PDF is accounted for, and its finding is cut out for the report', () => {
  const { run, path } = folderWith({ 'a.pdf': LOCKED });
  const { stdout, stderr } = run('import', 'a.pdf', '-o', 'a.calc', '--password', PASSWORD, '--json');
  expect([stderr, JSON.parse(stdout).results]).toMatchObject([
    '',
    [{ origin: { page: 1 }, name: 'u', value: 5, printed: 7, verdict: 'differs' }],
  ]);
  run('export', 'a.calc', '-o', 'a.html', '--password', PASSWORD);
  expect(cutOutsIn(path('a.html')).map(wordsIn)).toEqual(['u=b+h=7m']);
});
