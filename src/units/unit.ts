import { type Dimension, formatProduct, FREQUENCY, NONE, TEMPERATURE } from './dimension';

/** Bits that record which kinds of unit went into a value. They steer the choice of its display unit. */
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
} as const;

const SYSTEMS = Hint.US | Hint.SI;

/** The union of two sets of hints, in which the first system named wins. */
export function mergeHints(first: number, second: number): number {
  return first & SYSTEMS ? first | (second & ~SYSTEMS) : first | second;
}

/**
 * What a dimension alone cannot tell apart.
 * - `bare`: made of numbers typed without a unit; `pi`: a multiple of π; `angle`: given in an angle unit
 * - `turns`: an angle per time; `cycles`: given in Hz
 * - `reading`: a point on the °C or °F scale; `change`: a difference of two
 */
export type Sense = 'plain' | 'bare' | 'pi' | 'angle' | 'turns' | 'cycles' | 'reading' | 'change';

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
  /** The SI value at this unit's zero: 0 except for °C and °F readings. */
  readonly zero: number;
  readonly dimension: Dimension;
  readonly hints: number;
  readonly sense: Sense;
}

export function namedUnit(name: string, unit: Omit<Unit, 'factors' | 'text'>): Unit {
  const { scale, zero, dimension, hints, sense } = unit;
  return { factors: [{ name, power: 1 }], text: name, scale, zero, dimension, hints, sense };
}

export const NO_UNIT: Unit = {
  factors: [],
  text: '',
  scale: 1,
  zero: 0,
  dimension: NONE,
  hints: 0,
  sense: 'plain',
};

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
    hints = mergeHints(hints, unit.hints | (unit.sense === 'reading' ? Hint.Degree : 0));
    if (unit.sense === 'angle' || unit.sense === 'turns') anglePower += power;
    hasCycles ||= unit.sense === 'cycles';
  }
  let sense: Sense = 'plain';
  if (dimension === FREQUENCY && anglePower === 1) sense = 'turns';
  else if (dimension === FREQUENCY && hasCycles) sense = 'cycles';
  else if (dimension === NONE && anglePower === 1) sense = 'angle';
  else if (dimension === TEMPERATURE && hints & Hint.Degree) sense = 'change';
  return { factors, text: formatProduct(factors), scale, zero: 0, dimension, hints, sense };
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
