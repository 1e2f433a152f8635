import type { ImportFormat } from '../format';
import { startOf } from '../sniff';

export const PDF: ImportFormat = {
  label: 'PDF',
  extensions: ['.pdf'],
  recognizes: (bytes) => startOf(bytes, 5) === '%PDF-',
  isTranslation: true,
  keepsOriginal: true,
  load: () => import('.'),
};
