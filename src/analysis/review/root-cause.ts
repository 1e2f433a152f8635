// Follows the vendor's own numbers down the sheet, to find which prints are wrong only because an earlier one is.
import { type Outcome, Run, type Sheet, type SheetNode, unpack, type Verdict, Waiting } from '../../engine';
import { itemsOf, sameValue, type Value } from '../../functions/value';

/** A value that the vendor may have gone on with, and the differing lines that it rests on. */
interface Reading {
  readonly value: Value;
  readonly causes: readonly SheetNode[];
}

/**
 * A document may carry on from its rounded figures or from exact ones, so a definition has three readings:
 * with prints that are only rounded; with slips, at full precision; and with everything as printed.
 */
type Readings = readonly [rounded: Reading, slipped: Reading, printed: Reading];
const SLIPPED = 1;
const POLICIES = [0, SLIPPED, 2] as const;

/** These caps keep the cost of each line constant. */
const MAX_CAUSES = 8;
const MAX_MIXES = 64;
const MAX_STEPS_TO_MIX = 10_000;

export interface Trace {
  readonly verdict: Verdict;
  readonly cause?: SheetNode | undefined;
}

export interface RootCauses {
  /** The lines whose verdict is not the one that their own print earns. */
  readonly traces: ReadonlyMap<SheetNode, Trace>;
  /** For a line that differs, the checks that come out otherwise with the vendor's numbers. */
  readonly flips: ReadonlyMap<SheetNode, readonly SheetNode[]>;
}

/** Evaluates a line with some of its definitions read otherwise. */
export class AlteredRun extends Run {
  readonly causes = new Set<SheetNode>();
  readonly seen = new Set<SheetNode>();

  constructor(
    origin: number,
    private readonly readingOf: (definition: SheetNode) => Reading | undefined,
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

/** The definition that a line's print speaks of: its own, or the name in a line such as `A = 0.636 in^2`. */
export function subjectOf(node: SheetNode): SheetNode | undefined {
  const { statement } = node.parsed;
  if (statement.kind === 'definition') return node;
  return statement.kind === 'result' && statement.expr.kind === 'name'
    ? node.uses.find(({ block }) => block.defines!.kind === 'variable')
    : undefined;
}

/** Every way to take one of each list, or if those are too many, every way to depart from the first in one. */
function mixes<T>(lists: readonly (readonly T[])[]): T[][] {
  if (lists.reduce((count, { length }) => count * length, 1) <= MAX_MIXES)
    return lists.reduce<T[][]>(
      (heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])),
      [[]],
    );
  const firsts: T[] = lists.map((list) => list[0]!);
  return lists.flatMap((list, i) => list.slice(1).map((item) => firsts.with(i, item))).slice(0, MAX_MIXES);
}

/** The lines that matter: those that differ, the checks that they feed, and all that either rests on. */
function linesInvolved(nodes: readonly SheetNode[], differs: (node: SheetNode) => boolean): Uint8Array {
  const [fed, involved] = [new Uint8Array(nodes.length), new Uint8Array(nodes.length)];
  for (const node of nodes) {
    if (differs(node)) fed[node.index] = fed[(subjectOf(node) ?? node).index] = involved[node.index] = 1;
    else if (node.uses.some(({ index }) => fed[index])) fed[node.index] = 1;
    if (fed[node.index] && node.outcome.check) involved[node.index] = 1;
  }
  for (let i = nodes.length - 1; i >= 0; i--)
    if (involved[i]) for (const { index } of nodes[i]!.uses) involved[index] = 1;
  return involved;
}

