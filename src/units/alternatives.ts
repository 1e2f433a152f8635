import { findUnit, unitOf, unitSpellings } from './catalogue';
import { canShowIn, chooseUnit } from './choose';
import { inTermsOfForce, LENGTH, NONE } from './dimension';
import type { Quantity } from './quantity';
import { Hint, NO_UNIT, type Unit } from './unit';

const SYSTEMS = [
  { forces: ['lbf', 'kip'], lengths: ['in', 'ft'] },
  { forces: ['N', 'kN'], lengths: ['mm', 'cm', 'm'] },
];

/** Those that can show the quantity, each once. */
function usable(units: readonly Unit[], quantity: Quantity): Unit[] {
  const fitting = units.filter((unit) => canShowIn(quantity, unit));
  return [...new Map(fitting.map((unit) => [unit.text, unit])).values()];
}

/** The units in which an engineer would most likely work this quantity. */
export function likelyUnits(quantity: Quantity): Unit[] {
  const { force, rest } = inTermsOfForce(quantity.dimension);
  const [length] = rest.exponents;
  const own = [
    quantity.unit ?? [],
    chooseUnit(quantity, undefined),
    chooseUnit(quantity, 'US'),
    chooseUnit(quantity, 'SI'),
  ].flat();
  if (quantity.dimension === NONE)
    return usable([...own, NO_UNIT, ...(quantity.sense === 'angle' ? [] : [unitOf('%')])], quantity);
  const products = SYSTEMS.flatMap(({ forces, lengths }) =>
    forces.flatMap((f) => lengths.map((l) => unitOf([f, force], [l, length]))),
  );
  return usable(rest === LENGTH.pow(length) ? [...own, ...products] : own, quantity);
}

/** Every usual unit that fits, those of the quantity's own system first. */
export function fittingUnits(quantity: Quantity): Unit[] {
  const clashes = ({ sense }: Unit) =>
    ['reading change', 'change reading', 'turns cycles', 'cycles turns'].includes(
      `${sense} ${quantity.sense}`,
    );
  const named = unitSpellings()
    .map(([symbol]) => findUnit(symbol!)!)
    .filter(({ dimension }) => dimension === quantity.dimension);
  const isForeign = ({ hints }: Unit) =>
    Number((hints & (quantity.hints & Hint.US ? Hint.SI : Hint.US)) !== 0);
  return usable([...likelyUnits(quantity), ...named], quantity)
    .filter((unit) => unit.text && !clashes(unit))
    .sort((a, b) => isForeign(a) - isForeign(b));
}
