// One word of a unit, as people type it, to a name of the catalogue.
import { findUnit, standsAlone, unitNames } from '../../../units/catalogue';

/** How a tab's plainly written units lean, which settles those that have several meanings. */
export interface Habits {
  readonly isCustomary: boolean;
  readonly isElectrical: boolean;
  /** It is about flow or heat, where a pound is a mass. */
  readonly isProcess: boolean;
  /** It gives forces in tonnes, as in `t/m2`. */
  readonly weighsInTonnes: boolean;
}

export interface UnitContext {
  readonly habits: Habits;
  /** What the label says of the quantity. */
  readonly words: string;
}

/** Spellings that the catalogue lacks, in lower case. A product has `*` between its factors. */
const OTHER_SPELLINGS = new Map(
  Object.entries({
    m: 'mtr mtrs mts rmt metro metros mètre mètres metri м',
    mm: 'mms millimètres milímetros мм',
    cm: 'cms см',
    km: 'kms км',
    μm: 'microns micrometer micrometre мкм',
    in: 'ins',
    ft: 'lf',
    yd: 'yds',
    'm^2': 'sqm sqmt qm',
    'mm^2': 'sqmm',
    'cm^2': 'sqcm',
    'ft^2': 'sqft sft',
    'in^2': 'sqin',
    'm^3': 'cum cbm',
    'cm^3': 'cc',
    'ft^3': 'cuft cft cf',
    'in^3': 'cuin',
    'yd^3': 'cuyd cy',
    'm^3*hr^-1': 'cmh',
    'm^3*s^-1': 'cumec cumecs',
    cfs: 'cusec cusecs',
    cfm: 'acfm',
    gpm: 'usgpm',
    gal: 'gals usgal',
    L: 'lt ltr ltrs lts lit litro litros л',
    'L*day^-1': 'lpd',
    kph: 'kmph kmh',
    kg: 'kgs кг',
    gram: 'gm gms',
    tonne: 'т',
    s: 'secs seg sek с',
    min: 'mins мин',
    hr: 'hrs std stunden horas heures ч',
    day: 'tage jours días dias сут',
    yr: 'yrs jahre años',
    N: 'н',
    kN: 'кн',
    kgf: 'кгс',
    tonnef: 'tf tonf тс',
    kip: 'kipf',
    'kip*ft': 'kipft ftkip ftkips ftk',
    'kip*in': 'kipin inkip inkips',
    'lb*ft': 'lbft ftlb ftlbs lbfft ftlbf',
    'lb*in': 'lbin inlb inlbs lbfin inlbf',
    'kN*m': 'knm кнм',
    'daN*m': 'danm',
    'kgf*m': 'kgfm',
    'kgf*cm^-2': 'ksc',
    'tonnef*m': 'tfm',
    Pa: 'pascals па',
    kPa: 'кпа',
    MPa: 'mpa мпа',
    GPa: 'гпа',
    ksi: 'kpsi',
    Msi: 'mpsi',
    bar: 'bars бар',
    mmH2O: 'mmwg mmca mmce mmws',
    mH2O: 'mca mce mws',
    inH2O: 'iwc iwg',
    J: 'дж',
    kJ: 'кдж',
    W: 'вт',
    kW: 'kilowatt kilowatts квт',
    kWh: 'kwhr',
    hp: 'bhp horsepower',
    Btu: 'btus',
    tonR: 'tr',
    V: 'vdc vac vrms в',
    kV: 'кв',
    A: 'amperes а',
    ohm: 'ом',
    mohm: 'milliohms mohms',
    kohm: 'kohms',
    uohm: 'uohms microohm microohms',
    F: 'farads',
    H: 'henries henrys',
    Hz: 'гц',
    rad: 'rads',
    deg: 'degs grados graus grader degrés град',
    rev: 'revs revolutions',
    degC: 'celsius centigrade',
    degF: 'fahrenheit',
    K: 'degk',
    '%': 'percent pct',
  }).flatMap(([name, spellings]) => spellings.split(' ').map((each) => [each, name])),
);

const IN_ANY_CASE = new Map<string, string[]>();
for (const name of unitNames())
  IN_ANY_CASE.set(name.toLowerCase(), [...(IN_ANY_CASE.get(name.toLowerCase()) ?? []), name]);

export const TEMPERATURE_WORDS = /temp|ambient|\bdew|bulb|^[ΔδdD]?[Tθ](?![a-z]{3})/i;

