import { BUILTINS } from '../../functions';
import type { Builtin } from '../../functions/builtin';
import { loadWanted } from '../../functions/on-demand';
import type { Value } from '../../functions/value';
import { LocatedError } from '../../language/diagnostic';
import type { Defined } from '../../language/statements/head';
import {
  EMPTY_OUTLINE,
  normalizeText,
  type Outline,
  type Splice,
  updateOutline,
} from '../../language/outline';
import { parseFormula } from '../../language/parse';
import { DEFAULT_SETTINGS, readSettings, type Settings } from '../../language/settings';
import type { Expr } from '../../language/syntax';
import type { UnitSystem } from '../../units/choose';
import { Binder, type Reference } from './binder';
import { compileExpression } from '../compile/expression';
import { exportsOf, shareOutcome, spoiledBy } from './exports';
import { type Files, NO_FILES } from './sheet-files';
import { reviewGaps } from './gaps';
import { FixedNames } from './fixed-names';
import { LooseEnds } from './loose-ends';
import { Memory } from './memory';
import { NameTable } from './name-table';
import { SheetNode } from './node';
import { identityOf, nodesFor, renumber } from './node-list';
import { outcomeOf, sameForUsers } from './outcome';
import { otherSheet } from './other-sheets';
import { compileNode } from '../compile/node';
import { compileStatement } from '../compile/statement';
import { Run, Waiting } from '../run/run';

/** How much an update had to do. */
export interface Work {
  parsed: number;
  evaluated: number;
}

/**
 * The dependency graph of one sheet. Every use binds to a definition above it, so there are no cycles and
 * sheet order is a valid order of evaluation.
 */
export class Sheet {
  outline: Outline = EMPTY_OUTLINE;
  settings: Settings = DEFAULT_SETTINGS;
  nodes: SheetNode[] = [];
  /** Rises with every change. */
  version = 0;
  /** Definitions that were set from outside the text, so that printed values below them no longer apply. */
  readonly overridden = new Set<SheetNode>();
  /** A lower limit on the work of one statement than the usual one. */
  mostSteps: number | undefined;
  readonly names = new NameTable();
  private readonly scheduleEvaluation = (node: SheetNode) => this.schedule(node, 'evaluate');
  private readonly memory = new Memory();
  private readonly looseEnds = new LooseEnds();
  private readonly withGaps = new Set<SheetNode>();
  private readonly fixedNames = new FixedNames();
  private firstPending = Infinity;
  private pendingCount = 0;

  constructor(
    text = '',
    public files: Files = NO_FILES,
    readonly builtins: ReadonlyMap<string, Builtin> = BUILTINS,
  ) {
    this.update(text);
  }

  /** Takes another set of files, and redoes the statements that name one. */
  setFiles(files: Files): Work {
    this.files = files;
    for (const node of this.nodes) if (node.readsFiles) this.schedule(node, 'parse');
    return this.settle();
  }

  /** Brings every result up to date with a new version of the text, redoing only what the change reaches. */
  update(text: string): Work {
    if (text === this.outline.text && this.nodes.length > 0) return { parsed: 0, evaluated: 0 };
    const { outline, splice } = updateOutline(this.outline, normalizeText(text));
    this.outline = outline;
    this.splice(splice);
    if (splice.at === 0) {
      const { origin } = this.settings;
      this.settings = { ...readSettings(outline.text).settings, shownIn: this.settings.shownIn };
      if (origin !== this.settings.origin) for (const node of this.nodes) this.schedule(node, 'evaluate');
    }
    return this.settle();
  }

  /** Loads the libraries that the sheet has turned out to need, and computes it again with them. */
  async complete(): Promise<this> {
    while (await loadWanted()) {
      for (const node of this.nodes) this.schedule(node, 'parse');
      this.settle();
    }
    return this;
  }

  /** Shows every quantity in one system of units, or with nothing as the text asks. No value changes. */
  showIn(shownIn: UnitSystem | undefined): void {
    this.settings = { ...this.settings, shownIn };
  }

  /** Where a statement uses each definition. Found by compiling it again, so that no sheet pays to keep them. */
  referencesOf(node: SheetNode): Reference[] {
    const binder = new Binder(node, this);
    binder.references = [];
    try {
      compileStatement(binder);
    } catch (thrown) {
      if (!(thrown instanceof LocatedError)) throw thrown;
    }
    return binder.references;
  }

  /** The value of part of a statement, or nothing if that part has none. */
  valueOf(node: SheetNode, part: Expr): Value | undefined {
    const run = new Run(this.settings.origin, this.mostSteps);
    try {
      return compileExpression(part, new Binder(node, this))(run);
    } catch (thrown) {
      if (!(thrown instanceof Waiting)) run.explain(thrown);
      return undefined;
    }
  }

