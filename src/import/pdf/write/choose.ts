// Decides how a formula is to be taken. Another reading wins only where it gives the print and the plain one cannot.
import { type Formula, partsOf } from '../formula/formula';
import {
  asNumbers,
  inDegrees,
  mayBeEmpirical,
  type OtherReading,
  withNaturalLogarithms,
  withoutConversions,
} from './readings';
import type { Worder, Wording } from './wording';

export interface Choice {
  readonly wording: Wording;
  readonly print: string | undefined;
  readonly note: string;
  readonly isGuess: boolean;
}

/** A print this near the result, as a share of it, shows that the formula was read as meant. */
export const NEAR = 0.02;
/** Further off than this, the plain reading is out by a factor of its units, and a roughly right one is better. */
const FAR = 0.8;
const ROUGHLY = 0.5;

export function unitIn(literal: string | undefined): string {
  if (/\d"$/.test(literal ?? '')) return 'ft';
  return /^(?:-?[\d.]\S*(?: \d+\/\d+)?|\[.*\]) (\S+)$/.exec(literal ?? '')?.[1] ?? '';
}

function gapOf({ trial }: Wording): number {
  return trial.error ? Infinity : (trial.gap ?? 0);
}

function otherReadings(formula: Formula, plain: Wording, print: string, worder: Worder): OtherReading[] {
  const { scope, producer } = worder;
  const unitOf = ({ text }: Formula) => scope.variable(text)?.unit ?? '';
  const isPlain = (part: Formula) =>
    partsOf(part).every((each) => each.kind !== 'unit' && (each.kind !== 'name' || !unitOf(each)));
  if (producer.isWorksheet) return [];
  const angles = inDegrees(formula, isPlain);
  if (producer.isComputed) return angles;
  const forms = [{ formula, note: '' }, ...angles, ...withNaturalLogarithms(formula)];
  // With a right dimension, a wrong number is the author's slip in units, and must not be read away.
  const lacksUnits =
    !!plain.trial.error ||
    !plain.trial.unit ||
    mayBeEmpirical(formula) ||
    /\^\(?[\d-]*[./]/.test(plain.trial.unit);
  const isUnlike = gapOf(plain) === Infinity && lacksUnits;
  return [
    ...forms.slice(1),
    ...forms.flatMap((form) => withoutConversions(form.formula)),
    ...(isUnlike ? forms.flatMap((form) => asNumbers(form.formula, unitOf, unitIn(print))) : []),
  ];
}

/** A print without the unit that its formula gives, or with one where the document works in plain numbers. */
function otherPrints(plain: Wording, print: string, worder: Worder): { print: string; note: string }[] {
  const { scope, producer } = worder;
  const unit = unitIn(print);
  const units = [...plain.uses].map((name) => scope.find(name)?.unit ?? '');
  if (producer.isComputed || plain.trial.error || gapOf(plain) < Infinity) return [];
  if (!unit)
    return [...new Set([plain.trial.unit, ...units])]
      .filter(Boolean)
      .map((each) => ({ print: `${print} ${each}`, note: 'printed without its unit' }));
  return units.length > 0 && !units.some(Boolean) && !scope.hasUnits
    ? [{ print: print.slice(0, -unit.length - 1), note: unit }]
    : [];
}

export async function choose(
  head: Formula | undefined,
  formula: Formula,
  print: string | undefined,
  worder: Worder,
): Promise<Choice> {
  const wording = await worder.word(head, formula, print);
  const plain = { wording, print, note: '', isGuess: wording.isGuess };
  const gap = gapOf(wording);
  if (
    !print ||
    gap <= NEAR ||
    wording.unknown.size ||
    wording.trial.isWaiting ||
    wording.trial.isTooHeavy ||
    !wording.source
  )
    return plain;

  const others = [
    ...otherPrints(wording, print, worder).map((other) => ({ ...other, formula })),
    ...otherReadings(formula, wording, print, worder).map((other) => ({ ...other, print })),
  ];
  let best: Choice = plain;
  for (const other of others) {
    const tried = await worder.word(head, other.formula, other.print);
    const choice = { wording: tried, print: other.print, note: other.note, isGuess: tried.isGuess };
    if (gapOf(tried) <= NEAR) return choice;
    if (gapOf(tried) < gapOf(best.wording)) best = choice;
  }
  if (gap > FAR && gapOf(best.wording) < ROUGHLY) return best;
  // That another reading was open is itself a doubt.
  return { ...plain, isGuess: plain.isGuess || (others.length > 0 && gap > FAR) };
}
