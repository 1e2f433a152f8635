/**
 * A set for the edges of a dependency graph. Most hold one item, and until an edit they are only added to, so it stays a
 * plain list for as long as it can. An item may be added again only straight after itself, or once it has been deleted.
 */
export class EdgeSet<Item extends object> {
  private only: Item | undefined = undefined;
  private many: Item[] | Set<Item> | undefined = undefined;

  get isEmpty(): boolean {
    return !this.only && (!this.many || (this.many instanceof Set && this.many.size === 0));
  }

  add(item: Item): void {
    const { only, many } = this;
    if (many instanceof Set) {
      many.add(item);
    } else if (many) {
      if (item !== many[many.length - 1]) many.push(item);
    } else if (!only) {
      this.only = item;
    } else if (item !== only) {
      this.many = [only, item];
      this.only = undefined;
    }
  }

  delete(item: Item): void {
    if (this.only === item) {
      this.only = undefined;
    } else if (this.many) {
      if (!(this.many instanceof Set)) this.many = new Set(this.many);
      this.many.delete(item);
    }
  }

  forEach(visit: (item: Item) => void): void {
    if (this.only) visit(this.only);
    else this.many?.forEach(visit);
  }

  toArray(): Item[] {
    return this.only ? [this.only] : [...(this.many ?? [])];
  }
}
