// Fixes that put a loose line back with the statement above it.
import { type Sheet, type SheetNode, tableAbove } from '../../engine';
import { codeTokens } from '../../language/blocks';
import { type Fix, replaceWith } from '../../language/diagnostic';
import { isSymbol, type Token } from '../../language/lexer';
import { startOf } from '../source';

/** Whether a token begins what follows a formula: its display unit or its printed value. */
function startsTrailer(token: Token): boolean {
  return isSymbol(token, '->') || isSymbol(token, '=');
}

/** Moves this line's formula to the end of the one above, ahead of that line's display unit and description. */
export function joinToLineAbove(node: SheetNode, sheet: Sheet): Fix[] {
  if (!node.block.dangling) return [];
  let above = sheet.nodes[node.index - 1];
  while (above && (above.block.kind === 'blank' || above.block.kind === 'off'))
    above = sheet.nodes[above.index - 1];
  if (!above || (above.block.kind !== 'math' && above.block.kind !== 'check')) return [];
  const own = codeTokens(node.block.text);
  const first = own[0];
  const last = own.at(-1);
  if (!first || !last) return [];
  const theirs = codeTokens(above.block.text);
  const trailer = startsTrailer(first) ? -1 : theirs.findIndex(startsTrailer);
  const joinAfter = trailer > 0 ? theirs[trailer - 1] : theirs.at(-1);
  if (!joinAfter) return [];

  const start = startOf(node, sheet);
  const aboveStart = startOf(above, sheet);
  const formula = node.block.text.slice(first.from, last.to);
  const description = node.block.text.slice(last.to);
  const restOfAbove = above.block.text.slice(joinAfter.to);
  const linesBetween = sheet.outline.text.slice(aboveStart + above.block.text.length, start - 1);
  const span = { from: aboveStart + joinAfter.to - start, to: node.block.text.length };
  const insert = ` ${formula}${restOfAbove}${description}${linesBetween}`;
  return [replaceWith(span, insert, 'Join it to the line above')];
}

function withOuterBars(row: string): string {
  const opened = /^\s*\|/.test(row) ? row : `| ${row.trimStart()}`;
  return /\|\s*(\/\/.*)?$/.test(opened) ? opened : opened.replace(/\s*(\/\/.*)?$/, ' | $1').trimEnd();
}

/** Moves a stray row, with those that touch it, up to the end of its table. What stood between them follows. */
export function joinToTable(node: SheetNode, sheet: Sheet): Fix[] {
  const { nodes, outline } = sheet;
  const table = tableAbove(node, nodes);
  // Only the first of a run offers it, which keeps a long run linear.
  if (!table?.block.columns || nodes[node.index - 1]?.block.dangling === 'row') return [];
  const rows: string[] = [];
  for (let row = nodes[node.index]; row?.block.dangling === 'row'; row = nodes[row.index + 1])
    rows.push(row.block.text);
  const start = startOf(node, sheet);
  const tableEnd = startOf(table, sheet) + table.block.text.length;
  const between = outline.text.slice(tableEnd, start - 1).trimEnd();
  const span = { from: tableEnd - start, to: rows.join('\n').length };
  return [
    replaceWith(span, `\n${rows.map(withOuterBars).join('\n')}${between}`, 'Join it to the table above'),
  ];
}
