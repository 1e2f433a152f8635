// A name for a value that has only words.

const LONGEST = 18;
const FILLERS =
  /^(a|an|and|are|as|at|be|between|by|due|for|from|in|is|of|on|or|the|to|with|enter|input|calculated?|value|der|die|das|des|und|für|von|de|du|la|le|les|del|el|do|da|di|av|på|van|het)$/;

/** The short forms that engineers use themselves. */
const SHORT_FORMS = new Map(
  `maximum:max minimum:min diameter:dia temperature:temp coefficient:coeff required:req allowable:allow
  effective:eff average:avg reinforcement:reinf equivalent:equiv horizontal:horiz vertical:vert number:no
  pressure:press velocity:vel volume:vol thickness:thk efficiency:effic concrete:conc foundation:fdn
  distance:dist deflection:defl resistance:resist compressive:comp compression:comp longitudinal:long
  transverse:transv characteristic:char absolute:abs relative:rel internal:int external:ext nominal:nom
  ultimate:ult specific:spec estimated:est available:avail provided:prov difference:diff elevation:elev
  frequency:freq acceleration:accel eccentricity:ecc viscosity:visc kinematic:kin dynamic:dyn quantity:qty
  discharge:disch correction:corr capacity:cap weight:wt height:ht`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]),
);

/** Symbols and abbreviations keep their case. */
function inLowerCase(word: string, isShouted: boolean): string {
  return /^\p{Lu}\p{Ll}{2,}$|^(No|Of|To|At|In|On|By)$/u.test(word) || (isShouted && word.length > 1)
    ? word.toLowerCase()
    : word;
}

function wordsIn(phrase: string): string[] {
  const isShouted = !/\p{Ll}/u.test(phrase) && /\p{Lu}{5}|\p{Lu}{3} \p{Lu}{3}|^\p{Lu}{4}$/u.test(phrase);
  const words = phrase
    .replace(/['’]s\b/g, '')
    .replace(/\b(?:\p{L}\.){2,}/gu, (initials) => initials.replaceAll('.', ''))
    .replace(/^#/, 'no ')
    .replace(/%/g, ' pct ')
    .replace(/(?<=^|\s)\d+[.,]\d+\S*/g, ' ')
    .match(/(?:(?!º)[\p{L}\p{M}\d])+/gu);
  const all = (words ?? []).map((word) => inLowerCase(word, isShouted));
  const telling = all.filter((word, i) => !FILLERS.test(word) || (word === 'a' && i === all.length - 1));
  const kept = telling.length ? telling : all;
  // A name cannot begin with a digit.
  const first = kept.findIndex((word) => /^\p{L}/u.test(word));
  return first < 0 ? [] : [...kept.slice(first), ...kept.slice(0, first)];
}

/** A short readable name, such as `wall_thickness`. */
export function shortName(description: string): string | undefined {
  const text = description.slice(0, 200).replace(/^(\d+(\.\d+)*[.)]|[a-z]\))\s+/, '');
  const [phrase = ''] = text.split(/; | [-–] |=|(?<=\p{L}{5})\. /u);
  const outside = wordsIn(phrase.replace(/\([^()]*\)|\[[^[\]]*\]/g, ' '));
  const whole = wordsIn(phrase);
  const fits = (words: readonly string[]) => words.join('_').length <= LONGEST;
  const words = outside.length === 0 || fits(whole) ? whole : outside;
  const byLength = [...words].sort((a, b) => b.length - a.length);
  for (const long of byLength) {
    if (!fits(words)) words[words.indexOf(long)] = SHORT_FORMS.get(long) ?? long;
  }
  // The first word and the last ones tell most, and tell like labels apart.
  while (!fits(words) && words.length > 2) words.splice(words.length > 3 ? 2 : 1, 1);
  return (
    words
      .join('_')
      .slice(0, LONGEST + 6)
      .replace(/_$/, '') || undefined
  );
}
