// What a document says of its own comparisons.
import { isRelation, type Token } from './tokens';

const MOST_WORDS = 4;
const PASSES = /\bO\.?K\b\.?|\b(?:okay|pass(?:es)?|adequate|satisfactory|safe)\b|[✓✔]/i;
const FAILS =
  /\bN\.?G\b\.?|\b(?:no good|not (?:ok|good|adequate|satisfactory|safe)|fails?|inadequate|unsafe)\b|[✗✘]/i;
const ONLY_VERDICT = new RegExp(String.raw`^\W*(?:${PASSES.source})\W*$|(?:^|, )OK\b\.? ?`, 'i');

/** Of the comparison that ends at `end`: what the words after it say, up to the next equation. */
export function verdictAfter(tokens: readonly Token[], end: Token | undefined): 'OK' | 'NG' | undefined {
  const rest = tokens.slice(tokens.findLastIndex(({ place }) => place === end?.place) + 1);
  const next = rest.findIndex(isRelation);
  const words = rest
    .slice(0, next < 0 ? undefined : next)
    .map(({ text, typed, spaced }) => (text === '\\checkmark' ? '✓' : `${spaced ? ' ' : ''}${typed}`))
    .join('');
  // A sentence such as "so the strut will not fail" is no verdict.
  const isTerse =
    words.split(/\P{L}+/u).filter(Boolean).length <= MOST_WORDS &&
    !/\b(not|no|never|cannot) fail/i.test(words);
  if (FAILS.test(words) && (isTerse || /\bN\.?G\b/.test(words))) return 'NG';
  return PASSES.test(words) ? 'OK' : undefined;
}

/** A check shows for itself that it passes. */
export function withoutOk(words: string): string {
  return FAILS.test(words) ? words : words.replace(ONLY_VERDICT, '');
}
