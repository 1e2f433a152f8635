// Keeps the list of nodes in step with the blocks of an edited text.
import type { Block } from '../../language/blocks';
import { SheetNode } from './node';

/** What an edited statement must still be to keep its node. */
export function identityOf({ defines, kind }: Block): string | undefined {
  if (defines) return `${defines.kind} ${defines.name}`;
  return kind === 'check' ? kind : undefined;
}

/** An edited definition keeps its node from `old`, so the lines that use it need only be evaluated again. */
export function nodesFor(blocks: readonly Block[], old: readonly SheetNode[]): SheetNode[] {
  const spare = new Map<string | undefined, SheetNode[]>();
  for (const node of old.toReversed()) {
    const identity = identityOf(node.block);
    if (!identity || node.exports.length) continue;
    const alike = spare.get(identity);
    if (alike) alike.push(node);
    else spare.set(identity, [node]);
  }
  return blocks.map((block) => {
    const reused = spare.size > 0 ? spare.get(identityOf(block))?.pop() : undefined;
    const node = reused ?? new SheetNode(block);
    node.block = block;
    return node;
  });
}

export function renumber(nodes: readonly SheetNode[], from: number): void {
  const above = nodes[from - 1];
  let line = above ? above.line + above.block.lineCount : 1;
  for (let index = from; index < nodes.length; index++) {
    const node = nodes[index]!;
    node.index = index;
    node.line = line;
    for (const each of node.exports) Object.assign(each, { index, line });
    line += node.block.lineCount;
  }
}
