// What brackets and scripts hold: groups, arguments, matrices, exponents and indices.
import { Unreadable } from '../../draft/terms';
import type { Cursor } from './cursor';
import { type Formula, listOf, node, operation } from './formula';
import { CLOSERS, type Token, type Tokens } from './tokens';

const BRACKET_FUNCTIONS: Record<string, string> = { '|': 'abs', '⌈': 'ceil', '⌊': 'floor' };
export function raisedBy(token: Token | undefined, base: Formula, cursor: Cursor): Formula {
  if (!token?.sup) return base;
  const [first, second] = token.sup;
  if (first?.text === 'T' && !second && !cursor.reading.lexicon.isVariable('T'))
    return node('call', 'transpose', base);
  return operation('^', base, cursor.whole(token.sup));
}

export function readArguments(cursor: Cursor, close: string): { rows: Formula[]; end: Token } {
  const inner = cursor.within({
    isInList: close === ']' && !cursor.reading.producer.isWorksheet,
    isInBars: close === '|',
  });
  const rows = [inner.read('condition')];
  while (inner.peek()?.text !== close) {
    const isSpaced = inner.isInList && (inner.peek()?.gap ?? 0) > 0.2;
    if (!inner.take(',', ';') && !isSpaced) throw inner.stuck();
    rows.push(inner.read('condition'));
  }
  const end = inner.next();
  cursor.at = inner.at;
  return { rows, end };
}

export function readBracketed(open: Token, cursor: Cursor): Formula {
  const { rows, end } = readArguments(cursor, CLOSERS[open.text] ?? '');
  const [only, second] = rows;
  const inside = only && !second ? only : listOf([rows]);
  const name = BRACKET_FUNCTIONS[open.text];
  const whole = name ? node('call', name, inside) : inside;
  return raisedBy(end, end.sub ? operation('[]', whole, ...indicesOf(end.sub, cursor)) : whole, cursor);
}

export function indicesOf(tokens: Tokens, cursor: Cursor): Formula[] {
  const inner = cursor.over(tokens).within({});
  const indices = [inner.read('sum')];
  while (inner.take(',', ';')) indices.push(inner.read('sum'));
  if (inner.peek()) throw inner.stuck();
  return indices;
}

function cellsOf(row: Tokens, cursor: Cursor): Formula[] {
  const inner = cursor.over(row).within({});
  const cells: Formula[] = [];
  while (inner.at < row.length) {
    const end = row.findIndex(
      ({ gap, kind }, i) =>
        i > inner.at && (gap > 0.6 || (gap > 0.26 && kind === 'number' && row[i - 1]?.kind !== 'sign')),
    );
    const cell = row.slice(inner.at, end < 0 ? undefined : end);
    inner.at += cell.length;
    cells.push(cursor.whole(/^[,;]$/.test(cell.at(-1)?.text ?? '') ? cell.slice(0, -1) : cell));
  }
  return cells;
}

export function readMatrix({ parts = [] }: Token, cursor: Cursor): Formula {
  const rows = parts.map((row) => cellsOf(row, cursor));
  if (rows.some((row) => row.length !== rows[0]?.length))
    throw new Unreadable('the rows of a matrix differ in length');
  return listOf(rows[0]?.length === 1 ? [rows.flat()] : rows);
}
