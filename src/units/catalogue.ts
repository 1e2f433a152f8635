import * as D from './dimension';
import { LIKELY_VARIABLES, TRADE_UNITS, type TradeUnit } from './trade-units';
import { composeUnit, Hint, mergeHints, namedUnit, type Sense, type Unit } from './unit';

const { US, SI, SmallLength, LargeLength, Centimetre, SmallForce, LargeForce, Energy, Degree, Hours } = Hint;

export const STANDARD_GRAVITY = 9.80665;
export const INCH = 0.0254;
export const FOOT = 0.3048;
const POUND_MASS = 0.45359237;
export const POUND = POUND_MASS * STANDARD_GRAVITY;
export const KIP = 1000 * POUND;
export const ATMOSPHERE = 101325;
const GALLON = 231 * INCH ** 3;
const MILLIMETRE_OF_MERCURY = 133.322387415;

const units = new Map<string, Unit>();
const allSpellings: string[][] = [];
const longNames = new Map<string, string>();

/** `names` lists the spellings, the symbol first. */
function define(
  names: string,
  scale: number,
  dimension: D.Dimension,
  hints = 0,
  sense: Sense = 'plain',
  zero = 0,
  changeName?: string,
) {
  const spellings = names.split(' ');
  allSpellings.push(spellings);
  for (const name of spellings) {
    units.set(name, namedUnit(name, { scale, zero, dimension, hints, sense, changeName }));
    const long = spellings.find((other) => other !== name && other.length > 2);
    if (long) longNames.set(name, long);
  }
}

export const PREFIXES: ReadonlyMap<string, number> = new Map(
  Object.entries({ p: 1e-12, n: 1e-9, μ: 1e-6, u: 1e-6, m: 1e-3, h: 100, k: 1e3, M: 1e6, G: 1e9 }),
);

/** Prefixes are listed for each unit, so that common variable names such as `Es` and `ps` stay free. */
function prefix(symbol: string, prefixes: string, extraHints = 0) {
  const base = units.get(symbol)!;
  for (const [letter, factor] of PREFIXES) {
    if (prefixes.includes(letter))
      define(letter + symbol, base.scale * factor, base.dimension, base.hints | extraHints, base.sense);
  }
}

define('m metre meter metres meters', 1, D.LENGTH, SI | LargeLength);
define('km kilometre kilometer kilometres kilometers', 1000, D.LENGTH, SI | LargeLength);
define('cm centimetre centimeter centimetres centimeters', 0.01, D.LENGTH, SI | Centimetre);
define('dm', 0.1, D.LENGTH, SI | Centimetre);
define('mm millimetre millimeter millimetres millimeters', 0.001, D.LENGTH, SI | SmallLength);
define('μm micron um', 1e-6, D.LENGTH, SI | SmallLength);
define('nm', 1e-9, D.LENGTH, SI | SmallLength);
define('in inch inches', INCH, D.LENGTH, US | SmallLength);
define('mil mils', INCH / 1000, D.LENGTH, US | SmallLength);
define('ft feet foot', FOOT, D.LENGTH, US | LargeLength);
define('yd yard yards', 3 * FOOT, D.LENGTH, US | LargeLength);
define('mi mile miles', 5280 * FOOT, D.LENGTH, US | LargeLength);

define('acre acres', 43560 * FOOT ** 2, D.AREA, US | LargeLength);
define('ha hectare', 1e4, D.AREA, SI | LargeLength);
define('L litre liter litres liters l', 1e-3, D.VOLUME, SI | LargeLength);
define('mL ml', 1e-6, D.VOLUME, SI | Centimetre);
define('gal gallon gallons', GALLON, D.VOLUME, US | LargeLength);
define('gpm', GALLON / 60, D.VOLUME.per(D.TIME), US | LargeLength);
define('cfm', FOOT ** 3 / 60, D.VOLUME.per(D.TIME), US | LargeLength);
define('cfs', FOOT ** 3, D.VOLUME.per(D.TIME), US | LargeLength);

define('kg kilogram kilograms', 1, D.MASS, SI);
define('g gram grams', 1e-3, D.MASS, SI);
prefix('g', 'μumM');
define('t tonne tonnes', 1000, D.MASS, SI);
define('lbm', POUND_MASS, D.MASS, US);
define('slug slugs', POUND / FOOT, D.MASS, US);

