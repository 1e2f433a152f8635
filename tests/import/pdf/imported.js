import { resultsOf } from '../../../src/analysis/results/results';
import { Sheet } from '../../../src/engine';
import { filesFrom, readAttached } from '../../../src/files/resolver';
import { importDocument } from '../../../src/import/document';
import { accountFor } from '../../../src/import/draft/account';

/** A PDF's draft, with what `import --json` and `check --json` say of it. */
export async function imported(bytes) {
  const draft = await importDocument(bytes, 'calc.pdf');
  const sheet = await new Sheet(draft.text, filesFrom(readAttached(draft.attachments))).complete();
  const results = accountFor(draft, sheet);
  return {
    text: draft.text,
    lines: draft.text.split('\n').filter((line) => line && !/^(---|title:|source:|origin:|>$)/.test(line)),
    origins: draft.origins,
    results,
    verdicts: results.map(({ verdict }) => verdict),
    checks: resultsOf(sheet).lines.flatMap(({ check }) => check ?? []),
  };
}
