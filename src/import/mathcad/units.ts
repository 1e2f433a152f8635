// Mathcad's units in our spelling.
import { findUnit } from '../../units/catalogue';

/** Reads `key=value, key=value`. */
function pairs(text: string): Map<string, string> {
  const entries = text.split(/,\s+/).map((pair) => {
    const at = pair.indexOf('=');
    return [pair.slice(0, at), pair.slice(at + 1)] as const;
  });
  return new Map(entries);
}

const RESPELLED = pairs(
  `lb=lbm, oz=ozm, gm=gram, °=deg, °C=degC, °F=degF, Δ°C=deltaC, Δ°F=deltaF, ∆°C=deltaC, ∆°F=deltaF, R=degR, T=tesla,
  S=siemens, in_Hg=inHg, coul=coulomb, Ω=ohm, \u2126=ohm, dimensionless=ea`,
);

/** Units that we lack, or that Mathcad sizes differently. A sheet that uses one defines it. */
const DEFINED = pairs(
  `yr=31556925.975 second, cal=4.1868 joule, kcal=4186.8 joule, ton=2000 lbm, fl_oz=0.0078125 gal, dyne=1e-5 newton,
  erg=1e-7 joule, nmi=1852 metre, Angstrom=1e-10 metre, furlong=660 ft, mhp=735.49875 watt, Å=1e-10 metre,
  KΩ=1000 ohm, KV=1000 volt, Sv=1 joule/kg, Gy=1 joule/kg, Bq=1/second, katal=1 mol/second, sr=1,
  Hza=2*acos(-1)/second, barn=1e-28 metre^2, ehp=746 watt, Oe=250/acos(-1)*ampere/metre`,
);

/** Spellings of ours that are no unit in Mathcad, where they can only be a name without a value. */
const FOREIGN = new Set([
  'd',
  'h',
  't',
  'g',
  'ea',
  'lbs',
  'us',
  'VAR',
  'var',
  'PS',
  'dB',
  'psig',
  'barg',
  'kPag',
  'MPag',
]);

const SYMBOLS = pairs(
  `meter=m, second=s, gram=g, newton=N, pascal=Pa, joule=J, watt=W, ampere=A, volt=V, ohm=ohm, hertz=Hz, farad=F,
  henry=H, liter=L, mole=mol, coulomb=C, siemens=S, weber=Wb, sievert=Sv, gray=Gy, becquerel=Bq`,
);
const PREFIXES = pairs('pico=p, nano=n, micro=μ, milli=m, centi=c, deci=d, kilo=k, mega=M, giga=G');
const POWERS: Record<string, number> = { p: -12, n: -9, μ: -6, m: -3, k: 3, M: 6, G: 9 };
const LONG_NAMES = pairs(
  `pound=lb, pound_force=lbf, pounds_force=lbf, force_pound=lbf, kilopound_force=kip, kilogram_force=kgf, gram=gm,
  pounds_per_sq_inch=psi, kips_per_sq_inch=ksi, pounds_per_sq_foot=psf, kips_per_sq_foot=ksf, pounds_per_cubic_foot=pcf,
  pounds_per_linear_foot=plf, kips_per_linear_foot=klf, horsepower=hp, atmosphere=atm, rankine=R, percent=%,
  miles_per_hour=mph, kilometers_per_hour=kph, revolutions_per_minute=rpm, celsius=°C, fahrenheit=°F, year=yr,
  milliohm=mΩ, kiloohm=kΩ, kilohm=kΩ, megaohm=MΩ, megohm=MΩ`,
);

export interface KnownUnit {
  readonly name: string;
  /** Present where the sheet has to define it. */
  readonly definition?: string;
}

/** With `isHertzPlain`, a hertz is just 1/s as in Mathcad, and so can be mixed with rad/s. */
export function knownUnit(written: string, isHertzPlain = false): KnownUnit | undefined {
  const name = written.replace('\u00b5', 'μ').replace(/(?<=.)\u2126/, 'Ω');
  const multiple = isHertzPlain ? /^([kMG]?)Hz$/.exec(name)?.[1] : undefined;
  if (multiple !== undefined) return { name: `${name}_mc`, definition: `1e${POWERS[multiple] ?? 0}/second` };
  if (name === '$' || name === '¤') return { name: 'money', definition: '1' };
  const respelled = RESPELLED.get(name);
  if (respelled) return { name: respelled };
  const definition = DEFINED.get(name);
  if (definition) return { name: findUnit(name) ? `${name}_mc` : name, definition };
  if (findUnit(name)) return FOREIGN.has(name) ? undefined : { name };
  const [, prefix, base] = /^([pnμmkMG])(m|s|N|Pa|J|W|A|V|Hz|F|H|L|C|Ω)$/.exec(name) ?? [];
  return prefix ? { name, definition: `1e${POWERS[prefix]} ${base}` } : undefined;
}

/** Mathcad's symbol for a unit that a stored result names in full. */
export function symbolOf(longName: string): string {
  const name = longName.toLowerCase();
  const prefix = [...PREFIXES.keys()].find((each) => name.startsWith(each)) ?? '';
  const symbol = SYMBOLS.get(name.slice(prefix.length));
  return LONG_NAMES.get(name) ?? (symbol ? (PREFIXES.get(prefix) ?? '') + symbol : longName);
}