define('s second seconds sec', 1, D.TIME);
prefix('s', 'nμum');
define('min minute minutes', 60, D.TIME);
define('h hour hours hr', 3600, D.TIME, Hours);
define('d day days', 86400, D.TIME, Hours);
define('week weeks', 7 * 86400, D.TIME, Hours);
define('yr year years', 365.25 * 86400, D.TIME, Hours);

define('mph', (5280 * FOOT) / 3600, D.SPEED, US | LargeLength);
define('kph', 1000 / 3600, D.SPEED, SI | LargeLength);
define('knot knots', 1852 / 3600, D.SPEED, LargeLength);

define('N newton newtons', 1, D.FORCE, SI | SmallForce);
prefix('N', 'm');
define('daN', 10, D.FORCE, SI | SmallForce);
define('kN kilonewton kilonewtons', 1e3, D.FORCE, SI | LargeForce);
prefix('N', 'MG', LargeForce);
define('kgf', STANDARD_GRAVITY, D.FORCE, SI | SmallForce);
define('tonnef', 1000 * STANDARD_GRAVITY, D.FORCE, SI | LargeForce);
define('lbf lb lbs pound pounds', POUND, D.FORCE, US | SmallForce);
define('kip kips', KIP, D.FORCE, US | LargeForce);
define('tonf', 2000 * POUND, D.FORCE, US | LargeForce);

define('plf', POUND / FOOT, D.LINE_LOAD, US | SmallForce | LargeLength);
define('klf', KIP / FOOT, D.LINE_LOAD, US | LargeForce | LargeLength);
define('pli', POUND / INCH, D.LINE_LOAD, US | SmallForce | SmallLength);
define('psi', POUND / INCH ** 2, D.STRESS, US | SmallForce | SmallLength);
define('ksi', KIP / INCH ** 2, D.STRESS, US | LargeForce | SmallLength);
define('psf', POUND / FOOT ** 2, D.STRESS, US | SmallForce | LargeLength);
define('ksf', KIP / FOOT ** 2, D.STRESS, US | LargeForce | LargeLength);
define('pcf', POUND / FOOT ** 3, D.UNIT_WEIGHT, US | SmallForce | LargeLength);
define('kcf', KIP / FOOT ** 3, D.UNIT_WEIGHT, US | LargeForce | LargeLength);
define('pci', POUND / INCH ** 3, D.UNIT_WEIGHT, US | SmallForce | SmallLength);
define('Pa pascal', 1, D.STRESS, SI);
prefix('Pa', 'mh');
prefix('Pa', 'k', LargeForce | LargeLength);
prefix('Pa', 'MG', SmallLength);
define('bar', 1e5, D.STRESS, SI);
prefix('bar', 'm');
define('atm', ATMOSPHERE, D.STRESS, 0, 'absolute');
define('mmHg', MILLIMETRE_OF_MERCURY, D.STRESS, SI);
define('inHg', 25.4 * MILLIMETRE_OF_MERCURY, D.STRESS, US);

define('J joule joules', 1, D.MOMENT, SI | Energy);
prefix('J', 'mkMG');
define('Wh', 3600, D.MOMENT, SI | Energy | Hours);
prefix('Wh', 'kMG');
define('cal', 4.184, D.MOMENT, SI | Energy);
prefix('cal', 'k');
define('BTU Btu', 1055.05585262, D.MOMENT, US | Energy);
define('W watt watts', 1, D.POWER, SI | Energy);
prefix('W', 'μumkMG');
define('hp', 550 * FOOT * POUND, D.POWER, US | Energy);

define('rad radian radians', 1, D.NONE, 0, 'angle');
prefix('rad', 'm');
define('deg degree degrees', Math.PI / 180, D.NONE, 0, 'angle');
define('rev', 2 * Math.PI, D.NONE, Hint.Revolutions, 'angle');
define('rpm', (2 * Math.PI) / 60, D.FREQUENCY, Hint.Revolutions, 'turns');
define('Hz hertz', 1, D.FREQUENCY, 0, 'cycles');
prefix('Hz', 'kMG');
define('ea', 1, D.NONE);
define('%', 0.01, D.NONE, 0, 'percent');

define('K kelvin', 1, D.TEMPERATURE, SI);
define('degR', 5 / 9, D.TEMPERATURE, US);
define('degC', 1, D.TEMPERATURE, SI, 'reading', 273.15, 'deltaC');
define('degF', 5 / 9, D.TEMPERATURE, US, 'reading', (459.67 * 5) / 9, 'deltaF');
define('deltaC', 1, D.TEMPERATURE, SI | Degree, 'change');
define('deltaF', 5 / 9, D.TEMPERATURE, US | Degree, 'change');

