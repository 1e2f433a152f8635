// The ways in which handbooks run units together: `mm2`, `kgK`, `kN m`, `Btu/hr-ft^2-degF`.
// Each is a short list, since a general rule would read `Kg` as kelvin-grams and a forgotten `A2` as amperes squared.
import { findUnit } from '../../units/catalogue';
import {
  CURRENT,
  type Dimension,
  FORCE,
  LENGTH,
  MOMENT,
  NONE,
  POWER,
  STRESS,
  TEMPERATURE,
} from '../../units/dimension';
import type { UnitFactor } from '../../units/unit';

/** One-letter units that stay units in a unit phrase even where the sheet has such a variable. */
export const STRONG_LETTERS: ReadonlySet<string> = new Set(['m', 's', 'N']);

const LENGTH_NAME = 'mm|cm|dm|km|μm|um|m|in|ft|yd|mi';

/** Each group of a pattern is a unit, with any power as a digit. */
const RUN_TOGETHER = [
  `((?:${LENGTH_NAME})[2-6])`,
  '(m?Pa)(s)',
  '(kg)((?:mm|cm|m)2?)',
  '([kM]?N)((?:mm|cm|m)2|cm)',
  '([kM]N)(mm)',
  '([μm]?Ω|ohm)(mm2?|cm|m)',
];

/** Alone, these would be other things: `mK` is a millikelvin and `Ns` a speed. */
const RUN_TOGETHER_IN_COMPOUND = [
  '(s2|K4)',
  '((?:mm|cm|m)[23]?|kg|g|k?mol)(K4?)',
  '(m[23])([shd])',
  '([sh])(m[23])',
  '(k?N)(s)',
];

const whole = (pattern: string) => new RegExp(`^${pattern}$`);
const ALONE = RUN_TOGETHER.map(whole);
const IN_COMPOUND = [...RUN_TOGETHER, ...RUN_TOGETHER_IN_COMPOUND].map(whole);

/** The units that a name such as `m2K` runs together. `isCompound` says that a slash or another unit goes with it. */
export function unitsRunTogether(name: string, isCompound: boolean): UnitFactor[] | undefined {
  const pattern = (isCompound ? IN_COMPOUND : ALONE).find((each) => each.test(name));
  return pattern
    ?.exec(name)
    ?.slice(1)
    .map((part) => ({ name: part.replace(/\d$/, ''), power: Number(/\d$/.exec(part)?.[0] ?? 1) }));
}

/** Nothing if a unit is the sheet's own, whose dimension is known only on evaluation. */
export function dimensionOf(factors: readonly UnitFactor[]): Dimension | undefined {
  let product = NONE;
  for (const { name, power } of factors) {
    const unit = findUnit(name);
    if (!unit) return undefined;
    product = product.times(unit.dimension.pow(power));
  }
  return product;
}

/** Whether two units measure the same thing, any length, area and volume counting as one. */
export function areAkin(a: string, b: string): boolean {
  const kindOf = (name: string) => {
    const dimension = findUnit(name)?.dimension;
    return dimension && dimension !== NONE && dimension === LENGTH.pow(dimension.exponents[0])
      ? LENGTH
      : dimension;
  };
  return a === b || (kindOf(a) !== undefined && kindOf(a) === kindOf(b));
}

/** Whether hours or days multiply this unit in practice: kW·h, A·h, degree-days. */
export function accumulates(name: string): boolean {
  const dimension = findUnit(name)?.dimension;
  return dimension === POWER || dimension === CURRENT || dimension === TEMPERATURE;
}

export function isHeat(name = ''): boolean {
  const dimension = findUnit(name)?.dimension;
  return dimension === MOMENT || dimension === POWER;
}

function isLoad(name: string): boolean {
  const dimension = findUnit(name)?.dimension;
  return dimension === FORCE || dimension === STRESS;
}

/**
 * Whether `next` is a further factor of the unit, when no `*` stands between it and `last`.
 * Not so in `20 deg C`, `3 mm min`, `2 psi-atm`, or `5 kN L` with the `L` forgotten. Below a slash,
 * `dividend` is the first unit above it.
 */
export function followsWithoutOperator(last: string, next: string, dividend: string | undefined): boolean {
  const before = findUnit(last);
  const after = findUnit(next);
  if (!before || !after || before.dimension === after.dimension || before.sense === 'angle') return false;
  if (next === 'min' || after.dimension === NONE) return dividend !== undefined;
  if (next === 'F' || next === 'C') return isHeat(dividend);
  if (next === 'h' || next === 'd') return dividend === undefined ? accumulates(last) : !isLoad(dividend);
  return next.length > 1 || next === 'K' || STRONG_LETTERS.has(next);
}
