import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fill, pastedRange } from '../../src/editor/grid/fill';
import { matrixGrids } from '../../src/editor/grid/matrix';
import { tableGrid } from '../../src/editor/grid/table';
import { cellsOf } from '../../src/language/tables/table';
import { last } from '../helpers';

const matrix = (text) => matrixGrids(text)[0];
const values = (grid) => grid.rows.map((row) => row.map(({ value }) => value));
const put = (grid, row, column, value) => fill(grid, { row, column }, [[value]]);
const typing = fc.string({ unit: fc.constantFrom(...'1a_ ,;|\\/"\'()[]{}.-:=>“'), maxLength: 8 });

describe('a table', () => {
  const TABLE = 'table s // Steel\n| k | F |\n| - | ksi |\n// | x | 1 |\n| a | 36 | // mild\n| b | 50';

  test('keeps all but the cell that is written', () => {
    expect(put(tableGrid(TABLE), 2, 1, '42')).toBe(TABLE.replace('36', '42'));
    expect(tableGrid(TABLE).headRows).toBe(2);
  });

  test('gains and loses a column in switched-off rows too', () => {
    const wider = tableGrid(TABLE).insertColumn(1);
    expect(wider).toContain('// | x |     | 1 |');
    expect(tableGrid(wider).removeColumn(1)).toBe(TABLE);
  });

  test('keeps its shape and its other cells whatever is typed', () => {
    fc.assert(
      fc.property(typing, fc.nat(1), (typed, column) => {
        const cells = cellsOf(put(tableGrid(TABLE), 3, column, typed).split('\n').at(-1));
        const text = typed.trim().startsWith('//') ? `"${typed.trim()}"` : typed.trim();
        expect(cells).toEqual(['b', '50'].with(column, text));
      }),
      { numRuns: 300 },
    );
  });

  test('grows to hold a pasted range', () => {
    const text = fill(
      tableGrid('table t\n| k | a |\n|---|---|\n| p | 1 |'),
      { row: 1, column: 1 },
      pastedRange('2\t3\r\n4\t5\r\n'),
    );
    expect(values(tableGrid(text))).toEqual([
      ['k', 'a', 'c_3'],
      ['p', '2', '3'],
      ['', '4', '5'],
    ]);
  });

  test.each(['table t from "t.csv"', 'table t\n| a | b |\n| 1 |'])('%j is no grid', (text) => {
    expect(tableGrid(text)).toBeUndefined();
  });
});

describe('a matrix', () => {
  const K = 'K := [1, 2; 3, 4] kip -> kN // Stiffness';
  const TALL = 'K := [1, 2; // first\n      3, 4 // second\n] m';

  test.each([
    [K, 'insertRows', [1, 1], 'K := [1, 2; ?, ?; 3, 4] kip -> kN // Stiffness'],
    [K, 'removeColumn', [0], 'K := [2, 4] kip -> kN // Stiffness'],
    [K, 'removeColumn', [1], 'K := [1, 3] kip -> kN // Stiffness'],
    ['v := [1, 2]', 'insertColumn', [1], 'v := [1, ?; 2, ?]'],
    ['v := [1, 2, 3]', 'removeRow', [2], 'v := [1, 2]'],
    ['v := [1, 2]', 'removeRow', [0], undefined],
    [TALL, 'insertRows', [2, 1], 'K := [1, 2; // first\n      3, 4; // second\n      ?, ?\n] m'],
    [TALL, 'removeRow', [1], 'K := [1, 2 // first\n       // second\n] m'],
  ])('%j after %s %j', (text, action, args, expected) => {
    expect(matrix(text)[action](...args)).toBe(expected);
  });

  test('keeps its shape and its other elements whatever is typed', () => {
    fc.assert(
      fc.property(typing, (typed) => {
        const grid = matrix(put(matrix('K := [1, 2; 3, "x"] kip // "a"'), 0, 1, typed));
        expect(values(grid)).toEqual([
          ['1', expect.any(String)],
          ['3', '"x"'],
        ]);
        expect(grid.trail).toBe('kip // "a"');
      }),
      { numRuns: 300 },
    );
  });

  test.each(['1,5', '1, 5', '1;5', '1]', '1 // 5', ''])('%j in an element is an error', (typed) => {
    expect(last(put(matrix('v := [1, 2]'), 0, 0, typed)).diagnostics[0].severity).toBe('error');
  });

  test('a pasted row runs along a vector, and a blank cell keeps its place', () => {
    const vector = matrix('v := [1, 2] m');
    expect(fill(vector, { row: 1, column: 0 }, pastedRange('5\t6\n'))).toBe('v := [1, 5, 6] m');
    expect(fill(vector, { row: 0, column: 0 }, pastedRange('5\n\n6\n'))).toBe('v := [5, ?, 6] m');
  });

  test.each([
    'K[1, 2]',
    'x := [0, 1 .. 5]',
    '[1, 2; 3]',
    'x := 1 from [1, 2]',
    '[x, y] := f(1)',
    '[M_b,Rd, 2]',
  ])('%j is no grid', (text) => expect(matrixGrids(text)).toEqual([]));
});
