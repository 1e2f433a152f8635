// Chains pieces along their baselines, and hangs scripts on what they follow. Lengths are in ems.
import { heightOf, type Rect, union } from '../page/rect';
import type { Producer } from '../producers/producer';
import { AXIS, type Piece, type Row } from './piece';

/** How scripts are set on a page. */
export interface Style {
  readonly producer: Producer;
  /** The size of most of its text, in points. */
  readonly em: number;
}

/** A script starts this close to its base, and has no wider gap within it. */
const REACH_OF_SCRIPT = 0.38;
const WIDEST_GAP_IN_SCRIPT = 0.5;
/** What follows a wider gap has a baseline of its own, as the next region or cell may. */
const WIDEST_GAP = 1.3;
/** Going on along a line is the likelier reading by this much. */
const COST_OF_SCRIPT = 0.4;
const USUAL_DROP = { sub: 0.25, sup: -0.42 };

const CAN_CARRY_SCRIPT = /[\p{L}\p{N}\p{M})\]}|′'’°_∫∑∏%″]/u;

interface Entry {
  readonly piece: Piece;
  sub?: Chain;
  sup?: Chain;
}

function textOf(piece: Piece): string {
  return piece.kind === 'character' ? piece.text : '';
}

function roleOf(piece: Piece): string {
  return piece.kind === 'character' ? piece.role : '';
}

/** Brackets and large operators come in any size. */
function setsSize(piece: Piece): boolean {
  return piece.kind !== 'character' || /[\p{L}\d]/u.test(piece.text);
}

function hasExactBaseline(piece: Piece): boolean {
  return piece.kind === 'character' && !piece.isCentred;
}

/** A browser centres a root or a fraction on the line by its height, wherever its own baseline is. */
function straddles({ box }: Piece, baseline: number, em: number): boolean {
  const share = (baseline - AXIS * em - box.top) / heightOf(box);
  return share > 0.25 && share < 0.75;
}

function rowOf(pieces: readonly Piece[], members: readonly Piece[], baseline: number): Row {
  const lettered = pieces.filter(setsSize);
  const size = (lettered.length ? lettered : pieces).reduce((most, piece) => Math.max(most, piece.size), 0);
  return { pieces, members, box: union(members.map(({ box }) => box)), baseline, size };
}

class Chain {
  readonly entries: Entry[] = [];
  baseline = 0;
  size = 0;
  /** Scripts included. */
  right = -Infinity;
  /** The baseline is that of a letter, and not only estimated from a bar or a bracket. */
  private isExact = false;

  constructor(readonly parent?: Chain) {}

  add(piece: Piece): void {
    const isExact = hasExactBaseline(piece);
    const isAfresh = piece.box.left - this.right > 0.7 * this.size;
    if (!this.entries.length || (isExact && (!this.isExact || isAfresh))) this.baseline = piece.baseline;
    this.isExact ||= isExact;
    this.size = isExact && setsSize(piece) ? piece.size : this.size || piece.size;
    this.entries.push({ piece });
    this.reach(piece.box.right);
  }

  holds(piece: Piece): boolean {
    const em = Math.max(this.size, piece.size);
    const shift = Math.abs(piece.baseline - this.baseline) / em;
    const likeness = Math.min(this.size, piece.size) / em;
    if (this.isExact && hasExactBaseline(piece)) {
      // A browser rounds the drop of a subscript to a pixel.
      if (likeness < 0.85 && setsSize(piece)) return shift < 0.04;
      return shift < (likeness > 0.96 ? 0.115 : 0.075);
    }
    if (shift < 0.3) return true;
    const last = this.entries.at(-1)?.piece;
    if (!last || likeness < 0.9 || this.parent || piece.box.left - this.right > 0.6 * em) return false;
    return hasExactBaseline(piece)
      ? straddles(last, piece.baseline, em)
      : straddles(piece, this.baseline, em);
  }

  toRow(): Row {
    const members: Piece[] = [];
    const pieces = this.entries.map(({ piece, sub, sup }) => {
      members.push(piece);
      if (!sub && !sup) return piece;
      const scripts = { sub: sub?.toRow() ?? piece.sub, sup: sup?.toRow() ?? piece.sup };
      if (sub) members.push(...(scripts.sub?.members ?? []));
      if (sup) members.push(...(scripts.sup?.members ?? []));
      return { ...piece, ...scripts };
    });
    return rowOf(pieces, members, this.baseline);
  }

  private reach(right: number): void {
    this.right = Math.max(this.right, right);
    this.parent?.reach(right);
  }
}

/** Not all of a base's height has ink, and a script is placed by the whole. */
function bodyOf({ box, baseline, size }: Piece): Rect {
  return { ...box, top: Math.min(box.top, baseline - 0.7 * size), bottom: Math.max(box.bottom, baseline) };
}

