// What a horizontal bar may be: a fraction, the top of a root, Mathcad's arrow, or the bar of λ̄.
import { grown, middleX, middleY, type Rect, union, widthOf } from '../page/rect';
import { AXIS, type Piece, type Radical, type Row } from './piece';
import type { Pool } from './pool';

/** In points. Nothing further from a bar belongs to it. */
const REACH = 90;

function nearestAbove(bar: Rect, pool: Pool): Row | undefined {
  const y = middleY(bar);
  const pieces = pool.within({ ...bar, top: y - REACH, bottom: y });
  const rows = pool.rowsOf(pieces.filter(({ box, size }) => box.bottom < y + 0.25 * size));
  const [row] = rows.sort((a, b) => b.box.bottom - a.box.bottom);
  return row && y - Math.max(row.box.bottom, row.baseline) < row.size ? row : undefined;
}

function nearestBelow(bar: Rect, pool: Pool): Row | undefined {
  const y = middleY(bar);
  const pieces = pool.within({ ...bar, top: y, bottom: y + REACH });
  const rows = pool.rowsOf(pieces.filter(({ box, size }) => box.top > y - 0.25 * size));
  const [row] = rows.sort((a, b) => a.box.top - b.box.top);
  return row && row.box.top - y < 1.1 * row.size ? row : undefined;
}

function widestGap({ members }: Row): number {
  let right = Infinity;
  let widest = 0;
  for (const { box } of members.toSorted((a, b) => a.box.left - b.box.left)) {
    widest = Math.max(widest, box.left - right);
    right = right === Infinity ? box.right : Math.max(right, box.right);
  }
  return widest;
}

/** An underline, or a table's rule, has text on both sides too: but it is not centred, or has gaps, or goes on. */
function isFraction(bar: Rect, above: Row, below: Row): boolean {
  const em = Math.max(above.size, below.size);
  const suits = (row: Row) =>
    Math.abs(middleX(row.box) - middleX(bar)) < 0.5 * em && widestGap(row) < 1.1 * em;
  const spare = widthOf(bar) - Math.max(widthOf(above.box), widthOf(below.box));
  const isUnderline = middleY(bar) - above.baseline < 0.14 * above.size;
  const isProse = (row: Row) =>
    row.pieces.every((each) => each.kind === 'character' && each.role === 'prose');
  return (
    suits(above) &&
    suits(below) &&
    spare < 1.3 * em &&
    !isUnderline &&
    !above.pieces.some((each) => each.kind === 'character' && each.text === '=') &&
    !isProse(above) &&
    !isProse(below)
  );
}

/** The rows that stand one on another above an arrow. */
function keywordsAbove(shaft: Rect, pool: Pool): Row[] {
  const rows: Row[] = [];
  let floor = shaft.top - 1;
  for (const row of pool.rowsOf(pool.within({ ...shaft, top: floor - REACH, bottom: floor })).reverse()) {
    const [first] = row.pieces;
    const isMath = first?.kind === 'character' && first.role !== 'prose' && /[a-z]/.test(first.text);
    if (!isMath || floor - row.box.bottom > 1.2 * row.size || row.box.left - shaft.left > 0.8 * row.size)
      break;
    rows.unshift(row);
    floor = row.box.top;
  }
  return rows;
}

function foldArrow(shaft: Rect, pool: Pool): boolean {
  const around = grown({ ...shaft, left: shaft.right, right: shaft.right + 12 }, 2);
  const head = pool.within(around).find((each) => each.kind === 'character' && each.text === '→');
  if (!head || head.box.left > shaft.right + 0.3) return false;
  const rows = keywordsAbove({ ...shaft, right: head.box.right }, pool);
  const { baseline, size } = head;
  pool.fold({ kind: 'arrow', rows, box: union([shaft, head.box]), baseline, size }, [
    ...rows,
    { members: [head] },
  ]);
  return true;
}

/** A bar over one letter is part of its name. */
function foldAccent(bar: Rect, { members }: Row, pool: Pool): void {
  const letter = members.find(({ box }) => box.left < middleX(bar) && box.right > middleX(bar));
  if (letter?.kind !== 'character' || !/\p{L}/u.test(letter.text) || letter.role === 'prose') return;
  const isClose = letter.box.top - bar.bottom < 0.3 * letter.size && widthOf(bar) < 1.2 * letter.size;
  if (isClose) pool.fold({ ...letter, text: `${letter.text}\u0304` }, [{ members: [letter] }]);
}

export function foldBar(bar: Rect, pool: Pool): void {
  if (foldArrow(bar, pool)) return;
  const below = nearestBelow(bar, pool);
  if (!below) return;
  const above = nearestAbove(bar, pool);
  if (!above || !isFraction(bar, above, below)) return foldAccent(bar, below, pool);
  const size = Math.max(above.size, below.size);
  const box = union([bar, above.box, below.box]);
  const baseline = middleY(bar) + AXIS * size;
  pool.fold({ kind: 'fraction', above, below, box, baseline, size }, [above, below]);
}

export function foldRoot({ sign, bar }: Radical, pool: Pool): void {
  const inside = pool.within({ ...bar, top: bar.top, bottom: sign.bottom + 1.5 });
  const [body] = pool.rowsOf(inside).sort((a, b) => widthOf(b.box) - widthOf(a.box));
  if (!body) return;
  const isIndex = ({ box, size, baseline }: Piece) =>
    box.right > sign.left + 0.1 * size && baseline < body.baseline - 0.2 * body.size;
  const corner = { ...sign, left: sign.left - 0.3 * body.size, top: sign.top - 0.15 * body.size };
  const [index] = pool.rowsOf(pool.within(corner).filter((each) => isIndex(each) && !inside.includes(each)));
  const box = union([sign, bar, body.box]);
  pool.fold({ kind: 'root', body, index, box, baseline: body.baseline, size: body.size }, [body, index]);
}
