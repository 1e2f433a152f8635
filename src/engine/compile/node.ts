import { LocatedError } from '../../language/diagnostic';
import { parseBlock } from '../../language/parse';
import type { Statement } from '../../language/syntax';
import type { Binder } from '../graph/binder';
import type { SheetNode } from '../graph/node';
import { compileStatement } from './statement';

function isInputStatement(statement: Statement, uses: readonly SheetNode[]): boolean {
  if (statement.kind !== 'definition' || statement.indices) return false;
  return statement.choices !== undefined || uses.every(({ block }) => block.defines?.kind === 'unit');
}

/** Parses and compiles the binder's node. A mistake becomes a diagnostic, and leaves the node without a program. */
export function compileNode(binder: Binder): void {
  const { node } = binder;
  const parsed = parseBlock(node.block, binder);
  node.parsed = parsed;
  try {
    node.program = compileStatement(binder);
  } catch (thrown) {
    if (!(thrown instanceof LocatedError)) throw thrown;
    node.program = undefined;
    binder.warnings.push(thrown.diagnostic);
  }
  if (binder.warnings.length)
    node.parsed = { ...parsed, diagnostics: [...parsed.diagnostics, ...binder.warnings] };
  node.isInput = node.program !== undefined && isInputStatement(parsed.statement, binder.uses);
}