function mayBeScript(piece: Piece, base: Piece, chain: Chain, { producer, em }: Style): boolean {
  if (base.kind === 'character' && !CAN_CARRY_SCRIPT.test(base.text)) return false;
  const isAfterWords = roleOf(base) === 'prose' || (roleOf(base) === 'plain' && !producer.isWorksheet);
  if (producer.isWorksheet && isAfterWords !== (roleOf(piece) === 'prose')) return false;
  // Scripts of scripts get no smaller.
  const largest = chain.parent || chain.size < 0.8 * em ? 1.02 : 0.96;
  if (piece.size > chain.size * Math.max(largest, isAfterWords ? 0 : (producer.largestScript ?? 0)))
    return false;
  const overlap = /[∫′']/.test(textOf(base)) ? 0.9 : 0.33;
  const reach = isAfterWords ? 0.15 : REACH_OF_SCRIPT;
  return (
    piece.box.left > base.box.right - overlap * chain.size &&
    piece.box.left < chain.right + reach * chain.size
  );
}

function scriptPlace(piece: Piece, base: Piece, { size: em, baseline }: Chain): 'sub' | 'sup' | undefined {
  const body = bodyOf(base);
  const slack = heightOf(base.box) > 1.1 * em ? 0.4 : 0.15;
  if (piece.baseline > baseline) return bodyOf(piece).top < body.bottom + slack * em ? 'sub' : undefined;
  return piece.baseline < baseline - 0.15 * em && bodyOf(piece).bottom > body.top - 0.3 * em
    ? 'sup'
    : undefined;
}

interface Link {
  readonly cost: number;
  readonly chain: Chain;
  readonly place?: 'sub' | 'sup';
}

/** The ways in which a piece could join a chain, or the scripts at its end. */
function linksTo(chain: Chain, piece: Piece, style: Style): Link[] {
  const gap = Math.max(0, piece.box.left - chain.right) / chain.size;
  const drop = (piece.baseline - chain.baseline) / chain.size;
  const last = chain.entries.at(-1);
  if (!last || gap > (chain.parent ? WIDEST_GAP_IN_SCRIPT : WIDEST_GAP) || Math.abs(drop) > 12) return [];
  const links = [last.sub, last.sup].flatMap((script) => (script ? linksTo(script, piece, style) : []));
  if (chain.holds(piece)) return [...links, { chain, cost: gap + Math.abs(drop) }];
  const place = mayBeScript(piece, last.piece, chain, style)
    ? scriptPlace(piece, last.piece, chain)
    : undefined;
  if (!place || last[place]) return links;
  const oddness = Math.min(0.3, Math.abs(drop - USUAL_DROP[place]));
  const distance = Math.max(gap, (last.piece.box.right - piece.box.left) / chain.size / 2);
  return [...links, { chain, place, cost: COST_OF_SCRIPT + distance + oddness }];
}

/** Puts rows that are level, and apart, on one line. */
function levelled(rows: readonly Row[]): Row[] {
  const lines: Row[][] = [];
  for (const row of rows.toSorted((a, b) => a.baseline - b.baseline)) {
    const fits = (other: Row) =>
      row.baseline - other.baseline < 0.33 * Math.max(row.size, other.size) &&
      Math.max(row.box.left - other.box.right, other.box.left - row.box.right) > 0.15 * row.size;
    const line = lines.slice(-2).findLast((each) => each.every(fits));
    if (line) line.push(row);
    else lines.push([row]);
  }
  return lines.flatMap((line) => {
    const [first, second] = line.sort((a, b) => a.box.left - b.box.left);
    if (!first || !second) return line;
    return rowOf(
      line.flatMap(({ pieces }) => pieces),
      line.flatMap(({ members }) => members),
      first.baseline,
    );
  });
}

/** From top to bottom. Whatever shares a baseline is one row, however far apart. */
export function rowsOf(pieces: readonly Piece[], style: Style): Row[] {
  const chains: Chain[] = [];
  let open: Chain[] = [];
  for (const piece of pieces.toSorted((a, b) => a.box.left - b.box.left)) {
    open = open.filter(({ right, size }) => piece.box.left - right <= WIDEST_GAP * size);
    const [best] = open.flatMap((chain) => linksTo(chain, piece, style)).sort((a, b) => a.cost - b.cost);
    const target = best && !best.place ? best.chain : new Chain(best?.chain);
    const base = best?.chain.entries.at(-1);
    if (base && best?.place) base[best.place] = target;
    if (!best) {
      chains.push(target);
      open.push(target);
    }
    target.add(piece);
  }
  return levelled(chains.map((chain) => chain.toRow()));
}
