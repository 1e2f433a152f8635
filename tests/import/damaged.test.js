import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileError } from '../../src/base/errors';
import { unzip, zip } from '../../src/files/zip';
import { runs } from '../arbitraries';
import { accounted } from './accounted';
import { call, classic, define, prime, show, tag, united, vector, without } from './mathcad-files';
import { EVERY_KIND_OF_REGION, FORMULAS } from './mathcad-formulas';

const MATHS = [...FORMULAS.map(([, maths]) => maths), ...EVERY_KIND_OF_REGION];
const STORED = [vector(1, 2), united(vector(vector(1, 2), 3), 'meter'), tag('complex', 1, '<imag>2</imag>')];

function damagedPrime(maths, positions) {
  const results = Object.fromEntries(maths.map((_, i) => [i, STORED[(i + positions[0]) % STORED.length]]));
  const parts = [...unzip(prime(maths, results))];
  return zip(
    parts.map(([name, bytes]) => [name, Buffer.from(without(String(Buffer.from(bytes)), positions))]),
  );
}

test('a file that has lost any of its elements is imported, or refused as a file', async () => {
  const cuts = fc.array(fc.nat(), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...MATHS), fc.boolean(), cuts, async (maths, isPrime, positions) => {
      const file = isPrime
        ? damagedPrime(maths, positions)
        : Buffer.from(without(String(classic(...maths)), positions));
      await accounted(file, 'a.xmcd').catch((thrown) => {
        if (!(thrown instanceof FileError)) throw thrown;
      });
    }),
    runs(500),
  );
});

const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 'a');

test.each([
  ['an operand is missing', ['mult', 2], 'the formula is incomplete'],
  ['a matrix lacks a cell', tag('matrix rows="2" cols="2"', 1, 2, 3), 'the formula is incomplete'],
  ['it is very deep', nest(900, (inner) => tag('parens', inner)), 'the formula is nested too deeply'],
  ['its calls are very deep', nest(450, (inner) => call('max', inner)), 'the formula is nested too deeply'],
  ['it doubles at each level', nest(40, (inner) => call('mod', inner, 2)), 'the formula is too long'],
])('a formula is left out where %s', async (_, formula, reason) => {
  const { lines } = await accounted(classic(define('a', 1), define('b', formula)), 'a.xmcd');
  expect(lines.slice(-3, -1)).toEqual([expect.stringContaining(`// UNREAD (${reason})`), 'b := ?']);
});

test('a sum of 250 terms is not too deep', async () => {
  const sum = nest(249, (inner) => tag('apply', '<plus/>', inner, 'a'));
  const { results } = await accounted(classic(define('a', 1), show(sum, tag('result', 250))), 'a.xmcd');
  expect(results).toMatchObject([{ value: 250, verdict: 'agrees' }]);
});

test.each([1100, 50_000])('a file that is nested %i deep is refused', async (depth) => {
  const file = classic('<parens>'.repeat(depth) + '</parens>'.repeat(depth));
  await expect(accounted(file, 'a.xmcd')).rejects.toThrow('damaged Mathcad file (nested too deeply)');
});
