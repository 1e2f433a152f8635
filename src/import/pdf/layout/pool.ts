import { middleX, middleY, type Rect } from '../page/rect';
import type { Piece, Row } from './piece';
import { rowsOf, type Style } from './rows';

/** The pieces of a page that no fraction, root or bracket has taken in yet. */
export class Pool {
  private readonly pieces: Set<Piece>;

  constructor(
    pieces: Iterable<Piece>,
    private readonly style: Style,
  ) {
    this.pieces = new Set(pieces);
  }

  /** Those whose middle lies in the area. */
  within({ left, top, right, bottom }: Rect): Piece[] {
    const found: Piece[] = [];
    for (const piece of this.pieces) {
      const y = middleY(piece.box);
      if (y < top || y > bottom) continue;
      const x = middleX(piece.box);
      if (x >= left && x <= right) found.push(piece);
    }
    return found;
  }

  rowsOf(pieces: readonly Piece[] = [...this.pieces]): Row[] {
    return rowsOf(pieces, this.style);
  }

  /** Puts a piece in the place of all that it holds. */
  fold(piece: Piece, held: readonly (Pick<Row, 'members'> | undefined)[]): void {
    for (const member of held.flatMap((row) => row?.members ?? [])) this.pieces.delete(member);
    this.pieces.add(piece);
  }
}
