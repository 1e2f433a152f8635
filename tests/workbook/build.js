// Makes an xlsx file in memory.
import { strToU8, zipSync } from 'fflate';
import { placeAt } from '../../src/files/workbook/address';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const ALIGNMENTS = { sub: 'subscript', super: 'superscript' };

const escaped = (text) => String(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const each = (list, write) => list.map(write).join('');
const within = (tag, content) => content && `<${tag}>${content}</${tag}>`;
const plainText = (text) => `<t xml:space="preserve">${escaped(text)}</t>`;

function relationships(targets) {
  const one = ([kind, to], i) => `<Relationship Id="rId${i + 1}" Type="${OFFICE}/${kind}" Target="/${to}"/>`;
  return `<Relationships xmlns="${PACKAGE}/relationships">${each(targets, one)}</Relationships>`;
}

function indexIn(list, item) {
  return list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
}

function runXml(run) {
  if (typeof run === 'string') return `<r>${plainText(run)}</r>`;
  const script = run.script ? `<vertAlign val="${ALIGNMENTS[run.script]}"/>` : '';
  return `<r><rPr>${script}<rFont val="${run.font ?? 'Calibri'}"/></rPr>${plainText(run.text)}</r>`;
}

const styleKey = ({ bold = false, size = 11, font = 'Calibri', format = 'General' }) =>
  JSON.stringify({ bold, size, font, format });

function stylesXml(keys) {
  const styles = keys.map((key) => JSON.parse(key));
  const code = ({ format }, i) => `<numFmt numFmtId="${164 + i}" formatCode="${escaped(format)}"/>`;
  const face = ({ bold, size, font }) =>
    `<font>${bold ? '<b/>' : ''}<sz val="${size}"/><name val="${font}"/></font>`;
  const xf = (_, i) => `<xf numFmtId="${164 + i}" fontId="${i}" applyFont="1" applyNumberFormat="1"/>`;
  return (
    `<styleSheet ${MAIN}><numFmts>${each(styles, code)}</numFmts><fonts>${each(styles, face)}</fonts>` +
    `<fills><fill><patternFill/></fill></fills><borders><border/></borders>` +
    `<cellXfs>${each(styles, xf)}</cellXfs></styleSheet>`
  );
}

function formulaXml({ f, shared, array }, address, groups) {
  if (array) return `<f t="array" ref="${array}">${escaped(f)}</f>`;
  if (!shared) return f === undefined ? '' : `<f>${escaped(f)}</f>`;
  if (f === undefined) return `<f t="shared" si="${indexIn(groups, shared)}"/>`;
  return `<f t="shared" ref="${shared}" si="${indexIn(groups, address)}">${escaped(f)}</f>`;
}

function typeAndValue({ v, runs }, hasFormula, strings) {
  if (runs) return ['s', strings.push(each(runs, runXml)) - 1];
  if (typeof v === 'string') return hasFormula ? ['str', v] : ['s', strings.push(plainText(v)) - 1];
  if (typeof v === 'boolean') return ['b', Number(v)];
  return v?.error ? ['e', v.error] : ['n', v];
}

function rowsXml(cells, hiddenRows, { strings, styles }) {
  const rows = new Map(hiddenRows.map((row) => [row, '']));
  const groups = [];
  const inOrder = Object.keys(cells).sort((a, b) => placeAt(a).column - placeAt(b).column);
  for (const address of inOrder) {
    const given = cells[address];
    const cell = typeof given === 'object' && !given.error ? given : { v: given };
    const formula = formulaXml(cell, address, groups);
    const [type, value] = typeAndValue(cell, formula !== '', strings);
    const stored = value === undefined ? '' : `<v>${escaped(value)}</v>`;
    const row = placeAt(address).row + 1;
    const style = indexIn(styles, styleKey(cell));
    rows.set(row, `${rows.get(row) ?? ''}<c r="${address}" s="${style}" t="${type}">${formula}${stored}</c>`);
  }
  return each(
    [...rows].sort(([a], [b]) => a - b),
    ([row, content]) => `<row r="${row}" hidden="${Number(hiddenRows.includes(row))}">${content}</row>`,
  );
}

function validationXml([areas, source]) {
  const formula = escaped(Array.isArray(source) ? `"${source.join(',')}"` : source);
  return `<dataValidation type="list" sqref="${areas}"><formula1>${formula}</formula1></dataValidation>`;
}

function tableXml({ name, ref, columns, totalRows = 0 }, id) {
  const column = (title, i) => `<tableColumn id="${i + 1}" name="${escaped(title)}"/>`;
  return (
    `<table ${MAIN} id="${id}" name="${name}" displayName="${name}" ref="${ref}" totalsRowCount="${totalRows}">` +
    `<tableColumns count="${columns.length}">${each(columns, column)}</tableColumns></table>`
  );
}

function bookXml(tabs, { names = {}, hiddenTabs = [], iterates = false, roundsAsShown = false }) {
  const sheet = (tab, i) =>
    `<sheet name="${escaped(tab)}" sheetId="${i + 1}" r:id="rId${i + 1}" ` +
    `state="${hiddenTabs.includes(tab) ? 'hidden' : 'visible'}"/>`;
  const name = ([key, formula]) => {
    const [own, tab] = key.split('!').reverse();
    const scope = tab ? ` localSheetId="${tabs.indexOf(tab)}"` : '';
    return `<definedName name="${own}"${scope}>${escaped(formula)}</definedName>`;
  };
  return (
    `<workbook ${MAIN} xmlns:r="${OFFICE}"><sheets>${each(tabs, sheet)}</sheets>` +
    within('definedNames', each(Object.entries(names), name)) +
    `<calcPr iterate="${Number(iterates)}" fullPrecision="${Number(!roundsAsShown)}"/></workbook>`
  );
}

function contentTypes(paths) {
  const kinds = { workbook: 'sheet.main', sheet: 'worksheet' };
  const override = (path) => {
    const [, kind] = /([a-zA-Z]+)\d*\.xml$/.exec(path);
    const type = `application/vnd.openxmlformats-officedocument.spreadsheetml.${kinds[kind] ?? kind}+xml`;
    return `<Override PartName="/${path}" ContentType="${type}"/>`;
  };
  const rels =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>';
  const parts = paths.filter((path) => path.endsWith('.xml'));
  return `<Types xmlns="${PACKAGE}/content-types">${rels}${each(parts, override)}</Types>`;
}

/** The text of each file in the archive, for a test that changes one. */
export function partsOf(tabs, options = {}) {
  const pools = { strings: [], styles: [styleKey({})] };
  const parts = { '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]) };
  const targets = [];
  let tableCount = 0;
  for (const [i, [tab, cells]] of Object.entries(tabs).entries()) {
    const tables = (options.tables?.[tab] ?? []).map((table) => {
      const path = `xl/tables/table${++tableCount}.xml`;
      parts[path] = tableXml(table, tableCount);
      return ['table', path];
    });
    const path = `xl/worksheets/sheet${i + 1}.xml`;
    targets.push(['worksheet', path]);
    parts[`xl/worksheets/_rels/sheet${i + 1}.xml.rels`] = relationships(tables);
    parts[path] =
      `<worksheet ${MAIN} xmlns:r="${OFFICE}">` +
      `<sheetData>${rowsXml(cells, options.hiddenRows?.[tab] ?? [], pools)}</sheetData>` +
      within(
        'mergeCells',
        each(options.merges?.[tab] ?? [], (ref) => `<mergeCell ref="${ref}"/>`),
      ) +
      within('dataValidations', each(Object.entries(options.validations?.[tab] ?? {}), validationXml)) +
      within(
        'tableParts',
        each(tables, (_, n) => `<tablePart r:id="rId${n + 1}"/>`),
      ) +
      '</worksheet>';
  }
  targets.push(['styles', 'xl/styles.xml'], ['sharedStrings', 'xl/sharedStrings.xml']);
  parts['xl/_rels/workbook.xml.rels'] = relationships(targets);
  parts['xl/workbook.xml'] = bookXml(Object.keys(tabs), options);
  parts['xl/styles.xml'] = stylesXml(pools.styles);
  parts['xl/sharedStrings.xml'] = `<sst ${MAIN}>${each(pools.strings, (item) => `<si>${item}</si>`)}</sst>`;
  return { '[Content_Types].xml': contentTypes(Object.keys(parts)), ...parts };
}

/** Zips texts and bytes by their paths. */
export function archiveOf(parts) {
  const bytesOf = (part) => (typeof part === 'string' ? strToU8(part) : part);
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, part]) => [path, bytesOf(part)])));
}

