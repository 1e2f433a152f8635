import { BUILTINS } from '../../functions';
import { canonicalName } from '../../language/names';
import { findUnit, longUnitName, yieldsToSheet } from '../../units/catalogue';

const RESERVED = new Set(
  'and or not if else for in while try return break continue check plot show table unit include from vs true false'.split(
    ' ',
  ),
);

function legible(spelling: string): string {
  const name = spelling
    .replace(/[²³]/g, (digit) => digit.normalize('NFKC'))
    .replace(/[`´′’]/g, "'")
    .replaceAll('%', 'pct')
    .replaceAll('°', 'deg')
    .replaceAll('∆', 'Δ')
    .replace(/(?:[^\p{L}\d'_,]|º)+/gu, '_')
    // A subscript keeps its commas, as in `M_y,Ed`.
    .replace(/,(?![\p{L}\d])|(?<!_[\p{L}\d,]*[\p{L}\d]),/gu, '_')
    .replace(/_+$/, '');
  return canonicalName(/^\p{L}/u.test(name) ? name : `x_${name.replace(/^_/, '')}`);
}

type Kind = 'variable' | 'function' | 'unit' | 'helper' | 'helper function';

/** Gives each of the author's names one of ours, as like it as possible and never the same as another. */
export class Names {
  private readonly given = new Map<string, string>();
  private readonly taken = new Set<string>();

  of(spelling: string, kind: Kind = 'variable'): string {
    const key = `${kind} ${spelling}`;
    const known = this.given.get(key);
    if (known !== undefined) return known;
    const stem = legible(spelling);
    const joiner = stem.includes('_') && !/\d$/.test(stem) ? '' : '_';
    let name = stem;
    for (let count = 1; !this.isFree(name, kind); count++) name = `${stem}${joiner}${count}`;
    this.given.set(key, name);
    this.taken.add(name);
    return name;
  }

  /** A variable of our own, which the translation needs. */
  helper(spelling: string): string {
    return this.of(spelling, 'helper');
  }

  /** The name that a variable has been given, if any. */
  variable(spelling: string): string | undefined {
    return this.given.get(`variable ${spelling}`);
  }

  private isFree(name: string, kind: Kind): boolean {
    if (this.taken.has(name) || RESERVED.has(name)) return false;
    if (kind.endsWith('function') && BUILTINS.has(name)) return false;
    // A unit of one letter reads badly.
    if (kind === 'unit') return name.length > 1;
    // A name may hide a unit only if that yields to it, or is one letter and has another spelling.
    return !findUnit(name) || yieldsToSheet(name) || (name.length === 1 && !!longUnitName(name));
  }

  has = (name: string): boolean => this.taken.has(name);
}
