import { Sheet } from '../../src/engine';
import { filesFrom, readAttached } from '../../src/files/resolver';
import { importDocument } from '../../src/import/document';
import { accountFor } from '../../src/import/draft/account';

/** The results of a file as `import --json` lists them, and the lines of its sheet. */
export async function accounted(bytes, name) {
  const imported = await importDocument(bytes, name);
  const sheet = await new Sheet(imported.text, filesFrom(readAttached(imported.attachments))).complete();
  return { results: accountFor(imported, sheet), lines: imported.text.split('\n') };
}
