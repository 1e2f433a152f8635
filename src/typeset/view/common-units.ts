// One unit for each dimension among the values substituted into a line, so that it can be checked by eye.
import { type Dimension, NONE, STRESS, TEMPERATURE } from '../../units/dimension';
import { sameUnit, type Unit } from '../../units/unit';

export interface LineUnits {
  /** Of the substituted values, as their own lines show them. */
  readonly values: readonly Unit[];
  /** Of the quantities typed in the formula, which stay as typed. */
  readonly typed: readonly Unit[];
  /** Of the line's result, or of a check's sides. */
  readonly results: readonly Unit[];
  readonly isCheck: boolean;
}

/** Temperatures, gauge pressures, angles, ratios and rates of turning say more by their unit than a size. */
export function isInterchangeable({ dimension, sense, zero }: Unit): boolean {
  return sense === 'plain' && zero === 0 && dimension !== NONE && dimension !== TEMPERATURE;
}

/** How many traits two units share: `in` has more in common with `psi` than `ft` has. */
function kinship(a: Unit, b: Unit): number {
  return (a.hints & b.hints).toString(2).replaceAll('0', '').length;
}

/** The one that cancels best against the rest of the line; then the result's; then the smaller, for rounder numbers. */
function fittest(candidates: readonly Unit[], others: readonly Unit[], results: readonly Unit[]) {
  const fit = (unit: Unit, among: readonly Unit[]) =>
    among.reduce((total, other) => total + kinship(unit, other), 0);
  const all = [...others, ...results];
  return candidates
    .toSorted((a, b) => fit(b, all) - fit(a, all) || fit(b, results) - fit(a, results) || a.scale - b.scale)
    .at(0);
}

/** A load in psf and a strength in ksi: in the unit of either, the other could not be read. */
function areLoadAndStrength(units: readonly Unit[]): boolean {
  return units.some((a) => a.dimension === STRESS && units.some((b) => a.scale > 1e5 * b.scale));
}

function distinct(units: readonly Unit[]): Unit[] {
  return [...new Map(units.map((unit) => [unit.text, unit])).values()];
}

/** The unit to show, for each dimension that the line would otherwise show in several. */
export function commonUnits({ values, typed, results, isCheck }: LineUnits): Map<Dimension, Unit> {
  const present = distinct([...values, ...typed]).filter(isInterchangeable);
  const common = new Map<Dimension, Unit>();
  for (const dimension of new Set(values.map((unit) => unit.dimension))) {
    const isLike = (unit: Unit) => unit.dimension === dimension && isInterchangeable(unit);
    const like = present.filter(isLike);
    if (like.every((unit) => sameUnit(unit, like[0])) || areLoadAndStrength(like)) continue;
    const binding = [typed, isCheck ? results : []].find((units) => units.some(isLike));
    const others = present.filter((unit) => !isLike(unit));
    const unit = fittest(binding?.filter(isLike) ?? like, others, results);
    if (unit) common.set(dimension, unit);
  }
  return common;
}
