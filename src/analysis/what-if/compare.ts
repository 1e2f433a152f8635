import type { Sheet, SheetNode } from '../../engine';
import { sameValue } from '../../functions/value';
import { Quantity } from '../../units/quantity';
import { checkEntry } from '../assist/overview';
import { briefOf } from '../assist/place';
import { formulaOf } from '../review/originals';

export interface Change {
  readonly name: string;
  readonly description: string;
  /** Missing where the line is in only the other sheet. */
  readonly before?: string | undefined;
  readonly after?: string | undefined;
}

export type Comparison = Record<'inputs' | 'results' | 'checks', Change[]>;

const WORDS = { pass: 'OK', fail: 'NG', error: 'not computed' };

/** Lines are matched by name, or by description or formula, and among the like by their order. */
function keyed(sheet: Sheet): Map<string, SheetNode> {
  const [nodes, counts] = [new Map<string, SheetNode>(), new Map<string, number>()];
  for (const node of sheet.nodes) {
    const { kind, defines } = node.block;
    if (
      kind !== 'check' &&
      (kind !== 'math' || (defines ? defines.kind !== 'variable' : node.parsed.statement.kind !== 'result'))
    )
      continue;
    const key = `${kind} ${defines?.name ?? (node.parsed.description || briefOf(node, sheet).name)}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    nodes.set(`${key} ${counts.get(key)}`, node);
  }
  return nodes;
}

function isSame({ outcome: { value: a } }: SheetNode, { outcome: { value: b } }: SheetNode): boolean {
  if (a instanceof Quantity && b instanceof Quantity)
    return a.dimension === b.dimension && Math.abs(a.value - b.value) <= 1e-12 * Math.abs(a.value);
  return a === undefined || b === undefined ? a === b : sameValue(a, b);
}

/** What a change of text did: the inputs that changed, the results that moved and the checks that flipped. */
export function compareOutcomes(earlier: Sheet, later: Sheet): Comparison {
  const [olds, news] = [keyed(earlier), keyed(later)];
  const comparison: Comparison = { inputs: [], results: [], checks: [] };
  for (const key of new Set([...news.keys(), ...olds.keys()])) {
    const [old, now] = [olds.get(key), news.get(key)];
    const { name, description } = now ? briefOf(now, later) : briefOf(old!, earlier);
    const both = (text: (node: SheetNode, sheet: Sheet) => string) => ({
      name,
      description,
      before: old && text(old, earlier),
      after: now && text(now, later),
    });
    if (key.startsWith('check ')) {
      if (old && now && old.outcome.check?.pass === now.outcome.check?.pass) continue;
      comparison.checks.push(
        both((node, sheet) =>
          ((check) => `${check.ratioText ?? ''} ${WORDS[check.status]}`.trim())(checkEntry(node, sheet)),
        ),
      );
    } else if (!old || !now || !isSame(old, now)) {
      const change = both((node, sheet) =>
        node.isInput ? formulaOf(node) : briefOf(node, sheet).value || 'error',
      );
      comparison[old?.isInput || now?.isInput ? 'inputs' : 'results'].push(change);
    }
  }
  return comparison;
}
