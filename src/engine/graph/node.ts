import type { TableRead } from '../../functions/builtin';
import type { Value, Vector } from '../../functions/value';
import type { Block } from '../../language/blocks';
import { type Diagnostic, type LineRef, NO_DIAGNOSTICS } from '../../language/diagnostic';
import type { Parsed, Printed } from '../../language/syntax';
import type { Unit } from '../../units/unit';
import type { Audit } from '../compile/printed';
import type { CheckResult } from '../compile/check';
import type { PlotValues } from '../compile/figure';
import type { Lookup } from './name-table';
import type { Code, Run } from '../run/run';
import { EdgeSet } from './edge-set';

export interface UserFunction {
  readonly parameters: readonly string[];
  readonly body: Code;
  /** The first index in the sheet that defines it. */
  readonly origin?: number;
  readonly isVariadic?: boolean;
}

/** What evaluating a statement gave. A failed statement has only diagnostics and a `brokenAt`. */
export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  /** The line with the mistake: this one, or the one it waits for. */
  readonly brokenAt?: SheetNode;
  readonly value?: Value;
  readonly function?: UserFunction;
  readonly unit?: Unit;
  readonly check?: CheckResult;
  readonly audit?: Audit | undefined;
  /** The live values of prose; one that failed is undefined. */
  readonly liveValues?: readonly (Value | undefined)[];
  /** Of `v[2] := …`: the element, if just one was set. */
  readonly element?: Value | undefined;
  /** The places in an array that it grew past, and that no line has set. */
  readonly gaps?: readonly string[] | undefined;
  /** The options of a drop-down. */
  readonly choices?: Vector;
  /** The options of the drop-down that the value comes straight from: this line's, or one above. */
  readonly among?: Vector;
  /** Of a statement that defines several names: what each is, or nothing where it is broken. */
  readonly exports?: readonly (Pick<Outcome, 'value' | 'function' | 'unit' | 'isInDoubt'> | undefined)[];
  /** Of a name from another sheet: it rests on a warning there. */
  readonly isInDoubt?: boolean;
  readonly columns?: readonly Vector[];
  readonly plot?: PlotValues;
  readonly reads?: readonly TableRead[] | undefined;
}

/** Gives a new object each time, which the sheet completes into an outcome. */
export type Program = (run: Run) => Partial<Outcome>;

const NO_NODES: readonly SheetNode[] = [];
const NO_LOOKUPS: readonly Lookup[] = [];
const UNPARSED: Parsed = { statement: { kind: 'blank' }, description: '', diagnostics: NO_DIAGNOSTICS };
const UNEVALUATED: Outcome = { diagnostics: NO_DIAGNOSTICS };

/** One statement in the dependency graph. It keeps its identity while lines come and go around it. */
export class SheetNode implements LineRef {
  index = 0;
  line = 0;
  /** The work it awaits. Parsing includes binding and compiling, and is followed by evaluation. */
  pending: 'parse' | 'evaluate' | undefined = undefined;
  parsed = UNPARSED;
  /** Every name whose meaning the parse relied on. */
  lookups = NO_LOOKUPS;
  uses = NO_NODES;
  readonly usedBy = new EdgeSet<SheetNode>();
  /** Missing where the statement has a mistake that shows before it is run. */
  program: Program | undefined = undefined;
  /** The code that reads its value, which all its users share. */
  reader: Code | undefined = undefined;
  readsFiles = false;
  /** A statement that defines several names has a node for each. They stand in no list of the sheet's, and share its place. */
  exports: readonly SheetNode[] = NO_NODES;
  parent: SheetNode | undefined = undefined;
  /** A definition that uses no other definition, or one with a drop-down. */
  isInput = false;
  outcome = UNEVALUATED;

  constructor(public block: Block) {}
}

export function printOf({ parsed: { statement } }: SheetNode): Printed | undefined {
  return 'printed' in statement ? statement.printed : undefined;
}

/** The definition that a line's print speaks of: its own, or the name in a line such as `A = 0.636 in^2`. */
export function subjectOf(node: SheetNode): SheetNode | undefined {
  const { statement } = node.parsed;
  if (statement.kind === 'definition') return node;
  return statement.kind === 'result' && statement.expr.kind === 'name'
    ? node.uses.find(({ block }) => block.defines?.kind === 'variable')
    : undefined;
}
