import { describe, expect, test } from 'vitest';
import { readWorkbook } from '../../src/files/workbook';
import { areaAddress, placeAt } from '../../src/files/workbook/address';
import { Book } from '../../src/import/workbook/formula/book';
import { xlsxOf } from './build.js';

function written(formula) {
  if (formula.kind === 'reference') return `${formula.grid.tab.name}!${areaAddress(formula)}`;
  if (formula.kind === 'call') return `${formula.name}(${formula.args.map(written).join(' ')})`;
  return String(formula.value ?? formula.error ?? formula.reason ?? formula.kind);
}

/** The formula at an address of the first tab, in prefix form. */
async function meaningAt(address, tabs, options) {
  const book = new Book(await readWorkbook(xlsxOf(tabs, options)));
  const { row, column } = placeAt(address);
  const [grid] = book.grids;
  return written(book.formulaOf(grid, grid.at(row, column)));
}

const meaningOf = (f, options) => meaningAt('C3', { Beam: { C3: { f } }, Data: {}, More: {} }, options);

describe('a formula', () => {
  test.each([
    ['-2^2', '^(-2 2)'],
    ['-A1^2', '^(negate(Beam!A1) 2)'],
    ['2^3^2', '^(^(2 3) 2)'],
    ['1+2&3>4', '>(&(+(1 2) 3) 4)'],
    ['2*5%', '*(2 %(5))'],
    ['+A1', 'Beam!A1'],
    ['IF(A1,,2)', 'IF(Beam!A1 missing 2)'],
    ['_xlfn.IFS(A1,2)', 'IFS(Beam!A1 2)'],
    ['sum(data!B2:A1)', 'SUM(Data!A1:B2)'],
    ['SUM(Beam:More!A1)', 'SUM(,(Beam!A1 Data!A1 More!A1))'],
    ['_xlfn.LET(_xlpm.x,A1,_xlpm.x*_xlpm.x)', '*(Beam!A1 Beam!A1)'],
    ['Data!#REF!+1', '+(#REF! 1)'],
    ['Gone!A1', '#REF!'],
    ['nothing', '#NAME?'],
    ['[1]Loads!B2', 'it comes from another file'],
    ['1+*', 'its formula is of a kind that we cannot read'],
  ])('%s means %s', async (formula, meaning) => {
    expect(await meaningOf(formula)).toBe(meaning);
  });

  test('that is shared moves all but its fixed references', async () => {
    const Beam = { C1: { f: 'A1*$B$1*B$1', shared: 'C1:D3' }, D3: { shared: 'C1' } };
    expect(await meaningAt('D3', { Beam })).toBe('*(*(Beam!B3 Beam!B1) Beam!C1)');
  });

  test("takes its own tab's name before the workbook's", async () => {
    const names = { Span: 'Data!$A$1', 'Beam!Span': 'Beam!$B$2', Load: 'Data!$A$2' };
    expect(await meaningOf('span*LOAD', { names })).toBe('*(Beam!B2 Data!A2)');
  });

  test('is refused when a name is defined by itself', async () => {
    expect(await meaningOf('Loop', { names: { Loop: 'Loop+Loop' } })).toContain('nest too deeply');
  });

  test.each([
    ['Pipes[Length]', 'Beam!B2:B4'],
    ['Pipes[[#This Row],[Size]]', 'Beam!A3'],
    ['Pipes[[#Totals],[Length]]', 'Beam!B5'],
    ['Pipes', 'Beam!A2:B4'],
    ['Pipes[Weight]', '#REF!'],
  ])('finds %s in a table', async (formula, meaning) => {
    const tables = { Beam: [{ name: 'Pipes', ref: 'A1:B5', columns: ['Size', 'Length'], totalRows: 1 }] };
    expect(await meaningOf(formula, { tables })).toBe(meaning);
  });
});
