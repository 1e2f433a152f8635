import { summarize } from '../../analysis/results/summary';
import { plural } from '../../base/wording';
import { printOf, type Sheet, type SheetNode } from '../../engine';
import { isOnTrust } from '../../language/on-trust';

function translatedIn({ nodes }: Sheet): SheetNode[] {
  return nodes.filter(
    ({ parsed }) => ('expr' in parsed.statement || parsed.statement.kind === 'plot') && !isOnTrust(parsed),
  );
}

/** The sheet holds nothing to compute, which must never look like a success. */
export function foundNothing(sheet: Sheet): boolean {
  return translatedIn(sheet).length === 0;
}

/** How an import went, in one sentence. */
export function importSummary(sheet: Sheet): string {
  const { errors, unread, onTrust, printed, findings } = summarize(sheet);
  const some = ({ length }: readonly number[], words: string) => (length > 0 ? `, ${length} ${words}` : '');
  const trusted = some(onTrust, 'taken on trust');
  if (foundNothing(sheet)) {
    const what = unread.length + onTrust.length > 0 ? 'could be read' : 'was found';
    return `No formula ${what}${some(unread, 'left out')}${trusted}: nothing has been checked.`;
  }
  const translated = translatedIn(sheet);
  const formulas = `${plural(translated.length, 'formula')} translated, ${unread.length} left out${trusted}`;
  const prints = translated.filter(printOf).length;
  const others =
    some(printed.rounding, 'off by rounding') +
    some(printed.carried, 'carried') +
    some(printed.unsure, 'unsure');
  const matching =
    prints > 0
      ? `${printed.agrees.length} of ${plural(prints, 'printed result')} agree, ${printed.differs.length} differ${others}`
      : 'no printed result was found to check';
  const stated = findings.length > 0 ? `; ${plural(findings.length, 'finding')}` : '';
  return `${formulas}; ${matching}; ${plural(errors.length, 'error')}${stated}.`;
}
