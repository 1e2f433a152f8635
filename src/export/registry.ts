import type { ExportFormat } from './format';
import { HTML } from './html/format';

export const EXPORT_FORMATS: readonly ExportFormat[] = [HTML];

/** By the name's extension. Any other name, such as that of a pipe, gets HTML. */
export function exportFormatFor(fileName: string): ExportFormat {
  const name = fileName.toLowerCase();
  return EXPORT_FORMATS.find(({ extensions }) => extensions.some((each) => name.endsWith(each))) ?? HTML;
}
