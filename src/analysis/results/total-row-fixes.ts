// The two ways to clear the warning of a total row, where the table is typed in the sheet.
import type { Sheet, SheetNode } from '../../engine';
import { totalRows, totalRowsMessage } from '../../functions/tables/total-rows';
import { type Diagnostic, type Fix, replaceWith } from '../../language/diagnostic';
import { rowLines } from '../../language/tables/table';
import { startOf } from '../source';

function withQuotedKey(line: string): string {
  return line.replace(/\|((?:\\\||[^|])*)/, (_, key: string) => `| "${key.trim()}" `);
}

export function totalRowFixes({ message }: Diagnostic, node: SheetNode, sheet: Sheet): Fix[] {
  const table = node.outcome.reads
    ?.map((read) => read.table)
    .find((each) => totalRowsMessage(each) === message);
  const definition = sheet.nodes.find(
    ({ block, outcome }) => block.kind === 'table' && outcome.value === table,
  );
  if (!table || !definition) return [];
  const { text } = definition.block;
  const totals = new Set(totalRows(table));
  const lines = rowLines(text)
    .slice(-table.cells.length)
    .filter((_, row) => totals.has(row));
  const first = lines.at(0);
  const last = lines.at(-1);
  if (!first || !last) return [];

  const offset = startOf(definition, sheet) - startOf(node, sheet);
  const span = { from: offset + first.from, to: offset + last.to };
  const rewritten = (rewrite: (line: string) => string) =>
    lines
      .map(({ from, to }, i) => rewrite(text.slice(from, to)) + text.slice(to, lines[i + 1]?.from ?? to))
      .join('');
  const switchedOff = rewritten((line) => `// ${line}`);
  return [
    replaceWith(span, switchedOff, lines.length > 1 ? 'Switch those rows off' : 'Switch that row off'),
    replaceWith(span, rewritten(withQuotedKey), 'It is no total: put its key in quotes'),
  ];
}
