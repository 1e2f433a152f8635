// Finds the prints that the hidden digits of rounded numbers above could explain, in one pass down the sheet.
import { AlteredRun } from '../../analysis/review/altered-run';
import { type Outcome, type Sheet, type SheetNode, subjectOf, unpack } from '../../engine';
import { fillShape, itemAt } from '../../functions/elementwise';
import { itemsOf, sameValue, type Value } from '../../functions/value';
import { Quantity } from '../../units/quantity';
import { movedValues, precisionOf } from './precision';

type Audit = NonNullable<Outcome['audit']>;

/** A value, and what it becomes under each move: one rounded number above going to one end of its uncertainty. */
interface Spread {
  readonly value: Value;
  readonly moves: ReadonlyMap<symbol, Value>;
  /** Following its moves would have cost too much, so it may be anything. */
  readonly isUnknown?: boolean;
}

/** These caps keep the cost of each line constant. The smallest moves of a line are merged into two. */
const MOST_MOVES = 16;
const MOST_WORK = 2_000_000;

function amountsOf(value: Value): number[] {
  return itemsOf(value).map((item) => (item instanceof Quantity ? item.value : NaN));
}

function shifted(value: Value, shifts: readonly number[]): Value {
  return fillShape(value, (position) => {
    const item = itemAt(value, position);
    return item instanceof Quantity ? item.withValue(item.value + (shifts[position] ?? 0)) : item;
  });
}

function effectsOf(value: Value, moved: Value): number[] {
  const after = amountsOf(moved);
  return amountsOf(value).map((amount, i) => (after[i] ?? amount) - amount);
}

/** For each element, the sum of the effects that lower it, and of those that raise it. */
function reachOf(value: Value, moved: readonly Value[]): [down: number[], up: number[]] {
  const effects = moved.map((each) => effectsOf(value, each));
  const total = (side: (a: number, b: number) => number) =>
    amountsOf(value).map((_, i) => effects.reduce((sum, each) => sum + side(0, each[i] ?? 0), 0));
  return [total(Math.min), total(Math.max)];
}

function withMoves(spread: Spread, values: readonly Value[]): Spread {
  const added = values
    .filter((each) => !sameValue(each, spread.value))
    .map((each) => [Symbol(), each] as const);
  return { ...spread, moves: new Map([...spread.moves, ...added]) };
}

function capped(spread: Spread): Spread {
  const { value, moves } = spread;
  if (moves.size <= MOST_MOVES) return spread;
  const sizeOf = (moved: Value) =>
    effectsOf(value, moved).reduce((sum, each) => sum + Math.abs(each || 0), 0);
  const sized = Array.from(moves, ([key, moved]) => ({ key, moved, size: sizeOf(moved) }));
  const kept = sized.sort((a, b) => b.size - a.size).splice(0, MOST_MOVES / 2);
  const merged = reachOf(
    value,
    sized.map(({ moved }) => moved),
  ).map((shifts) => shifted(value, shifts));
  return withMoves({ ...spread, moves: new Map(kept.map(({ key, moved }) => [key, moved])) }, merged);
}

function reaches({ value, moves, isUnknown }: Spread, { asPrinted, inPrintedUnits, misses }: Audit): boolean {
  if (asPrinted === undefined || inPrintedUnits === undefined) return false;
  if (isUnknown) return true;
  const [down, up] = reachOf(value, [...moves.values()]);
  const gaps = effectsOf(value, asPrinted);
  return misses.every(({ position, leeway }) => {
    const gap = gaps[position] ?? NaN;
    // Words and complex numbers lie in no range, so any move may explain them.
    if (Number.isNaN(gap)) return moves.size > 0;
    return gap >= (down[position] ?? 0) - leeway && gap <= (up[position] ?? 0) + leeway;
  });
}

/** A print that is not our result has hidden digits of its own. */
function spreadOfPrint(print: Value, { misses }: Audit): Spread {
  const ends = [-1, 1].map((sign) => {
    const shifts: number[] = [];
    for (const { position, leeway } of misses) shifts[position] = sign * leeway;
    return shifted(print, shifts);
  });
  return withMoves({ value: print, moves: new Map() }, ends);
}

