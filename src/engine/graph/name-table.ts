import type { Defined } from '../../language/statements/head';
import type { SheetNode } from './node';
import { EdgeSet } from './edge-set';

interface NameEntry {
  readonly key: string;
  /** In sheet order. */
  definitions: SheetNode[];
  readonly readers: EdgeSet<SheetNode>;
  /** Readers to which the name means the same share one lookup. */
  latest: Lookup | undefined;
}

/** What a name meant to one statement when it was parsed. */
export interface Lookup {
  readonly entry: NameEntry;
  readonly above: SheetNode | undefined;
  /** The first definition, where none is above. It may be the statement itself. */
  readonly below: SheetNode | undefined;
}

/** Units have names of their own, apart from variables and functions. */
export function unitKey(name: string): string {
  return `unit ${name}`;
}

function keyOf({ name, kind }: Defined): string {
  return kind === 'unit' ? unitKey(name) : name;
}

const isMeant = ({ block }: SheetNode) => !block.defines?.isSpoiled;

function resolve(entry: NameEntry, reader: SheetNode): Lookup {
  const { definitions } = entry;
  let low = 0;
  let high = definitions.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (definitions[middle]!.index < reader.index) low = middle + 1;
    else high = middle;
  }
  const above = low > 0 ? definitions[low - 1] : undefined;
  const below = low === 0 ? definitions.find(isMeant) : undefined;
  const { latest } = entry;
  if (latest && latest.above === above && latest.below === below) return latest;
  entry.latest = { entry, above, below };
  return entry.latest;
}

/** Who defines each name, and who has asked about it. */
export class NameTable {
  private readonly entries = new Map<string, NameEntry>();

  lookUp(key: string, reader: SheetNode): Lookup {
    return resolve(this.entry(key), reader);
  }

  /** The nearest definition above `reader`, without recording anything. */
  above(key: string, reader: SheetNode): SheetNode | undefined {
    const entry = this.entries.get(key);
    return entry && resolve(entry, reader).above;
  }

  definitionsOf(name: string): readonly SheetNode[] {
    return this.entries.get(name)?.definitions ?? [];
  }

  /** Up to `count` definitions of the same name above this one, nearest first. */
  earlier(definition: SheetNode, count: number): SheetNode[] {
    const found: SheetNode[] = [];
    const key = keyOf(definition.block.defines!);
    for (let node = this.above(key, definition); node && found.length < count; node = this.above(key, node))
      found.push(node);
    return found;
  }

  /** Replaces the lookups that a statement relies on. */
  setLookups(reader: SheetNode, lookups: readonly Lookup[]): void {
    const old = reader.lookups;
    for (const { entry } of old) entry.readers.delete(reader);
    for (const { entry } of lookups) entry.readers.add(reader);
    reader.lookups = lookups;
    for (const { entry } of old) this.prune(entry);
  }

  /**
   * Swaps definitions in and out, once nodes have their new indices. A moved node is in both lists.
   * Returns the statements to which some name now means something else.
   */
  redefine(removed: readonly SheetNode[], added: readonly SheetNode[]): SheetNode[] {
    const entryOf = ({ block }: SheetNode) => (block.defines ? this.entry(keyOf(block.defines)) : undefined);
    const touched = new Set([...removed, ...added].map(entryOf).filter((entry) => entry !== undefined));
    const gone = new Set(removed);
    if (gone.size)
      for (const entry of touched) entry.definitions = entry.definitions.filter((node) => !gone.has(node));
    for (const node of added) {
      const entry = entryOf(node);
      // A first push would reserve room for sixteen more.
      if (entry?.definitions.length) entry.definitions.push(node);
      else if (entry) entry.definitions = [node];
    }

    const affected: SheetNode[] = [];
    for (const entry of touched) {
      if (entry.definitions.length > 1) entry.definitions.sort((a, b) => a.index - b.index);
      for (const reader of entry.readers.toArray()) {
        const { above, below } = resolve(entry, reader);
        const isOutdated = (was: Lookup) =>
          was.entry === entry && (was.above !== above || was.below !== below);
        if (reader.lookups.some(isOutdated)) affected.push(reader);
      }
      this.prune(entry);
    }
    return affected;
  }

  private entry(key: string): NameEntry {
    let entry = this.entries.get(key);
    if (!entry) {
      entry = { key, definitions: [], readers: new EdgeSet(), latest: undefined };
      this.entries.set(key, entry);
    }
    return entry;
  }

  private prune(entry: NameEntry): void {
    if (entry.definitions.length === 0 && entry.readers.isEmpty) this.entries.delete(entry.key);
  }
}
