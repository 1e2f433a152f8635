import { BUILTINS } from '../../functions';
import { canonicalName } from '../../language/names';
import { AMBIGUOUS_UNITS, findUnit } from '../../units/catalogue';
import type { Token } from './tokens';

/** A document's numbers show which mark it uses for decimals, unless they show both or neither. */
export function decimalMarkOf(source: string): '.' | ',' | undefined {
  const count = (pattern: RegExp) => source.match(pattern)?.length ?? 0;
  const points = count(/=[^=\n]{0,40}?(?<![\d.])(?:0\.\d+|\d+\.(?:\d{1,2}|\d{4,}))(?![\d.]?\d)/g);
  const commas = count(/=\s*-?(?:0(?:,|\{,\})\d+|\d+(?:,|\{,\})(?:\d{1,2}|\d{4,}))(?![\d,]?\d)/g);
  if (points > 0 === commas > 0) return undefined;
  return points > 0 ? '.' : ',';
}

interface Meaning {
  readonly isFunction: boolean;
  /** It was defined as the `b` of `a = b = 5`. */
  readonly isAlias?: boolean;
  /** Of an input that was given with a plain `=`: its value as written. */
  readonly literal?: string | undefined;
}

/** What a document has defined so far, and how it writes. */
export class Vocabulary {
  readonly defined = new Map<string, Meaning>();
  /** Names that only the working of a formula gives a value. */
  readonly recovered = new Set<string>();
  /** The name that stands for each label, which is in lower case. */
  readonly labels = new Map<string, string>();
  /** The parameters of the function being read. */
  locals: readonly string[] = [];
  /** Some definition so far is written with `:=`. */
  usesColonEquals = false;

  constructor(readonly decimalMark: '.' | ',' | undefined) {}

  readonly isVariable = (name: string): boolean =>
    this.locals.includes(name) || this.defined.has(name) || this.recovered.has(name);

  isFunction(name: string): boolean {
    return (
      this.defined.get(name)?.isFunction ??
      (!this.locals.includes(name) && (name === 'if' || BUILTINS.has(name)))
    );
  }

  isUnit(name: string): boolean {
    // In a document `kft` is as often kip-feet as a thousand feet.
    return (findUnit(name) !== undefined && name !== 'kft') || AMBIGUOUS_UNITS.has(name);
  }

  split(run: string): string[] | undefined {
    return splitInto(run, this.isVariable);
  }

  define(name: string, meaning: Meaning): void {
    this.defined.set(name, meaning);
    if (/^\p{Lu}\p{Ll}{2,}$/u.test(name)) this.labels.set(name.toLowerCase(), name);
  }

  /** Whether a token is a word of running text, and neither a symbol nor a unit. */
  isWord(token: Token | undefined): boolean {
    if (token?.kind !== 'name' || !token.isText) return false;
    const { text } = token;
    if (
      !/^(\p{Lu}?\p{Ll}{2,}|\p{Lu}{3,})$/u.test(text) ||
      /^.(max|min|allow|ult|req|eff|tot|avg)$/.test(text)
    )
      return false;
    // The capital of `Ast` or `Ixx` is no vowel of a word.
    const letters = text.normalize('NFD').replace(/^\p{Lu}(?=\p{Ll})/u, '');
    const isSpoken = /[aeiouy]/i.test(letters) && canonicalName(text) === text;
    return isSpoken && (!this.isVariable(text) || this.labels.has(text.toLowerCase()));
  }
}

/** Letters set side by side, such as `wL`, as the defined names that they spell. Nothing unless there is just one way. */
export function splitInto(run: string, isVariable: (name: string) => boolean): string[] | undefined {
  const ways = (rest: string): string[][] => {
    if (!rest) return [[]];
    const stem = rest.search(/_|$/);
    const cuts = [...Array.from({ length: Math.max(0, stem - 1) }, (_, i) => i + 1), rest.length];
    const known = cuts.filter((cut) =>
      rest[0] === 'π' ? cut === 1 : isVariable(canonicalName(rest.slice(0, cut))),
    );
    return known
      .flatMap((cut) => ways(rest.slice(cut)).map((tail) => [canonicalName(rest.slice(0, cut)), ...tail]))
      .slice(0, 2);
  };
  const found = run.search(/_|$/) <= 8 ? ways(run) : [];
  return found.length === 1 ? found[0] : undefined;
}
