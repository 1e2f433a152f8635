import { child, type Xml } from '../../xml';
import type { CellStyle } from '../model';
import { isSymbolFont, type Lettering } from '../runs';
import { isOn } from './parts';

export interface CellFormat {
  readonly style: CellStyle;
  readonly lettering: Lettering;
}

export const PLAIN: CellFormat = {
  style: { isBold: false, size: 11, numberFormat: 'General' },
  lettering: { isSymbol: false },
};

/** The formats that a file uses by number alone (ECMA-376, 18.8.30). */
const BUILT_IN_FORMATS: Readonly<Record<string, string>> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  14: 'mm-dd-yy',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'm/d/yy h:mm',
  37: '#,##0 ;(#,##0)',
  38: '#,##0 ;[Red](#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;[Red](#,##0.00)',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mmss.0',
  48: '##0.0E+0',
  49: '@',
};

const SCRIPTS = new Map<string | undefined, Lettering['script']>([
  ['subscript', 'sub'],
  ['superscript', 'super'],
]);

const setting = (font: Xml | undefined, tag: string) => child(font, tag)?.attributes.val;

/** Of a cell's font, or of a run's. Whether it is the Symbol font stays open if it has no name. */
export function letteringOf(font: Xml | undefined): Partial<Lettering> {
  const name = setting(font, 'name') ?? setting(font, 'rFont');
  return {
    ...(name !== undefined && { isSymbol: isSymbolFont(name) }),
    script: SCRIPTS.get(setting(font, 'vertAlign')),
  };
}

/** In the order that a cell's `s` counts. */
export function readFormats(styles: Xml | undefined): CellFormat[] {
  const list = (tag: string) => child(styles, tag)?.children ?? [];
  const fonts = list('fonts');
  const codes = new Map(Object.entries(BUILT_IN_FORMATS));
  for (const { attributes } of list('numFmts'))
    codes.set(attributes.numFmtId ?? '', attributes.formatCode ?? '');
  return list('cellXfs').map(({ attributes: { fontId = '0', numFmtId = '0' } }) => {
    const font = fonts[Number(fontId)];
    return {
      style: {
        isBold: child(font, 'b') !== undefined && isOn(setting(font, 'b') ?? '1'),
        size: Number(setting(font, 'sz')) || PLAIN.style.size,
        numberFormat: codes.get(numFmtId) || PLAIN.style.numberFormat,
      },
      lettering: { isSymbol: false, ...letteringOf(font) },
    };
  });
}
