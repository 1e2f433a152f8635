import type { Sheet, SheetNode } from '../../engine';
import type { Span } from '../../language/diagnostic';
import { tokenize } from '../../language/lexer';
import { blockIndexAt } from '../../language/outline';
import { displayResult, displayText, literalInput } from '../results/display';

/** The statement that holds an offset of the text, and the offset within it. */
export function placeOf(sheet: Sheet, position: number): { node: SheetNode; start: number; offset: number } {
  const index = blockIndexAt(sheet.outline, position);
  const start = sheet.outline.starts[index]!;
  return { node: sheet.nodes[index]!, start, offset: position - start };
}

/** Where a definition names itself. */
export function nameSpanOf({ block }: SheetNode): Span | undefined {
  const [first, second] = tokenize(block.text.split('\n', 1)[0]!);
  return block.defines && (first?.text === block.defines.name && second?.kind !== 'name' ? first : second);
}

/** A line in a few words, for lists and tooltips. */
export interface Brief {
  readonly line: number;
  readonly name: string;
  readonly value: string;
  readonly description: string;
}

export function briefOf(node: SheetNode, sheet: Sheet): Brief {
  const { statement, description } = node.parsed;
  const { text, defines, kind } = node.block;
  const literal = !sheet.settings.shownIn && literalInput(node);
  const display = kind === 'math' ? displayResult(node, sheet.settings, 100) : undefined;
  const source =
    'expr' in statement ? text.slice(statement.expr.from, statement.expr.to) : text.split('\n', 1)[0]!;
  const name =
    statement.kind === 'function'
      ? `${statement.name}(${statement.parameters.join(', ')})`
      : (defines?.name ?? source);
  const value = literal ? source : display ? displayText(display) : '';
  return {
    line: node.line,
    name: name.slice(0, 80),
    value: value.length > 60 ? `${value.slice(0, 60)}…` : value,
    description,
  };
}
