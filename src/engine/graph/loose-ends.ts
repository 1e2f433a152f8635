// A line that starts with an operator, or a stray row, may be the rest of a statement above. Until that is settled the
// statement has no value, since it may be only part of what was meant.
import { type Diagnostic, error } from '../../language/diagnostic';
import { cellCount } from '../../language/tables/stray-row';
import type { SheetNode } from './node';

const isFiller = ({ block: { kind } }: SheetNode) => kind === 'blank' || kind === 'off';

function nearestAbove(node: SheetNode, nodes: readonly SheetNode[], test: (each: SheetNode) => boolean) {
  for (let index = node.index - 1; index >= 0; index--) {
    const each = nodes[index];
    if (each && test(each)) return each;
  }
  return undefined;
}

/** The table that a stray row belongs to: the one just above, or one further up that it would fit. */
export function tableAbove(row: SheetNode, nodes: readonly SheetNode[]): SheetNode | undefined {
  const table = nearestAbove(row, nodes, ({ block }) => block.kind === 'table');
  const isJustAbove = row.block.columns !== undefined;
  return isJustAbove || table?.block.columns === cellCount(row.block.text) ? table : undefined;
}

function statementContinuedBy(node: SheetNode, nodes: readonly SheetNode[]): SheetNode | undefined {
  if (node.block.dangling === 'row')
    return nodes[node.index - 1]?.block.dangling === 'row' ? undefined : tableAbove(node, nodes);
  // `-> kN` or `= 5` on a line of its own could not change the value.
  const above = nearestAbove(node, nodes, (each) => !isFiller(each) && each.block.dangling !== 'trailer');
  return above?.block.kind === 'math' || above?.block.kind === 'check' ? above : undefined;
}

export class LooseEnds {
  private readonly ends = new Set<SheetNode>();
  /** For each statement that is cut short, the first line that may be its rest. */
  private rests = new Map<SheetNode, SheetNode>();

  restOf(node: SheetNode): SheetNode | undefined {
    return this.rests.get(node);
  }

  /** Follows an edit, once nodes have their new indices. Returns the statements for which `restOf` has changed. */
  update(
    nodes: readonly SheetNode[],
    removed: readonly SheetNode[],
    added: readonly SheetNode[],
  ): SheetNode[] {
    for (const node of removed) this.ends.delete(node);
    for (const node of added)
      if (node.block.dangling === 'operator' || node.block.dangling === 'row') this.ends.add(node);
    const old = this.rests;
    this.rests = new Map();
    for (const end of [...this.ends].sort((a, b) => b.index - a.index)) {
      const statement = statementContinuedBy(end, nodes);
      if (statement) this.rests.set(statement, end);
    }
    return [...old.keys(), ...this.rests.keys()].filter(
      (node) => nodes[node.index] === node && old.get(node) !== this.rests.get(node),
    );
  }
}

export function cutShortBy(rest: SheetNode, { block: { kind, text } }: SheetNode): Diagnostic {
  const what = kind === 'table' ? 'a row of this table' : 'the rest of this one';
  const message = `Line {line} may be ${what}, which has no value until that is settled.`;
  return error('waiting', message, { from: 0, to: `${text}\n`.indexOf('\n') }, [], rest);
}
