import type { ImportFormat } from '../format';
import { markupStartOf, startOf, zipDirectoryOf } from '../sniff';

/** Templates are read like sheets. The old binary files are claimed in order to say how to convert them. */
const OTHER_EXTENSIONS = /\.(mcd|mct|mctx|xmctz?)$/i;

function isClassic(bytes: Uint8Array): boolean {
  return /^(<[^]*)?<(\w+:)?worksheet[^>]*schemas\.mathsoft\.com/.test(markupStartOf(bytes));
}

async function recognizes(bytes: Uint8Array, fileName: string): Promise<boolean> {
  if (OTHER_EXTENSIONS.test(fileName) || startOf(bytes, 5) === '.MCAD') return true;
  if (startOf(bytes, 2) === '\x1f\x8b') {
    const { gunzipStart } = await import('./gzip-start');
    return isClassic(gunzipStart(bytes));
  }
  return zipDirectoryOf(bytes)?.includes('mathcad/worksheet.xml') ?? isClassic(bytes);
}

export const MATHCAD: ImportFormat = {
  label: 'Mathcad',
  extensions: ['.mcdx', '.xmcd', '.xmcdz'],
  recognizes,
  isTranslation: true,
  keepsOriginal: false,
  load: () => import('.'),
};