export function findRootCauses({ nodes, settings }: Sheet, exempt: ReadonlySet<SheetNode>): RootCauses {
  const [traces, flips] = [new Map<SheetNode, Trace>(), new Map<SheetNode, SheetNode[]>()];
  const auditOf = (node: SheetNode) => (exempt.has(node) ? undefined : node.outcome.audit);
  const differs = (node: SheetNode) => auditOf(node)?.verdict === 'differs';
  if (!nodes.some(differs)) return { traces, flips };
  const readings = new Map<SheetNode, Readings>();

  function attempt(node: SheetNode, readingOf: (definition: SheetNode) => Reading | undefined) {
    const run = new AlteredRun(settings.origin, readingOf);
    const outcome = run.outcomeOf(node);
    const causes = [...run.causes].sort((a, b) => a.index - b.index).slice(0, MAX_CAUSES);
    const verdict = outcome?.audit?.verdict;
    return {
      run,
      outcome,
      causes,
      value: outcome?.value ?? node.outcome.value!,
      fits: verdict === 'agrees' || verdict === 'rounding',
    };
  }
  type Attempt = ReturnType<typeof attempt>;

  /** The reading with fewest slips from which the print follows. */
  function explain(node: SheetNode, uniform: readonly Attempt[]): Attempt | undefined {
    const seen = [...new Set(uniform.flatMap(({ run }) => [...run.seen]))];
    const options = seen.map((definition) => {
      const own = readings.get(definition)!;
      const isNew = ({ value }: Reading, i: number) =>
        !sameValue(value, definition.outcome.value!) &&
        own.findIndex((other) => sameValue(other.value, value)) === i;
      return [undefined, ...own.filter(isNew)];
    });
    const isCheap = uniform.every(({ run }) => run.steps < MAX_STEPS_TO_MIX);
    const mixed = (isCheap ? mixes(options) : []).map((mix) =>
      attempt(node, (definition) => mix[seen.indexOf(definition)]),
    );
    return [...uniform, ...mixed]
      .filter(({ fits }) => fits)
      .sort((a, b) => a.causes.length - b.causes.length)[0];
  }

  function readingsOfPrint(node: SheetNode, uniform: readonly Attempt[]): Readings {
    const exact = { value: node.outcome.value!, causes: [] };
    const { asPrinted } = node.outcome.audit!;
    const printed = (causes: readonly SheetNode[]) =>
      asPrinted === undefined ? exact : { value: asPrinted, causes };
    if (!differs(node)) return [printed([]), uniform[SLIPPED]!.fits ? uniform[SLIPPED]! : exact, printed([])];
    const found = explain(node, uniform);
    if (!found) return [exact, printed([node]), printed([node])];
    const [cause] = found.causes;
    traces.set(node, { verdict: cause ? 'carried' : 'rounding', cause });
    return [cause ? exact : printed([]), found, printed(found.causes)];
  }

  const involved = linesInvolved(nodes, differs);
  for (const node of nodes) {
    const subject = subjectOf(node);
    const { value, check } = node.outcome;
    if (!involved[node.index] && !(subject && involved[subject.index] && auditOf(node))) continue;
    if (check) {
      const { outcome, causes } = attempt(node, (definition) => readings.get(definition)?.[SLIPPED]);
      if (outcome?.check?.pass === !check.pass)
        for (const cause of causes)
          flips
            .set(cause, flips.get(cause) ?? [])
            .get(cause)!
            .push(node);
    } else if (value !== undefined && (subject || auditOf(node) || node.exports.length)) {
      const first = attempt(node, (definition) => readings.get(definition)?.[0]);
      const isAltered = first.run.seen.size > 0;
      const uniform = POLICIES.map((policy) =>
        policy && isAltered ? attempt(node, (definition) => readings.get(definition)?.[policy]) : first,
      );
      const found = auditOf(node)
        ? readingsOfPrint(node, uniform)
        : isAltered && (uniform as unknown as Readings);
      if (subject && found) readings.set(subject, found);
      const parts =
        found && found.every((reading) => itemsOf(reading.value).length === node.exports.length)
          ? node.exports
          : [];
      parts.forEach((part, i) =>
        readings.set(
          part,
          (found as Readings).map(({ value, causes }) => ({
            value: unpack(value, parts.length)[i]!,
            causes,
          })) as unknown as Readings,
        ),
      );
    }
  }
  return { traces, flips };
}
