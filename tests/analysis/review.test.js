import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Baseline, resolveChanges } from '../../src/analysis/review/baseline';
import { findingsOf } from '../../src/analysis/review/findings';
import { Sheet } from '../../src/engine';
import { evaluate } from '../../src/index';
import { applyEdits } from '../../src/language/editing/settings-edit';
import { last } from '../helpers';

const starter = (name) => readFileSync(new URL(`../../worksheets/${name}.calc`, import.meta.url), 'utf8');

test.each([
  ['2 kip*3 ft = 72 kip*ft', ['factor', 'label'], 'by 12'],
  ['50 psf*2 = 14400 psf', ['factor'], 'by 144'],
  ['2500 lbf*1 = 2.5 lbf', ['factor', 'label'], 'too small by 1000'],
  ['3.7*2 = 188', ['factor'], '25.4'],
  ['100 kg * g = 100.0 N', ['factor'], 'mass and weight'],
  ['10 kip*sin(30 deg) = -9.88 kip', ['angle'], 'degrees'],
  ['atan(1) = 45.0', ['angle'], 'degrees'],
  ['2 in*3 in = 6.0 in^3', ['label'], 'right with “in^2”'],
  ['1.5 ksi*23 = 34.5 MPa', ['label'], 'right with “ksi”'],
  ['x := 11.5*3\nx := 7*7 = 34.5', ['stale'], 'x of line 1'],
  ['d := 4 ft\nd := 6 ft\nd*3.1 = 12.4 ft', ['stale'], 'd of line 1'],
  ['1234.5*1 = 1324.5', ['swap'], 'the 3 and the 2'],
  ['17.3*1 = 23.9', [], ''],
  ['0.43*1 = 5', [], ''],
  ['"a" = "b"', [], ''],
])('%j is explained as %j', (sheet, kinds, words) => {
  const { slips } = last(sheet).printed;
  expect(slips.map(({ kind }) => kind)).toEqual(kinds);
  expect(slips[0]?.message ?? '').toContain(words);
});

test('WireCrafters prints section 1’s δ in section 2, and Hardy mislabels r', () => {
  const text = starter('wirecrafters-partition');
  const [deflection] = findingsOf(new Sheet(text));
  expect(deflection).toMatchObject({ subject: 'δ', printed: '6.805 in', recomputed: '5.995 in' });
  expect(deflection.explanation.percent).toBeCloseTo(13.5, 1);
  const firstDeflection = text.split('\n').findIndex((line) => line.startsWith('δ :=')) + 1;
  expect(deflection.explanation.slips).toMatchObject([{ kind: 'stale', line: firstDeflection }]);
  expect(findingsOf(new Sheet(starter('hardy-saddle')))[0]).toMatchObject({
    subject: 'r',
    explanation: { slips: [{ kind: 'label' }] },
  });
});

test('a finding says whether a check comes out differently', () => {
  const effect = (check) => evaluate(`M := 2*3 = 4\nf := M*2\n${check}`).lines[0].printed.effect;
  expect(effect('check f <= 10')).toEqual({
    flipped: [3],
    message: expect.stringMatching(/passes with the original.*fails with ours/),
  });
  expect(effect('check f <= 20').flipped).toEqual([]);
  expect(effect('check 1 <= 2')).toBeUndefined();
});

test('one slip at the top of a long chain is one finding', () => {
  const chain = Array.from({ length: 20_000 }, (_, i) => `x := x + 2 = ${2 * i + 13}`);
  const { summary, lines } = evaluate(['x := 2*3 = 11', ...chain].join('\n'));
  expect([summary.printed.differs, summary.printed.carried, lines.at(-1).printed.cause]).toEqual([
    1, 20_000, 1,
  ]);
});

test('a coarse print is a finding, with the lines that carry it', () => {
  expect(findingsOf(new Sheet('a := 2.4*1 = 2\na^3 = 8\nb := 1.537*1 = 1.53'))).toMatchObject([
    { line: 1, verdict: 'agrees', isCoarse: true, carried: [{ line: 2, verdict: 'carried' }] },
    { line: 3, verdict: 'rounding', isCoarse: false },
  ]);
});

