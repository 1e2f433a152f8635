// Sets inputs from outside the sheet, by rewriting their definitions in the sheet's text.
import { codeTokens } from '../../language/blocks';
import { canonicalName, nearest } from '../../language/names';
import { partsOf } from '../../language/editing/parts';
import type { SheetNode } from './node';
import type { Sheet } from './sheet';

/** A name or an expression that cannot be set. */
export class OverrideError extends Error {}

function definitionToSet(sheet: Sheet, typed: string): SheetNode {
  const name = canonicalName(typed.trim());
  const node = sheet.names.definitionsOf(name)[0];
  if (node?.parent)
    throw new OverrideError(`cannot set ${typed}: line ${node.line} defines it along with other names`);
  const kind = node?.block.kind === 'table' ? 'table' : node?.block.defines?.kind;
  if (node && kind === 'variable') return node;
  if (node) throw new OverrideError(`cannot set ${typed}: it is a ${kind}, not a value`);
  const [near] = nearest(
    name,
    sheet.nodes.flatMap(({ block }) => block.defines?.name ?? []),
  );
  throw new OverrideError(
    `cannot set ${typed}: the sheet does not define it${near ? `; did you mean ${near}?` : ''}`,
  );
}

/** The statement with a new formula. What follows the formula stays, and so does the number of lines. */
function withFormula({ block }: SheetNode, name: string, formula: string): string {
  if (/[\r\n]/.test(formula) || codeTokens(formula).length === 0) {
    throw new OverrideError(`cannot set ${name}: the value must be a formula on one line`);
  }
  const tokens = codeTokens(block.text);
  const end = partsOf(block.text).formula.to;
  const lostLines = block.text.slice(0, end).replace(/[^\n]/g, '');
  return `${block.text.slice(0, tokens[0]!.to)} := ${formula}${block.text.slice(end)}${lostLines}`;
}

/** The nodes that depend on any of `sources`, and those themselves. */
export function downstreamOf(sheet: Sheet, sources: Iterable<SheetNode>): Set<SheetNode> {
  const reached = new Set(sources);
  if (reached.size === 0) return reached;
  for (const node of sheet.nodes)
    if (node.uses.some((used) => reached.has(used.parent ?? used))) reached.add(node);
  return reached;
}

/** Replaces the first definition of each name. */
export function applyOverrides(
  sheet: Sheet,
  overrides: Iterable<readonly [name: string, formula: string]>,
): void {
  for (const [name, formula] of overrides) {
    const node = definitionToSet(sheet, name);
    const { text, starts } = sheet.outline;
    const from = starts[node.index]!;
    sheet.update(
      text.slice(0, from) + withFormula(node, name, formula) + text.slice(from + node.block.text.length),
    );
    sheet.overridden.add(node);
    sheet.version++;
  }
}
