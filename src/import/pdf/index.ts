import { FileError } from '../../base/errors';
import type { ImportedSheet, ImportOptions } from '../format';
import { countCorruptStreams } from './input/checksums';
import { watchingForDamage } from './input/damage';
import { unsureAcrossGaps, unsureWhere } from './input/gaps';
import { type Loss, lossOn, withLossesTold } from './input/lost-pages';
import { chosenPages } from './input/page-range';
import { requireWholePdf } from './input/whole-file';
import type { Page } from './page/marks';
import { PdfFile } from './page/open';
import { PdfReader } from './reader';

/** Nothing if the page is damaged. No part of such a page is read, since half a formula can look whole. */
async function intactPage(
  file: PdfFile,
  number: number,
  complaints: () => number,
): Promise<Page | undefined> {
  const before = complaints();
  try {
    const page = await file.page(number);
    return complaints() === before ? page : undefined;
  } catch (thrown) {
    if (thrown instanceof FileError) return undefined;
    throw thrown;
  }
}

async function readPages(
  file: PdfFile,
  bytes: Uint8Array,
  fileName: string,
  { pages: range, onProgress }: ImportOptions,
  complaints: () => number,
): Promise<ImportedSheet> {
  const { pageCount } = file;
  const pages = chosenPages(range, pageCount);
  const reader = new PdfReader();
  const losses = new Map<number, Loss>();
  for (const [i, number] of pages.entries()) {
    onProgress?.(i / pages.length, { page: number, pageCount });
    const page = await intactPage(file, number, complaints);
    const loss = page ? lossOn(page) : 'damaged';
    if (loss) losses.set(number, loss);
    else if (page) await reader.add(page);
  }
  const intact = pages.filter((number) => losses.get(number) !== 'damaged');
  if (intact.length === 0)
    throw new FileError(`is a damaged PDF: none of ${range ? 'those' : 'its'} pages can be read`);
  // Each damaged page accounts for one stream. Any other could be a font, and so be on every page.
  const isCorrupt = countCorruptStreams(bytes) > pages.length - intact.length;
  const read = await reader.finish(fileName);
  const draft = await (isCorrupt ? unsureWhere(read, () => true) : unsureAcrossGaps(read, intact));
  return withLossesTold(draft, {
    fileName,
    losses,
    isCorrupt,
    count: pages.length,
    isWhole: pages.length === pageCount,
  });
}

export async function read(
  bytes: Uint8Array,
  fileName: string,
  options: ImportOptions = {},
): Promise<ImportedSheet> {
  requireWholePdf(bytes);
  const file = await PdfFile.open(bytes, options.password);
  let complaints = 0;
  return watchingForDamage(
    () => complaints++,
    () => readPages(file, bytes, fileName, options, () => complaints).finally(() => file.close()),
  );
}
