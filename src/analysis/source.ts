// Where a statement stands in the text of its sheet, and how it was typed.
import type { Sheet, SheetNode } from '../engine';

/** The offset of a statement's first character. Spans within a statement count from here. */
export function startOf(node: SheetNode, sheet: Sheet): number {
  return sheet.outline.starts[node.index]!;
}

export function firstLineOf({ block: { text } }: SheetNode): string {
  const end = text.indexOf('\n');
  return end < 0 ? text : text.slice(0, end);
}

/** A statement's expression as typed, or its first line if it has no expression. */
export function typedText(node: SheetNode): string {
  const { statement } = node.parsed;
  return 'expr' in statement
    ? node.block.text.slice(statement.expr.from, statement.expr.to)
    : firstLineOf(node);
}
