// Hand calculations and code formulas work in plain numbers, and put the unit on the result.
import type { Statement } from '../entries';
import { agrees, fits, isOffByLength, isTelling, isWithin } from './outcomes';
import type { FormulaReading } from './reading';
import { namesIn, UNIT, unitIn, withNames } from './symbols';
import type { Trial } from './trial';

/** No forgotten conversion of units moves a result by as little as this share. */
const UNCONVERTED = 0.5;
/** A result in kN may come of numbers in N, or one in MPa of kN and mm. */
const SCALES = ['', '/1000', '*1000', '/10^6', '*10^6', '/10^9', '*10^9'];

function factorOf(unit: string, isVariable: (name: string) => boolean, isDivisor = false): string {
  const standsAlone = (unit.match(/[\p{L}.]+/gu) ?? []).every((name) => name.length > 1 && !isVariable(name));
  if (!standsAlone) return `(1 ${unit})`;
  return isDivisor && /[*/]/.test(unit) ? `(${unit})` : unit;
}

/** Ways to work a formula out in the units that its names are given in. The first has no factor of its own. */
function inPlainNumbers(
  formula: string,
  resultUnit: string | undefined,
  unitOf: (name: string) => string | undefined,
  isVariable: (name: string) => boolean,
): FormulaReading[] {
  const isAngle = (unit: string) => /^(deg|rad)$/.test(unit);
  const bare = formula.replace(new RegExp(String.raw`(?<=\d) (${UNIT})`, 'gu'), (whole, unit: string) =>
    isAngle(unit) ? whole : '',
  );
  const plain = withNames(bare, isVariable, (name) => {
    const unit = unitOf(name);
    return unit && !isAngle(unit) ? `(${name}/${factorOf(unit, isVariable, true)})` : name;
  }).replace(/\((\([^()]*\))\)/g, '$1');
  const operand = / [-+] /.test(plain.replace(/\([^()]*\)/g, '')) ? `(${plain})` : plain;
  return SCALES.map((scale) => ({
    form: 'formula',
    formula: `${operand}${scale}${resultUnit ? `*${factorOf(resultUnit, isVariable)}` : ''}`,
    note: scale ? `the factor ${scale.slice(1)} is ours` : undefined,
  }));
}

/** For a formula whose names all have values, but whose dimension is not that of its print. */
export function withUnitsMended(
  statement: Statement,
  written: FormulaReading,
  trial: Trial,
  isVariable: (name: string) => boolean,
): FormulaReading | undefined {
  const outcome = trial.outcomeOf(written);
  if (!/[1-9]/.test(statement.print?.text ?? '') || (statement.restates && outcome.brokenAt))
    return undefined;
  const units = namesIn(written.formula, isVariable).map((name) => trial.unitOf(name));
  const unitOf = (name: string) => trial.unitOf(name);
  const readings = inPlainNumbers(written.formula, unitIn(statement.print?.text ?? ''), unitOf, isVariable);
  const [unscaled] = readings;
  if (!unscaled) return undefined;
  const plain = trial.outcomeOf(unscaled);
  // The number is right, and only its unit is wrong: the author's slip, unless some input lacks its unit.
  const isMislabelled =
    agrees(plain) &&
    !outcome.brokenAt &&
    (statement.isExplicit || (isOffByLength(outcome) && units.some(Boolean)));
  if (isMislabelled)
    return { ...written, isGuess: written.isGuess || !(statement.isExplicit || units.every(Boolean)) };
  if (statement.restates) return { ...written, isGuess: true };
  if (statement.isExplicit) return undefined;
  const noted = (reading: FormulaReading, isGuess: boolean | undefined) => ({
    ...reading,
    isGuess,
    note: [written.note ?? [], reading.note ?? []].flat().join(', '),
  });
  const agreeing = (isTelling(statement) ? readings : [unscaled]).find((reading) =>
    agrees(trial.outcomeOf(reading)),
  );
  if (agreeing) return noted(agreeing, written.isGuess);
  const near = readings.find((reading) => isWithin(trial.outcomeOf(reading), UNCONVERTED));
  if (near) return noted(near, written.isGuess || units.some(Boolean));
  return units.length === 0 && fits(plain) ? noted(unscaled, true) : undefined;
}
