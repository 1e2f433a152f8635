// Follows the original's own numbers down the sheet, to find which prints are wrong only because an earlier one is.
import { type Outcome, type Sheet, type SheetNode, subjectOf, unpack, type Verdict } from '../../engine';
import { itemsOf, sameValue, type Value } from '../../functions/value';
import { Quantity } from '../../units/quantity';
import { AlteredRun, type Reading, type ReadingOf } from './altered-run';
import { coarsestOf } from './coarsest';
import { printsOfRoundOff } from './round-off';

type Audit = NonNullable<Outcome['audit']>;

/** A document may carry on from its rounded figures or from exact ones, so a definition has three readings. */
interface Readings<Each extends Reading = Reading> {
  /** With the prints that are only rounded. */
  readonly rounded: Each;
  /** With slips, at full precision. */
  readonly slipped: Each;
  /** With everything as printed. */
  readonly printed: Each;
  /** With slips at either end of what their prints allow. */
  readonly bounds?: readonly Reading[] | undefined;
}

function listOf<Each extends Reading>({ rounded, slipped, printed }: Readings<Each>): Each[] {
  return [rounded, slipped, printed];
}

/** What a line gives from certain readings of the definitions that it uses. */
interface Attempt extends Reading {
  readonly run: AlteredRun;
  readonly readingOf: ReadingOf;
  /** Whether the line's print follows from them. */
  readonly fits: boolean;
}

/** A reading for some definitions. The others keep their exact values. */
type Mix = ReadonlyMap<SheetNode, Reading>;

/** These caps keep the cost of each line constant. */
const MAX_CAUSES = 8;
const MAX_MIXES = 64;
const MAX_STEPS_TO_MIX = 10_000;

/** A print that follows from rounded ones, but is further than this share from the result, is carried from them. */
const MOST_ROUNDING = 0.05 * (1 + 1e-9);

/** A slip may have gone on with more digits than it was printed with. They move it by no more than this share. */
const MOST_HIDDEN = 0.005;

/** The least and the most that a slip may have been before it was rounded for print. */
function boundsOfSlip(node: SheetNode, { asPrinted, misses: [miss] }: Audit): Reading[] {
  if (!(asPrinted instanceof Quantity) || !miss) return [];
  const leeway = Math.min(miss.leeway, MOST_HIDDEN * Math.abs(asPrinted.value));
  return [-leeway, leeway].map((by) => ({
    value: asPrinted.withValue(asPrinted.value + by),
    causes: [node],
  }));
}

function liesBetween({ asPrinted, misses: [miss] }: Audit, bounds: readonly Reading[]): boolean {
  if (!(asPrinted instanceof Quantity) || !miss) return false;
  const gaps = bounds.map(({ value }) =>
    value instanceof Quantity && value.dimension === asPrinted.dimension
      ? value.value - asPrinted.value
      : NaN,
  );
  return Math.min(...gaps) <= miss.leeway && Math.max(...gaps) >= -miss.leeway;
}

export interface Trace {
  readonly verdict: Verdict;
  readonly cause?: SheetNode | undefined;
}

export interface RootCauses {
  /** The lines whose verdict is not the one that their own print earns. */
  readonly traces: ReadonlyMap<SheetNode, Trace>;
  /** For a line that differs, the checks that come out otherwise with the original's numbers. */
  readonly flips: ReadonlyMap<SheetNode, readonly SheetNode[]>;
}

/** Every way to read the definitions exactly or otherwise; if those are too many, every way that alters just one. */
function mixes(alternatives: ReadonlyMap<SheetNode, readonly Reading[]>): Mix[] {
  const count = [...alternatives.values()].reduce((product, { length }) => product * (length + 1), 1);
  if (count > MAX_MIXES) {
    const singles = [...alternatives].flatMap(([definition, readings]) =>
      readings.map((reading) => new Map([[definition, reading]])),
    );
    return singles.slice(0, MAX_MIXES);
  }
  let all: Mix[] = [new Map()];
  for (const [definition, readings] of alternatives) {
    all = all.flatMap((mix) => [mix, ...readings.map((reading) => new Map(mix).set(definition, reading))]);
  }
  return all;
}

