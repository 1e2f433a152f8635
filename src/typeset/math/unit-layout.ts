// How a unit reads on paper, for the writer of any format.
import { formatPower } from '../../units/dimension';
import type { UnitFactor } from '../../units/unit';

export interface UnitPiece {
  readonly text: string;
  /** The text is a symbol that stands for the unit's name, as °C does. */
  readonly isSymbol: boolean;
  readonly exponent: string | undefined;
}

const SYMBOLS = new Map([
  ['deg', '°'],
  ['degC', '°C'],
  ['degF', '°F'],
  ['degR', '°R'],
  ['deltaC', 'Δ°C'],
  ['deltaF', 'Δ°F'],
  ['ohm', 'Ω'],
  ['uohm', 'μΩ'],
  ['μohm', 'μΩ'],
  ['mohm', 'mΩ'],
  ['kohm', 'kΩ'],
  ['Mohm', 'MΩ'],
  ['Gohm', 'GΩ'],
  ['siemens', 'S'],
  ['%', '%'],
  ['‰', '‰'],
]);

const PREFIX_POWERS = new Map([
  ['sq.', 2],
  ['cu.', 3],
]);

/** The name of a unit that is one factor to the given power. */
export function loneName(factors: readonly UnitFactor[], power = 1): string | undefined {
  const [first] = factors;
  return factors.length === 1 && first?.power === power ? first.name : undefined;
}

function waterColumn(name: string): string | undefined {
  return /^(mm|cm|m|in|ft)H2O$/.test(name) ? name.replace('2', '₂') : undefined;
}

function pieceOf(name: string, power: number, isAlone: boolean): UnitPiece {
  const prefixPower = PREFIX_POWERS.get(name.slice(0, 3));
  const exponent = power * (prefixPower ?? 1);
  const symbol = name === 'deg' && !isAlone ? undefined : (SYMBOLS.get(name) ?? waterColumn(name));
  return {
    text: symbol ?? (prefixPower ? name.slice(3) : name),
    isSymbol: symbol !== undefined,
    exponent: exponent === 1 ? undefined : formatPower(exponent).replace(/[()]/g, ''),
  };
}

/** The pieces before and after the slash, as in kJ/(kg·K). A lone reciprocal has no slash: s⁻¹. */
export function layOutUnit(factors: readonly UnitFactor[]): { above: UnitPiece[]; below: UnitPiece[] } {
  const reciprocal = loneName(factors, -1);
  if (reciprocal !== undefined) return { above: [pieceOf(reciprocal, -1, false)], below: [] };
  const isAlone = loneName(factors) !== undefined;
  return {
    above: factors.filter(({ power }) => power > 0).map(({ name, power }) => pieceOf(name, power, isAlone)),
    below: factors.filter(({ power }) => power < 0).map(({ name, power }) => pieceOf(name, -power, false)),
  };
}