const CHARGE = D.CURRENT.times(D.TIME);
const RESISTANCE = D.VOLTAGE.per(D.CURRENT);
define('A ampere amp amps', 1, D.CURRENT, Energy);
prefix('A', 'μumk');
define('V volt volts', 1, D.VOLTAGE, Energy);
prefix('V', 'μumkM');
define('Ω ohm ohms', 1, RESISTANCE, Energy | Hint.Ohms);
prefix('Ω', 'mkM');
prefix('ohm', 'kM');
define('C coulomb', 1, CHARGE, Energy);
define('F farad', 1, CHARGE.per(D.VOLTAGE), Energy);
prefix('F', 'pnμum');
define('H henry', 1, RESISTANCE.times(D.TIME), Energy);
prefix('H', 'nμum');
define('tesla', 1, D.VOLTAGE.times(D.TIME).per(D.AREA), Energy);
define('mol mole', 1, D.AMOUNT);
prefix('mol', 'mk');

/** The product of catalogue units: `unitOf(['kN', 1], ['m', -1])`. */
export function unitOf(...parts: (string | readonly [string, number])[]): Unit {
  return composeUnit(
    parts.map((part) => (typeof part === 'string' ? [units.get(part)!, 1] : [units.get(part[0])!, part[1]])),
  );
}

for (const length of ['in', 'ft', 'yd', 'mi', 'mm', 'cm', 'm']) {
  units.set(`sq.${length}`, unitOf([length, 2]));
  units.set(`cu.${length}`, unitOf([length, 3]));
}
units.set('sf', unitOf(['ft', 2]));
units.set('Nm', unitOf('N', 'm'));
units.set('Nmm', unitOf('N', 'mm'));
units.set('kNm', unitOf('kN', 'm'));

/** Only these may hide a variable. All below yield to it, so that a sheet's meaning never depends on our list. */
const coreNames: ReadonlySet<string> = new Set(units.keys());

for (const name of ['psi', 'bar', 'kPa', 'MPa']) {
  const { scale, hints } = unitOf(name);
  define(`${name}a`, scale, D.STRESS, hints, 'absolute', 0, name);
  define(`${name}g`, scale, D.STRESS, hints, 'reading', ATMOSPHERE, name);
}

define('lm lumen lumens', 1, D.LIGHT);

function defineTradeUnit({ names, size, prefixes = '', hints = 0, sense }: TradeUnit) {
  const [amount, ...factors] = size.split(' ');
  const parts = factors.map((factor): [string, number] => {
    const [name = '', power = 1] = factor.split('^');
    return [name, Number(power)];
  });
  const unit = unitOf(...parts);
  define(names, Number(amount) * unit.scale, unit.dimension, mergeHints(hints, unit.hints), sense);
  prefix(names.replace(/ .*/, ''), prefixes);
}

TRADE_UNITS.forEach(defineTradeUnit);
units.set('MNm', unitOf('MN', 'm'));

/** Whether this is a unit that a sheet's own name of the same spelling replaces, everywhere and in silence. */
export function yieldsToSheet(name: string): boolean {
  return !coreNames.has(name) && units.has(name);
}

/** Whether the name is a unit even with no number before it, as in `f/psi`. */
export function standsAlone(name: string): boolean {
  return name.length > 1 && units.has(name) && !LIKELY_VARIABLES.has(name);
}

export function findUnit(name: string): Unit | undefined {
  return units.get(name);
}

export function unitNames(): Iterable<string> {
  return units.keys();
}

/** Each unit's spellings, the symbol first. */
export function unitSpellings(): readonly (readonly string[])[] {
  return allSpellings;
}

/** A spelling of the same unit that is unlikely to be a variable: `metre` for `m`. */
export function longUnitName(name: string): string | undefined {
  return longNames.get(name);
}

/** Names that mean different amounts in different places, with what each could be. */
export const AMBIGUOUS_UNITS: ReadonlyMap<string, readonly (readonly [name: string, meaning: string])[]> =
  new Map(
    ['ton', 'tons'].map((name) => [
      name,
      [
        ['tonf', '2000 lbf'],
        ['tonnef', '1000 kgf'],
        ['tonne', 'a mass of 1000 kg'],
      ],
    ]),
  );
