import type { ImportFormat } from '../format';
import { binaryKindOf } from '../sniff';

export const TEXT: ImportFormat = {
  label: 'Markdown, LaTeX or plain text',
  extensions: ['.md', '.tex', '.txt'],
  recognizes: (bytes) => binaryKindOf(bytes) === undefined,
  isTranslation: true,
  keepsOriginal: true,
  load: () => import('.'),
};
