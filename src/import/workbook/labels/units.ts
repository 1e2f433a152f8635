// A unit as a label writes it, such as `Cu.m/Hr` or `W/m²·°C`, in our spelling.
import { followsWithoutOperator, isHeat, unitsRunTogether } from '../../../language/units/spellings';
import { findUnit } from '../../../units/catalogue';
import * as D from '../../../units/dimension';
import type { UnitFactor } from '../../../units/unit';
import { isOrdinaryWord, mayBeSymbol, type UnitContext, unitNamed } from './unit-words';

export interface UnitReading {
  /** Empty where the label says that there is no unit. */
  readonly text: string;
  readonly written: string;
  /** It could hardly be a symbol, wherever it stood. */
  readonly isSure: boolean;
}

const LONGEST_UNIT = 40;
const NO_UNIT =
  /^([-–—]{1,3}|\/|n\/a|none|no units?|unitless|dimensionless|non-?dim\w*|adim\w*\.?|nos?\.?|nr\.?|pcs?\.?|each|ea\.?|stk\.?|stück|p\.?u\.?)$/i;
const DIFFERENCE = /[Δ∆]|\b(delta|d_?T\b|LMTD|TD\b|rise|drop\b|change|range|approach)|diff/i;
const LENGTHS = 'mm|cm|km|m|in|ft|yd|mi|inch(?:es)?|f[eo]{2}t|met(?:er|re)s?|mtrs?|mt';

