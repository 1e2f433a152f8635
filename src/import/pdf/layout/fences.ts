// Tall brackets and what they hold, and the limits of sums and integrals.
import { grown, middleX, middleY, type Rect, union, widthOf } from '../page/rect';
import { grouped } from './lines';
import { AXIS, centredCharacter, type Character, type Delimiter, type Piece, type Row } from './piece';
import type { Pool } from './pool';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '|': '|', '⌈': '⌉', '⌊': '⌋' };

export interface Fence {
  readonly open: Delimiter;
  readonly close: Delimiter;
}

function areLevel({ box: a, size }: Delimiter, { box: b }: Delimiter): boolean {
  return Math.abs(a.top - b.top) < 0.2 * size && Math.abs(a.bottom - b.bottom) < 0.2 * size;
}

export function pairedUp(delimiters: readonly Delimiter[]): { fences: Fence[]; single: Delimiter[] } {
  const fences: Fence[] = [];
  const single: Delimiter[] = [];
  for (const close of delimiters.toSorted((a, b) => a.box.left - b.box.left)) {
    const at = single.findLastIndex((open) => CLOSERS[open.text] === close.text && areLevel(open, close));
    const [open] = at < 0 ? [] : single.splice(at, 1);
    if (open) fences.push({ open, close });
    else single.push(close);
  }
  return { fences, single };
}

export function extentOf({ open, close }: Fence): Rect {
  return union([open.box, close.box]);
}

/** Says whether they hold anything: two upright lines may as well be the sides of a table. */
export function foldFence(fence: Fence, pool: Pool): boolean {
  const { open, close } = fence;
  const extent = extentOf(fence);
  const rows = pool.rowsOf(
    pool.within({ ...grown(extent, 0.15 * open.size), left: middleX(open.box), right: middleX(close.box) }),
  );
  const [first, second] = rows;
  if (!first) return false;
  const content = union(rows.map(({ box }) => box));
  if (open.text === '|' && (second || widthOf(extent) - widthOf(content) > 1.5 * first.size)) return false;
  const size = Math.max(...rows.map((row) => row.size));
  const baseline = second ? middleY(extent) + AXIS * size : first.baseline;
  pool.fold({ kind: 'fenced', open: open.text, rows, box: union([extent, content]), baseline, size }, rows);
  return true;
}

/** A bracket whose partner is on another line, or is not as tall. */
export function leaveSingle({ text, box, size, role }: Delimiter, pool: Pool): void {
  pool.fold(centredCharacter(text, box, size, role), []);
}

/** The stretch of a row that is centred over or under an operator. */
function centredIn({ members }: Row, { box, size }: Character, pool: Pool): Row | undefined {
  const runs = grouped(
    members.toSorted((a, b) => a.box.left - b.box.left),
    (before, piece) => piece.box.left - before.box.right < 0.5 * size,
  );
  const isLimit = (run: readonly Piece[]) =>
    Math.abs(middleX(union(run.map((piece) => piece.box))) - middleX(box)) < 0.7 * size;
  const run = runs.find(isLimit);
  return run && pool.rowsOf(run)[0];
}

function limitIn(area: Rect, operator: Character, pool: Pool): Row | undefined {
  const limits = pool.rowsOf(pool.within(area)).flatMap((row) => centredIn(row, operator, pool) ?? []);
  const distance = ({ box }: Row) => Math.abs(middleY(box) - middleY(operator.box));
  return limits.sort((a, b) => distance(a) - distance(b))[0];
}

/** Limits beside the sign are scripts like any other. */
export function foldLimits(operator: Character, pool: Pool, em: number): void {
  const { box } = operator;
  const size = Math.min(em, operator.size);
  const sign = centredCharacter(operator.text, box, size);
  const wide = { left: box.left - 4 * size, right: box.right + 4 * size };
  const sup = limitIn({ ...wide, top: box.top - 0.9 * size, bottom: box.top }, sign, pool);
  const sub = limitIn({ ...wide, top: box.bottom, bottom: box.bottom + 1.1 * size }, sign, pool);
  if (!sub) return pool.fold(sign, [{ members: [operator] }]);
  const whole = union([box, sub.box, sup?.box ?? box]);
  pool.fold({ ...sign, sub, sup, box: whole }, [sub, sup, { members: [operator] }]);
}
