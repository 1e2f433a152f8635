import { choicesOf, type Sheet } from '../../engine';
import { resolveChanges } from '../review/baseline';
import { findingsOf } from '../review/findings';
import { queueItemAt, reviewQueue } from '../review/queue';
import { statedFindingsOf } from '../review/stated-findings';
import { complete, unitsFor } from './complete';
import { describeName, rename, traceOf } from './navigate';
import { checksOf, commentsOf, dialsOf, inputsOf, sectionsOf, targetsOf } from './overview';
import { placeOf } from './place';
import { signatureAt } from './signature';

const MOST_FINDINGS = 200;
const MOST_CHECKS = 200;

/** What an editor can ask of a computed sheet. Every answer is plain data, and a place is an offset in the text. */
export const QUESTIONS = {
  complete,
  signatureAt,
  describeName,
  rename,
  traceOf,
  sectionsOf,
  targetsOf,
  dialsOf,
  reviewQueue,
  queueItemAt,
  resolveChanges,
  /** The lines with an error of their own, and not those that wait for them. */
  mistakenLines: (sheet: Sheet) =>
    sheet.nodes
      .filter(({ outcome }) =>
        outcome.diagnostics.some(({ severity, code }) => severity === 'error' && code !== 'waiting'),
      )
      .map(({ line }) => line),
  /** By the text of each `include` whose sheet could be read. */
  includedNames: (sheet: Sheet) =>
    new Map(
      sheet.nodes
        .filter(({ parsed, outcome }) => parsed.statement.kind === 'include' && outcome.exports)
        .map(({ block, exports }) => [block.text, exports.flatMap((each) => each.block.defines?.name ?? [])]),
    ),
  choicesAt: (sheet: Sheet, position: number) => choicesOf(placeOf(sheet, position).node),
  unitsAt: (sheet: Sheet, position: number) => unitsFor(placeOf(sheet, position).node.outcome.value),
  inputsAndChecks: (sheet: Sheet, filter: string, limit: number) => ({
    ...inputsOf(sheet, filter, limit),
    checks: checksOf(sheet, MOST_CHECKS),
  }),
  findings: (sheet: Sheet) => ({
    findings: findingsOf(sheet, MOST_FINDINGS),
    stated: statedFindingsOf(sheet, MOST_FINDINGS),
    comments: commentsOf(sheet).slice(0, MOST_FINDINGS),
  }),
};

export type Questions = typeof QUESTIONS;
