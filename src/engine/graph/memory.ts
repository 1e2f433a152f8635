import { isVector, Matrix } from '../../functions/value';
import { error } from '../../language/diagnostic';
import type { Outcome, SheetNode } from './node';

/** Elements that a whole sheet may hold: about 180 MB. */
const MAX_HELD = 2_000_000;

/** Smaller results are not counted. */
const LARGE = 200;

function sizeOf({ value, columns, plot }: Outcome): number {
  const own =
    value instanceof Matrix ? value.rows.length * value.columnCount : isVector(value) ? value.length : 0;
  return (columns ?? plot?.series)?.reduce((total, { length }) => total + length, 0) ?? own;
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
    this.held.set(node, fits ? size : 0);
    if (fits) this.total += size;
    else this.refuse(node);
    return (fits ? size : 0) !== (before ?? 0) && (wasTight || this.total > MAX_HELD);
  }

  /** Says whether that may make room for a line that was refused. */
  release(nodes: readonly SheetNode[]): boolean {
    const { total } = this;
    for (const node of this.held.size ? nodes : []) {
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