function tonne({ habits, words }: UnitContext): string | undefined {
  if (/cool|refrig|chill/i.test(words)) return 'tonR';
  if (habits.isCustomary) return habits.isProcess ? undefined : 'tonf';
  return habits.weighsInTonnes ? 'tonnef' : 'tonne';
}

function degreeOr(electrical: string, subject: RegExp, { habits, words }: UnitContext): string {
  const isElectrical = subject.test(words) || (habits.isElectrical && !TEMPERATURE_WORDS.test(words));
  return isElectrical ? electrical : `deg${electrical}`;
}

function kipOrKelvin({ habits, words }: UnitContext): string | undefined {
  if (/temp/i.test(words)) return 'K';
  return habits.isCustomary ? 'kip' : undefined;
}

/** Words whose meaning depends on the trade. */
const BY_CONTEXT = new Map<string, (context: UnitContext) => string | undefined>(
  Object.entries({
    M: ({ habits, words }) => (habits.isCustomary || /molar|concentr/i.test(words) ? undefined : 'm'),
    S: ({ words }) => (/conductan|admittan|susceptan/i.test(words) ? 'siemens' : 's'),
    T: (context) => (/flux|magnet|induction/i.test(context.words) ? 'tesla' : tonne(context)),
    t: tonne,
    k: kipOrKelvin,
    K: (context) => (context.habits.isProcess ? 'K' : (kipOrKelvin(context) ?? 'K')),
    C: (context) => degreeOr('C', /charge/i, context),
    F: (context) => degreeOr('F', /capacit(ance|or)/i, context),
    g: ({ words }) => (/accel|seism|spectr|pga|gravit|^(a|S)_?\w{0,2}\b/i.test(words) ? undefined : 'gram'),
    H: ({ habits }) => (habits.isElectrical ? 'H' : undefined),
    w: ({ habits }) => (habits.isElectrical || habits.isProcess ? 'W' : undefined),
    v: ({ habits }) => (habits.isElectrical ? 'V' : undefined),
    h: () => 'hr',
    d: () => 'day',
    l: () => 'L',
    MT: tonne,
    Te: tonne,
    tonf: () => 'tonf',
    // In a label this is as often kip-feet as a thousand feet.
    kft: ({ habits }) => (habits.isElectrical ? 'kft' : 'kip*ft'),
    NM: () => 'N*m',
    MM: () => 'mm',
  } satisfies Record<string, (context: UnitContext) => string | undefined>),
);

/** The case of a first `m` or `p` is a factor of a billion, and `Ma` or `Pf` is a symbol. */
function inAnotherCase(word: string): string | undefined {
  if (word.length < 2 || /^[mpnuc].$/i.test(word))
    return /^(CM|Cm|pa|PA)$/.test(word) ? fixed(word) : undefined;
  const names = IN_ANY_CASE.get(word.toLowerCase()) ?? [];
  const sizes = new Set(names.map((name) => findUnit(name)?.scale));
  return sizes.size === 1 ? names[0] : names.find((name) => name[0] === word[0]);
}

function fixed(word: string): string | undefined {
  return IN_ANY_CASE.get(word.toLowerCase())?.[0];
}

/** A name of the catalogue, or a product such as `m^3*hr^-1`. */
export function unitNamed(word: string, context: UnitContext): string | undefined {
  const byContext = BY_CONTEXT.get(/^tons?$/i.test(word) ? 't' : word);
  if (byContext) return byContext(context);
  if (findUnit(word)) return word;
  return OTHER_SPELLINGS.get(word.toLowerCase()) ?? inAnotherCase(word);
}

/** Whether a word that can be a unit is as often a symbol: `A`, `Pa`, `Ft`, `Cf`. */
export function mayBeSymbol(word: string): boolean {
  if (/^(k[ngw]|kv|hz|hp|lb|mm|%|‰|Ω|\p{Script=Cyrillic}{2,})$/iu.test(word)) return false;
  return word.length <= 2 && (!standsAlone(word) || /^(Pa|ha|dm|ea|sf|um|Wh|Mg)$/.test(word));
}

/** Whether a word that can be a unit is also one of running text. */
export function isOrdinaryWord(word: string): boolean {
  return /^(in|ins|min|bars?|mil|ea|var|cum|lit|std|sec|seconds?|minutes?|hours?|days?|weeks?|months?|years?|degrees?|foot|yards?|pounds?|tons?|moles?|slugs?|knots?|poise|stokes|gauss|newton|pascal|henry|weber|tesla|siemens|rev|rad|cal|amp|volt|watt|meter|therm|percent|vac|tage)$/i.test(
    word,
  );
}
