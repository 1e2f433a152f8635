// A page that was not read may have given a name another value, so no mismatch across it is the author's for sure.
import { printOf, Sheet, type SheetNode } from '../../../engine';
import { filesFrom, readAttached } from '../../../files/resolver';
import { startOf } from '../../../analysis/source';
import { unsureLines } from '../../draft/unsure';
import type { ImportedSheet } from '../../format';
import { pageOf } from './lost-pages';

/** Writes `=?` for each print that differs and rests on a name from before a gap in `known`, the pages in order. */
export async function unsureAcrossGaps(
  draft: ImportedSheet,
  known: readonly number[],
): Promise<ImportedSheet> {
  // It is the same for all the pages of an unbroken run.
  const skippedBefore = new Map(known.map((page, i) => [page, page - i]));
  if (new Set(skippedBefore.values()).size <= 1) return draft;
  const sheet = await new Sheet(draft.text, filesFrom(readAttached(draft.attachments))).complete();
  const runOf = ({ line }: SheetNode) => skippedBefore.get(pageOf(draft.origins?.[line - 1]));
  const crossing = sheet.nodes.filter((node) => node.uses.some((used) => runOf(used) !== runOf(node)));
  const cuts = unsureLines(sheet, new Set(crossing), new Set())
    .map((node) => startOf(node, sheet) + (printOf(node)?.sign.to ?? 0))
    .sort((a, b) => a - b);
  return { ...draft, text: [0, ...cuts].map((from, i) => draft.text.slice(from, cuts[i])).join('?') };
}
