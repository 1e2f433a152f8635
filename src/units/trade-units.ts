// The units of particular trades, each as an amount of units that the catalogue already has.
import { Hint, type Sense } from './unit';

const { US, Apparent, AirFlow, LiquidFlow } = Hint;

export interface TradeUnit {
  /** The spellings, the symbol first. */
  readonly names: string;
  /** An amount and units with spaces between: `0.001 Pa s`, `1 gal hr^-1`. */
  readonly size: string;
  readonly prefixes?: string;
  /** In addition to those of its parts. A system named here overrules theirs. */
  readonly hints?: number;
  readonly sense?: Sense;
}

const ELECTRICAL: TradeUnit[] = [
  { names: 'VA voltampere', size: '1 W', prefixes: 'kMG', hints: Apparent },
  { names: 'var VAr VAR', size: '1 VA', prefixes: 'kM' },
  { names: 'kVAr kVAR', size: '1 kvar' },
  { names: 'MVAr MVAR', size: '1 Mvar' },
  { names: 'kVAh', size: '1 kVA h' },
  { names: 'kvarh', size: '1 kvar h' },
  { names: 'TWh', size: '1000 GWh' },
  { names: 'Ah amperehour', size: '1 A h', prefixes: 'mk' },
  { names: 'nA', size: '1e-9 A' },
  { names: 'mohm milliohm', size: '1e-3 ohm' },
  { names: 'μΩ uohm μohm', size: '1e-6 ohm' },
  { names: 'GΩ Gohm', size: '1e9 ohm' },
  { names: 'siemens mho', size: '1 ohm^-1' },
  { names: 'mS millisiemens', size: '1e-3 siemens' },
  { names: 'μS uS', size: '1e-6 siemens' },
  { names: 'μC uC', size: '1e-6 C' },
  { names: 'nC', size: '1e-9 C' },
  { names: 'pC', size: '1e-12 C' },
  { names: 'Wb weber', size: '1 V s', prefixes: 'μum' },
  { names: 'mT millitesla', size: '1e-3 tesla' },
  { names: 'μT uT', size: '1e-6 tesla' },
  { names: 'gauss', size: '1e-4 tesla' },
  { names: 'cmil', size: `${Math.PI / 4} mil^2` },
  { names: 'kcmil MCM', size: '1000 cmil' },
  { names: 'kft', size: '1000 ft' },
];

/** A steradian is a plain number, as a radian is. `fc` is left out, since it is a strength of concrete. */
const LIGHTING: TradeUnit[] = [
  { names: 'klm', size: '1000 lm' },
  { names: 'cd candela', size: '1 lm' },
  { names: 'sr steradian', size: '1' },
  { names: 'lx lux', size: '1 lm m^-2', prefixes: 'k' },
  { names: 'footcandle footcandles', size: '1 lm ft^-2' },
];

const HEAT_AND_AIR: TradeUnit[] = [
  { names: 'kBtu kBTU', size: '1000 Btu' },
  { names: 'MMBtu MMBTU', size: '1e6 Btu' },
  { names: 'therm therms', size: '1e5 Btu' },
  { names: 'Btuh BTUH', size: '1 Btu hr^-1' },
  { names: 'MBH', size: '1000 Btuh' },
  { names: 'tonR', size: '12000 Btuh' },
  { names: 'GJ', size: '1000 MJ' },
  { names: 'Mcal', size: '1000 kcal' },
  { names: 'Gcal', size: '1e6 kcal' },
  { names: 'fpm FPM', size: '1 ft min^-1', hints: AirFlow },
  { names: 'CFM', size: '1 cfm', hints: AirFlow },
  { names: 'cfh CFH', size: '1 ft^3 hr^-1', hints: AirFlow },
  // Water columns are the conventional ones, of 1000 kg/m³ under standard gravity.
  { names: 'mmH2O mmWC', size: '9.80665 Pa' },
  { names: 'cmH2O', size: '10 mmH2O' },
  { names: 'mH2O mWC', size: '9.80665 kPa' },
  { names: 'inH2O inWC inwc inWG inwg', size: '25.4 mmH2O', hints: US },
  { names: 'ftH2O ftWC', size: '12 inH2O' },
];

