// The lines of an imported draft that wait for a reviewer, and the edits that settle each.
import { printOf, type Sheet, type SheetNode } from '../../engine';
import type { Edit, Span } from '../../language/diagnostic';
import { FINDING, UNREAD } from '../../language/markers';
import { trustWarningOf } from '../../language/on-trust';
import { needingAttention } from '../assist/overview';
import { problemsOf } from '../results/problems';
import { startOf } from '../source';
import { figuresOf } from './elements';
import { commentOn, type Explanation, explanationOf, subjectText } from './findings';
import { reviewOf } from './review';
import { concernOf, isStatedFinding, type StatedFinding, statedFindingAt } from './stated-findings';

export type QueueKind = 'differs' | 'unsure' | 'on-trust' | 'unread' | 'finding' | 'error';

/** Its places are offsets in the sheet's text. */
export interface QueueItem {
  readonly line: number;
  readonly kind: QueueKind;
  readonly subject: string;
  /** Why the line was not computed. */
  readonly reason?: string | undefined;
  readonly figures?: { readonly printed: string; readonly recomputed: string };
  readonly explanation?: Explanation;
  readonly finding?: StatedFinding;
  /** Turns a finding into a comment, so that its words stay on record. */
  readonly dismissal?: readonly Edit[];
  /** Takes the line out of the queue as it stands. An error cannot be confirmed. */
  readonly confirmation?: readonly Edit[];
  /** Makes the line ready to be typed over. `selection` is in the text after the edits. */
  readonly correction: { readonly edits: readonly Edit[]; readonly selection: Span };
}

const CONFIRMED = '\n> Comment: Reading confirmed against the original.';
const UNREAD_HEAD = new RegExp(String.raw`^${UNREAD}(?: \((.*?)\)(?=:|$))?:? ?`);

function isUnread(node: SheetNode | undefined): boolean {
  return node?.block.kind === 'off' && node.block.text.startsWith(UNREAD);
}

function placeholderIn(node: SheetNode | undefined): Span | undefined {
  return node?.outcome.diagnostics.find(({ code }) => code === 'placeholder');
}

function shifted<Place extends Span>(place: Place, by: number): Place {
  return { ...place, from: place.from + by, to: place.to + by };
}

function kindOf(node: SheetNode, sheet: Sheet): QueueKind {
  if (isUnread(node)) return 'unread';
  if (isStatedFinding(node) && node.outcome.brokenAt !== node) return 'finding';
  const verdict = node.outcome.audit && reviewOf(sheet).traceOf(node)?.verdict;
  if (verdict === 'differs' || verdict === 'unsure') return verdict;
  return trustWarningOf(node.parsed) && !node.outcome.brokenAt ? 'on-trust' : 'error';
}

/** A finding leaves the queue with a comment on it. A `?` beneath an unread line is a part of that line's task. */
function waitingNodes(sheet: Sheet): SheetNode[] {
  const lines = new Set(needingAttention(sheet));
  return sheet.nodes.filter((node) => {
    if (placeholderIn(node)) return !isUnread(sheet.nodes[node.index - 1]);
    if (!lines.has(node.line)) return false;
    const kind = kindOf(node, sheet);
    return (kind !== 'differs' && kind !== 'finding') || commentOn(node, sheet) === undefined;
  });
}

export function reviewQueue(sheet: Sheet): number[] {
  return waitingNodes(sheet).map(({ line }) => line);
}

/** With places counted from the start of the statement. */
type Task = Omit<QueueItem, 'line' | 'kind'>;

function endOfFormula({ parsed: { statement }, block }: SheetNode): Span {
  const end = 'expr' in statement ? statement.expr.to : block.text.length;
  return { from: end, to: end };
}

