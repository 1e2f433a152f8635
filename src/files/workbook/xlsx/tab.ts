import { imageType } from '../../image-type';
import { child, findAll, textOf, type Xml } from '../../xml';
import { addressOf, type Area, areaAt, LAST_COLUMN } from '../address';
import type { OpenCell } from '../cell-list';
import type { NamedTable, Picture, Tab, Validation } from '../model';
import { CellReader, type Shared } from './cells';
import { isOn, type Parts, prefixed } from './parts';
import { richTextOf, unescaped } from './strings';

function areasAt(list = ''): Area[] {
  return list.split(/\s+/).flatMap((address) => areaAt(address) ?? []);
}

function tableOf(table: Xml): NamedTable[] {
  const { displayName, name = '', ref, headerRowCount = '1', totalsRowCount = '0' } = table.attributes;
  return areasAt(ref).map((area) => ({
    name: displayName ?? name,
    area,
    headerRows: Number(headerRowCount),
    totalRows: Number(totalsRowCount),
    columns: findAll(table, 'tableColumn').map(({ attributes }) => unescaped(attributes.name ?? '')),
  }));
}

/** The extension that allows a list on another tab has elements where the original has attributes. */
function validationOf(rule: Xml): Validation[] {
  const areas = areasAt(rule.attributes.sqref ?? textOf(child(rule, 'sqref')));
  const formula = textOf(findAll(rule, 'formula1')[0]).trim().replace(/^=/, '');
  if (rule.attributes.type !== 'list' || !formula || areas.length === 0) return [];
  if (!/^".*"$/s.test(formula)) return [{ areas, source: { formula } }];
  const choices = formula.slice(1, -1).replaceAll('""', '"').split(',');
  return [{ areas, source: choices.map((choice) => choice.trim()).filter(Boolean) }];
}

function columnWidthsOf(sheet: Xml): Map<number, number> {
  const widths = new Map<number, number>();
  let next = 0;
  for (const { attributes } of findAll(child(sheet, 'cols'), 'col')) {
    const width = isOn(attributes.hidden) ? 0 : Number(attributes.width);
    const last = Math.min(Number(attributes.max) - 1, LAST_COLUMN);
    if (!(width >= 0)) continue;
    for (let column = Math.max(Number(attributes.min) - 1, next); column <= last; column++) {
      widths.set(column, width);
      next = column + 1;
    }
  }
  return widths;
}

/** A file does not say why a row is hidden, so it is taken to be by the filter that covers it. */
function hiddenRowsOf(rows: readonly number[], owners: readonly Xml[]): Tab['hiddenRows'] {
  const filtered = owners.flatMap((owner) => {
    const filter = child(owner, 'autoFilter');
    const isInUse = filter?.children.some(
      ({ tag, children }) => tag === 'filterColumn' && children.length > 0,
    );
    return isInUse ? areasAt(filter?.attributes.ref) : [];
  });
  const isFiltered = (row: number) => filtered.some(({ top, bottom }) => row > top && row <= bottom);
  return new Map(rows.map((row) => [row, isFiltered(row) ? 'filter' : 'hand']));
}

function picturesOf(parts: Parts, drawing: string): Picture[] {
  if (!parts.find(drawing)) return [];
  const paths = new Map(parts.relationships(drawing).map(({ id, path }) => [id, path]));
  return findAll(parts.xml(drawing), 'twoCellAnchor', 'oneCellAnchor', 'absoluteAnchor').flatMap((anchor) => {
    const from = (tag: string) => Number(textOf(child(child(anchor, 'from'), tag))) || 0;
    return findAll(anchor, 'pic').flatMap((picture) => {
      const path = paths.get(prefixed(findAll(picture, 'blip')[0], 'embed') ?? '') ?? '';
      const bytes = parts.find(path);
      if (!bytes || !imageType(bytes)) return [];
      const description = findAll(picture, 'cNvPr')[0]?.attributes.descr;
      const place = { row: from('row'), column: from('col') };
      return [{ place, fileName: path.replace(/.*\//, ''), bytes, ...(description && { description }) }];
    });
  });
}

/** A thread is also stored as a note with a preamble for older versions, which its own text replaces. */
function addComments(cells: readonly OpenCell[], notes: readonly Xml[], threads: readonly Xml[]): void {
  const comments = new Map<string | undefined, string>();
  for (const reply of threads.flatMap((list) => findAll(list, 'threadedComment'))) {
    const { ref } = reply.attributes;
    comments.set(ref, `${comments.get(ref) ?? ''}\n${textOf(child(reply, 'text'))}`);
  }
  for (const note of notes.flatMap((list) => findAll(list, 'comment')))
    if (!comments.has(note.attributes.ref))
      comments.set(note.attributes.ref, richTextOf(child(note, 'text')).text);
  if (comments.size === 0) return;
  for (const cell of cells) {
    const comment = comments.get(addressOf(cell))?.trim();
    if (comment) cell.comment = comment;
  }
}

export function readTab(parts: Parts, path: string, name: string, shared: Shared): Omit<Tab, 'isHidden'> {
  const reader = new CellReader(name, shared);
  const sheet = parts.xml(path);
  for (const row of child(sheet, 'sheetData')?.children ?? []) reader.readRow(row);
  const cells = reader.finish();
  const relationships = parts.relationships(path);
  const related = (wanted: string) =>
    relationships.filter(({ kind }) => kind === wanted).map((to) => to.path);
  const notes = (kind: string) => related(kind).flatMap((to) => (parts.find(to) ? [parts.xml(to)] : []));
  addComments(cells, notes('comments'), notes('threadedComment'));
  const tables = related('table').map((to) => parts.xml(to));
  return {
    name,
    cells,
    merges: findAll(child(sheet, 'mergeCells'), 'mergeCell').flatMap(({ attributes }) =>
      areasAt(attributes.ref),
    ),
    hiddenRows: hiddenRowsOf(reader.hiddenRows, [sheet, ...tables]),
    columnWidths: columnWidthsOf(sheet),
    validations: findAll(sheet, 'dataValidation').flatMap(validationOf),
    tables: tables.flatMap(tableOf),
    pictures: related('drawing').flatMap((to) => picturesOf(parts, to)),
  };
}
