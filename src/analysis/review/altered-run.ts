import { type Outcome, Run, type SheetNode, Waiting } from '../../engine';
import type { Value } from '../../functions/value';

/** A value that the original may have gone on with, and the differing lines that it rests on. */
export interface Reading {
  readonly value: Value;
  readonly causes: readonly SheetNode[];
  /** The line whose rounded print moved the value most. */
  readonly coarsest?: SheetNode | undefined;
}

/** Nothing for a definition that keeps its own value. */
export type ReadingOf = (definition: SheetNode) => Reading | undefined;

/** Evaluates a line with some of its definitions read otherwise. */
export class AlteredRun extends Run {
  roundOff = 0;
  readonly causes = new Set<SheetNode>();
  /** The definitions that were read otherwise. */
  readonly seen = new Set<SheetNode>();

  constructor(
    origin: number,
    private readonly readingOf: ReadingOf,
  ) {
    super(origin);
  }

  override read(definition: SheetNode): Value {
    const reading = this.readingOf(definition);
    if (!reading) return super.read(definition);
    this.seen.add(definition);
    for (const cause of reading.causes) this.causes.add(cause);
    return reading.value;
  }

  /** Nothing if the line cannot be computed this way. */
  outcomeOf(node: SheetNode): Omit<Outcome, 'diagnostics'> | undefined {
    try {
      return node.program?.(this);
    } catch (thrown) {
      if (!(thrown instanceof Waiting)) this.explain(thrown);
      return undefined;
    }
  }
}
