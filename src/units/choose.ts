import { FOOT, INCH, KIP, POUND, unitOf } from './catalogue';
import * as D from './dimension';
import type { Quantity } from './quantity';
import { inTradeUnits, type Parts } from './trade-spelling';
import { Hint, NO_UNIT, type Unit } from './unit';

export type UnitSystem = 'US' | 'SI';

/** The size of a value in SI units, and what its inputs were measured in. */
interface Clues {
  size: number;
  hints: number;
  /** The family of length units used, where the inputs agree on one. */
  lengths: 'small' | 'centimetre' | 'large' | undefined;
}

type Rule = (clues: Clues) => Parts;

/** The last unit whose threshold the size reaches; a zero takes `neutral`. */
function bySize(size: number, neutral: string, ...steps: [string, number][]): string {
  return (size > 0 && steps.findLast(([, from]) => size >= from)?.[0]) || neutral;
}

/** Of three thresholds, the one for inputs that had only large units of force, only small ones, or both or neither. */
function byForcesUsed(hints: number, large: number, small: number, otherwise: number): number {
  const used = hints & (Hint.LargeForce | Hint.SmallForce);
  if (used === Hint.LargeForce) return large;
  return used === Hint.SmallForce ? small : otherwise;
}

function usForce({ hints }: Clues, size: number): string {
  const from = byForcesUsed(hints, 0.1 * KIP, 100 * KIP, KIP);
  return bySize(size, hints & Hint.LargeForce ? 'kip' : 'lbf', ['lbf', 0], ['kip', from * 0.999999]);
}

function siForce({ hints }: Clues, size: number): string {
  if (hints & Hint.LargeForce) return bySize(size, 'kN', ['N', 0], ['kN', 10]);
  return bySize(size, 'N', ['N', 0], ['kN', hints & Hint.SmallForce ? 1e4 : 1e3]);
}

function usLength({ lengths }: Clues, length: number, from = 4 * FOOT): string {
  return lengths === 'large' || (lengths !== 'small' && length >= from) ? 'ft' : 'in';
}

function siLength({ lengths }: Clues, length: number, from = 1): string {
  if (lengths === 'centimetre') return 'cm';
  if (lengths === 'large') return length > 0 && length < from / 10 ? 'mm' : 'm';
  return lengths !== 'small' && length >= from ? 'm' : 'mm';
}

function usStress(clues: Clues): Parts {
  const psi = clues.size / (POUND / INCH ** 2);
  const kips = clues.hints & Hint.LargeForce;
  if (clues.lengths === 'large' || (clues.lengths !== 'small' && psi < 10)) {
    return [usForce(clues, clues.size * FOOT ** 2) === 'kip' ? 'ksf' : 'psf'];
  }
  return [bySize(psi, kips ? 'ksi' : 'psi', ['psi', 0], ['ksi', kips ? 10 : 1e5])];
}

function siStress({ size, lengths }: Clues): Parts {
  const small = lengths === 'small';
  const megapascalsFrom = small ? 1e4 : 1e6;
  return [
    bySize(size, small ? 'MPa' : 'kPa', ['Pa', 0], ['kPa', 100], ['MPa', megapascalsFrom], ['GPa', 1e10]),
  ];
}

function usMoment(clues: Clues): Parts {
  if (
    clues.hints & Hint.Energy &&
    !(clues.hints & (Hint.SmallForce | Hint.LargeForce)) &&
    clues.hints & Hint.Hours
  ) {
    return ['BTU'];
  }
  return clues.lengths === 'small'
    ? [usForce(clues, clues.size / INCH), 'in']
    : [usForce(clues, clues.size / FOOT), 'ft'];
}

function siMoment(clues: Clues): Parts {
  const { size, hints } = clues;
  if (hints & Hint.Energy)
    return [hints & Hint.Hours ? 'kWh' : bySize(size, 'J', ['J', 0], ['kJ', 1e3], ['MJ', 1e6])];
  if (clues.lengths === 'small' && !(hints & Hint.LargeForce) && size < 100) return ['N', 'mm'];
  return [siForce(clues, size), 'm'];
}

const US_RULES = new Map<D.Dimension, Rule>([
  [D.LENGTH, (c) => [usLength(c, c.size)]],
  [D.AREA, (c) => [[usLength(c, c.size ** (1 / 2), 2 * FOOT), 2]]],
  [D.VOLUME, (c) => [[usLength(c, c.size ** (1 / 3), 1.5 * FOOT), 3]]],
  [D.LENGTH.pow(4), (c) => [[usLength(c, 0), 4]]],
  [D.FORCE, (c) => [usForce(c, c.size)]],
  [D.MOMENT, usMoment],
  [D.STRESS, usStress],
  [
    D.LINE_LOAD,
    (c) =>
      c.lengths === 'small'
        ? [usForce(c, c.size * INCH), ['in', -1]]
        : [usForce(c, c.size * FOOT) === 'kip' ? 'klf' : 'plf'],
  ],
  [D.UNIT_WEIGHT, (c) => [c.lengths === 'small' ? 'pci' : 'pcf']],
  [D.FORCE.times(D.AREA), (c) => [usForce(c, c.size / INCH ** 2), [usLength(c, 0), 2]]],
  [D.POWER, (c) => (c.hints & Hint.Hours ? ['BTU', ['hr', -1]] : ['hp'])],
]);

