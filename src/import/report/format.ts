import type { ImportFormat } from '../format';
import { markupStartOf } from '../sniff';

export const REPORT: ImportFormat = {
  label: 'Greenpad report',
  extensions: ['.html', '.htm'],
  recognizes: (bytes) => /^<(!doctype html|html)/i.test(markupStartOf(bytes)),
  isTranslation: false,
  keepsOriginal: false,
  load: () => import('.'),
};
