// Chains pieces along their baselines, and hangs scripts on what they follow. Lengths are in ems.
import { heightOf, type Rect, union } from '../page/rect';
import type { Piece, Row } from './piece';

/** A script starts this close to its base, and has no wider gap within it. */
const REACH_OF_SCRIPT = 0.38;
const WIDEST_GAP_IN_SCRIPT = 0.5;
/** Going on along a line is the likelier reading by this much. */
const COST_OF_SCRIPT = 0.4;

const CAN_CARRY_SCRIPT = /[\p{L}\p{N}\p{M})\]}|′'°_∫∑∏%″]/u;

interface Entry {
  readonly piece: Piece;
  sub?: Chain;
  sup?: Chain;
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
    if (!this.entries.length || (isExact && !this.isExact)) this.baseline = piece.baseline;
    this.isExact ||= isExact;
    this.size = isExact && setsSize(piece) ? piece.size : this.size || piece.size;
    this.entries.push({ piece });
    this.reach(piece.box.right);
  }

  holds(piece: Piece): boolean {
    const em = Math.max(this.size, piece.size);
    const shift = Math.abs(piece.baseline - this.baseline) / em;
    const areAlike = Math.min(this.size, piece.size) > 0.96 * em;
    if (this.isExact && hasExactBaseline(piece)) return shift < (areAlike ? 0.115 : 0.075);
    // A browser centres a root or a fraction on the line by its height, wherever its baseline is.
    const isNext = areAlike && !this.parent && piece.box.left - this.right < 0.6 * em;
    return shift < (isNext ? 0.55 : 0.3);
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
    const lettered = pieces.filter(setsSize);
    const size = (lettered.length ? lettered : pieces).reduce((most, piece) => Math.max(most, piece.size), 0);
    return { pieces, members, box: union(members.map(({ box }) => box)), baseline: this.baseline, size };
  }

  private reach(right: number): void {
    this.right = Math.max(this.right, right);
    this.parent?.reach(right);
  }
}

function textOf(piece: Piece): string {
  return piece.kind === 'character' ? piece.text : '';
}

/** Brackets and large operators come in any size. */
function setsSize(piece: Piece): boolean {
  return piece.kind !== 'character' || /[\p{L}\d]/u.test(piece.text);
}

function hasExactBaseline(piece: Piece): boolean {
  return piece.kind === 'character' && !/[∫∑∏√]/.test(piece.text);
}

/** Not all of a base's height has ink, and a script is placed by the whole. */
function bodyOf({ box, baseline, size }: Piece): Rect {
  return { ...box, top: Math.min(box.top, baseline - 0.7 * size), bottom: Math.max(box.bottom, baseline) };
}

function scriptPlace(piece: Piece, chain: Chain, allowsFullSize: boolean): 'sub' | 'sup' | undefined {
  const base = chain.entries.at(-1)?.piece;
  if (!base || (base.kind === 'character' && !CAN_CARRY_SCRIPT.test(base.text))) return undefined;
  const em = chain.size;
  const isProse = (each: Piece) => each.kind === 'character' && each.role === 'prose';
  const mayBeFullSize = chain.parent || (allowsFullSize && !isProse(piece) && !isProse(base));
  if (piece.size > em * (mayBeFullSize ? 1.02 : 0.96)) return undefined;
  const isTall = heightOf(base.box) > 1.1 * em;
  const overlap = /[∫′']/.test(textOf(base)) ? 0.9 : 0.33;
  if (piece.box.left < base.box.right - overlap * em) return undefined;
  if (piece.box.left > chain.right + REACH_OF_SCRIPT * em) return undefined;
  const body = bodyOf(base);
  const drop = (piece.baseline - chain.baseline) / em;
  if (drop > 0) return bodyOf(piece).top < body.bottom + (isTall ? 0.4 : 0.15) * em ? 'sub' : undefined;
  return drop < -0.15 && bodyOf(piece).bottom > body.top - 0.3 * em ? 'sup' : undefined;
}

interface Link {
  readonly cost: number;
  readonly chain: Chain;
  readonly place?: 'sub' | 'sup';
}

/** The ways in which a piece could join a chain, or the scripts at its end. */
function linksTo(chain: Chain, piece: Piece, allowsFullSize: boolean, links: Link[]): void {
  const gap = (piece.box.left - chain.right) / chain.size;
  const last = chain.entries.at(-1);
  if (chain.holds(piece)) {
    const shift = Math.abs(piece.baseline - chain.baseline) / chain.size;
    if (!chain.parent || gap < WIDEST_GAP_IN_SCRIPT) links.push({ chain, cost: Math.max(0, gap) + shift });
  } else if (gap < REACH_OF_SCRIPT) {
    const place = scriptPlace(piece, chain, allowsFullSize);
    if (place && !last?.[place]) links.push({ chain, place, cost: Math.max(0, gap) + COST_OF_SCRIPT });
  }
  if (gap > WIDEST_GAP_IN_SCRIPT) return;
  if (last?.sub) linksTo(last.sub, piece, allowsFullSize, links);
  if (last?.sup) linksTo(last.sup, piece, allowsFullSize, links);
}

/** From top to bottom. Whatever shares a baseline is one row, however far apart. */
export function rowsOf(pieces: readonly Piece[], allowsFullSize: boolean): Row[] {
  const chains: Chain[] = [];
  for (const piece of pieces.toSorted((a, b) => a.box.left - b.box.left)) {
    const links: Link[] = [];
    for (const chain of chains) linksTo(chain, piece, allowsFullSize, links);
    const [best] = links.sort((a, b) => a.cost - b.cost);
    const target = best && !best.place ? best.chain : new Chain(best?.chain);
    const base = best?.chain.entries.at(-1);
    if (!best) chains.push(target);
    else if (base && best.place) base[best.place] = target;
    target.add(piece);
  }
  return chains.map((chain) => chain.toRow()).sort((a, b) => a.baseline - b.baseline);
}
