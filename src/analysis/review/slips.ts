// The usual ways in which a document comes to print a wrong number.
import { type Comparison, type Sheet, type SheetNode, subjectOf } from '../../engine';
import type { Value } from '../../functions/value';
import type { PrintedNumber } from '../../language/syntax';
import { likelyUnits } from '../../units/alternatives';
import { FOOT, INCH, STANDARD_GRAVITY } from '../../units/catalogue';
import { canShowIn } from '../../units/choose';
import { amountIn, Quantity } from '../../units/quantity';
import type { Unit } from '../../units/unit';
import { AlteredRun } from './altered-run';

export interface Slip {
  readonly kind: 'stale' | 'label' | 'angle' | 'factor' | 'swap';
  readonly message: string;
  readonly line?: number;
}

const DEGREE = Math.PI / 180;

const FACTORS: [factor: number, name: string, meaning: string][] = [
  [12, '12', 'feet and inches'],
  [144, '144', 'square feet and square inches'],
  [1728, '1728', 'cubic feet and cubic inches'],
  [1000, '1000', 'kips and pounds, or a metric prefix'],
  [25.4, '25.4', 'inches and millimetres'],
  [STANDARD_GRAVITY, 'g (9.81)', 'mass and weight'],
  [STANDARD_GRAVITY / FOOT, 'g (32.2)', 'mass and weight'],
  [STANDARD_GRAVITY / INCH, 'g (386)', 'mass and weight'],
];

/** How many earlier definitions of a name are tried. */
const MAX_EARLIER = 20;

/** A print of one digit would match almost anything, so there a candidate must also be within 2%. */
function reproduces(
  candidate: number,
  { amount, step, coarseStep, significantDigits }: PrintedNumber,
): boolean {
  const gap = Math.abs(candidate - amount);
  return (
    (significantDigits > 1 || gap <= 0.02 * Math.abs(amount)) &&
    (gap <= 0.5000001 * step || (gap <= coarseStep / 2 && gap <= 0.01 * Math.abs(amount)))
  );
}

function wrongLabel({ result, printed, unit: label }: Comparison): Slip | undefined {
  const unit = likelyUnits(result).find((each) => reproduces(amountIn(result, each), printed));
  if (!unit || (unit.sense === 'reading') !== (result.sense === 'reading')) return undefined;
  const named = ({ text }: Unit) => (text ? `“${text}”` : 'no unit');
  return {
    kind: 'label',
    message: `Likely the right number with a wrong unit label: it is printed with ${named(label)}, and is right with ${named(unit)}.`,
  };
}

function wrongFactor(amount: number, printed: PrintedNumber): Slip | undefined {
  for (const [factor, name, meaning] of FACTORS) {
    const slip = (way: string): Slip => ({
      kind: 'factor',
      message: `Likely a unit factor: the print is too ${way} by ${name}, as between ${meaning}.`,
    });
    if (reproduces(amount * factor, printed)) return slip('large');
    if (reproduces(amount / factor, printed)) return slip('small');
  }
  return undefined;
}

function swappedDigits(amount: number, printed: PrintedNumber): Slip | undefined {
  const digits = [...String(Math.round(Math.abs(printed.amount) / printed.step))];
  if (printed.isFraction || digits.length > 15) return undefined;
  for (const [i, first] of digits.entries()) {
    for (const [j, second] of digits.entries()) {
      if (j <= i) continue;
      const swappedSteps = Number(digits.with(i, second).with(j, first).join(''));
      const swapped = Math.sign(printed.amount) * swappedSteps * printed.step;
      if (reproduces(amount, { ...printed, amount: swapped, coarseStep: printed.step }))
        return { kind: 'swap', message: `Likely two digits swapped: the ${first} and the ${second}.` };
    }
  }
  return undefined;
}

/** The slips that reproduce the print of a line that differs, the most telling first. None if none fits. */
export function findSlips(node: SheetNode, sheet: Sheet): Slip[] {
  const comparison = node.outcome.audit?.worst;
  if (!comparison || comparison.printed.amount === 0) return [];
  const { result, printed, unit } = comparison;
  const amount = result.dimension === unit.dimension ? amountIn(result, unit) : undefined;
  const fits = (value: Value | undefined) =>
    value instanceof Quantity &&
    value.dimension === unit.dimension &&
    canShowIn(value, unit) &&
    reproduces(amountIn(value, unit), printed);
  const earlier = (definition: SheetNode) =>
    sheet.names.earlier(definition, MAX_EARLIER).filter(({ outcome }) => outcome.value !== undefined);
  const rerun = (run: AlteredRun) => fits(run.outcomeOf(node)?.value);

  function stale(): Slip | undefined {
    const subject = subjectOf(node);
    const same =
      subject &&
      earlier(subject).find(({ outcome }) => fits(outcome.value) || fits(outcome.audit?.asPrinted));
    const named = (definition: SheetNode) =>
      `the earlier ${definition.block.defines!.name} of line ${definition.line}`;
    if (same)
      return { kind: 'stale', message: `Likely a stale value: it is ${named(same)}.`, line: same.line };
    for (const used of node.uses.slice(0, MAX_EARLIER)) {
      const old = earlier(used).find(({ outcome: { value } }) => {
        const reading = value === undefined ? undefined : { value, causes: [] };
        return rerun(
          new AlteredRun(sheet.settings.origin, (definition) => (definition === used ? reading : undefined)),
        );
      });
      if (old)
        return {
          kind: 'stale',
          message: `Likely a stale value: the print follows from ${named(old)}.`,
          line: old.line,
        };
    }
    return undefined;
  }

  function angle(): Slip | undefined {
    const misread = (scale: number) => {
      const run = new AlteredRun(sheet.settings.origin, () => undefined);
      run.angleScale = scale;
      return rerun(run);
    };
    const isOff = (scale: number) =>
      misread(scale) || (amount !== undefined && reproduces(amount * scale, printed));
    return isOff(1 / DEGREE) || isOff(DEGREE)
      ? { kind: 'angle', message: 'Likely degrees and radians mixed up.' }
      : undefined;
  }

  const numeric =
    amount === undefined
      ? []
      : [stale(), angle(), wrongFactor(amount, printed), swappedDigits(amount, printed)];
  return [...numeric, wrongLabel(comparison)].filter((slip) => slip !== undefined);
}
