import { describe, expect, test } from 'vitest';
import { FlipWatch, sectionsOf } from '../../src/analysis/assist/overview';
import { resultsOf } from '../../src/analysis/results/results';
import { compareOutcomes } from '../../src/analysis/what-if/compare';
import { goalSeek } from '../../src/analysis/what-if/goal-seek';
import { sweep } from '../../src/analysis/what-if/vary';
import { Sheet } from '../../src/engine';
import { checksCsv } from '../../src/export/extracts/csv';
import { evaluate, exportHtml } from '../../src/index';
import { last } from '../helpers';

test.each([
  ['a chain', 'x := sin(30)\ny := 2*x\nz := y + 5\ncheck z < 9', [1]],
  ['its own line', 'x := 1\ncheck sin(30) < x', [2]],
  ['two paths to one line', 'x := sin(30)\ny := cos(40)*x\ncheck x + y < 9', [1, 2]],
  ['a function', 'x := sin(30)\nf(a) := a*x\ncheck f(1) < 9', [1]],
  ['a unit', 'x := |sin(30)|\nunit bay := x*1 m\ncheck 2 bay < 9 m', [1]],
  [
    'a table',
    'x := |sin(30)|\nunit bay := x*1 m\ntable t\n| k | L (bay) |\n| a | 2 |\ncheck t["a"].L < 9 m',
    [1],
  ],
  ['a drop-down', 'x := sin(30)\nn := 2 from [2, x]\ncheck n < 9', [1]],
  ['several names', '[a, b] := [sin(30), 2]\ncheck a < 9', [1]],
  ['a block', 'x := sin(30)\nv := {\n  n := 2*x\n  n + 1\n}\ncheck v < 9', [1]],
  ['a `=` meant as `:=`', 'F := 36\nF = 20\ncheck 30 < F', [2]],
  ['a misspelt origin', '---\norgin: 0\n---\nv := [1, 5]\ncheck v[1] < 2', [1]],
  ['a broken origin', '---\norigin: zero\n---\nv := [1, 5]\ncheck v[1] < 2', [1]],
  ['no warning elsewhere', 'x := sin(30)\ny := 2\ncheck y < 9', undefined],
  ['no definition that was replaced', 'x := sin(30)\nx := 2\ncheck x < 9', undefined],
  ['no later `=`', 'F := 36\nG := F\nF = 20\ncheck 30 < G', undefined],
  ['no setting that only labels', '---\ntitel: Post\n---\ncheck 1 < 2', undefined],
])('a check rests on %s', (_, sheet, doubts) => {
  const { check } = last(sheet);
  expect([check.status, check.doubts]).toEqual(['pass', doubts]);
});

test('a failing check has doubts too, and the counts by status stay', () => {
  const { lines, summary } = evaluate('x := sin(30)\ncheck x > 0\ncheck x < 0\ncheck 1 < 2');
  expect(lines[1].check).toEqual({ status: 'fail', doubts: [1] });
  expect(summary).toMatchObject({ checks: { pass: 2, fail: 1, error: 0 }, inDoubt: 1 });
});

test.each([
  ['doubtful', '', [2]],
  ['f(1)', '', [2]],
  ['doubtful', 'broken := 1 +', [2]],
  ['sound', '', undefined],
  ['sound', 'broken := 1 +', undefined],
])('an include answers for the name that is used: %s, beside %j', (name, more, doubts) => {
  const files = {
    'a.calc': 'include "b.calc"',
    'b.calc': `x := sin(30)\ndoubtful := 2*x\nf(a) := a*x\nsound := 2\n${more}`,
  };
  const { check } = last(`\ninclude "a.calc"\ncheck ${name} < 9`, { files });
  expect([check.status, check.doubts]).toEqual(['pass', doubts]);
});

test('thousands of warnings that feed thousands of checks list their first hundred', () => {
  const { lines } = evaluate(`x := 0\n${'x := x + sin(30)\ncheck x != 1\n'.repeat(5000)}`);
  const first = Array.from({ length: 100 }, (_, i) => 2 * i + 2);
  expect(lines[200].check).toEqual({ status: 'pass', doubts: first });
  expect(lines.at(-1).check).toEqual({ status: 'pass', doubts: first, hasMoreDoubts: true });
});

describe('a check in doubt is no plain pass', () => {
  const SOUND = '# Post\nP := 2\nx := |sin(30 rad)|\ncheck P*x <= 4 // Bending';
  const DOUBTED = SOUND.replace(' rad', '');

  test('as a warning comes and goes, though no value changes', () => {
    const sheet = new Sheet();
    const watch = new FlipWatch();
    const typed = (text) => {
      sheet.update(text);
      return [
        resultsOf(sheet).lines.at(-1).check.doubts,
        ...watch.observe(sheet).map((each) => each.standing),
      ];
    };
    expect([SOUND, DOUBTED, `\n${DOUBTED}`, `\n${SOUND}`].map(typed)).toEqual([
      [undefined],
      [[3], 'doubt'],
      [[4]],
      [undefined, 'pass'],
    ]);
  });

  test('in the panels and the CSV', () => {
    const sheet = new Sheet(DOUBTED);
    expect(sectionsOf(sheet)).toMatchObject([{ pass: 0, doubt: 1 }]);
    expect(compareOutcomes(new Sheet(SOUND), sheet).checks).toMatchObject([
      { before: '0.49 OK', after: '0.49 OK, in doubt' },
    ]);
    expect(goalSeek(sheet, { input: 2, from: '1', to: '9', goal: { kind: 'largest' } }).message).toBe(
      'Every check passes at this value, but 1 is in doubt because of the warning on line 3.',
    );
    expect(sweep(sheet, 2, '1', '9').checks).toMatchObject([{ isInDoubt: true }]);
    expect(checksCsv(sheet)).toContain(',"OK, in doubt: rests on the warning on line 3"');
  });

  test('in a report', async () => {
    const html = await exportHtml(`${DOUBTED}\ncheck P < 3`);
    expect(html).toContain('No check fails, but 1 of 2 is in doubt.');
    expect(html).toContain('HAS CHECKS IN DOUBT');
    expect(html.match(/gp-status gp-doubt">OK, in doubt/g)).toHaveLength(2);
    expect(html.match(/Rests on the warning on <a href="#line-3"/g)).toHaveLength(2);
  });
});

test('a sweep that is stopped leaves the sheet as it was', () => {
  const sheet = new Sheet('P := 2\ncheck P <= 4');
  const stop = (fraction) => {
    if (fraction > 0.5) throw new Error('stopped');
  };
  expect(() => sweep(sheet, 1, '1', '9', stop)).toThrow('stopped');
  expect(sheet.outline.text).toBe('P := 2\ncheck P <= 4');
});
