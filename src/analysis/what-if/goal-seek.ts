// Finds the value of an input that brings a result to a target, or the furthest at which every check passes.
import { CalcError } from '../../base/errors';
import { doubtsText, plural } from '../../base/wording';
import type { Sheet, SheetNode } from '../../engine';
import { doubtsOf, unsureAmong } from '../review/doubts';
import { type CheckEntry, checkEntry } from '../assist/overview';
import { amountOf, Dial, nodeAtLine, type Progress, readingOf, steps, unitOfTarget } from './dial';

export type Goal = { kind: 'largest' | 'smallest' } | { kind: 'target'; line: number; value: string };

export interface GoalRequest {
  readonly input: number;
  readonly from: string;
  readonly to: string;
  readonly goal: Goal;
  /** The answer must be a multiple of this. */
  readonly step?: string;
}

export interface GoalAnswer {
  /** What to type for the input. Missing where there is no answer in range. */
  readonly formula?: string;
  readonly message: string;
  readonly governing?: CheckEntry | undefined;
}

/** The range is scanned before it is bisected, since checks need not pass in one stretch. */
const SCAN = 100;
const BISECTIONS = 48;

/** Narrows to where `holds` turns false. Returns the last value at which it held, and the first at which it did not. */
function bisect(good: number, bad: number, holds: (amount: number) => boolean): [good: number, bad: number] {
  for (let i = 0; i < BISECTIONS && Math.abs(good - bad) > 1e-13 * Math.abs(good); i++) {
    const middle = (good + bad) / 2;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return [good, bad];
}

/** The power of ten that lies `places` below the leading digit of an amount. */
function placeValue(amount: number, places: number): number {
  return 10 ** (Math.floor(Math.log10(Math.abs(amount) || 1)) - places);
}

function checksIn({ nodes }: Sheet): SheetNode[] {
  return nodes.filter(({ block }) => block.kind === 'check');
}

/** The check that governs as the sheet stands, so turn the dial first. */
function worst(checks: readonly SheetNode[], sheet: Sheet): CheckEntry | undefined {
  const severity = ({ outcome: { check } }: SheetNode) => (check?.pass ? 0 : 1e9) + (check?.ratio ?? 0);
  const node = checks.reduce<SheetNode | undefined>(
    (a, b) => (a && severity(a) >= severity(b) ? a : b),
    undefined,
  );
  return node && checkEntry(node, sheet);
}

/** Ends the words "Every check passes", as the sheet stands. */
function caveat(checks: readonly SheetNode[], sheet: Sheet): string {
  const doubted = checks.map((check) => doubtsOf(check, sheet)).filter(({ length }) => length > 0);
  if (doubted.length === 0) return '';
  const lines = [...new Set(doubted.flat())].sort((a, b) => a - b);
  return `, but ${plural(doubted.length, 'is', 'are')} in doubt because of ${doubtsText(lines, unsureAmong(lines, sheet))}`;
}

/** Comes in from the `far` end of the range until every check passes. */
function seekLimit(
  dial: Dial,
  [far, near]: readonly [number, number],
  step: number | undefined,
  progress: Progress,
): GoalAnswer {
  const { sheet } = dial;
  const checks = checksIn(sheet);
  if (checks.length === 0) throw new CalcError('what-if', 'The sheet has no checks.');
  const passes = (amount: number) => {
    dial.turn(amount);
    return checks.every(({ outcome }) => outcome.check?.pass);
  };
  const inward = Math.sign(near - far);
  /** The nearest multiple of `size` on the passing side. Adding 0 turns -0 into 0. */
  const snap = (amount: number, size: number) =>
    inward * Math.ceil((inward * amount) / size - 1e-9) * size + 0;
  const isWithin = (amount: number) =>
    (amount - far) * inward >= -1e-9 * Math.abs(far) && (near - amount) * inward >= -1e-9 * Math.abs(near);
  // The present value is tried too, in case it lies in a stretch narrower than the scan.
  const grid = [...steps(far, near, SCAN), dial.start].map((amount) => (step ? snap(amount, step) : amount));
  const trials = [...new Set(grid)].filter(isWithin).sort((a, b) => (a - b) * inward);

  let failing: number | undefined;
  let passing: number | undefined;
  for (const [i, amount] of trials.entries()) {
    progress(i / (trials.length + BISECTIONS));
    if (passes(amount)) {
      passing = amount;
      break;
    }
    failing = amount;
  }
  if (passing === undefined) {
    dial.turn(dial.start);
    return { message: 'No value in this range passes every check.', governing: worst(checks, sheet) };
  }
  if (failing === undefined) {
    const message = `Every check still passes at the end of the range${caveat(checks, sheet)}. Widen the range to find the limit.`;
    return { formula: dial.formula(passing), message, governing: worst(checks, sheet) };
  }

  const [good, bad] = bisect(passing, failing, passes);
  dial.turn(bad);
  const limiting = checks.filter(({ outcome }) => !outcome.check?.pass);
  const sizes = step ? [step] : [3, 5, 8].map((places) => placeValue(good, places));
  const tidy = sizes.flatMap((size) => [snap(good, size), snap(good, size) + inward * size]);
  const answer = tidy.filter(isWithin).find(passes) ?? (step ? passing : good);
  dial.turn(answer);
  return {
    formula: dial.formula(answer),
    message: `Every check passes at this value${caveat(checks, sheet)}.`,
    governing: worst(limiting, sheet),
  };
}

/** An amount of the input, and by how much the result is then above the target. */
interface Trial {
  readonly amount: number;
  readonly gap: number;
}

/** The neighbouring trials between which the result reaches or passes the target. */
function crossingsIn(trials: readonly Trial[]): { left: Trial; right: Trial }[] {
  return trials.flatMap((left, i) => {
    const right = trials[i + 1];
    return right && left.gap * right.gap <= 0 && left.gap !== right.gap ? { left, right } : [];
  });
}

function seekTarget(
  dial: Dial,
  [low, high]: readonly [number, number],
  line: number,
  typed: string,
  progress: Progress,
): GoalAnswer {
  const { sheet } = dial;
  const target = nodeAtLine(sheet, line);
  const unit = unitOfTarget(target, sheet);
  const wanted = amountOf(sheet, target, typed, unit);
  const gapAt = (amount: number) => {
    dial.turn(amount);
    return readingOf(target, unit) - wanted;
  };
  const trials = steps(low, high, SCAN).map((amount, i) => {
    progress(i / (SCAN + BISECTIONS));
    return { amount, gap: gapAt(amount) };
  });
  const distance = ({ amount }: Trial) => Math.abs(amount - dial.start);
  const crossings = crossingsIn(trials).sort((a, b) => distance(a.left) - distance(b.left));
  let jump: number | undefined;
  for (const { left, right } of crossings) {
    // The answer is taken from below the target, so that a check brought to a ratio of 1 passes.
    const [below, above] = left.gap < right.gap ? [left, right] : [right, left];
    const [exact] = bisect(below.amount, above.amount, (amount) => gapAt(amount) <= 0);
    const scale = Math.abs(wanted) || Math.abs(left.gap - right.gap);
    const size = placeValue(exact, 4);
    const candidates = [
      Math.round(exact / size) * size,
      Math.floor(exact / size) * size,
      Math.ceil(exact / size) * size,
      exact,
    ];
    const answer = candidates.find((amount) => {
      const gap = gapAt(amount);
      return gap <= 1e-12 * scale && gap >= -2e-4 * scale;
    });
    if (answer !== undefined) {
      const others = crossings.length > 1 ? ' Other values in the range do too; this is the nearest.' : '';
      const doubts = doubtsOf(target, sheet);
      const doubt =
        doubts.length > 0 ? `, which rests on ${doubtsText(doubts, unsureAmong(doubts, sheet))}` : '';
      return {
        formula: dial.formula(answer),
        message: `This value reaches the target${doubt}.${others}`,
        governing: worst(checksIn(sheet), sheet),
      };
    }
    jump ??= exact;
  }
  const skipped =
    jump === undefined ? '' : ` The result jumps past it at ${dial.formula(Number(jump.toPrecision(5)))}.`;
  return { message: `No value in this range reaches the target.${skipped}` };
}

export function goalSeek(
  sheet: Sheet,
  { input, from, to, goal, step }: GoalRequest,
  progress: Progress = () => {},
): GoalAnswer {
  const dial = new Dial(sheet, nodeAtLine(sheet, input));
  const [low, high] = dial.range(from, to);
  const size = step?.trim() ? amountOf(sheet, dial.input, step, dial.unit) : undefined;
  if (size !== undefined && size <= 0) throw new CalcError('what-if', 'The step must be above 0.');
  try {
    if (goal.kind === 'target') return seekTarget(dial, [low, high], goal.line, goal.value, progress);
    return seekLimit(dial, goal.kind === 'largest' ? [high, low] : [low, high], size, progress);
  } finally {
    dial.release();
  }
}
