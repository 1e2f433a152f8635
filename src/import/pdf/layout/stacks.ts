// Rows that are one value: cases behind a brace, a program beside its rule, and SMath's `if`.
import { middleY, type Rect, union } from '../page/rect';
import { AXIS, type Delimiter, type Piece, type Row } from './piece';
import type { Pool } from './pool';

/** In ems. What stands beyond such a gap is another region. Cases set their conditions further off. */
const WIDEST_GAP = 1.6;

function textOf({ pieces }: Row): string {
  return pieces.map((piece) => (piece.kind === 'character' ? piece.text : '□')).join('');
}

function untilGap(row: Row, pool: Pool, widest: number): Row | undefined {
  const kept: Piece[] = [];
  let right = row.box.left;
  for (const piece of row.members.toSorted((a, b) => a.box.left - b.box.left)) {
    if (piece.box.left - right > widest) break;
    kept.push(piece);
    right = Math.max(right, piece.box.right);
  }
  return kept.length === row.members.length ? row : pool.rowsOf(kept)[0];
}

/** The rows that start near the left of an area. A result, which follows them all, is not theirs. */
function rowsFrom(area: Rect, em: number, pool: Pool, widestGap: number): Row[] {
  const rowsUpTo = (right: number) =>
    pool
      .rowsOf(pool.within({ ...area, right }))
      .filter(({ box }) => box.left - area.left < 3 * em)
      .flatMap((row) => untilGap(row, pool, widestGap) ?? []);
  const rows = rowsUpTo(Infinity);
  const isResultSign = (sign: Piece) =>
    sign.kind === 'character' &&
    sign.text === '=' &&
    !sign.isBold &&
    rowsUpTo(sign.box.left).every((row) => {
      const whole = rows.find(({ baseline }) => Math.abs(baseline - row.baseline) < 0.3 * em);
      const isOwn = Math.abs(row.baseline - sign.baseline) < 0.3 * em;
      return (
        isOwn ||
        !whole?.members.some(({ box }) => box.right > sign.box.left && box.left < sign.box.right + em)
      );
    });
  const [sign] = pool
    .within(area)
    .filter(isResultSign)
    .sort((a, b) => a.box.left - b.box.left);
  return sign ? rowsUpTo(sign.box.left) : rows;
}

/** Says whether there was anything behind it. */
export function foldStack({ text, box, size }: Delimiter, pool: Pool): boolean {
  const isBrace = text === '{';
  const area = { ...box, left: box.right, right: Infinity };
  const rows = rowsFrom(area, size, pool, (isBrace ? 14 : WIDEST_GAP) * size);
  const [first] = rows;
  if (!first || (isBrace && rows.length < 2)) return false;
  const baseline = isBrace ? middleY(box) + AXIS * first.size : first.baseline;
  const whole = union([box, ...rows.map((row) => row.box)]);
  pool.fold({ kind: 'stack', rows, box: whole, baseline, size: first.size }, rows);
  return true;
}

/** The rows under a keyword that are indented from it, or are its `else`. */
function bodyUnder(keyword: Piece, pool: Pool): Row[] {
  const em = keyword.size;
  const left = keyword.box.left - 0.2 * em;
  const area = {
    left,
    right: Infinity,
    top: keyword.baseline + 0.4 * em,
    bottom: keyword.baseline + 40 * em,
  };
  const body: Row[] = [];
  for (const whole of pool.rowsOf(pool.within(area)).filter(({ box }) => box.left - left < 3 * em)) {
    const row = untilGap(whole, pool, WIDEST_GAP * em);
    const last = body.at(-1);
    const wantsBody = !last || /^else/.test(textOf(last));
    if (!row || !(wantsBody || /^else/.test(textOf(row)))) break;
    body.push(row);
  }
  return body;
}

/** SMath sets the result on the first row of an `if`, straight after the condition. */
export function foldKeywordBlocks(pool: Pool): void {
  const keywords = pool.rowsOf().flatMap((row) =>
    row.pieces.filter((piece, i) => {
      const next = { ...row, pieces: row.pieces.slice(i, i + 2) };
      const before = row.pieces[i - 1];
      const isElseIf = textOf({ ...row, pieces: row.pieces.slice(0, i) }).endsWith('else');
      const startsWord = !before || piece.box.left - before.box.right > 0.1 * piece.size;
      return (
        piece.kind === 'character' &&
        piece.role === 'upright' &&
        textOf(next) === 'if' &&
        startsWord &&
        !isElseIf
      );
    }),
  );
  for (const keyword of keywords.sort((a, b) => b.box.left - a.box.left)) {
    const { box, baseline, size } = keyword;
    const line = { left: box.left, right: Infinity, top: baseline - 3 * size, bottom: baseline + size };
    const whole = pool.rowsOf(pool.within(line)).find((row) => row.members.includes(keyword));
    const near = whole && untilGap(whole, pool, WIDEST_GAP * size);
    const body = bodyUnder(keyword, pool);
    if (!near || !body.length) continue;
    const sign = near.pieces.findLast((piece) => piece.kind === 'character' && piece.text === '=');
    const isCompared = near.pieces.some(
      (piece) => piece !== sign && piece.kind === 'character' && /[<>≤≥=≠]/.test(piece.text),
    );
    const end = sign && isCompared ? sign.box.left : Infinity;
    const rows = [...pool.rowsOf(near.members.filter((piece) => piece.box.left < end)), ...body];
    const all = union(rows.map((row) => row.box));
    const extent = { ...all, right: Math.min(all.right, end) };
    pool.fold({ kind: 'stack', rows, box: extent, baseline, size }, rows);
  }
}