const SI_RULES = new Map<D.Dimension, Rule>([
  [D.LENGTH, (c) => [siLength(c, c.size)]],
  [D.AREA, (c) => [[siLength(c, c.size ** (1 / 2), 0.3), 2]]],
  [D.VOLUME, (c) => [[siLength(c, c.size ** (1 / 3), 0.4), 3]]],
  [D.LENGTH.pow(4), (c) => [[siLength(c, c.size ** (1 / 4), 0.6), 4]]],
  [D.FORCE, (c) => [siForce(c, c.size)]],
  [D.MOMENT, siMoment],
  [D.STRESS, siStress],
  [
    D.LINE_LOAD,
    (c) =>
      c.lengths === 'small' ? [siForce(c, c.size / 1000), ['mm', -1]] : [siForce(c, c.size), ['m', -1]],
  ],
  [D.UNIT_WEIGHT, () => ['kN', ['m', -3]]],
  [D.POWER, (c) => [bySize(c.size, 'W', ['W', 0], ['kW', 1e3], ['MW', 1e6])]],
]);

const COMMON_RULES = new Map<D.Dimension, Rule>([
  [D.TIME, (c) => [bySize(c.size, 's', ['s', 0], ['min', 600], ['hr', 3600], ['day', 72 * 3600])]],
  ...['V', 'ohm', 'F', 'H', 'C', 'tesla'].map((name): [D.Dimension, Rule] => [
    unitOf(name).dimension,
    () => [name],
  ]),
]);

/** Any other dimension, spelled in force and base units. */
function spelledOut(dimension: D.Dimension, us: boolean, clues: Clues): Parts {
  const { force, rest } = D.inTermsOfForce(dimension);
  const [smallForce, largeForce, smallLength, largeLength, mass, degree] = us
    ? (['lbf', 'kip', 'in', 'ft', 'lbm', 'deltaF'] as const)
    : (['N', 'kN', 'mm', 'm', 'kg', 'K'] as const);
  const [length, masses, time, temperature, current, amount, light] = rest.exponents;
  return [
    [clues.hints & Hint.LargeForce ? largeForce : smallForce, force],
    [mass, masses],
    [clues.lengths === 'small' ? smallLength : largeLength, length],
    ['s', time],
    [degree, temperature],
    ['A', current],
    ['mol', amount],
    ['lm', light],
  ];
}

function lengthsOf(hints: number): Clues['lengths'] {
  const used = hints & (Hint.SmallLength | Hint.Centimetre | Hint.LargeLength);
  if (used === Hint.SmallLength) return 'small';
  if (used === Hint.Centimetre) return 'centimetre';
  return used === Hint.LargeLength ? 'large' : undefined;
}

/** Whether a quantity has a finite amount in a unit. A high enough power of any but the base units has no size left. */
export function canShowIn({ value }: Quantity, { scale }: Unit): boolean {
  return Number.isFinite(scale) && Number.isFinite(value / scale);
}

export function baseUnitOf({
  exponents: [length, mass, time, temperature, current, amount, light],
}: D.Dimension): Unit {
  const parts = Object.entries({
    kg: mass,
    m: length,
    s: time,
    K: temperature,
    A: current,
    mol: amount,
    lm: light,
  });
  return unitOf(...parts.filter(([, power]) => power !== 0));
}

/**
 * The unit an engineer would pick, in `system` or else in that of the value's own inputs.
 * It depends on nothing but its arguments.
 */
export function chooseUnit(quantity: Quantity, system: UnitSystem | undefined): Unit {
  const unit = customaryUnit(quantity, system);
  return canShowIn(quantity, unit) ? unit : baseUnitOf(quantity.dimension);
}

function customaryUnit(quantity: Quantity, system: UnitSystem | undefined): Unit {
  const { dimension, unit, hints, sense } = quantity;
  const us = system ? system === 'US' : (hints & Hint.US) !== 0;
  const isForeign = (given: Unit) => system && given.hints & (us ? Hint.SI : Hint.US);
  if (unit && !isForeign(unit)) return unit;
  if (dimension === D.NONE) return NO_UNIT;
  if (dimension === D.TEMPERATURE) {
    if (sense === 'reading') return unitOf(us ? 'degF' : 'degC');
    if (sense === 'change') return unitOf(us ? 'deltaF' : 'deltaC');
    return unitOf(us ? 'degR' : 'K');
  }
  if (sense === 'reading') return unitOf(us ? 'psig' : 'barg');
  if (sense === 'absolute' && unit?.changeName) return unitOf(us ? 'psia' : 'bara');
  if (sense === 'turns') return unitOf('rad', ['s', -1]);
  const clues = { size: Math.abs(quantity.value), hints, lengths: lengthsOf(hints) };
  const rule = (us ? US_RULES : SI_RULES).get(dimension) ?? COMMON_RULES.get(dimension);
  const parts = inTradeUnits(quantity, us) ?? rule?.(clues) ?? spelledOut(dimension, us, clues);
  return unitOf(...parts);
}
