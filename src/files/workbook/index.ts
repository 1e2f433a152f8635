import { FileError } from '../../base/errors';
import { isZip, unzip } from '../zip';
import type { Workbook } from './model';
import { readXlsx } from './xlsx/read';

/** Tells the format by the content. Throws a `FileError`. */
export function readWorkbook(bytes: Uint8Array): Workbook {
  if (!isZip(bytes)) throw new FileError('is not a workbook');
  return readXlsx(unzip(bytes));
}
