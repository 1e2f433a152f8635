import { isVector, Matrix } from '../../functions/value';
import { error } from '../../language/diagnostic';
import type { Outcome, SheetNode } from './node';

/** Elements that a whole sheet may hold: about 180 MB. */
const MAX_HELD = 2_000_000;

/** Smaller results are not counted. */
const LARGE = 200;

function sizeOf({ value, columns, plot }: Outcome): number {
  const vectors = columns ?? plot?.series;
  if (vectors) return vectors.reduce((total, { length }) => total + length, 0);
  if (value instanceof Matrix) return value.rows.length * value.columnCount;
  return isVector(value) ? value.length : 0;
}

/** Keeps a sheet's large results within bounds. Lines get room from the top down, whatever the order of edits. */
export class Memory {
  /** A line that was refused holds 0. */
  private readonly held = new Map<SheetNode, number>();
  private total = 0;

  /** Counts a fresh outcome, and replaces it with an error if there is no room. Says whether lines below must be weighed again. */
  weigh(node: SheetNode): boolean {
    const size = sizeOf(node.outcome);
    const before = this.held.size ? this.held.get(node) : undefined;
    if (size < LARGE && before === undefined) return false;
    const wasTight = this.isTight();
    this.release([node]);
    if (size < LARGE) return wasTight;
    const fits = this.total + size <= MAX_HELD || this.heldAbove(node) + size <= MAX_HELD;
    const granted = fits ? size : 0;
    this.held.set(node, granted);
    this.total += granted;
    if (!fits) this.refuse(node);
    return granted !== (before ?? 0) && (wasTight || this.total > MAX_HELD);
  }

  /** Says whether that may make room for a line that was refused. */
  release(nodes: readonly SheetNode[]): boolean {
    if (this.held.size === 0) return false;
    const { total } = this;
    for (const node of nodes) {
      this.total -= this.held.get(node) ?? 0;
      this.held.delete(node);
    }
    return this.total < total && this.isTight();
  }

  largeBelow(index: number): SheetNode[] {
    return [...this.held.keys()].filter((node) => node.index > index);
  }

  private isTight(): boolean {
    for (const size of this.held.values()) if (size === 0) return true;
    return false;
  }

  private heldAbove({ index }: SheetNode): number {
    let sum = 0;
    for (const [node, size] of this.held) if (node.index < index) sum += size;
    return sum;
  }

  private refuse(node: SheetNode): void {
    const message = `With this line the sheet would hold more than ${MAX_HELD.toLocaleString('en')} values, which is the limit.`;
    node.outcome = {
      diagnostics: [error('too-large', message, { from: 0, to: node.block.text.length })],
      brokenAt: node,
    };
  }
}
