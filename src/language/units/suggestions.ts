// What a name that is no unit may have been meant as. A fix never changes the size.
import { findUnit, PREFIXES, unitNames } from '../../units/catalogue';
import { type Fix, replaceWith, type Span } from '../diagnostic';
import { nearest } from '../names';

const SIZES_IN_WORDS = new Map([
  [1e-12, 'a trillionth of one'],
  [1e-9, 'a billionth of one'],
  [1e-6, 'a millionth of one'],
  [1e-3, 'a thousandth of one'],
  [100, 'a hundred'],
  [1e3, 'a thousand'],
  [1e6, 'a million'],
  [1e9, 'a billion'],
]);

/** Of a unit that is another with a prefix: "a million W". */
function sizeInWords(name: string): string | undefined {
  const factor = PREFIXES.get(name.charAt(0));
  const unit = findUnit(name);
  const stem = findUnit(name.slice(1));
  if (!factor || !unit || stem?.dimension !== unit.dimension) return undefined;
  const isPrefix = Math.abs(unit.scale / (factor * stem.scale) - 1) < 1e-9;
  return isPrefix ? `${SIZES_IN_WORDS.get(factor)} ${stem.text}` : undefined;
}

function inAnyCase(typed: string): string[] {
  return [...unitNames()].filter((name) => name.toLowerCase() === typed.toLowerCase());
}

/** What engineers mean by `in4` and `k`, which a search for similar spellings would get wrong. */
export function unitForShorthand(name: string): string | undefined {
  const [, stem = '', power] = /^(\p{L}+)([2-6])$/u.exec(name) ?? [];
  if (name === 'k') return 'kip';
  return findUnit(stem)?.factors.length === 1 ? `${stem}^${power}` : undefined;
}

/** The units that `typed` may be a slip for, best first. */
export function similarUnits(typed: string): string[] {
  const shorthand = unitForShorthand(typed);
  if (shorthand) return [shorthand];
  const alike = inAnyCase(typed);
  if (alike.length) return nearest(typed, alike, alike.length, Infinity);
  // `cN` and `kpsi` are no slips, but sizes that we lack.
  if (/^[fpnμumcdhkKMGT]/.test(typed) && findUnit(typed.slice(1))) return [];
  const hasPrefix = (name: string) => sizeInWords(name) !== undefined;
  const keepsSize = (name: string) =>
    name.charAt(0) === typed.charAt(0) || !(hasPrefix(name) || PREFIXES.has(typed.charAt(0)));
  return nearest(typed, [...unitNames()].filter(keepsSize), 2);
}

/** The question and the fixes that offer `names` in place of `typed`. */
export function suggest(
  typed: string,
  span: Span,
  names: readonly string[],
): { sentence: string; fixes: Fix[] } {
  const isSizeInDoubt = names.some((name) => name.charAt(0) !== typed.charAt(0));
  const described = (name: string) => {
    const size = isSizeInDoubt && sizeInWords(name);
    return size ? `\`${name}\` (${size})` : `\`${name}\``;
  };
  // Milli and mega are a billion times apart, which no click should settle.
  const swapsPrefix = names.some(
    (name) =>
      findUnit(name) &&
      /^(mM|Mm)$/.test(name.charAt(0) + typed.charAt(0)) &&
      (sizeInWords(name) ?? name.length === 2),
  );
  return {
    sentence: names.length ? `Did you mean ${names.map(described).join(' or ')}?` : '',
    fixes: swapsPrefix ? [] : names.map((name) => replaceWith(span, name, `Write ${described(name)}`)),
  };
}
