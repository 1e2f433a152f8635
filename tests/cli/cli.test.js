import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { version } from '../../package.json';
import { CLI, folderWith } from './run';

const BEAM = 'w := 2 klf\nL := 20 ft\nM := w*L^2/8 = 100 kip*ft\ncheck M <= 125 kip*ft // Bending\n';

test.each([
  ['all is well', BEAM, 0],
  ['there is only a warning', 'sin(30)', 0],
  ['a check fails', 'check 2 <= 1', 1],
  ['a printed value differs', '2 = 3', 1],
  ['a line has an error', 'check 2 <= 1\n1 ft + 1 s', 2],
  ['the file is binary', '%PDF-1.4\0', 2],
])('check when %s', (_, text, status) => {
  expect(folderWith({ 'a.calc': text }).run('check', 'a.calc').status).toBe(status);
});

test('a check in doubt says so, and fails only --strict', () => {
  const { run } = folderWith({ 'a.calc': 'x := sin(30)\ncheck x < 2', 'b.calc': 'sin(30)\ncheck 1 < 2' });
  const { stdout, status } = run('check', 'a.calc');
  expect(stdout).toMatch(/check OK, in doubt[^]*Rests on the warning on line 1[^]*checks: 1 in doubt\n$/);
  const strictly = (file) => run('check', '--strict', file).status;
  expect([status, strictly('a.calc'), strictly('b.calc')]).toEqual([0, 1, 0]);
});

test('--json prints one line for each file, usable or not', () => {
  const { stdout, status } = folderWith({ 'a.calc': BEAM }).run('check', 'a.calc', 'missing.calc', '--json');
  const [first, second] = stdout.trim().split('\n').map(JSON.parse);
  expect(first.lines.slice(2)).toMatchObject([
    {
      line: 3,
      name: 'M',
      value: 100,
      unit: 'kip*ft',
      printed: { text: '100 kip*ft', value: 100, verdict: 'agrees' },
    },
    { line: 4, check: { status: 'pass', ratio: expect.closeTo(0.8, 12) }, diagnostics: [] },
  ]);
  expect(first.summary).toEqual({
    errors: 0,
    warnings: 0,
    checks: { pass: 1, fail: 0, error: 0 },
    printed: { agrees: 1, rounding: 0, carried: 0, unsure: 0, differs: 0 },
  });
  expect(second).toEqual({ file: 'missing.calc', error: 'the file does not exist' });
  expect(status).toBe(2);
});

test('--set moves the results and takes the verdict off the printed values it reaches', () => {
  const { lines } = folderWith({ 'a.calc': BEAM }).json('a.calc', '--set', 'L=10 ft');
  expect(lines[2].value).toBe(25);
  expect(lines[2].printed).not.toHaveProperty('verdict');
});

test('--set of an unknown name is an error that names it', () => {
  const { stderr, status } = folderWith({ 'a.calc': BEAM }).run('check', 'a.calc', '--set', 'span=1');
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot set span')]);
});

test('readable output gives the place and the source line, without colour in a pipe', () => {
  const { stdout } = folderWith({ 'a.calc': 'b := 2 in\nA := b*depth' }).run('check', 'a.calc');
  expect(stdout).toContain('a.calc:2:8: error: `depth` is not defined.');
  expect(stdout).toContain('  2 | A := b*depth\n    |        ^^^^^');
  expect(stdout).not.toContain('\x1b');
});

test('export writes one file, and never over its input', () => {
  const { run, path } = folderWith({ 'a.calc': BEAM });
  expect(run('export', 'a.calc', '-o', 'a.html').status).toBe(0);
  expect(readFileSync(path('a.html'), 'utf8')).toContain('Bending');
  expect(run('export', 'a.calc', '-o', './a.calc').status).toBe(2);
  expect(readFileSync(path('a.calc'), 'utf8')).toBe(BEAM);
  expect(readdirSync(path('.')).sort()).toEqual(['a.calc', 'a.html']);
});

test('--help, --version and mistakes in the command', () => {
  const { run } = folderWith({});
  expect(run('--version').stdout).toBe(`${version}\n`);
  expect(run('check', '--help').stdout).toContain('--set NAME=EXPR');
  for (const args of [
    [],
    ['chek'],
    ['check'],
    ['check', 'a', '--jsno'],
    ['export', 'a'],
    ['serve', '--port', 'x'],
  ]) {
    expect(run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('--help') });
  }
});

test('serve gives the editor and nothing outside it', async () => {
  const server = spawn(process.execPath, [CLI, 'serve', '--port', '0']);
  onTestFinished(() => server.kill());
  const port = /:(\d+)/.exec((await once(server.stdout, 'data'))[0])[1];
  const status = (path) =>
    new Promise((resolve) =>
      get({ host: '127.0.0.1', port, path }, (reply) => resolve(reply.resume().statusCode)),
    );
  expect(await status('/')).toBe(200);
  for (const path of ['/../node/cli.js', '/%2e%2e/node/cli.js', '/assets/'])
    expect(await status(path)).toBe(404);
});

test('a sheet reads files beside it, and others only with --allow', () => {
  const { json } = folderWith({
    'job/a.calc': 'table near from "near.csv"\ntable far from "../far.csv"\nnear["a"].x\nfar["a"].x',
    'job/near.csv': 'key,x\na,1',
    'far.csv': 'key,x\na,2',
  });
  const { lines } = json('job/a.calc');
  expect([lines[2].value, lines[1].diagnostics[0].message]).toEqual([1, expect.stringContaining('--allow')]);
  expect(json('job/a.calc', '--allow', '.').lines[3].value).toBe(2);
});

test('the folder above is outside too', () => {
  const { lines } = folderWith({ 'job/a.calc': 'table t from ".."' }).json('job/a.calc');
  expect(lines[0].diagnostics[0].message).toContain('--allow');
});
