import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parsePastedCells } from '../../src/files/pasted-cells';
import { evaluate, exportHtml } from '../../src/index';
import { applyFix, expectClose, last } from '../helpers';

const lookUp = (csv, formula = 't["b"].F -> kip') =>
  last(`table t from "t.csv"\n${formula}`, { files: { 't.csv': csv } });
const refusal = (csv) => last('table t from "t.csv"', { files: { 't.csv': csv } }).diagnostics[0]?.message;

test.each([
  ['commas', 'key,F (kip)\na,1\nb,1234.5\n'],
  ['tabs and CRLF', 'key\tF (kip)\r\na\t1\r\nb\t1234.5\r\n'],
  ['semicolons and decimal commas', 'key;F [kip]\na;1,5\nb;1234,5'],
  ['grouped digits, German', 'key;F (kip)\na;1\nb;1.234,5'],
  ['grouped digits, English', 'key,F (kip)\na,1\nb,"1,234.5"'],
  ['a sep= line', 'sep=;\nkey;F (kip)\nb;1234,50'],
  ['a title and empty rows', 'Loads, rev B\n\nkey,x,F (kip)\n,,\na,1,1\n\nb,2,1234.5\n,,\n'],
  ['a padded title', 'Loads,,\nkey,x,F (kip)\nb,2,1234.5'],
  ['padded and quoted cells', '"key" , "F (kip)"\n "b" ,  1234.5  '],
  ['a row of units', 'key,F\n,(kip)\nb,1234.5'],
  ['an empty first column', ',key,F (kip)\n,b,1234.5'],
  ['a byte-order mark', '\ufeffkey,F (kip)\nb,1234.5'],
  ['UTF-16', Buffer.from('\ufeffkey\tF (kip)\nb\t1234.5', 'utf16le')],
  ['Windows-1252', Buffer.from('key,F (kip),\xb0\nb,1234.5,\x96', 'latin1')],
])('a table reads the same with %s', (_, csv) => {
  expect(lookUp(csv).value).toBe(1234.5);
});

test('what could be misread is refused with its cause', () => {
  expect(lookUp('key,F (kip)\nb,"1,500"').diagnostics[0].message).toContain('thousands separator');
  expect(refusal('key;F\nb;1.500')).toContain('1.500');
  expect(refusal('key,F\na,1\nb,1,500')).toContain('3 cells in row 3');
  expect(refusal('key,F\n"b,1')).toContain('never closed');
  expect(refusal('%PDF-1.4')).toContain('is a PDF');
  expect(refusal('\n')).toContain('is empty');
});

test('a comma in one column does not turn the points of another into thousands', () => {
  expect(refusal('key,F (kip),cases\nb,1.250,"1,2"')).toContain('1.250');
  expect(lookUp('key,F (kip),cases\na,1.5,3\nb,1.250,"1,2"').value).toBe(1.25);
  expect(parsePastedCells('key\tF\tcases\nb\t1.250\t1,2')[1]).toEqual(['b', '1.250', '1,2']);
});

test('pasted cells are told from source that has tabs in it', () => {
  expect(parsePastedCells('size\td\r\nM12\t12,5\r\n')).toEqual([
    ['size', 'd'],
    ['M12', '12.5'],
  ]);
  for (const source of ['a := 1\t// one\nb := 2\t// two', '\tx\n\ty', 'a b'])
    expect(parsePastedCells(source)).toBeUndefined();
});

const SHAPES = new URL('../../../shared/aisc/Shapes-US.csv', import.meta.url);

describe.skipIf(!existsSync(SHAPES))('the AISC shapes table', () => {
  test('gives the properties of the Steel Manual', () => {
    const value = (formula) => lookUp(readFileSync(SHAPES), formula).value;
    expect(value('length(t.Type)')).toBe(2091);
    expect(value('t["W14X90"].Ix in^4')).toBe(999);
    expect(value('t["Pipe3-1/2SCH80"]["D/t"]')).toBe(13.5);
    expect(value('t["W14X90"].OD')).toBeUndefined();
  });

  test('shows only the rows used in a report', async () => {
    const sheet = 'table t from "t.csv"\nname := "W14X90" from t.EDI_Std_Nomenclature\nt[name].Zx';
    const html = await exportHtml(sheet, { files: { 't.csv': readFileSync(SHAPES) }, source: false });
    expect(html).toContain('1 of 2091 rows used');
    expect(html).not.toContain('W44X335');
  });
});

test('pasted cells may be quoted, empty, or end in an inch mark', () => {
  expect(parsePastedCells('a\t"b\t""c"""\n2"\t')).toEqual([
    ['a', 'b\t"c"'],
    ['2"', ''],
  ]);
});