describe('changed inputs', () => {
  const VENDOR = 'b := 2 in\nh := 3 in\nA := b*h = 6.0 in^2 // Area\nh*2 = 6 in\n';

  /** Types each text in turn, keeping whatever the baseline adds to the settings. */
  function type(start, ...replacements) {
    const sheet = new Sheet(start);
    const baseline = new Baseline();
    baseline.observe(sheet);
    for (const [before, after] of replacements) {
      sheet.update(sheet.outline.text.replace(new RegExp(`^${before}`, 'm'), after));
      sheet.update(applyEdits(sheet.outline.text, baseline.observe(sheet)));
      expect(baseline.observe(sheet)).toEqual([]);
    }
    return sheet;
  }

  test('the original’s value is recorded, and only the prints that it reaches lose their verdict', () => {
    const { text } = type(VENDOR, ['b := 2 in\n', '\n'], ['\n', 'b :=\n'], ['b :=\n', 'b := 5 in\n']).outline;
    expect(text).toMatch(/^---\noriginal: b := 2 in\n---\nb := 5 in/);
    const results = evaluate(text);
    expect([results.voided, results.summary.printed.agrees, results.summary.printed.differs]).toEqual([
      [6],
      1,
      0,
    ]);
  });

  test('typing the original’s value again leaves no trace', () => {
    expect(type(VENDOR, ['b := 2', 'b := 5'], ['b := 5', 'b := 2']).outline.text).toBe(VENDOR);
  });

  test('mending a mistyped input, or retyping it in other units, records nothing', () => {
    expect(type(VENDOR.replace('2 in', '20 in'), ['b := 20', 'b := 2']).outline.text).toBe(VENDOR);
    expect(type(VENDOR, ['b := 2 in', 'b := 50.8 mm']).settings.originals).toEqual([]);
  });

  test('a later definition of a name is recorded as such', () => {
    expect(type('d := 1\nd := 2\nd*2 = 4', ['d := 2', 'd := 3']).settings.originals).toMatchObject([
      { key: 'd#2', formula: '2' },
    ]);
  });

  test.each([
    ['restore', VENDOR],
    ['drop', 'b := 5 in\nh := 3 in\nA := b*h -> in^2 // Area\nh*2 = 6 in\n'],
    ['keep', VENDOR.replace('2 in', '5 in')],
  ])('%s', (resolution, text) => {
    const sheet = type(VENDOR, ['b := 2', 'b := 5']);
    expect(applyEdits(sheet.outline.text, resolveChanges(sheet, resolution))).toBe(text);
  });

  describe('in a table', () => {
    const TABLE = `table s
| bar | A | w |
|-----|---|---|
| #4  | 2 | 7 | // usual
// | #7 | 6 | 9 |
| #5  | 3 | 8 |
r := s["#5"]
area(key) := s[key].A
a := area("#4") = 2
b := a*10 = 20
c := r.A = 3
d := r.w = 8
e_1 := sum(s.A) = 5
`;
    const ROW_5 = String.raw`\| #5.*\n`;
    const cell = [String.raw`\| #4  \| 2`, '| #4  | 25'];

    test.each([
      ['a cell', [cell], 'a b e_1', ['s["#4"].A']],
      ['a cell of a named row', [[ROW_5, '| #5  | 3 | 9 |\n']], 'd', ['s["#5"].w']],
      [
        'a cell that is cleared first',
        [
          [cell[0], '| #4  | '],
          [String.raw`\| #4  \| `, cell[1]],
        ],
        'a b e_1',
        ['s["#4"].A'],
      ],
      ['an added row', [[ROW_5, '$&| #6  | 4 | 9 |\n']], 'e_1', ['s["#6"]']],
      ['a removed row', [[ROW_5, '']], 'c d e_1', ['s["#5"]']],
      [
        'keys that change places',
        [[String.raw`\| #4([^]*)\| #5`, '| #5$1| #4']],
        'a b c d',
        ['s["#4"].A', 's["#4"].w', 's["#5"].A', 's["#5"].w'],
      ],
      ['a unit in the header', [[String.raw`\| bar \| A`, '| bar | A (m)']], 'a b c d e_1', ['s']],
    ])('%s voids what reads it, is listed, and can be returned from', (_, edits, names, listed) => {
      const sheet = type(TABLE, ...edits);
      const { lines, summary, changedInputs } = evaluate(sheet.outline.text);
      const unjudged = lines.filter(({ printed }) => printed && !printed.verdict).map(({ name }) => name);
      expect([unjudged.join(' '), summary.printed.differs]).toEqual([names, 0]);
      expect(changedInputs.map(({ name }) => name)).toEqual(listed);
      const restored = applyEdits(sheet.outline.text, resolveChanges(sheet, 'restore'));
      expect(restored.split('\n').sort()).toEqual(TABLE.split('\n').sort());
      expect(evaluate(restored).summary.printed.agrees).toBe(5);
    });

    test('a row of units is no row of data', () => {
      const text = 'table s\n| k | L |\n| | ft |\n| a | 2 |\n| b | 3 |\ns["a"].L = 2 ft\ns["b"].L = 3 ft';
      const { changedInputs, summary } = evaluate(
        type(text, [String.raw`\| a \| 2`, '| a | 5']).outline.text,
      );
      expect(changedInputs).toMatchObject([{ name: 's["a"].L', original: '2' }]);
      expect(summary.printed).toMatchObject({ agrees: 1, differs: 0 });
    });

    test('typing the original’s cell again leaves no trace', () => {
      expect(type(TABLE, cell, [String.raw`\| #4  \| 25`, '| #4  | 2']).outline.text).toBe(TABLE);
    });

    test('a cell that no print reads is not recorded, even when another input is', () => {
      const edits = [
        [String.raw`\| #4  \| 2 \| 7`, '| #4  | 2 | 1'],
        ['n := 1', 'n := 2'],
      ];
      expect(type(`${TABLE}n := 1\nn*2 = 2`, ...edits).settings.originals).toMatchObject([{ key: 'n' }]);
    });
  });
});