function mismatchTask(node: SheetNode, sheet: Sheet, kind: QueueKind): Task {
  const print = printOf(node);
  const end = node.block.text.length;
  const sign = print?.isUnsure ? [{ ...print.sign, insert: '=' }] : [];
  const comment = commentOn(node, sheet) === undefined ? [{ from: end, to: end, insert: CONFIRMED }] : [];
  return {
    subject: subjectText(node),
    figures: figuresOf(node, sheet),
    ...(kind === 'differs' && { explanation: explanationOf(node, sheet) }),
    confirmation: [...sign, ...comment],
    correction: { edits: [], selection: endOfFormula(node) },
  };
}

/** To correct it is to type its formula, which the trusted value then becomes the print of. */
function trustTask(node: SheetNode): Task {
  const { statement } = node.parsed;
  const { message, fixes = [] } = trustWarningOf(node.parsed) ?? {};
  const from = 'expr' in statement ? statement.expr.from : 0;
  const confirmation = fixes.map(({ from, to, insert }) => ({ from, to, insert }));
  return {
    subject: subjectText(node),
    reason: message,
    confirmation,
    correction: {
      edits: [{ from, to: from, insert: '? = ' }, ...confirmation],
      selection: { from, to: from + 1 },
    },
  };
}

function unreadTask(node: SheetNode, sheet: Sheet): Task {
  const { text } = node.block;
  const [head = '', reason] = UNREAD_HEAD.exec(text) ?? [];
  const next = sheet.nodes[node.index + 1];
  const placeholder = placeholderIn(next);
  const quote = { from: 0, to: head.length, insert: '// As printed: ' };
  return {
    subject: (placeholder && next?.block.defines?.name) ?? '',
    reason: reason && `${reason.charAt(0).toUpperCase()}${reason.slice(1)}.`,
    confirmation: [{ from: 0, to: head.length, insert: '// Left out: ' }],
    correction: placeholder
      ? {
          edits: [quote],
          selection: shifted(placeholder, text.length + 1 + quote.insert.length - head.length),
        }
      : { edits: [], selection: { from: 0, to: text.length } },
  };
}

/** To correct it is to correct the statement that it is about. */
function findingTask(node: SheetNode, sheet: Sheet): Task {
  const { text } = node.block;
  const finding = statedFindingAt(node, sheet);
  const concern = concernOf(node, sheet);
  const [head = ''] = FINDING.exec(text) ?? [];
  return {
    subject: finding.subject,
    finding,
    confirmation: [{ from: text.length, to: text.length, insert: '\n> Comment: Confirmed.' }],
    dismissal: [{ from: 0, to: head.length, insert: '> Comment: Dismissed: ' }],
    correction: {
      edits: [],
      selection: shifted(endOfFormula(concern), startOf(concern, sheet) - startOf(node, sheet)),
    },
  };
}

function errorTask(node: SheetNode, sheet: Sheet): Task {
  const [problem] = problemsOf(node, sheet);
  return {
    subject: node.block.defines?.name ?? '',
    reason: problem?.message.replaceAll('`', ''),
    correction: { edits: [], selection: problem ?? endOfFormula(node) },
  };
}

function taskOf(node: SheetNode, sheet: Sheet, kind: QueueKind): Task {
  if (kind === 'unread') return unreadTask(node, sheet);
  if (kind === 'on-trust') return trustTask(node);
  if (kind === 'finding') return findingTask(node, sheet);
  return kind === 'error' ? errorTask(node, sheet) : mismatchTask(node, sheet, kind);
}

/** Nothing unless the statement that starts on this line is in the queue. */
export function queueItemAt(sheet: Sheet, line: number): QueueItem | undefined {
  const node = waitingNodes(sheet).find((each) => each.line === line);
  if (!node) return undefined;
  const kind = kindOf(node, sheet);
  const start = startOf(node, sheet);
  const { confirmation, dismissal, correction, ...task } = taskOf(node, sheet, kind);
  const { from, to } = correction.selection;
  const placed = (edits: readonly Edit[]) => edits.map((edit) => shifted(edit, start));
  return {
    line,
    kind,
    ...task,
    ...(confirmation && { confirmation: placed(confirmation) }),
    ...(dismissal && { dismissal: placed(dismissal) }),
    correction: { edits: placed(correction.edits), selection: shifted({ from, to }, start) },
  };
}
