// What compiled code runs against: its locals, its budget of work, and the place to blame when something goes wrong.
import type { Context, TableRead } from '../../functions/builtin';
import { elementwise } from '../../functions/elementwise';
import { nested, NotSingle, unnested, type Value } from '../../functions/value';
import {
  type Diagnostic,
  error,
  type Fix,
  type LineRef,
  LocatedError,
  type Span,
  warning,
} from '../../language/diagnostic';
import { CalcError } from '../../base/errors';
import type { Remedy } from '../../units/warner';
import type { SheetNode, UserFunction } from '../graph/node';
import type { Mapping, Spread } from './arrays';
import type { Parting } from './flow';
import type { Trace } from './trace';

/** A compiled expression. */
export type Code = (run: Run) => Value;

/** Operations on elements, and calls, that one line may take: a few seconds' worth. */
const MAX_STEPS = 20_000_000;
const STEPS_PER_CALL = 8;
const MAX_CALL_DEPTH = 400;

const TOO_LONG = 'This line takes too long to compute, so it was stopped.';

const NOWHERE: Span = { from: 0, to: 0 };

/** Thrown on reading a definition that has no value. */
export class Waiting extends Error {
  constructor(readonly definition: SheetNode) {
    super('waiting');
  }
}

/** Running out of time or stack. Not a `CalcError`, so that nothing tolerates it and carries on. */
class Exhausted extends Error {}

interface Entry {
  readonly site: Span;
  readonly definition: SheetNode;
  /** The line to name, where it is not the definition's first. */
  readonly line?: LineRef;
}

/** The call that led to each failure that `attempt` caught. */
const sites = new WeakMap<CalcError, Entry | undefined>();

/** The state of one statement's evaluation. */
export class Run implements Context {
  /** The operation under way, which gets the blame for an error or warning. */
  at = NOWHERE;
  /** The parameters and local names of the function or statement being run. */
  args: (Value | undefined)[] = [];
  /** Arrays that only one local holds, and which may so be changed in place. */
  owned: WeakSet<object> | undefined;
  /** How many integrals are under way. */
  integrals = 0;
  /** A hash of the choices made since it was last reset. */
  branches = 0;
  /** Set while a numerical method samples a formula. */
  trace: Trace | undefined;
  tolerant = false;
  spread: Spread = 'branches';
  mapping: Mapping | undefined;
  parting: Parting | undefined;
  angleScale = 1;
  steps = 0;
  /** The milliseconds spent in JavaScript, once any has run. */
  scriptTime: number | undefined;
  diagnostics: Diagnostic[] | undefined;
  reads: TableRead[] | undefined;
  /** The call in this statement that led into a function body, where spans belong to another line. */
  private entry: Entry | undefined;
  private depth = 0;
  private stepLimit: number;
  /** Trials have an allowance of their own, so that checking an answer does not take the steps needed to find it. */
  private trialSteps: number;

  constructor(
    public origin: number,
    mostSteps = MAX_STEPS,
  ) {
    this.stepLimit = mostSteps;
    this.trialSteps = mostSteps;
  }

  read(definition: SheetNode): Value {
    const { value } = definition.outcome;
    if (value === undefined) throw new Waiting(definition);
    return value;
  }

  setLocals(slots: readonly number[], values: readonly (Value | undefined)[]): void {
    slots.forEach((slot, i) => {
      this.args[slot] = values[i];
    });
  }

  spend(steps: number): void {
    if (this.isSpentAfter(steps)) throw new Exhausted(TOO_LONG);
  }

  /** Ends the line as if all its steps were spent. */
  giveUp(): never {
    this.steps = Infinity;
    throw new Exhausted(TOO_LONG);
  }

  noteRead(read: TableRead): void {
    const isSame = ({ table, row, column }: TableRead) =>
      table === read.table && row === read.row && column === read.column;
    // A loop reads the same few cells again and again.
    this.reads ??= [];
    if (!this.reads.slice(-32).some(isSame)) this.reads.push(read);
  }

  noteBranch(choice: number): void {
    this.branches = (Math.imul(this.branches, 31) + choice + 2) | 0;
  }

  call(definition: SheetNode, callee: UserFunction, args: Value[], site: Span): Value {
    this.spend(STEPS_PER_CALL);
    if (this.depth === 0) this.entry = { site, definition };
    if (this.depth >= MAX_CALL_DEPTH) {
      throw new Exhausted(
        `Functions call each other more than ${MAX_CALL_DEPTH} deep. Is a stopping case missing?`,
      );
    }
    const { args: outer, origin } = this;
    this.origin = callee.origin ?? origin;
    this.depth++;
    this.args = args;
    const value = callee.body(this);
    this.args = outer;
    this.origin = origin;
    this.depth--;
    if (this.depth === 0) this.entry = undefined;
    return value;
  }

  /** Runs `compute`, and returns a user's mistake in place of throwing it. */
  attempt<T>(compute: () => T): T | CalcError {
    const { args, depth, entry, tolerant, origin } = this;
    try {
      return compute();
    } catch (thrown) {
      if (!(thrown instanceof CalcError)) throw thrown;
      // The failure may yet be thrown on, and must then still be blamed on the call that led to it.
      if (this.entry !== entry) sites.set(thrown, this.entry);
      Object.assign(this, { args, depth, entry, tolerant, origin });
      return thrown;
    }
  }

