import { describe, expect, it } from 'vitest';
import { readWorkbook } from '../../src/files/workbook';
import { addressOf, areaAt } from '../../src/files/workbook/address';
import { xlsxOf } from './build';

const byAddress = (tab) => Object.fromEntries(tab.cells.map((cell) => [addressOf(cell), cell]));
const cellsOf = (cells) => byAddress(readWorkbook(xlsxOf({ Beam: cells })).tabs[0]);

describe('an xlsx file', () => {
  it('gives each kind of value, row by row', () => {
    const cells = { A1: ' a < b ', B1: 1.5e-7, A2: true, B2: { error: '#N/A' }, A3: { f: '""', v: '' } };
    const values = Object.values(cellsOf(cells)).map(({ value }) => value);
    expect(values).toEqual([' a < b ', 1.5e-7, true, { error: '#N/A' }, '']);
  });

  it('gives the cells of a shared or an array formula one object', () => {
    const { B1, B2, C1, C2, C3 } = cellsOf({
      B1: { f: 'A1*2', shared: 'B1:B2', v: 2 },
      B2: { shared: 'B1', v: 4 },
      C1: { f: 'A1:A3', array: 'C1:C3', v: 1 },
      C2: 2,
    });
    expect(B1.formula).toEqual({ text: 'A1*2', anchor: { row: 0, column: 1 } });
    expect(B2.formula).toBe(B1.formula);
    expect(C1.formula.array).toEqual(areaAt('C1:C3'));
    expect(C2.formula).toBe(C1.formula);
    expect(C3.formula).toBe(C1.formula);
    expect([C2.value, C3.value]).toEqual([2, undefined]);
  });

  it('shows scripts, and the Symbol font of a cell or a run as Greek', () => {
    const { A1, A2, A3, A4, A5 } = cellsOf({
      A1: { runs: [{ text: 'f', font: 'Symbol' }, 'M', { text: 'n', script: 'sub' }] },
      A2: { v: 'Dqw £ \uf073å', font: 'Symbol' },
      A3: { runs: ['g', { text: 'c', script: 'sub' }], font: 'Symbol' },
      A4: { runs: ['plain ', { text: 'words', font: 'Arial' }] },
      A5: { v: 'abc', font: 'Segoe UI Symbol' },
    });
    expect(A1).toMatchObject({ value: 'fMn', runs: [{ text: 'φM' }, { text: 'n', script: 'sub' }] });
    expect(A2.runs).toEqual([{ text: 'Δθω ≤ σ∑' }]);
    expect(A3.runs).toEqual([{ text: 'γ' }, { text: 'c', script: 'sub' }]);
    expect([A4.runs, A5.runs]).toEqual([undefined, undefined]);
  });

  it('gives styles, names, merges, tables and lists', () => {
    const book = readWorkbook(
      xlsxOf(
        { Beam: { A1: { v: 0.5, bold: true, size: 14, format: '0.0%' } }, Data: {} },
        {
          names: { Span: 'Beam!$B$1', 'Data!k': '2', 'Beam!_xlnm.Print_Area': 'Beam!$A$1:$B$2' },
          merges: { Beam: ['A1:C1'] },
          hiddenRows: { Beam: [3] },
          hiddenTabs: ['Data'],
          validations: { Beam: { 'B1 B5': ['a', ' b'], B2: '$H$1:$H$3' } },
          tables: { Data: [{ name: 'Pipes', ref: 'A1:B4', columns: ['Size', 'Length'], totalRows: 1 }] },
          iterates: true,
        },
      ),
    );
    const [beam, data] = book.tabs;
    expect(beam.cells[0].style).toEqual({ isBold: true, size: 14, numberFormat: '0.0%' });
    expect(book.names).toEqual([
      { name: 'Span', formula: 'Beam!$B$1' },
      { name: 'k', formula: '2', tab: 'Data' },
    ]);
    expect(beam.merges).toEqual([areaAt('A1:C1')]);
    expect([...beam.hiddenRows]).toEqual([[2, 'hand']]);
    expect(beam.validations).toEqual([
      { areas: [areaAt('B1'), areaAt('B5')], source: ['a', 'b'] },
      { areas: [areaAt('B2')], source: { formula: '$H$1:$H$3' } },
    ]);
    expect(data.tables).toEqual([
      { name: 'Pipes', area: areaAt('A1:B4'), headerRows: 1, totalRows: 1, columns: ['Size', 'Length'] },
    ]);
    expect([beam.isHidden, data.isHidden, book.iterates, book.roundsAsShown]).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });
});