  /** The value that a formula would have in a statement's place, or nothing. */
  valueOfText(node: SheetNode, formula: string): Value | undefined {
    const expr = parseFormula(formula, new Binder(node, this));
    return expr && this.valueOf(node, expr);
  }

  /** Another sheet that this one names, computed. Throws a `CalcError` if it cannot be used. */
  open(name: string): Sheet {
    return otherSheet(name, this.files, (text, files) => new Sheet(text, files));
  }

  private splice({ at, removed, inserted }: Splice): void {
    const old = this.nodes.slice(at, at + removed);
    const added = nodesFor(this.outline.blocks.slice(at, at + inserted), old);
    const kept = new Set(old.length ? added : []);
    const gone = old.filter((node) => !kept.has(node));
    for (const node of gone) {
      this.connect(node, [], []);
      this.fixedNames.track(node, []);
    }

    this.nodes = this.nodes.slice(0, at).concat(added, this.nodes.slice(at + removed));
    renumber(this.nodes, at);
    for (const node of added) this.schedule(node, 'parse');
    this.looseEnds.update(this.nodes, old, added).forEach(this.scheduleEvaluation);
    if (this.memory.release(gone))
      for (const node of this.memory.largeBelow(at - 1)) this.schedule(node, 'evaluate');
    const editedInPlace = removed === 1 && inserted === 1 && old[0] === added[0];
    if (!editedInPlace)
      for (const node of this.names.redefine([...old, ...gone.flatMap(({ exports }) => exports)], added))
        this.schedule(node, 'parse');
  }

  private schedule(node: SheetNode, work: 'parse' | 'evaluate'): void {
    if (!node.pending) this.pendingCount++;
    if (node.pending !== 'parse') node.pending = work;
    this.firstPending = Math.min(this.firstPending, node.index);
  }

  private settle(): Work {
    const work: Work = { parsed: 0, evaluated: 0 };
    // New exports can change what a line above makes of a name, so the place may move back.
    while (this.pendingCount > 0) {
      const node = this.nodes[this.firstPending]!;
      this.firstPending++;
      if (!node.pending) continue;
      const { outcome, isInput } = node;
      if (node.pending === 'parse') {
        this.parse(node);
        work.parsed++;
      }
      node.outcome = outcomeOf(node, this, this.looseEnds.restOf(node));
      if (this.memory.weigh(node))
        for (const other of this.memory.largeBelow(node.index)) this.schedule(other, 'evaluate');
      if (node.outcome.gaps) this.withGaps.add(node);
      work.evaluated++;
      node.pending = undefined;
      this.pendingCount--;
      if (node.exports.length) shareOutcome(node);
      if (node.exports.length || isInput !== node.isInput || !sameForUsers(outcome, node.outcome))
        node.usedBy.forEach(this.scheduleEvaluation);
    }
    for (const node of this.withGaps) {
      if (node.outcome.gaps && this.nodes[node.index] === node) reviewGaps(node);
      else this.withGaps.delete(node);
    }
    this.firstPending = Infinity;
    this.fixedNames.warn(this);
    this.version++;
    return work;
  }

  private parse(node: SheetNode): void {
    // Declared first, so that the statement sees its own names as a plain definition does.
    const declared = exportsOf(node.block);
    if (declared.length) this.export(node, declared);
    const binder = new Binder(node, this);
    compileNode(binder);
    const isUnread = !node.program && declared.length === 0;
    const exported = binder.exports ?? (isUnread ? spoiledBy(node.block, binder) : declared);
    this.fixedNames.track(node, node.program ? binder.variations : []);
    // Copies have no spare room, which adds up over a long sheet.
    this.connect(node, binder.lookups.slice(), binder.uses.slice());
    if (exported.length || node.exports.length) this.export(node, exported);
  }

  private export(node: SheetNode, names: readonly Defined[]): void {
    const old = node.exports;
    if (
      old.length === names.length &&
      old.every(({ block }, i) => identityOf(block) === identityOf({ ...block, defines: names[i] }))
    )
      return;
    node.exports = names.map((defines) =>
      Object.assign(new SheetNode({ ...node.block, defines }), {
        parent: node,
        index: node.index,
        line: node.line,
      }),
    );
    for (const reader of this.names.redefine(old, node.exports))
      if (reader !== node) this.schedule(reader, 'parse');
  }

  private connect(node: SheetNode, lookups: SheetNode['lookups'], uses: readonly SheetNode[]): void {
    this.names.setLookups(node, lookups);
    for (const used of node.uses) (used.parent ?? used).usedBy.delete(node);
    for (const used of uses) (used.parent ?? used).usedBy.add(node);
    node.uses = uses;
  }
}
