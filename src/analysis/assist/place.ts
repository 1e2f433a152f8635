// Finds the statement under the cursor, and describes a statement briefly.
import type { Sheet, SheetNode } from '../../engine';
import { codeTokens } from '../../language/blocks';
import type { NameScope } from '../../language/expressions/comma-names';
import type { Span } from '../../language/diagnostic';
import { blockIndexAt } from '../../language/outline';
import { displayResult, displayText, literalInput } from '../results/display';
import { firstLineOf, startOf, typedText } from '../source';

/** The statement that holds an offset of the text, and the offset within it. */
export function placeOf(sheet: Sheet, position: number): { node: SheetNode; start: number; offset: number } {
  const node = sheet.nodes[blockIndexAt(sheet.outline, position)]!;
  const start = startOf(node, sheet);
  return { node, start, offset: position - start };
}

/** What names mean at a statement, for reading its tokens without binding it. */
export function scopeAt(node: SheetNode, sheet: Sheet): NameScope {
  return {
    kindAbove: (name) => (sheet.names.above(name, node) ? 'variable' : undefined),
    isBuiltinFunction: (name) => sheet.builtins.has(name),
  };
}

/** Where a definition names itself. */
export function nameSpanOf(node: SheetNode): Span | undefined {
  const { defines } = node.block;
  if (!defines) return undefined;
  const [first, second] = codeTokens(firstLineOf(node));
  // A keyword such as `table` or `unit` may stand before the name.
  return first?.text === defines.name && second?.kind !== 'name' ? first : second;
}

/** A line in a few words, for lists and tooltips. */
export interface Brief {
  readonly line: number;
  readonly name: string;
  readonly value: string;
  readonly description: string;
}

function valueText(node: SheetNode, { settings }: Sheet): string {
  if (!settings.shownIn && literalInput(node)) return typedText(node);
  const display = node.block.kind === 'math' ? displayResult(node, settings, 100) : undefined;
  return display ? displayText(display) : '';
}

export function briefOf(node: SheetNode, sheet: Sheet): Brief {
  const { statement, description } = node.parsed;
  const name =
    statement.kind === 'function'
      ? `${statement.name}(${statement.parameters.join(', ')})`
      : (node.block.defines?.name ?? typedText(node));
  const value = valueText(node, sheet);
  return {
    line: node.line,
    name: name.slice(0, 80),
    value: value.length > 60 ? `${value.slice(0, 60)}…` : value,
    description,
  };
}