/** The indices of the lines that matter: those that differ, the checks that they feed, and all that either rests on. */
function linesInvolved(nodes: readonly SheetNode[], differs: (node: SheetNode) => boolean): Set<number> {
  const fed = new Set<number>();
  const involved = new Set<number>();
  for (const node of nodes) {
    if (differs(node)) {
      fed.add(node.index);
      fed.add((subjectOf(node) ?? node).index);
      involved.add(node.index);
    } else if (node.uses.some(({ index }) => fed.has(index))) {
      fed.add(node.index);
    }
    if (fed.has(node.index) && node.outcome.check) involved.add(node.index);
  }
  for (const node of nodes.toReversed()) {
    if (!involved.has(node.index)) continue;
    for (const { index } of node.uses) involved.add(index);
  }
  return involved;
}

function earliestCauses(run: AlteredRun): SheetNode[] {
  return [...run.causes].sort((a, b) => a.index - b.index).slice(0, MAX_CAUSES);
}

/** Where there are slips, those take the blame and no rounding does. */
function readingFrom(node: SheetNode, { value, causes, run, readingOf }: Attempt): Reading {
  return { value, causes, coarsest: causes.length > 0 ? undefined : coarsestOf(node, run, readingOf) };
}

/** Is given lines in sheet order, and keeps the readings of each definition for the lines below. */
class Tracer {
  readonly traces = new Map<SheetNode, Trace>();
  readonly flips = new Map<SheetNode, SheetNode[]>();
  private readonly readings = new Map<SheetNode, Readings>();

  constructor(private readonly origin: number) {}

  /** If the original's slips turn the check round, notes that against each of them. */
  followCheck(node: SheetNode, passes: boolean): void {
    const run = new AlteredRun(this.origin, (definition) => this.readings.get(definition)?.slipped);
    const altered = run.outcomeOf(node)?.check;
    if (!altered || altered.pass === passes) return;
    for (const cause of earliestCauses(run)) {
      const flipped = this.flips.get(cause);
      if (flipped) flipped.push(node);
      else this.flips.set(cause, [node]);
    }
  }

  /** Works out the readings of what a line defines or prints. `audit` is missing where no print applies. */
  followValue(node: SheetNode, exact: Value, audit: Outcome['audit']): void {
    const attemptWith = (policy: 'rounded' | 'slipped' | 'printed') =>
      this.attempt(node, exact, (definition) => this.readings.get(definition)?.[policy]);
    const rounded = attemptWith('rounded');
    const isAltered = rounded.run.seen.size > 0;
    const slipped = isAltered ? attemptWith('slipped') : rounded;
    const attempts = {
      rounded,
      slipped,
      printed: isAltered ? attemptWith('printed') : rounded,
      bounds: slipped.causes.length > 0 ? this.boundsOf(node, exact) : undefined,
    };
    if (audit) this.record(node, this.readingsOfPrint(node, exact, audit, attempts));
    else if (isAltered)
      this.record(node, {
        rounded: readingFrom(node, rounded),
        slipped: readingFrom(node, attempts.slipped),
        printed: readingFrom(node, attempts.printed),
        bounds: attempts.bounds,
      });
  }

  private boundsOf(node: SheetNode, exact: Value): Reading[] {
    return [0, 1].map((end) => {
      const { value, causes } = this.attempt(node, exact, (definition) => {
        const readings = this.readings.get(definition);
        return readings?.bounds?.[end] ?? readings?.slipped;
      });
      return { value, causes };
    });
  }

  private attempt(node: SheetNode, exact: Value, readingOf: ReadingOf): Attempt {
    const run = new AlteredRun(this.origin, readingOf);
    const outcome = run.outcomeOf(node);
    const verdict = outcome?.audit?.verdict;
    return {
      run,
      readingOf,
      value: outcome?.value ?? exact,
      causes: earliestCauses(run),
      fits: verdict === 'agrees' || verdict === 'rounding',
    };
  }

