// How a sheet answers to its inputs: one swept over a range, or each nudged in turn.
import { CalcError } from '../../base/errors';
import { downstreamOf, type Sheet, type SheetNode } from '../../engine';
import { doubtsOf } from '../review/doubts';
import { Quantity } from '../../units/quantity';
import { upstreamOf } from '../assist/navigate';
import { checkEntry } from '../assist/overview';
import { type Brief, briefOf } from '../assist/place';
import { Dial, nodeAtLine, type Progress, readingOf, steps, unitOfTarget } from './dial';

const SWEEP_STEPS = 60;

interface SweptCheck {
  readonly line: number;
  readonly label: string;
  /** NaN where there is none. */
  readonly ratios: readonly number[];
  /** It rests on a warning somewhere in the range. */
  readonly isInDoubt: boolean;
}

export interface Sweep {
  readonly name: string;
  readonly unit: string;
  readonly amounts: readonly number[];
  /** The checks that the input reaches, the highest ratio first. */
  readonly checks: readonly SweptCheck[];
}

export function sweep(
  sheet: Sheet,
  input: number,
  from: string,
  to: string,
  progress: Progress = () => {},
): Sweep {
  const dial = new Dial(sheet, nodeAtLine(sheet, input));
  const amounts = steps(...dial.range(from, to), SWEEP_STEPS);
  const reached = [...downstreamOf(sheet, [dial.input])].filter(({ block }) => block.kind === 'check');
  const series = new Map(reached.map((node): [SheetNode, number[]] => [node, []]));
  const doubted = new Set<SheetNode>();
  try {
    for (const [i, amount] of amounts.entries()) {
      progress(i / SWEEP_STEPS);
      dial.turn(amount);
      for (const [node, ratios] of series) {
        ratios.push(node.outcome.check?.ratio ?? NaN);
        if (doubtsOf(node, sheet).length > 0) doubted.add(node);
      }
    }
  } finally {
    dial.release();
  }
  const peak = ({ ratios }: { ratios: number[] }) => Math.max(...ratios.filter((ratio) => ratio >= 0));
  const checks = [...series].map(([node, ratios]) => ({
    line: node.line,
    label: checkEntry(node, sheet).label,
    ratios,
    isInDoubt: doubted.has(node),
  }));
  const drawn = checks.filter((check) => peak(check) >= 0).sort((a, b) => peak(b) - peak(a));
  if (drawn.length === 0) throw new CalcError('what-if', 'No check with a ratio depends on this input.');
  return { name: dial.input.block.defines!.name, unit: dial.unit.text, amounts, checks: drawn };
}

/** Large enough to step over rounding inside the sheet, and a change that an engineer can picture. */
export const NUDGE = 0.1;

export interface Effect extends Brief {
  /** The relative change of the target when the input rises by `NUDGE`. Missing if it then cannot be computed. */
  readonly change: number | undefined;
}

/** The numeric inputs that a line rests on, the most telling first. An input of 0 cannot rise by a share, and is left out. */
export function sensitivity(sheet: Sheet, line: number, progress: Progress = () => {}): Effect[] {
  const target = nodeAtLine(sheet, line);
  const unit = unitOfTarget(target, sheet);
  const base = readingOf(target, unit);
  if (!base)
    throw new CalcError(
      'what-if',
      'This line has no value other than 0, so no change can be measured against it.',
    );
  const inputs = upstreamOf(target).filter(
    ({ isInput, outcome }) => isInput && outcome.value instanceof Quantity,
  );
  const effects = inputs.flatMap((input, i) => {
    progress(i / inputs.length);
    const dial = new Dial(sheet, input);
    if (dial.start === 0) return [];
    let change: number;
    try {
      dial.turn(dial.start * (1 + NUDGE));
      change = (readingOf(target, unit) - base) / Math.abs(base);
    } finally {
      dial.release();
    }
    return { ...briefOf(input, sheet), change: Number.isNaN(change) ? undefined : change };
  });
  return effects.sort((a, b) => Math.abs(b.change ?? 0) - Math.abs(a.change ?? 0) || a.line - b.line);
}