  /** Falls back where there is no value. A mistake in units is never hidden. */
  recover<T>(compute: () => T, otherwise: () => T): T {
    const result = this.attempt(compute);
    if (!(result instanceof CalcError)) return result;
    if (/^(dimension-mismatch|display-mismatch|not-loaded|needs-whole|one-failed)$/.test(result.code))
      throw result;
    // A function that is given a vector must not fall back for all its elements because of one, or for being given it.
    if (result instanceof NotSingle && (this.spread === 'trial' || this.spread === 'all')) throw result;
    if (this.spread === 'trial') throw new CalcError('one-failed', result.message);
    if (this.mapping) this.mapping.fellBack = true;
    return otherwise();
  }

  /** Runs `compute` and drops its warnings. */
  quietly<T>(compute: () => T): T {
    const { diagnostics } = this;
    this.diagnostics = undefined;
    try {
      return compute();
    } finally {
      this.diagnostics = diagnostics;
    }
  }

  /** Runs `compute` quietly. Gives nothing if it fails, takes more than `steps`, or passes through an imaginary root. */
  trial<T>(compute: () => T, steps: number): T | undefined {
    const { at, stepLimit, steps: before } = this;
    const limited = () => {
      this.stepLimit = Math.min(stepLimit, this.steps + steps);
      try {
        const value = compute();
        return this.diagnostics?.some(({ code }) => code === 'imaginary') ? undefined : value;
      } catch (thrown) {
        const isOwnLimit = thrown instanceof Exhausted && this.steps <= stepLimit;
        throw isOwnLimit ? new CalcError('too-much-work', thrown.message) : thrown;
      } finally {
        this.stepLimit = stepLimit;
      }
    };
    const result = this.quietly(() => this.attempt(limited));
    if (result instanceof CalcError && result.code === 'not-loaded') throw result;
    const refund = Math.min(this.steps - before, this.trialSteps);
    this.steps -= refund;
    this.trialSteps -= refund;
    this.at = at;
    return result instanceof CalcError ? undefined : result;
  }

  isSpentAfter(steps: number): boolean {
    this.steps += steps;
    return this.steps > this.stepLimit;
  }

  /** Names a line within the function being called as the place of the failure to come. */
  blame(line: LineRef): void {
    this.entry &&= { ...this.entry, line };
  }

  /** Runs `compute` so that any element that fails stops it. */
  strictly<T>(compute: () => T): T {
    const { tolerant } = this;
    this.tolerant = false;
    try {
      return compute();
    } finally {
      this.tolerant = tolerant;
    }
  }

  /** Applies something that may call functions to each element in turn, and leaves the run sound when one fails. */
  mapOver(values: readonly Value[], apply: (items: Value[]) => Value): Value {
    const result = elementwise(values, this, (items) => {
      const each = this.attempt(() => apply(items.map(unnested)));
      if (each instanceof CalcError) throw each;
      return nested(each);
    });
    return unnested(result);
  }

  /** Runs code in which an element that fails becomes an error in its place. */
  tolerating<T>(code: (run: Run) => T): T {
    const { tolerant } = this;
    this.tolerant = true;
    const value = code(this);
    this.tolerant = tolerant;
    return value;
  }

  /** `fixes` are dropped within a function, whose text is on another line. */
  warn(code: string, message: string, remedies?: readonly Remedy[], fixes: readonly Fix[] = []): void {
    const { from } = this.entry?.site ?? this.at;
    if (this.diagnostics?.some((other) => other.code === code && other.from === from)) return;
    this.report({ ...this.locate(warning, code, message), remedies, fixes: this.entry ? [] : fixes });
  }

  report(diagnostic: Diagnostic): void {
    this.diagnostics ??= [];
    this.diagnostics.push(diagnostic);
  }

  /** Turns what evaluation threw into an error at its place, and makes the run usable again. Bugs are rethrown. */
  explain(thrown: unknown): Diagnostic {
    let diagnostic: Diagnostic;
    if (thrown instanceof CalcError) this.entry ??= sites.get(thrown);
    if (thrown instanceof LocatedError) diagnostic = thrown.diagnostic;
    else if (thrown instanceof CalcError) diagnostic = this.locate(error, thrown.code, thrown.message);
    else if (thrown instanceof Exhausted) diagnostic = this.locate(error, 'too-much-work', thrown.message);
    else if (isStackOverflow(thrown))
      diagnostic = this.locate(error, 'too-much-work', 'Functions call each other too deeply.');
    else throw thrown;
    Object.assign(this, { args: [], depth: 0, entry: undefined, tolerant: false });
    return diagnostic;
  }

  private locate(make: typeof error, code: string, message: string): Diagnostic {
    if (!this.entry) return make(code, message, this.at);
    const { site, definition, line = definition } = this.entry;
    return make(code, `In \`${definition.block.defines!.name}\` (line {line}): ${message}`, site, [], line);
  }
}

/** Engines differ in what they throw: a RangeError in most, an InternalError in Firefox. */
function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /call stack|too much recursion/i.test(thrown.message);
}