  /** Also notes the trace of a print that differs but follows from earlier ones. */
  private readingsOfPrint(
    node: SheetNode,
    value: Value,
    audit: Audit,
    attempts: Readings<Attempt>,
  ): Readings {
    const { verdict, asPrinted, misses } = audit;
    const { bounds } = attempts;
    const exact: Reading = { value, causes: [] };
    const printDueTo = (causes: readonly SheetNode[], coarsest = node): Reading =>
      asPrinted === undefined ? exact : { value: asPrinted, causes, coarsest };
    if (verdict !== 'differs') {
      const slipped = attempts.slipped.fits ? readingFrom(node, attempts.slipped) : exact;
      return { rounded: printDueTo([]), slipped, printed: printDueTo([]) };
    }
    const explanation =
      this.explain(node, value, listOf(attempts)) ??
      (bounds && liesBetween(audit, bounds) ? attempts.slipped : undefined);
    if (!explanation) {
      const slip = printDueTo([node]);
      return { rounded: exact, slipped: slip, printed: slip, bounds: boundsOfSlip(node, audit) };
    }
    const [cause] = explanation.causes;
    if (cause) {
      this.traces.set(node, { verdict: 'carried', cause });
      return { rounded: exact, slipped: explanation, printed: printDueTo(explanation.causes), bounds };
    }
    const slipped = readingFrom(node, explanation);
    const { coarsest } = slipped;
    const isNear = misses.every(({ gap }) => gap <= MOST_ROUNDING);
    this.traces.set(node, isNear ? { verdict: 'rounding' } : { verdict: 'carried', cause: coarsest });
    const printed = printDueTo([], coarsest);
    return { rounded: printed, slipped, printed };
  }

  /** The attempt with fewest slips from which the print follows. Each of `uniform` read all definitions alike. */
  private explain(node: SheetNode, exact: Value, uniform: readonly Attempt[]): Attempt | undefined {
    const attempts = [...uniform];
    const isCheap = uniform.every(({ run }) => run.steps < MAX_STEPS_TO_MIX);
    if (isCheap) {
      const seen = new Set(uniform.flatMap(({ run }) => [...run.seen]));
      const alternatives = new Map(
        [...seen].map((definition) => [definition, this.alternativesTo(definition)]),
      );
      for (const mix of mixes(alternatives))
        attempts.push(this.attempt(node, exact, (definition) => mix.get(definition)));
    }
    return attempts.filter(({ fits }) => fits).sort((a, b) => a.causes.length - b.causes.length)[0];
  }

  /** The readings of a definition that differ from its exact value and from each other. */
  private alternativesTo(definition: SheetNode): Reading[] {
    const readings = this.readings.get(definition);
    const exact = definition.outcome.value;
    if (!readings || exact === undefined) return [];
    return listOf(readings).filter(
      ({ value }, i, all) =>
        !sameValue(value, exact) && all.findIndex((other) => sameValue(other.value, value)) === i,
    );
  }

  /** Files the readings under the line's subject, or element by element under the names of `[x, y] := …`. */
  private record(node: SheetNode, readings: Readings): void {
    const subject = subjectOf(node);
    if (subject) this.readings.set(subject, readings);
    const count = node.exports.length;
    if (listOf(readings).some(({ value }) => itemsOf(value).length !== count)) return;
    for (const [i, part] of node.exports.entries()) {
      const element = (whole: Reading) => ({ ...whole, value: unpack(whole.value, count)[i]! });
      this.readings.set(part, {
        rounded: element(readings.rounded),
        slipped: element(readings.slipped),
        printed: element(readings.printed),
      });
    }
  }
}

/** The prints of `exempt` lines are ignored. */
export function findRootCauses(sheet: Sheet, exempt: ReadonlySet<SheetNode>): RootCauses {
  const { nodes, settings } = sheet;
  const tracer = new Tracer(settings.origin);
  const ofRoundOff = printsOfRoundOff(sheet);
  for (const node of ofRoundOff) tracer.traces.set(node, { verdict: 'agrees' });
  const auditOf = (node: SheetNode) =>
    exempt.has(node) || ofRoundOff.has(node) ? undefined : node.outcome.audit;
  const differs = (node: SheetNode) => auditOf(node)?.verdict === 'differs';
  if (!nodes.some(differs)) return { traces: tracer.traces, flips: tracer.flips };

  const involved = linesInvolved(nodes, differs);
  for (const node of nodes) {
    const subject = subjectOf(node);
    const audit = auditOf(node);
    const printsInvolvedName = audit && subject && involved.has(subject.index);
    if (!involved.has(node.index) && !printsInvolvedName) continue;
    const { value, check } = node.outcome;
    if (check) tracer.followCheck(node, check.pass);
    else if (value !== undefined && (subject || audit || node.exports.length))
      tracer.followValue(node, value, audit);
  }
  return { traces: tracer.traces, flips: tracer.flips };
}
