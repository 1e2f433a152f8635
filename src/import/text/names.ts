import { BUILTINS } from '../../functions';
import { canonicalName } from '../../language/names';
import { AMBIGUOUS_UNITS, findUnit } from '../../units/catalogue';

/** What a document has defined so far, and how it writes. */
export class Vocabulary {
  /** The entry of an input that was given with a plain `=` holds its value as written. */
  readonly defined = new Map<string, { isFunction: boolean; literal?: string | undefined }>();
  /** The parameters of the function being read. */
  locals: readonly string[] = [];
  /** Definitions are written with `:=`. */
  readonly usesColonEquals: boolean;
  /** The document's numbers show which mark it uses for decimals, unless they show both or neither. */
  readonly decimalMark: '.' | ',' | undefined;

  constructor(source: string) {
    this.usesColonEquals = /:=|≔|\\coloneq/.test(source);
    const count = (pattern: RegExp) => source.match(pattern)?.length ?? 0;
    const points = count(/=[^=\n]{0,40}?(?<![\d.])(?:0\.\d+|\d+\.(?:\d{1,2}|\d{4,}))(?![\d.]?\d)/g);
    const commas = count(/=\s*-?(?:0(?:,|\{,\})\d+|\d+(?:,|\{,\})(?:\d{1,2}|\d{4,}))(?![\d,]?\d)/g);
    if (points > 0 && commas === 0) this.decimalMark = '.';
    if (commas > 0 && points === 0) this.decimalMark = ',';
  }

  readonly isVariable = (name: string): boolean => this.locals.includes(name) || this.defined.has(name);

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

  /** Letters set side by side, such as `wL`, as the defined names that they spell. Nothing unless there is just one way. */
  split(run: string): string[] | undefined {
    const ways = (rest: string): string[][] => {
      if (!rest) return [[]];
      const stem = rest.search(/_|$/);
      const cuts = [...Array.from({ length: Math.max(0, stem - 1) }, (_, i) => i + 1), rest.length];
      const known = cuts.filter((cut) =>
        rest[0] === 'π' ? cut === 1 : this.isVariable(canonicalName(rest.slice(0, cut))),
      );
      return known
        .flatMap((cut) => ways(rest.slice(cut)).map((tail) => [canonicalName(rest.slice(0, cut)), ...tail]))
        .slice(0, 2);
    };
    const found = run.search(/_|$/) <= 8 ? ways(run) : [];
    return found.length === 1 ? found[0] : undefined;
  }
}
