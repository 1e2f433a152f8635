// Which words of a label are symbols, and their spelling as names.
import { canonicalName, GREEK_LETTERS } from '../../../language/names';

const LONGEST_SYMBOL = 24;
const LOOKALIKES: Readonly<Record<string, string>> = {
  ß: 'β',
  ɣ: 'γ',
  Ɣ: 'γ',
  ɤ: 'γ',
  ϒ: 'γ',
  ɸ: 'φ',
  Ø: 'φ',
  ø: 'φ',
  '∅': 'φ',
  '⌀': 'φ',
  Ф: 'Φ',
  ф: 'φ',
  ɛ: 'ε',
  Ɛ: 'ε',
  ɑ: 'α',
  Ɵ: 'θ',
  ɵ: 'θ',
  ƞ: 'η',
  ƍ: 'δ',
  ẟ: 'δ',
  Ʃ: 'Σ',
  '∑': 'Σ',
  '△': 'Δ',
};
const LOOKALIKE = new RegExp(`^[${Object.keys(LOOKALIKES).join('')}](?!\\p{Ll}{4})`, 'u');
const GREEK_NAME = [...GREEK_LETTERS.keys()].join('|');
const GREEK_FACTOR = new RegExp(`^(${GREEK_NAME}|\\p{Script=Greek})[ *·](?=\\p{L}[\\p{L}\\d_,']*$)`, 'iu');
const SUFFIXES: Readonly<Record<string, string>> = { '+': '_pos', '-': '_neg', '*': '_star' };

const SUBSCRIPT_WORDS = 'max|min|all|allow|ult|req|reqd|eff|tot|total|avg|prov|net|crit|lim|nom|des|out|ref';
const WITH_SUBSCRIPT = new RegExp(
  `^([A-Za-z]s?(${SUBSCRIPT_WORDS})|[MVNT]ed|[fF]cu|[IS][xyz]{2}|[fA][ys][a-z]{1,2})$`,
);
const SHORT_WORDS =
  /^(no|nr|of|to|at|in|on|is|or|by|if|up|an|be|it|ok|de|du|la|le|el|en|et|im|am|zu|da|wt|ht|vs|qty|dry|ply|std|thk|end|arm|air|oil|add|use|and|all|eff|abs|avg|ext|int|est|act|opt|alt|[bcfhtwm]all|[sp]?(out|net))$/i;

function greekFirst(text: string): string {
  const [whole, name = ''] = GREEK_FACTOR.exec(text) ?? [];
  const rest = text.slice(whole?.length);
  if (!whole || !isSymbolic(rest)) return text;
  if (/^delta$/i.test(name)) return `Δ${rest}`;
  return (GREEK_LETTERS.get(name) ?? GREEK_LETTERS.get(name.toLowerCase()) ?? name) + rest;
}

/** The text as a name of our language, if it is one word or one symbol. */
export function asName(typed: string): string | undefined {
  if (typed.length > LONGEST_SYMBOL) return undefined;
  const name = greekFirst(typed.replace(LOOKALIKE, (letter) => LOOKALIKES[letter] ?? letter))
    .replace(/[ₐ-ₜᵢ-ᵪⱼ]+/g, (letters) => `_${letters.normalize('NFKC')}`)
    .replace(/[\u{1D400}-\u{1D7FF}ℓ\u2126]/gu, (letter) => letter.normalize('NFKC'))
    .replaceAll('∆', 'Δ')
    .replace(/[`´′’‘]/g, "'")
    .replace(/^(?:\p{Lu}\.){1,3}\p{Lu}\.?$/u, (initials) => initials.replaceAll('.', ''))
    .replace(/^(\p{L}{1,2}), (?=\p{Ll}+$)/u, '$1,')
    .replace(/^(\p{L}[\p{L}\d_']{0,5})\(([\p{L}\d]+)\)$/u, '$1_$2')
    .replace(/^(\p{L}[\p{L}_]{0,3})\^?([-+*])$/u, (_, stem: string, sign: string) => stem + SUFFIXES[sign])
    .replace(/^(\p{L}'+)(?=[\p{L}\d])/u, '$1_')
    .replace(/^(\p{L}{1,2})\.(?=\p{L}{2})/u, '$1_')
    .replace(/(?<=_[\p{L}\d,]+)\.(?=\p{L}|$)/gu, '_')
    .replace(/[,_]+/g, '_')
    .replace(/_$/, '');
  if (!/^\p{L}[\p{L}\p{M}\d'₀-₉]*(_([\p{L}\d'_]|(?<=\d)\.(?=\d))+)?$/u.test(name) || name.includes('º'))
    return undefined;
  return name === 'psi' ? 'ψ' : canonicalName(name);
}

/** Whether one word is plainly a symbol (`fck`, `q_allow`, `γ`, `Mmax`), and no word of a language. */
export function isSymbolic(word: string): boolean {
  const name = asName(word);
  if (!name || (SHORT_WORDS.test(word) && !/^([A-Z][a-z]|A[A-Z]|[A-Z](all|out|net))$/.test(word)))
    return false;
  if (/^(No|Nr|Of|Wall|Fall|Ball|Hall)$/.test(word) || /\p{L}{3}'s$/u.test(word.replace('’', "'")))
    return false;
  if (/^\p{Script=Greek}\p{Script=Greek}{3}/u.test(name)) return false;
  if (name.length <= 2 || /[_'\p{Script=Greek}]/u.test(name) || WITH_SUBSCRIPT.test(name)) return true;
  if (/^\p{L}{1,3}\d{1,2}\p{L}{0,2}$/u.test(name) || /^\p{L}{0,2}\p{Ll}\p{Lu}\p{L}{0,3}$/u.test(name))
    return true;
  if (/^\p{Lu}{2,3}\p{Ll}{1,3}$|^NPSH/u.test(name)) return true;
  // The capital of `Ast` is no vowel of a word.
  const letters = name.normalize('NFD').replace(/^[A-Z](?=[a-z]{2}$)/, '');
  return /^[a-z]{2,5}$/i.test(letters) && !(name.length > 3 ? /[aeiou]|y$/i : /[aeiou]/i).test(letters);
}

/** Capitals that stand for words, such as `FOS`. */
export function isAbbreviation(word: string): boolean {
  return /^\p{Lu}{2,4}$/u.test(word) && !SHORT_WORDS.test(word) && !/^(MAX|MIN|DIA)$/.test(word);
}
