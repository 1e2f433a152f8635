import { type Dimension, formatProduct, FREQUENCY, NONE, STRESS, TEMPERATURE } from './dimension';

/** Bits that record what went into a value. They steer the choice of its display unit, and warnings; never its size. */
export const Hint = {
  US: 1,
  SI: 2,
  SmallLength: 4,
  LargeLength: 8,
  Centimetre: 16,
  SmallForce: 32,
  LargeForce: 64,
  Energy: 128,
  /** A °C or °F step went in, so a temperature that comes out is a change. */
  Degree: 256,
  Hours: 512,
  /** A pressure or a temperature went in, so a temperature that comes out may be absolute, as in a gas law. */
  Level: 1 << 10,
  /** Whole turns went in, as in rpm. */
  Revolutions: 1 << 11,
  /** Hz went in, or π was divided out, so a rate that comes out counts cycles. */
  Cycles: 1 << 12,
  /** A ratio times 100. */
  Hundredfold: 1 << 13,
  /** It is negative through a divisor, or a factor `1 - x`, that is. */
  Flipped: 1 << 14,
  /** That divisor cannot rightly be negative, so any sum that holds the value is too small. */
  Unstable: 1 << 15,
  /** It is, or has as a term, a sine or the like. An angle in such a sum is meant in radians. */
  Circular: 1 << 16,
  /** Volt-amperes went in, so a power that comes out is not in watts. */
  Apparent: 1 << 20,
  /** A resistance went in, so a power that comes out is a loss in watts after all. */
  Ohms: 1 << 21,
  /** A unit of the air trades went in, as fpm is. */
  AirFlow: 1 << 22,
  /** A unit of the water trades went in, as gpd is. */
  LiquidFlow: 1 << 23,
} as const;

const SYSTEMS = Hint.US | Hint.SI;

/** The union of two sets of hints, in which the first system named wins. */
export function mergeHints(first: number, second: number): number {
  return first & SYSTEMS ? first | (second & ~SYSTEMS) : first | second;
}

/** What a dimension alone cannot tell apart. A mix of kinds gets a message: see `kinds/`. */
export type Sense =
  | 'plain'
  /** Made of numbers typed without a unit. */
  | 'bare'
  /** A multiple of π. */
  | 'pi'
  | 'percent'
  /** Given in a unit of angle. */
  | 'angle'
  /** From an inverse circular function. It is shown and rounded as a plain number. */
  | 'arc'
  /** π times a length: the way that one turn goes. */
  | 'circumference'
  /** An angle per time. */
  | 'turns'
  /** Given in Hz. */
  | 'cycles'
  /** A rate with no angle in it that is usually in radians: a root such as √(k/M), or 2π times cycles. */
  | 'radians'
  /** Things per time, such as 1/min, or the number of cycles in some time. */
  | 'count'
  /** A point on a scale that does not start at nothing: °C, °F or a gauge pressure. */
  | 'reading'
  /** A point counted from nothing, such as psia. */
  | 'absolute'
  /** A difference of two points. */
  | 'change'
  /** Kelvins that by their making are a change. */
  | 'rise';

export interface UnitFactor {
  readonly name: string;
  readonly power: number;
}

export interface Unit {
  readonly factors: readonly UnitFactor[];
  /** A spelling that can be typed back. */
  readonly text: string;
  /** The SI value of one of this unit. */
  readonly scale: number;
  /** The SI value at this unit's zero: 0 except for readings. */
  readonly zero: number;
  readonly dimension: Dimension;
  readonly hints: number;
  readonly sense: Sense;
  /** The power of angle in it: 1 in rpm, -1 in mm/rev. */
  readonly anglePower: number;
  /** Of a reading or an absolute pressure: the unit of a change on its scale. */
  readonly changeName: string | undefined;
}

type UnitFacts = Pick<Unit, 'scale' | 'zero' | 'dimension' | 'hints' | 'sense'> & Partial<Unit>;

export function namedUnit(name: string, unit: UnitFacts): Unit {
  const { scale, zero, dimension, sense, changeName } = unit;
  const { anglePower = sense === 'angle' || sense === 'turns' ? 1 : 0 } = unit;
  const isLevel = dimension === STRESS || (dimension === TEMPERATURE && sense !== 'change');
  const hints = unit.hints | (isLevel ? Hint.Level : 0) | (sense === 'cycles' ? Hint.Cycles : 0);
  return {
    factors: [{ name, power: 1 }],
    text: name,
    scale,
    zero,
    dimension,
    hints,
    sense,
    anglePower,
    changeName,
  };
}

export const NO_UNIT: Unit = {
  factors: [],
  text: '',
  scale: 1,
  zero: 0,
  dimension: NONE,
  hints: 0,
  sense: 'plain',
  anglePower: 0,
  changeName: undefined,
};

function hintsAsFactor({ dimension, hints, sense }: Unit): number {
  if (dimension !== TEMPERATURE) return hints;
  return (hints & ~Hint.Level) | (sense === 'reading' ? Hint.Degree : 0);
}

/** The product of units raised to powers. Inside a compound unit a degree is a change. */
export function composeUnit(parts: readonly (readonly [Unit, number])[]): Unit {
  const [first, second] = parts;
  if (first?.[1] === 1 && !second) return first[0];
  const factors: UnitFactor[] = [];
  let scale = 1;
  let dimension = NONE;
  let hints = 0;
  let anglePower = 0;
  let hasCycles = false;
  for (const [unit, power] of parts) {
    if (power === 0) continue;
    for (const factor of unit.factors) factors.push({ name: factor.name, power: factor.power * power });
    scale = power < 0 ? scale / unit.scale ** -power : scale * unit.scale ** power;
    dimension = dimension.times(unit.dimension.pow(power));
    hints = mergeHints(hints, hintsAsFactor(unit));
    anglePower += unit.anglePower * power;
    hasCycles ||= unit.sense === 'cycles';
  }
  let sense: Sense = 'plain';
  if (dimension === FREQUENCY && anglePower === 1) sense = 'turns';
  else if (dimension === FREQUENCY) sense = hasCycles ? 'cycles' : 'count';
  else if (dimension === NONE && anglePower === 1) sense = 'angle';
  else if (dimension === TEMPERATURE && hints & Hint.Degree) sense = 'change';
  return {
    factors,
    text: formatProduct(factors),
    scale,
    zero: 0,
    dimension,
    hints,
    sense,
    anglePower,
    changeName: undefined,
  };
}

export function sameUnit(a: Unit | undefined, b: Unit | undefined): boolean {
  if (a === b) return true;
  if (!a || !b) return false;
  return (
    a.text === b.text &&
    a.scale === b.scale &&
    a.dimension === b.dimension &&
    a.hints === b.hints &&
    a.sense === b.sense
  );
}