test.each(['2" pipe', '"2" pipe', '"2 pipe', '"2" x 4"'])('a pasted %s keeps to its cell', (cell) => {
  expect(parsePastedCells(`"part\nname"\td\n${cell}\t1\nrod\t"2"" nominal"`)).toEqual([
    ['part\nname', 'd'],
    [cell, '1'],
    ['rod', '2" nominal'],
  ]);
});

describe.each([',', ';', '\t', '|'])('quotes between %j', (delimiter) => {
  const csv = (...lines) => lines.join('\n').replaceAll('~', delimiter);

  test.each([
    [
      ['"2" pipe~1', '"3" pipe~2', '"4"~3', 'd~4'],
      ['"2" pipe', '"3" pipe', '4', 'd'],
    ],
    [
      ['2" pipe~1', '12\'-6"~2', '3"~3', '"d"~4'],
      ['2" pipe', '12\'-6"', '3"', 'd'],
    ],
    [
      ['"2"" pipe"~1', '"2" x 4"~2', ' "c" ~3', '"d\ne"~4'],
      ['2" pipe', '2" x 4', 'c', 'd\ne'],
    ],
  ])('%j keeps every row', (lines, keys) => {
    expect(lookUp(csv('size~w', ...lines), 'sum(t.w)').value).toBe(10);
    expect(lookUp(csv('size~w', ...lines), 't.size').value).toEqual(keys);
  });

  test.each([
    [['"2 pipe~1~1', 'b~2~2', '"c"~3~3'], 'line 2 that is never closed'],
    [['"2 pipe~1~1', 'b~2~2', '3"~3~3'], 'row 2 that may take in'],
    [['a~x~1', 'b~"~2', 'c~"~3'], 'row 3 that may take in'],
    [['a~1~"see', 'b~2~3"'], 'row 2 that may take in'],
    [['a~1~1', '"~"~2'], 'row 3 that may take in'],
    [['"5" pipe~ galv"~1~'], 'row 2 that may take in'],
  ])('%j is refused', (lines, cause) => {
    expect(refusal(csv('size~x~w', ...lines))).toContain(cause);
  });

  test.each(['a~ "b"', 'x~  ', ' padded ', 'one\n "two"', 'one\ntwo~ three~ four', '~x'])(
    'the inside of %j comes through untouched',
    (cell) => {
      const quoted = `"${cell.replaceAll('"', '""')}"`;
      expect(lookUp(csv('key~w~note', `b~1~${quoted}`), 't["b"].note').value).toBe(csv(cell));
    },
  );
});

test('padding in quotes does not hide a key or a number', () => {
  expect(lookUp('key,F (kip)\n" b "," 1,234.50 "').value).toBe(1234.5);
});

test('pasted ditto marks keep to their cells', () => {
  const rows = [
    ['a', 'steel', '1'],
    ['b', '"', '2'],
    ['c', '"', '3'],
  ];
  expect(parsePastedCells(rows.map((row) => row.join('\t')).join('\n'))).toEqual(rows);
});

test.each([',kip,', '-,kip,-', 'Units,[kip],', '(-),(kip),(text)'])('%s is a row of units', (units) => {
  const csv = `key,F,note\n${units}\na,1,x\nb,2,y`;
  expect(lookUp(csv, 'sum(t.F) -> lbf').value).toBe(3000);
});

test('a report shows the row and the column where a key was found, and a power of ten as typed', async () => {
  const spare = (cell) => Array(10).fill(cell).join(',');
  const csv = `no,label,I (10^6 mm^4),${spare('x')}\n1,light,12.3,${spare(0)}\n2,heavy,86.40,${spare(0)}`;
  const sheet = 'table t from "t.csv"\nname := "heavy" from t.Label\nt[name].I';
  const html = await exportHtml(sheet, { files: { 't.csv': csv }, source: false });
  expect(html).toContain('1 of 2 rows used');
  expect(html).toMatch(/<td>heavy<\/td><td[^>]*>86\.40</);
  expect(html).toContain('×10<sup>6</sup> mm<sup>4</sup>');
});

test.each([
  [0, 86.4e-6],
  [1, 86.4e6],
])('fix %i settles a power of ten that has two readings', (which, value) => {
  for (const header of ['I ×10⁻⁶ mm⁴', 'I (10^-6 mm^4)', 'I x10^-6 (mm4)']) {
    const sheet = `table t\n| k | ${header} |\n| a | 86.4 |\nt["a"].I -> mm^4`;
    const [{ fixes }] = evaluate(sheet).lines[0].diagnostics;
    const { lines } = evaluate(applyFix(sheet, fixes[which]));
    expect(lines.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
    expectClose(lines.at(-1).value, value);
  }
});
