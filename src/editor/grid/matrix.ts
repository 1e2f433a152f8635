// A literal matrix or vector as a grid. It is found from tokens alone, so it stays a grid while an element is half typed.
import { codeTokens } from '../../language/blocks';
import type { Edit, Span } from '../../language/diagnostic';
import { depthChange, isSymbol, type Token } from '../../language/lexer';
import { partsOf } from '../../language/editing/parts';
import { applyEdits } from '../../language/editing/settings-edit';
import { BLANK, elementSource, isSeparator } from './element-source';
import { type Cell, type Grid, insertion } from './model';

interface Element extends Cell {
  /** The comma, semicolon or closing bracket after it. */
  readonly end: Token;
}

/** The rows as typed, from the tokens after an opening bracket. */
function typedRows(text: string, tokens: readonly Token[]): Element[][] | undefined {
  let row: Element[] = [];
  const rows = [row];
  let inside: Token[] = [];
  let depth = 0;
  for (const token of tokens) {
    const isLast = depth === 0 && isSymbol(token, ']');
    if (!isLast && (depth > 0 || !isSeparator(token))) {
      inside.push(token);
      depth += depthChange(token);
      continue;
    }
    const [first] = inside;
    const last = inside.at(-1);
    if (!first || !last || token.text === '..') return undefined;
    const source = text.slice(first.from, last.to);
    // `M_b,Rd` may be one name, and a cell cannot hold a line break.
    const mayBeOneName = last.text.includes('_') && /^,\S/.test(text.slice(last.to, last.to + 2));
    if (mayBeOneName || source.includes('\n')) return undefined;
    row.push({ from: first.from, to: last.to, value: source === BLANK ? '' : source, end: token });
    if (isLast) return rows;
    inside = [];
    if (token.text === ';') {
      row = [];
      rows.push(row);
    }
  }
  return undefined;
}

const replacement = ({ from, to }: Span, insert: string): Edit => ({ from, to, insert });

function gridOf(text: string, start: number, typed: Element[][]): Grid | undefined {
  const elements = typed.flat();
  const isVector = typed.length === 1;
  const rows = isVector ? elements.map((element) => [element]) : typed;
  const width = elements.length / rows.length;
  const [first] = elements;
  const last = elements.at(-1);
  if (!first || !last || first === last || rows.some((row) => row.length !== width)) return undefined;
  const rowEnds = rows.slice(0, -1).flatMap((row) => row.slice(-1).map(({ end }) => end));
  const lastRowStart = rows.at(-1)?.[0] ?? last;
  const beforeLastRow = text.slice(0, lastRowStart.from);
  const rowGap = /\n *$/.exec(beforeLastRow)?.[0] ?? ' ';

  /** Takes out neighbouring elements and one separator, and leaves the comments. */
  function removal(head: Element, tail: Element, separator: Token): Edit[] {
    if (separator === tail.end) {
      const gap = /^(\s*(?![\s/])| *)/.exec(text.slice(separator.to))?.[0] ?? '';
      return [{ from: head.from, to: separator.to + gap.length, insert: '' }];
    }
    if (text.slice(separator.to, head.from).trim() === '')
      return [{ from: separator.from, to: tail.to, insert: '' }];
    return [replacement(separator, ''), { from: head.from, to: tail.to, insert: '' }];
  }

  return {
    kind: isVector ? 'vector' : 'matrix',
    text,
    start,
    rows,
    width,
    headRows: 0,
    lead: text.slice(0, start).trim(),
    trail: text.slice(last.end.to).trim(),
    write: (entries) =>
      applyEdits(
        text,
        entries.flatMap(({ row, column, value }) => {
          const cell = rows[row]?.[column];
          return cell ? replacement(cell, elementSource(value)) : [];
        }),
      ),
    insertRows(at, count) {
      const separator = isVector ? ',' : ';';
      const blanks = Array.from({ length: width }, () => BLANK).join(', ');
      const added = Array.from({ length: count }, () => blanks).join(separator + rowGap);
      const below = rows[at]?.[0];
      if (below) return applyEdits(text, [insertion(below.from, added + separator + rowGap)]);
      const comments = text.slice(last.to, last.end.from).trimEnd();
      const gap = comments && rowGap === ' ' ? '\n' : rowGap;
      return applyEdits(text, [
        insertion(last.to, separator),
        insertion(last.to + comments.length, gap + added),
      ]);
    },
    insertColumn(at) {
      const edits = rows.flatMap((row) => {
        const right = row[at];
        if (right) return insertion(right.from, `${BLANK}, `);
        return row.slice(-1).map(({ to }) => insertion(to, `, ${BLANK}`));
      });
      return applyEdits(text, [...edits, ...rowEnds.map((end) => replacement(end, ';'))]);
    },
    removeRow(at) {
      const head = rows[at]?.[0];
      const tail = rows[at]?.at(-1);
      const separator = rowEnds[at] ?? rowEnds[at - 1];
      if (!head || !tail || !separator || elements.length - width < 2) return undefined;
      return applyEdits(text, removal(head, tail, separator));
    },
    removeColumn(at) {
      if (width === 1) return undefined;
      const edits = rows.flatMap((row) => {
        const cell = row[at];
        const separator = row[Math.min(at, width - 2)]?.end;
        return cell && separator ? removal(cell, cell, separator) : [];
      });
      const asVector = width === 2 ? rowEnds.map((end) => replacement(end, ',')) : [];
      return applyEdits(text, [...edits, ...asVector]);
    },
  };
}

function endsOperand(token: Token | undefined): boolean {
  return token !== undefined && (token.kind !== 'symbol' || depthChange(token) < 0);
}

/** The literals of a formula that stand outside any call, block or index. */
export function matrixGrids(text: string): Grid[] {
  if (!text.includes('[')) return [];
  const { formula } = partsOf(text);
  const tokens = codeTokens(text).filter(({ from }) => from >= formula.from);
  const grids: Grid[] = [];
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    if (token.from >= formula.to) break;
    if (depth === 0 && isSymbol(token, '[') && !endsOperand(tokens[at - 1])) {
      const typed = typedRows(text, tokens.slice(at + 1));
      const grid = typed && gridOf(text, token.from, typed);
      if (grid) grids.push(grid);
    }
    depth += depthChange(token);
  }
  return grids;
}
