// Where a part of the file was not read, or not as it was written, a mismatch may be no fault of the author's.
import { startOf } from '../../../analysis/source';
import { printOf, Sheet, type SheetNode } from '../../../engine';
import { filesFrom, readAttached } from '../../../files/resolver';
import { unsureLines } from '../../draft/unsure';
import type { ImportedSheet } from '../../format';
import { pageOf } from './lost-pages';

/** Writes `=?` for each print that differs and rests on a doubtful statement. */
export async function unsureWhere(
  draft: ImportedSheet,
  isDoubtful: (node: SheetNode) => boolean,
): Promise<ImportedSheet> {
  const sheet = await new Sheet(draft.text, filesFrom(readAttached(draft.attachments))).complete();
  const cuts = unsureLines(sheet, new Set(sheet.nodes.filter(isDoubtful)), new Set())
    .map((node) => startOf(node, sheet) + (printOf(node)?.sign.to ?? 0))
    .sort((a, b) => a - b);
  return { ...draft, text: [0, ...cuts].map((from, i) => draft.text.slice(from, cuts[i])).join('?') };
}

/** A page that is missing from `known`, which is in order, may have given a name another value. */
export async function unsureAcrossGaps(
  draft: ImportedSheet,
  known: readonly number[],
): Promise<ImportedSheet> {
  // It is the same for all the pages of an unbroken run.
  const skippedBefore = new Map(known.map((page, i) => [page, page - i]));
  if (new Set(skippedBefore.values()).size <= 1) return draft;
  const runOf = ({ line }: SheetNode) => skippedBefore.get(pageOf(draft.origins?.[line - 1]));
  return unsureWhere(draft, (node) => node.uses.some((used) => runOf(used) !== runOf(node)));
}
