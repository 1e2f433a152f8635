import { describe, expect, test } from 'vitest';
import { readWorkbook } from '../../src/files/workbook';
import { areaAt } from '../../src/files/workbook/address';
import { Grid } from '../../src/files/workbook/grid';
import { labelOfCell, labelOfSeries, shortName } from '../../src/import/workbook/labels';
import { xlsxOf } from './build.js';

async function gridOf(rows) {
  const cells = rows.flatMap((row, i) => row.map((cell, k) => [`${'ABCDEFGH'[k]}${i + 1}`, cell]));
  const Calc = Object.fromEntries(cells.filter(([, cell]) => cell !== null));
  return new Grid((await readWorkbook(xlsxOf({ Calc }))).tabs[0]);
}

const said = ({ symbol, description, unit }) => [symbol, description, unit?.text];

/** What the row says of the cell that holds 7. */
async function labelIn(row) {
  const grid = await gridOf([row]);
  const cell = grid.tab.cells.find(({ value }) => value === 7);
  return said(labelOfCell(grid, cell));
}

describe('the label of a value', () => {
  test.each([
    [
      ['Span', 'L =', 7, 'ft'],
      ['L', 'Span', 'ft'],
    ],
    [
      ['Clear span, L (m)', 7],
      ['L', 'Clear span', 'm'],
    ],
    [
      ['Yield strength', 'fy', '=', 7, 'N/mm2'],
      ['fy', 'Yield strength', 'N/mm^2'],
    ],
    [
      ['Wall thickness', 'mm', 7],
      [undefined, 'Wall thickness', 'mm'],
    ],
    [
      ['Flow rate', null, null, 7, 'Cu.m/Hr'],
      [undefined, 'Flow rate', 'm^3/hr'],
    ],
    [
      ['Gross area (A)', 7, 'sq. in.'],
      ['A', 'Gross area', 'in^2'],
    ],
    [
      ['Rated current (A)', 7],
      [undefined, 'Rated current', 'A'],
    ],
    [
      ['Temperature rise', 7, '°C'],
      [undefined, 'Temperature rise', 'deltaC'],
    ],
    [
      ['b =', 3, 'mm', 'h =', 7, 'mm'],
      ['h', undefined, 'mm'],
    ],
    [
      [{ runs: ['M', { text: 'u', script: 'sub' }, ' ='] }, 7, 'kNm'],
      ['M_u', undefined, 'kN*m'],
    ],
    [
      [{ runs: [{ text: 'g', font: 'Symbol' }, ' ='] }, 7, 'kN/m³'],
      ['γ', undefined, 'kN/m^3'],
    ],
    [[{ v: 7, format: '"L = "0.0" m"' }], ['L', undefined, 'm']],
    [
      ['Motor efficiency', 7, '%'],
      [undefined, 'Motor efficiency', '%'],
    ],
    [
      ['Motor efficiency', { v: 7, format: '0%' }, '%'],
      [undefined, 'Motor efficiency', ''],
    ],
    [
      ['Axial load', { v: 7, format: '0.0," kN"' }],
      [undefined, 'Axial load', undefined],
    ],
  ])('%j reads %j', async (row, label) => {
    expect(await labelIn(row)).toEqual(label);
  });
});

test('a column takes its label from all the rows of its heading', async () => {
  const grid = await gridOf([
    ['Pipe length', 'Mean velocity'],
    ['L', 'v'],
    ['(m)', '(m/s)'],
    [10, 1.2],
    [20, 1.4],
  ]);
  expect(said(labelOfSeries(grid, areaAt('A4:A5'), 'down'))).toEqual(['L', 'Pipe length', 'm']);
  expect(said(labelOfSeries(grid, areaAt('B4:B5'), 'down'))).toEqual(['v', 'Mean velocity', 'm/s']);
});

test.each([
  ['Thickness of the wall', 'thickness_wall'],
  ['Maximum allowable pressure', 'max_allow_press'],
  ['3. TOTAL LOAD', 'total_load'],
  ['---', undefined],
])('%s is named %s', (description, name) => {
  expect(shortName(description)).toBe(name);
});