/**
 * `tabs` is like `{ Beam: { A1: 'L =', B1: 20, B2: { f: 'B1*2', v: 40 } } }`. A cell is a number, a text,
 * a boolean, `{ error: '#N/A' }`, or an object with any of:
 * - `v`, the value, and `f`, the formula;
 * - `shared`: with `f` the range that shares it, and in the other cells the first one's address;
 * - `array`: with `f` the range that it fills, whose other cells are plain values;
 * - `runs`, like `['M', { text: 'u', script: 'sub' }, { text: 'f', font: 'Symbol' }]`;
 * - `bold`, `size`, `font` and `format`.
 *
 * The options are like:
 * - `names: { Span: 'Beam!$B$1', 'Beam!Local': 'Beam!$B$2' }`
 * - `merges: { Beam: ['A1:C1'] }` and `hiddenRows: { Beam: [3] }`, counted from 1
 * - `validations: { Beam: { B1: ['a', 'b'], 'B2:B4': '$H$1:$H$3' } }`
 * - `tables: { Beam: [{ name: 'Pipes', ref: 'A1:B4', columns: ['Size', 'Length'], totalRows: 1 }] }`
 * - `hiddenTabs: ['Data']`, `iterates` and `roundsAsShown`
 */
export function xlsxOf(tabs, options) {
  return archiveOf(partsOf(tabs, options));
}
