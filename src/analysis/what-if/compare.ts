// Compares two versions of a sheet by what they compute.
import type { Sheet, SheetNode } from '../../engine';
import { sameValue } from '../../functions/value';
import { Quantity } from '../../units/quantity';
import { checkEntry } from '../assist/overview';
import { briefOf } from '../assist/place';
import { standingOf } from '../results/summary';
import { formulaOf } from '../review/originals';

export interface Change {
  readonly name: string;
  readonly description: string;
  /** Missing where the line is in only the other sheet. */
  readonly before?: string | undefined;
  readonly after?: string | undefined;
}

export type Comparison = Record<'inputs' | 'results' | 'checks', Change[]>;

const WORDS = { pass: 'OK', doubt: 'OK, in doubt', fail: 'NG', error: 'not computed' };

interface Line {
  readonly node: SheetNode;
  readonly sheet: Sheet;
}

function isCompared({ block: { kind, defines }, parsed }: SheetNode): boolean {
  if (kind === 'check') return true;
  if (kind !== 'math') return false;
  return defines ? defines.kind === 'variable' : parsed.statement.kind === 'result';
}

/** Lines are matched by name, or by description or formula, and among the like by their order. */
function keyed(sheet: Sheet): Map<string, Line> {
  const lines = new Map<string, Line>();
  const counts = new Map<string, number>();
  for (const node of sheet.nodes.filter(isCompared)) {
    const { kind, defines } = node.block;
    const key = `${kind} ${defines?.name ?? (node.parsed.description || briefOf(node, sheet).name)}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    lines.set(`${key} ${count}`, { node, sheet });
  }
  return lines;
}

function checkText({ node, sheet }: Line): string {
  const { ratioText = '', standing } = checkEntry(node, sheet);
  return `${ratioText} ${WORDS[standing]}`.trim();
}

function valueText({ node, sheet }: Line): string {
  return node.isInput ? formulaOf(node) : briefOf(node, sheet).value || 'error';
}

function isSame({ outcome: { value: a } }: SheetNode, { outcome: { value: b } }: SheetNode): boolean {
  if (a instanceof Quantity && b instanceof Quantity)
    return a.dimension === b.dimension && Math.abs(a.value - b.value) <= 1e-12 * Math.abs(a.value);
  return a === undefined || b === undefined ? a === b : sameValue(a, b);
}

/** What a change of text did: the inputs that changed, the results that moved and the checks that flipped. */
export function compareOutcomes(earlier: Sheet, later: Sheet): Comparison {
  const olds = keyed(earlier);
  const news = keyed(later);
  const removed = [...olds].filter(([key]) => !news.has(key));
  const comparison: Comparison = { inputs: [], results: [], checks: [] };
  for (const [key, { node, sheet }] of [...news, ...removed]) {
    const old = olds.get(key);
    const now = news.get(key);
    const change = (textOf: (line: Line) => string): Change => {
      const { name, description } = briefOf(node, sheet);
      return { name, description, before: old && textOf(old), after: now && textOf(now) };
    };
    if (node.block.kind === 'check') {
      if (old && now && standingOf(old.node, earlier) === standingOf(now.node, later)) continue;
      comparison.checks.push(change(checkText));
    } else if (!old || !now || !isSame(old.node, now.node)) {
      const isInput = old?.node.isInput || now?.node.isInput;
      comparison[isInput ? 'inputs' : 'results'].push(change(valueText));
    }
  }
  return comparison;
}
