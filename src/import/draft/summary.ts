import { summarize } from '../../analysis/results/summary';
import { plural } from '../../base/wording';
import type { Sheet } from '../../engine';

/** How an import went, in one sentence. */
export function importSummary(sheet: Sheet): string {
  const { errors, unread, printed } = summarize(sheet);
  const translated = sheet.nodes.filter(
    ({ parsed }) => 'expr' in parsed.statement || parsed.statement.kind === 'plot',
  );
  const results = translated.filter(
    ({ parsed: { statement } }) => 'printed' in statement && statement.printed,
  );
  const matching = `${printed.agrees.length} of ${plural(results.length, 'printed result')} agree, ${printed.differs.length} differ`;
  return `${plural(translated.length, 'formula')} translated, ${unread.length} left out; ${matching}; ${plural(errors.length, 'error')}.`;
}
