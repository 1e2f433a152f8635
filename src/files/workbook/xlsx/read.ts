import { FileError } from '../../../base/errors';
import { child, findAll, textOf, type Xml } from '../../xml';
import { CellBudget } from '../budget';
import { DAY_ZERO, DAY_ZERO_OF_1904 } from '../dates';
import type { DefinedName, Tab, Workbook } from '../model';
import type { Shared } from './cells';
import { isOn, Parts, prefixed } from './parts';
import { richTextOf, unescaped } from './strings';
import { readFormats } from './styles';
import { readTab } from './tab';

/** Names that Excel keeps for itself. */
const HOUSEKEEPING = /^_xl(nm\.(Print_|_FilterDatabase)|fn\.|pm\.|chart\.|eta\.)/i;

const nameOf = (node: Xml) => unescaped(node.attributes.name ?? '');

function namesOf(book: Xml, sheets: readonly Xml[]): DefinedName[] {
  return findAll(book, 'definedName')
    .filter((node) => !HOUSEKEEPING.test(nameOf(node)))
    .map((node) => {
      const owner = sheets[Number(node.attributes.localSheetId)];
      const formula = unescaped(textOf(node)).trim().replace(/^=/, '');
      return { name: nameOf(node), formula, ...(owner && { tab: nameOf(owner) }) };
    });
}

export function readXlsx(files: ReadonlyMap<string, Uint8Array>): Workbook {
  const parts = new Parts(files);
  const main = parts.relationships('').find(({ kind }) => kind === 'officeDocument')?.path;
  if (main?.endsWith('.bin'))
    throw new FileError('is a binary workbook (.xlsb). Save it as .xlsx in Excel or LibreOffice');
  const book = main === undefined ? undefined : parts.xml(main);
  if (main === undefined || book?.tag !== 'workbook')
    throw new FileError('is an archive, but not a workbook');
  const relationships = parts.relationships(main);
  const related = (wanted: string) => {
    const path = relationships.find(({ kind }) => kind === wanted)?.path;
    return path !== undefined && parts.find(path) ? parts.xml(path) : undefined;
  };
  const countsFrom1904 = isOn(child(book, 'workbookPr')?.attributes.date1904);
  const shared: Shared = {
    strings: (related('sharedStrings')?.children ?? []).filter(({ tag }) => tag === 'si').map(richTextOf),
    formats: readFormats(related('styles')),
    dayZero: countsFrom1904 ? DAY_ZERO_OF_1904 : DAY_ZERO,
    budget: new CellBudget(),
  };
  const sheets = findAll(child(book, 'sheets'), 'sheet');
  const tabs = sheets.flatMap((sheet): Tab[] => {
    const target = relationships.find(({ id }) => id === prefixed(sheet, 'id'));
    const isHidden = (sheet.attributes.state ?? 'visible') !== 'visible';
    if (!target && !isHidden) throw new FileError(`is damaged: the tab "${nameOf(sheet)}" is missing`);
    if (target?.kind !== 'worksheet') return [];
    return [{ ...readTab(parts, target.path, nameOf(sheet), shared), isHidden }];
  });
  const { iterate, fullPrecision = '1' } = child(book, 'calcPr')?.attributes ?? {};
  return {
    tabs,
    names: namesOf(book, sheets),
    iterates: isOn(iterate),
    roundsAsShown: !isOn(fullPrecision),
    countsFrom1904,
  };
}