/** Each takes a way of writing to a plainer one, in this order. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/[º˚⁰ᵒ](?![⁰-⁹])/g, '°'],
  [/[⁻⁰¹²³⁴-⁹]+/g, '^$&'],
  [/[−–⁻]/g, '-'],
  [/[·⋅∙•×]| x /g, '*'],
  [/(?:°|\bdeg(?:rees?)?\.?|\bgrad) ?(c|celsius|centigrade)\b|\b[oO0]C\b|℃|\bC°|°С/gi, ' degC'],
  [/(?:°|\bdeg(?:rees?)?\.?) ?(f|fahrenheit)\b|℉|\bF°/gi, ' degF'],
  [/\b[oO0]F\b/g, ' degF'],
  [/(?:°|\bdeg(?:rees?)?\.?) ?(K|kelvin)\b/gi, ' kelvin'],
  [/(?:°|\bdeg(?:rees?)?\.?) ?R\b/g, ' degR'],
  [/°|^[oO]$/g, 'deg'],
  [/^(r\.p\.m\.?|(?:U|tr|r|об)\/(?:min|мин))$/i, 'rpm'],
  [/^(\w)\.(\w)\.(\w)\.?$/, '$1$2$3'],
  [/\b(in|mm|cm|m|ft)(?:ch|ches)?\.? ?(?:w\.? ?[cg]\b\.?|H_?[2₂]O)/gi, '$1H2O'],
  [/\b(in|mm)\.? ?Hg\b/gi, '$1Hg'],
  [/\b(psi|bar|kPa|MPa) ?(?:\(([ag])\)|\b([ag])$)/gi, '$1$2$3'],
  [new RegExp(String.raw`\b(?:sq|square)[. ]*(${LENGTHS})\b(?:\.$)?`, 'gi'), '$1^2'],
  [new RegExp(String.raw`\b(?:cu|cub|cubic)[. ]*(${LENGTHS})\b(?:\.$)?`, 'gi'), '$1^3'],
  [/\bmetric ton(ne)?s?\b/gi, 'tonne'],
  [/\bUS gal/gi, 'gal'],
  [/\b(milli|micro|kilo|[mkμu])[ -](?=ohm)/gi, '$1'],
  [/(^| )per /gi, '/'],
  [/\/ ?(?:m['’]|lfm|ml(?=$)(?<=N\/ml))/g, '/m'],
  [/^(?:"|''|″|”)/, 'in'],
  [/^['′’]$/, 'ft'],
  [/^#(?=[/-])/, 'lb'],
  [/\*\*/g, '^'],
  [/\^\((-?\d)\)/g, '^$1'],
  [/\.(?=[\^/*)-]|\d|$)(?<!\d\.)/g, ''],
  [/^1 ?\//, '/'],
];

const FACTOR = /([\s*./(-]*)((?:in|mm|cm|m|ft)H2O|[\p{L}%‰]+)(?:\^ ?(-?\d(?:\.5)?)|(-?\d))?(?!\d)(\)*)/iuy;

function factorsOf(product: string, power: number): UnitFactor[] {
  const parts = product.split('*').flatMap((part): UnitFactor[] => {
    const [name = '', own = 1] = part.split('^');
    const factors = findUnit(name)?.factors ?? [];
    return factors.length > 1 || name === 'sf' ? [...factors] : [{ name, power: Number(own) }];
  });
  // The power of `kNm2` belongs to the metre.
  return parts.map((part, i) => ({
    name: part.name,
    power: part.power * (i === parts.length - 1 ? power : Math.sign(power)),
  }));
}

/** The factors of one word, where `before` are those read so far. */
function readWord(word: string, power: number, before: readonly UnitFactor[], context: UnitContext) {
  const lead = before[0]?.name;
  const isThermal = power < 0 && (isHeat(lead) || before.some(({ name }) => name.startsWith('deg')));
  if (isThermal && /^[CFRKk]$/.test(word)) return factorsOf(/k/i.test(word) ? 'K' : `deg${word}`, power);
  if (word === 'ms' && power < 0 && /^(kg|gram)$/.test(lead ?? ''))
    return [{ name: 'm', power: -1 }, ...factorsOf('s', power)];
  const name = unitNamed(word, context);
  if (name) return factorsOf(name, power);
  const joined = unitsRunTogether(word.replace(/^K(?=[gN])/, 'k').replace(/(?<=[mg])k$/, 'K'), true);
  return joined && factorsOf(joined.map((each) => `${each.name}^${each.power}`).join('*'), power);
}

/** All that follows a slash divides, as in `W/m.K`. */
function readFactors(
  text: string,
  context: UnitContext,
): { factors: UnitFactor[]; words: string[] } | undefined {
  const factors: UnitFactor[] = [];
  const words: string[] = [];
  let sign = 1;
  for (let at = 0; at < text.length;) {
    FACTOR.lastIndex = at;
    const [whole, joint = '', word = '', raised, digit] = FACTOR.exec(text) ?? [];
    if (!whole || (digit && !/^(-[1-4]|[2-6])$/.test(digit))) return undefined;
    if (at === 0 && /[-.*]/.test(joint)) return undefined;
    if (joint.includes('/')) sign = -1;
    const read = readWord(word, sign * Number(raised ?? digit ?? 1), factors, context);
    const last = factors.at(-1);
    if (!read?.[0]) return undefined;
    if (last && !/[*./-]/.test(joint)) {
      const dividend = sign < 0 ? factors[0]?.name : undefined;
      const isInverse = (raised ?? digit ?? '').startsWith('-');
      const continues = isInverse || followsWithoutOperator(last.name, read[0].name, dividend);
      if (joint.includes('(') || !continues) return undefined;
    }
    // `A2` and `V3` are symbols.
    if (
      digit &&
      Number(digit) > 0 &&
      text === whole &&
      !/^(mm|cm|dm|km|m|in|ft|yd|mi|met|fe|м|см)/i.test(word)
    )
      return undefined;
    factors.push(...read);
    words.push(word);
    at += whole.length;
  }
  return factors.length ? { factors, words } : undefined;
}

const dimensionOf = ({ name }: UnitFactor) => findUnit(name)?.dimension;

/** Tells pounds and kilograms of force from those of mass, and a change of temperature from a reading. */
function inItsSense(factor: UnitFactor, all: readonly UnitFactor[], { habits, words }: UnitContext): string {
  const { name, power } = factor;
  const others = all.filter((each) => each !== factor);
  const hasLength = (exponent: number) =>
    others.some((each) => dimensionOf(each) === D.LENGTH && each.power === exponent);
  if (/^(lbs?|pounds?)$/.test(name)) {
    const isRate = others.some((each) => dimensionOf(each) === D.TIME && each.power < 0) && !hasLength(1);
    const isPerVolume = hasLength(-3) || others.some((each) => dimensionOf(each) === D.VOLUME);
    const isSpecific = power < 0 && (isHeat(all[0]?.name) || habits.isProcess);
    const isMass = isRate || isSpecific || (isPerVolume && habits.isProcess) || /\bmass\b/i.test(words);
    return isMass ? 'lbm' : 'lb';
  }
  if (
    name === 'kg' &&
    all.length === 2 &&
    others.some((each) => /^[cm]m$/.test(each.name) && each.power === -2)
  )
    return 'kgf';
  if (name === 'kg' && all.length === 2 && hasLength(1) && power > 0) return 'kgf';
  if (/^deg[CF]$/.test(name) && all.length === 1 && (power !== 1 || DIFFERENCE.test(words)))
    return name.replace('deg', 'delta');
  return name;
}

function spelled(factors: readonly UnitFactor[]): string {
  if (factors.some(({ power }) => power > 0)) return D.formatProduct(factors);
  return factors.map(({ name, power }) => `${name}^${power}`).join('*');
}

function withoutBrackets(text: string): string {
  const inside = /^\[([^[\]]*)\]$|^\{(.*)\}$|^\(((?:[^()]|\([^()]*\))*)\)$/.exec(text);
  return (inside ? (inside[1] ?? inside[2] ?? inside[3] ?? '') : text).trim();
}

/** Nothing unless the whole text is a unit, in brackets or not. */
export function readUnit(typed: string, context: UnitContext): UnitReading | undefined {
  if (typed.length > LONGEST_UNIT) return undefined;
  const written = withoutBrackets(typed.trim());
  const isSquare = typed.trim().startsWith('[');
  if (NO_UNIT.test(written) || (isSquare && /^1?$/.test(written)))
    return { text: '', written, isSure: isSquare || written.length > 3 };
  const plain = REWRITES.reduce((text, [pattern, plainer]) => text.replace(pattern, plainer), written);
  const read = readFactors(plain.normalize('NFKC').trim(), context);
  if (!read) return undefined;
  const { factors, words } = read;
  const text = spelled(factors.map((each) => ({ ...each, name: inItsSense(each, factors, context) })));
  // `L/d` and `h/t` are ratios of symbols, unlike `m/s`.
  const isUsual =
    (words.length > 1 || /^m\^?[2-4]$/.test(plain)) && words.some((word) => /^[msN]$/.test(word));
  return { text, written, isSure: isSquare || isUsual || !words.every(mayBeSymbol) };
}

const AFTER_INCHES = /^(o\.? ?c\b|c\/c|dia|thick|thk|wide|deep|long|high|max|min|clear|typ|[^\p{L}\d])/iu;

/** A unit that more words may follow, as in `kN/m run` or `mm (assumed)`. */
export function readLeadingUnit(
  text: string,
  context: UnitContext,
): (UnitReading & { rest: string }) | undefined {
  const cuts = [...text.slice(0, LONGEST_UNIT).matchAll(/[,;]? |$/g)].map(({ index }) => index);
  for (const cut of cuts.reverse()) {
    const unit = readUnit(text.slice(0, cut), context);
    if (!unit) continue;
    const rest = text.slice(cut).replace(/^[,; ]+/, '');
    if (!rest) return { ...unit, rest };
    if (unit.text === '' || /^[=:]/.test(rest)) return undefined;
    const isSetOff = /^[[(]/.test(text) || /^[(,;@<>≤≥]/.test(text.slice(cut).trim());
    if (unit.written === 'in') return AFTER_INCHES.test(rest) ? { ...unit, rest } : undefined;
    const isPlain = (unit.isSure && !isOrdinaryWord(unit.written.replace(/\.$/, ''))) || unit.written === 'm';
    return isPlain || isSetOff ? { ...unit, rest } : undefined;
  }
  return undefined;
}

/** What a label must be about, for a letter in it to be this unit and not its symbol. */
const SUBJECTS: Readonly<Record<string, RegExp>> = {
  m: /^(?!.*(mass|slope|modular|ratio|factor|exponent|number|coeff))/i,
  N: /^(?!.*(number|no\.|count|speed|cycles|blow|spt|turns|factor|rpm))/i,
  Pa: /^(?!.*(active|allowable (load|force)))/i,
  s: /time|period|duration|delay|zeit|dauer|tiempo|temps|tempo/i,
  hr: /time|duration|hours|autonomy|life|zeit|dauer|tiempo/i,
  day: /time|duration|\bage\b|period/i,
  A: /current|amp|rating|breaker|fuse|strom|corr[ie]+nte|courant/i,
  V: /volt|potential|emf|spannung|tensi[oó]n|tensão/i,
  W: /power|heat|loss|gain|watt|output|cooling|leistung|potencia|puissance/i,
  K: /temp/i,
  degC: /temp|bulb|ambient/i,
  degF: /temp|bulb|ambient/i,
  deltaC: /temp/i,
  deltaF: /temp/i,
  F: /capacit(ance|or)/i,
  H: /induct/i,
  J: /energy|work|heat/i,
  L: /volum|capacity|tank/i,
  gram: /mass|weight/i,
  tonne: /mass|weight|load|capacity/i,
  tonnef: /weight|load|force|capacity|reaction/i,
  kip: /load|force|shear|reaction|weight/i,
};

/** Whether a unit that could be a symbol goes with these words: `Current (A)`, but not `Area (A)`. */
export function suits({ text, written, isSure }: UnitReading, words: string): boolean {
  if (isSure || text === '') return true;
  if (written === 'M') return /length|height|width|depth|span|dist|dia|head|level|elev/i.test(words);
  return SUBJECTS[text]?.test(words) ?? (written.length > 1 && !written.includes('/'));
}
