// Results of heat, flow and electricity, spelled as those trades do: W/(m²·K), and not N/(m·s·K).
import { unitOf } from './catalogue';
import * as D from './dimension';
import type { Quantity } from './quantity';
import { Hint } from './unit';

export type Parts = (string | readonly [string, number])[];

/** Gives nothing for a quantity that is not its business. */
type Speller = (quantity: Quantity, us: boolean) => Parts | undefined;

const FORCES = Hint.SmallForce | Hint.LargeForce;
const CHARGE = D.CURRENT.times(D.TIME);
const FLOW = D.VOLUME.per(D.TIME);
const RESISTANCE = D.VOLTAGE.per(D.CURRENT);

function has({ hints }: Quantity, hint: number): boolean {
  return (hints & hint) !== 0;
}

function prefixed(symbol: string, { value }: Quantity, kiloFrom: number, megaFrom: number): string {
  const size = Math.abs(value);
  if (size >= megaFrom) return `M${symbol}`;
  return size >= kiloFrom ? `k${symbol}` : symbol;
}

const inVoltAmperes = (quantity: Quantity) => has(quantity, Hint.Apparent) && !has(quantity, Hint.Ohms);

function flow(quantity: Quantity, us: boolean): Parts | undefined {
  if (has(quantity, Hint.LiquidFlow)) return us ? ['gpm'] : ['L', ['s', -1]];
  return us && has(quantity, Hint.AirFlow) ? ['cfm'] : undefined;
}

function energyPerArea(quantity: Quantity, us: boolean): Parts | undefined {
  if (!has(quantity, Hint.Energy) || !has(quantity, Hint.Hours) || has(quantity, FORCES)) return undefined;
  return us ? ['Btu', ['ft', -2]] : ['kWh', ['m', -2]];
}

function resistancePerLength({ value }: Quantity, us: boolean): Parts {
  const isCable = Math.abs(value) < 1;
  const lengths = isCable ? { us: 'kft', si: 'km' } : { us: 'ft', si: 'm' };
  return ['ohm', [us ? lengths.us : lengths.si, -1]];
}

/** Dimensions that have a customary unit, at least where certain units went in. */
const CUSTOMARY = new Map<D.Dimension, Speller>([
  [D.POWER, (q) => (inVoltAmperes(q) ? [prefixed('VA', q, 1e3, 1e7)] : undefined)],
  [CHARGE, (q) => (has(q, Hint.Hours) ? [Math.abs(q.value) < 3600 ? 'mAh' : 'Ah'] : undefined)],
  [CHARGE.per(D.MASS), (q) => [has(q, Hint.Hours) ? 'Ah' : 'C', ['kg', -1]]],
  [RESISTANCE.per(D.LENGTH), resistancePerLength],
  [FLOW, flow],
  [D.LIGHT.per(D.AREA), (_, us) => [us ? 'footcandle' : 'lx']],
  [D.LIGHT.per(D.POWER), () => ['lm', ['W', -1]]],
  [D.POWER.per(D.LIGHT), () => ['W', ['lm', -1]]],
  [D.LINE_LOAD, energyPerArea],
  [D.STRESS.times(D.TIME), (_, us) => (us ? undefined : ['Pa', 's'])],
  [D.MASS.per(D.VOLUME), (_, us) => (us ? undefined : ['kg', ['m', -3]])],
  [
    D.AMOUNT.per(D.VOLUME),
    (q) => (has(q, Hint.SmallLength | Hint.Centimetre) ? ['mol', ['L', -1]] : undefined),
  ],
]);

const ELECTRICAL_LEADS = ['V', 'ohm', 'siemens', 'F', 'H', 'Wb', 'tesla', 'W'].map((name) => unitOf(name));

/** One electrical unit, and as few others as will do. A force or torque per ampere is left as that. */
const electrical: Speller = (quantity) => {
  const { dimension } = quantity;
  const [, mass, , , current] = dimension.exponents;
  if (mass === 0 || current === 0 || has(quantity, FORCES)) return undefined;
  const spellings = ELECTRICAL_LEADS.map((lead) => {
    const power = mass / lead.dimension.exponents[1];
    const [m, , s, K, A, mol] = dimension.per(lead.dimension.pow(power)).exponents;
    const others = Object.entries({ m, s, K, A, mol });
    const length = others.reduce(
      (total, [name, each]) => total + Math.abs(each) * (name === 'm' ? 1 : 1.5),
      0,
    );
    return { parts: [[lead.text, power] as const, ...others], cost: length + (power < 0 ? 0.25 : 0) };
  });
  return spellings.reduce((best, each) => (each.cost < best.cost ? each : best)).parts;
};

/** Whether a power (or, with `isEnergy`, an energy) is what an engineer would see in the dimension. */
function holdsHeat(quantity: Quantity, us: boolean, isEnergy: boolean): boolean {
  const [length, mass, time, temperature, , amount] = quantity.dimension.exponents;
  const isPerMass = mass === 0 && length === (time < 0 ? 2 : -2);
  if (!isPerMass && mass !== -Math.sign(time)) return false;
  const isThermal = temperature !== 0 || amount !== 0;
  if (isEnergy)
    return has(quantity, Hint.Energy) ? isThermal || isPerMass : isThermal && (isPerMass || amount !== 0);
  return has(quantity, Hint.Energy) || isThermal || (length === 0 && !us);
}

/** Watts or joules with the lengths, masses and degrees that are left. The power of time tells which. */
const thermal: Speller = (quantity, us) => {
  const { dimension } = quantity;
  const [, , time, , current] = dimension.exponents;
  const isEnergy = Math.abs(time) === 2;
  if (current !== 0 || dimension === D.POWER || !(isEnergy || Math.abs(time) === 3)) return undefined;
  if (!holdsHeat(quantity, us, isEnergy)) return undefined;
  const power = -Math.sign(time);
  const [length, mass, , temperature, , amount] = dimension.per(
    (isEnergy ? D.MOMENT : D.POWER).pow(power),
  ).exponents;
  if (us && !inVoltAmperes(quantity)) {
    const hours = isEnergy ? 0 : -power;
    return [
      ['Btu', power],
      ['hr', hours],
      ['lbm', mass],
      ['lbmol', amount],
      ['ft', length],
      ['degF', temperature],
    ];
  }
  const watt = inVoltAmperes(quantity) ? 'VA' : 'W';
  const large = isEnergy ? prefixed('J', quantity, 1e3, 1e7) : prefixed(watt, quantity, 1e5, 1e8);
  const small = isEnergy ? 'J' : watt;
  return [
    [power > 0 ? large : small, power],
    ['kg', mass],
    ['mol', amount],
    [us ? 'ft' : 'm', length],
    ['K', temperature],
  ];
};

/** Nothing where force and base units serve as well. */
export function inTradeUnits(quantity: Quantity, us: boolean): Parts | undefined {
  const customary = CUSTOMARY.get(quantity.dimension)?.(quantity, us);
  const [, , , , , , light] = quantity.dimension.exponents;
  return customary || light !== 0 ? customary : (electrical(quantity, us) ?? thermal(quantity, us));
}