const PROCESS: TradeUnit[] = [
  { names: 'torr Torr', size: `${101325 / 760} Pa`, prefixes: 'm' },
  { names: 'GPM', size: '1 gpm', hints: LiquidFlow },
  { names: 'gph GPH', size: '1 gal hr^-1', hints: LiquidFlow },
  { names: 'gpd GPD', size: '1 gal day^-1', hints: LiquidFlow },
  { names: 'MGD mgd', size: '1e6 gpd' },
  { names: 'lps', size: '1 L s^-1', hints: LiquidFlow },
  { names: 'lpm LPM', size: '1 L min^-1', hints: LiquidFlow },
  { names: 'lph', size: '1 L hr^-1', hints: LiquidFlow },
  { names: 'MLD', size: '1e6 L day^-1', hints: LiquidFlow },
  { names: 'μL uL', size: '1e-3 mL' },
  { names: 'kL', size: '1000 L' },
  { names: 'megalitre megaliter', size: '1e6 L' },
  { names: 'Mgal', size: '1e6 gal' },
  { names: 'bbl', size: '42 gal' },
  { names: 'poise', size: '0.1 Pa s' },
  { names: 'cP centipoise', size: '0.01 poise' },
  { names: 'stokes', size: '1 cm^2 s^-1' },
  { names: 'cSt centistokes', size: '1 mm^2 s^-1' },
  { names: 'μmol umol', size: '1e-6 mol' },
  { names: 'lbmol', size: '453.59237 mol', hints: US },
];

const MECHANICAL: TradeUnit[] = [
  { names: 'ozm', size: '0.0625 lbm' },
  { names: 'ozf oz ounce ounces', size: '0.0625 lbf' },
  { names: 'PS metrichp', size: '735.49875 W' },
  { names: 'fps', size: '1 ft s^-1' },
  { names: 'rps', size: '1 rev s^-1', sense: 'turns' },
  { names: 'RPM', size: '1 rpm', sense: 'turns' },
  { names: 'μin uin microinch', size: '1e-6 in' },
  { names: 'Msi', size: '1000 ksi' },
  { names: 'millisecond milliseconds', size: '1 ms' },
];

const CIVIL: TradeUnit[] = [
  { names: 'tsf', size: '2 ksf' },
  { names: 'kci', size: '1 kip in^-3' },
  { names: 'month months', size: `${1 / 12} yr` },
  { names: 'gon', size: '0.9 deg', prefixes: 'm', sense: 'angle' },
  { names: 'arcmin', size: `${1 / 60} deg`, sense: 'angle' },
  { names: 'arcsec', size: `${1 / 3600} deg`, sense: 'angle' },
  { names: 'μrad urad', size: '1e-6 rad', sense: 'angle' },
];

const PLAIN_NUMBERS: TradeUnit[] = [
  { names: '‰ permille', size: '1e-3' },
  { names: 'ppm', size: '1e-6' },
  { names: 'ppb', size: '1e-9' },
  { names: 'microstrain με', size: '1e-6' },
  { names: 'dB decibel', size: '1' },
];

export const TRADE_UNITS: readonly TradeUnit[] = [
  ...ELECTRICAL,
  ...LIGHTING,
  ...HEAT_AND_AIR,
  ...PROCESS,
  ...MECHANICAL,
  ...CIVIL,
  ...PLAIN_NUMBERS,
];

/** Symbols that are more often a variable, such as the reaction at A. They are units only in a unit phrase. */
export const LIKELY_VARIABLES: ReadonlySet<string> = new Set(
  'VA Ah Wb var PS mS mT lm lx cd sr klm klx'.split(' '),
);