/** Is given lines in sheet order. With `followsSlips`, the lines below a print that differs go on from that print. */
class Follower {
  private readonly spreads = new Map<SheetNode, Spread>();

  constructor(
    private readonly origin: number,
    private readonly followsSlips: boolean,
  ) {}

  /** Whether the line's print is within reach. `moved` is given for a rounded input. */
  follow(node: SheetNode, exact: Value, moved: readonly Value[]): boolean {
    const spread = withMoves(this.spreadOf(node, exact), moved);
    const { audit } = node.outcome;
    this.record(node, capped(audit ? this.afterPrint(spread, audit) : spread));
    return audit?.verdict === 'differs' && reaches(spread, audit);
  }

  /** An author may have gone on from a rounded print. */
  private afterPrint(spread: Spread, audit: Audit): Spread {
    const { asPrinted, verdict } = audit;
    if (asPrinted === undefined) return spread;
    if (verdict === 'differs') return this.followsSlips ? spreadOfPrint(asPrinted, audit) : spread;
    return withMoves(spread, [asPrinted]);
  }

  private spreadOf(node: SheetNode, exact: Value): Spread {
    const read = new Set<Spread>();
    const runWith = (move?: symbol) =>
      new AlteredRun(this.origin, (definition) => {
        const spread = this.spreads.get(definition);
        if (!spread) return undefined;
        if (!move) read.add(spread);
        return { value: (move && spread.moves.get(move)) ?? spread.value, causes: [] };
      });
    const run = runWith();
    const value = run.outcomeOf(node)?.value ?? exact;
    const above = new Set([...read].flatMap((spread) => [...spread.moves.keys()]));
    const moves = new Map<symbol, Value>();
    const work = above.size * (run.steps + read.size);
    if (work > MOST_WORK || [...read].some(({ isUnknown }) => isUnknown))
      return { value, moves, isUnknown: true };
    for (const move of above) {
      const moved = runWith(move).outcomeOf(node)?.value;
      if (moved !== undefined && !sameValue(moved, value)) moves.set(move, moved);
    }
    return { value, moves };
  }

  /** Files a spread under the line's subject, or element by element under the names of `[x, y] := …`. */
  private record(node: SheetNode, spread: Spread): void {
    const subject = subjectOf(node);
    if (subject) this.spreads.set(subject, spread);
    const count = node.exports.length;
    const fits = (value: Value) => itemsOf(value).length === count;
    if (count === 0 || ![spread.value, ...spread.moves.values()].every(fits)) return;
    for (const [i, name] of node.exports.entries()) {
      const part = (whole: Value) => unpack(whole, count)[i] ?? whole;
      const moves = new Map(Array.from(spread.moves, ([move, whole]) => [move, part(whole)]));
      this.spreads.set(name, { ...spread, value: part(spread.value), moves });
    }
  }
}

/** The lines, all that they rest on, and the prints of that, in sheet order. */
function linesBehind(lines: readonly SheetNode[], { nodes }: Sheet): SheetNode[] {
  const behind = new Set(lines.map(({ index }) => index));
  for (const node of nodes.toReversed()) {
    if (behind.has(node.index)) for (const { index } of node.uses) behind.add(index);
  }
  return nodes.filter((node) => behind.has(node.index) || behind.has((subjectOf(node) ?? node).index));
}

/** Those of `suspects` whose prints are reached by moving the `rounded` inputs within their uncertainties. */
export function explainedByHiddenDigits(
  suspects: readonly SheetNode[],
  rounded: ReadonlySet<SheetNode>,
  sheet: Sheet,
): SheetNode[] {
  if (suspects.length === 0) return [];
  const precision = precisionOf(sheet);
  const followers = [false, true].map((followsSlips) => new Follower(sheet.settings.origin, followsSlips));
  const explained = new Set<SheetNode>();
  for (const node of linesBehind(suspects, sheet)) {
    const { value } = node.outcome;
    if (value === undefined) continue;
    const moved = rounded.has(node) ? movedValues(node, sheet, precision) : [];
    for (const follower of followers) if (follower.follow(node, value, moved)) explained.add(node);
  }
  return suspects.filter((node) => explained.has(node));
}
