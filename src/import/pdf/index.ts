import type { ImportedSheet } from '../format';
import { PdfFile } from './page/open';
import { PdfReader } from './reader';

export async function read(bytes: Uint8Array, fileName: string): Promise<ImportedSheet> {
  const file = await PdfFile.open(bytes);
  try {
    const reader = new PdfReader();
    for (let number = 1; number <= file.pageCount; number++) await reader.add(await file.page(number));
    return await reader.finish(fileName);
  } finally {
    await file.close();
  }
}
