import { describe, expect, test } from 'vitest';
import { needingAttention } from '../../src/analysis/assist/overview';
import { findingsOf } from '../../src/analysis/review/findings';
import { exitCodeOf } from '../../src/cli/check';
import { readableResults } from '../../src/cli/readable';
import { rewriteLines } from '../../src/editor/input/habits/rewrite';
import { Sheet } from '../../src/engine';
import { accountFor } from '../../src/import/draft/account';
import { evaluate } from '../../src/index';
import { outlineOf } from '../../src/language/outline';
import { applyEdits } from '../../src/language/editing/settings-edit';
import { statementHtml } from '../../src/typeset/html';
import { Viewer } from '../../src/typeset/view';
import { applyFix, last } from '../helpers';

function viewOf(text, index) {
  const sheet = new Sheet(text);
  return new Viewer(sheet, { offers: true }).view(sheet.nodes[index]);
}

describe('an unsure print', () => {
  const text = 'M := 2 kip*3 ft =? 8 kip*ft\nf := M/2 = 4 kip*ft\ncheck f < 9 kip*ft';

  test('is counted, fails the command, and puts the check below in doubt without a warning', () => {
    const results = evaluate(text);
    expect(results.summary).toMatchObject({
      warnings: 0,
      inDoubt: 1,
      printed: { agrees: 0, rounding: 0, carried: 1, unsure: 1, differs: 0 },
    });
    expect(results.lines[2].check).toMatchObject({ status: 'pass', doubts: [1] });
    expect(exitCodeOf(evaluate('2*3 =? 8').summary)).toBe(1);
    expect(readableResults('a', text, results, (_, words) => words)).toContain(
      'the unsure reading on line 1',
    );
  });

  test.each([
    ['a := 2*3 =? 6\ncheck a < 9', undefined],
    ['a := 2*3 = 8\nb := a*2 =? 16\ncheck b < 99', undefined],
    ['a := 2*3 =? 8\nb := 4\ncheck b < 9', undefined],
    ['a := 2*3\nb := a + 1\na =? 8\ncheck b < 9', [3]],
    ['[a, b] := [1, 2]*2\nb =? 8\ncheck b < 9', [2]],
    ['---\noriginal: x := 2\n---\nx := 1\na := x*3 =? 8\ncheck a < 9', [5]],
  ])('in %j leaves the check with the doubts %j', (sheet, doubts) => {
    expect(last(sheet).check.doubts).toEqual(doubts);
  });

  test('is a finding that needs attention, with what it carries', () => {
    const sheet = new Sheet(text);
    expect(findingsOf(sheet)).toMatchObject([{ verdict: 'unsure', isCoarse: false, carried: [{ line: 2 }] }]);
    expect(needingAttention(sheet)).toEqual([1]);
  });

  test('can be confirmed', () => {
    const [fix] = viewOf(text, 0).problems[0].fixes;
    expect(fix.label).toBe('Confirm the reading');
    expect(applyEdits(text, [fix])).toBe(text.replace('=?', '='));
  });

  test.each(['L := 3 ft\nL =? 4 ft', 'x =? 5', 'a := 2 kip*3 =? kip', 'a := 2*3\n=? 8'])(
    'is no habit to rewrite in %j',
    (sheet) => {
      expect([...rewriteLines(outlineOf(sheet), { from: 0, to: sheet.length })]).toEqual([]);
    },
  );
});

describe('a value taken on trust', () => {
  const trusted = 'M_n := 52.1 kip*ft  // TAKEN ON TRUST (unknown f(x)): Moment (nominal)';

  test('is an input with a warning, and its own description', () => {
    const { lines, onTrust } = evaluate(`${trusted}\ncheck M_n > 9 kip*ft`);
    expect(lines[0]).toMatchObject({
      value: 52.1,
      description: 'Moment (nominal)',
      diagnostics: [{ code: 'on-trust' }],
    });
    expect(lines[1].check.doubts).toEqual([1]);
    expect(onTrust).toEqual([1]);
    expect(needingAttention(new Sheet(trusted))).toEqual([1]);
    expect(statementHtml(viewOf(trusted, 0))).toMatch(/Taken on trust.*unknown f\(x\)/);
  });

  test.each([
    [trusted, 'M_n := 52.1 kip*ft  // Moment (nominal)'],
    ['a := 5  // TAKEN ON TRUST (why)', 'a := 5'],
    ['a := 5 // TAKEN ON TRUST: Count', 'a := 5 // Count'],
  ])('%j can be accepted', (sheet, accepted) => {
    expect(applyFix(sheet, last(sheet).diagnostics[0].fixes[0])).toBe(accepted);
  });

  test('never agrees, however it is restated, though what is computed from it may', () => {
    const text = `${trusted}\nM_n = 52.1 kip*ft\nM := (M_n) = 625.2 kip*in\nM = 52.1 kip*ft\n2*M = 104.2 kip*ft`;
    const results = evaluate(text);
    expect(results.summary.printed.agrees).toBe(1);
    expect(results.voided).toBeUndefined();
    const verdicts = accountFor({ text }, new Sheet(text)).map(({ verdict }) => verdict);
    expect(verdicts).toEqual(['unread', 'unread', 'unread', 'agrees']);
  });
});
