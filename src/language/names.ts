const GREEK_SPELLINGS =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega';

const GREEK = new Map<string, string>([
  ['varphi', 'φ'],
  ['varepsilon', 'ε'],
  ['vartheta', 'θ'],
  ['varpi', 'ϖ'],
]);
GREEK_SPELLINGS.split(' ').forEach((spelling, i) => {
  const letter = String.fromCharCode(0x3b1 + i);
  GREEK.set(spelling, letter);
  if (spelling !== 'varsigma')
    GREEK.set(spelling.charAt(0).toUpperCase() + spelling.slice(1), letter.toUpperCase());
});

export const GREEK_LETTERS: ReadonlyMap<string, string> = GREEK;

const SPELLINGS = new Map([...GREEK].map(([spelling, letter]) => [letter, spelling]));

/** A name as it can be typed without a Greek keyboard. */
export function spelledOut(name: string): string {
  return name.replace(/[Α-ω]/g, (letter) => SPELLINGS.get(letter) ?? letter);
}

/** Characters that look alike on the page and so must be one name. */
const LOOKALIKES: Record<string, string> = {
  ϕ: 'φ',
  ϵ: 'ε',
  ϑ: 'θ',
  ϱ: 'ρ',
  ϰ: 'κ',
  '\u00b5': 'μ',
  '\u2206': 'Δ',
  '′': "'",
  '’': "'",
  '″': "''",
};

const MAY_CHANGE = new RegExp(`[^\\w.']|${[...GREEK.keys()].join('|')}`);

/** The one spelling of a name: Greek as letters, primes as `'`, a subscript after `_`. */
export function canonicalName(typed: string): string {
  if (!MAY_CHANGE.test(typed)) return typed;
  if (/^[^\s,_]+_[^\s,]+,\S+$/.test(typed)) return typed.split(',').map(canonicalName).join(',');
  const unified = /^[\w.']*$/.test(typed)
    ? typed
    : typed
        .normalize('NFC')
        .replace(/./gu, (char) => LOOKALIKES[char] ?? char)
        .replace(/_?([₀-₉]+)/g, (_, digits: string) => `_${digits.normalize('NFKC')}`);
  return unified.replace(/(?<=^|_)[A-Za-z]{2,}(?=[\d'_]|$)/g, (word, at: number) => {
    const isPressureUnit = word === 'psi' && (at > 0 || unified === word);
    return isPressureUnit ? word : (GREEK.get(word) ?? word);
  });
}

function changeCost(a: string, b: string): number {
  if (a === b) return 0;
  return a.toLowerCase() === b.toLowerCase() ? 0.3 : 1;
}

/** Edits between two words. A swap of neighbours is one, and a change of case counts for less. */
function distance(a: string, b: string): number {
  const width = b.length + 1;
  const costs = new Float64Array((a.length + 1) * width);
  const cost = (i: number, j: number) => (i === 0 || j === 0 ? i + j : costs[i * width + j]!);
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      costs[i * width + j] = Math.min(
        cost(i - 1, j) + 1,
        cost(i, j - 1) + 1,
        cost(i - 1, j - 1) + changeCost(a.charAt(i - 1), b.charAt(j - 1)),
        isSwap ? cost(i - 2, j - 2) + 1 : Infinity,
      );
    }
  }
  return cost(a.length, b.length);
}

/** The candidates nearest to `word`, best first. By default only those close enough to be a slip of the hand. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  count = 1,
  reach = slipReach(word),
): string[] {
  const scored: [string, number][] = [];
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > reach) continue;
    const score = distance(word.slice(0, 64), candidate.slice(0, 64));
    if (score <= reach) scored.push([candidate, score]);
  }
  const sharedStart = (text: string) =>
    [...word].findIndex((char, i) => char.toLowerCase() !== text[i]?.toLowerCase()) >>> 0;
  scored.sort((a, b) => a[1] - b[1] || sharedStart(b[0]) - sharedStart(a[0]) || (a[0] < b[0] ? -1 : 1));
  return scored.slice(0, count).map(([candidate]) => candidate);
}

function slipReach(word: string): number {
  if (word.length < 2) return 0.5;
  return word.length < 6 ? 1 : 2;
}
