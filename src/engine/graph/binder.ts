import type { Builtin } from '../../functions/builtin';
import { type Diagnostic, fail, type Span } from '../../language/diagnostic';
import type { Defined } from '../../language/statements/head';
import type { FileReference, Scope } from '../../language/syntax';
import { CalcError } from '../../base/errors';
import type { Variation } from '../compile/variation';
import type { Files } from './sheet-files';
import { type Lookup, unitKey } from './name-table';
import type { SheetNode } from './node';
import type { Sheet } from './sheet';

export interface Reference extends Span {
  readonly definition: SheetNode;
}

/** Answers one statement's questions about names, and remembers them, so that we know when to ask again. */
export class Binder implements Scope {
  readonly lookups: Lookup[] = [];
  readonly uses: SheetNode[] = [];
  readonly warnings: Diagnostic[] = [];
  readonly variations: Variation[] = [];
  /** The names that the statement defines, where they are several. */
  exports: readonly Defined[] | undefined;
  /** Set it to learn where each use stands. */
  references: Reference[] | undefined;

  constructor(
    readonly node: SheetNode,
    private readonly sheet: Sheet,
  ) {}

  lookUp(key: string): Lookup {
    const { lookups } = this;
    const known = lookups.findLast(({ entry }) => entry.key === key);
    if (known) return known;
    const lookup = this.sheet.names.lookUp(key, this.node);
    lookups.push(lookup);
    return lookup;
  }

  use(definition: SheetNode, span?: Span): SheetNode {
    if (span) this.references?.push({ from: span.from, to: span.to, definition });
    if (!this.uses.includes(definition)) this.uses.push(definition);
    return definition;
  }

  readFile<T>(reference: FileReference, read: (files: Files) => T): T {
    this.node.readsFiles = true;
    try {
      return read(this.sheet.files);
    } catch (thrown) {
      if (thrown instanceof CalcError) fail(thrown.code, thrown.message, reference);
      throw thrown;
    }
  }

  readSheet(reference: FileReference): Sheet {
    return this.readFile(reference, () => this.sheet.open(reference.file));
  }

  kindAbove(name: string): 'variable' | 'function' | undefined {
    return this.lookUp(name).above?.block.defines?.kind as 'variable' | 'function' | undefined;
  }

  definitionBelow(name: string): SheetNode | undefined {
    const { below } = this.lookUp(name);
    return (below?.parent ?? below) === this.node ? undefined : below;
  }

  hasOwnUnit(name: string): boolean {
    const { above, below } = this.lookUp(unitKey(name));
    return (above ?? below) !== undefined;
  }

  isBuiltinFunction(name: string): boolean {
    return name === 'if' || this.sheet.builtins.has(name);
  }

  builtin(name: string): Builtin | undefined {
    return this.sheet.builtins.get(name);
  }
}
