import { Rank, type Term, Unreadable, wrapped } from '../draft/terms';
import type { Chain } from './chains';
import type { Vocabulary } from './names';

export interface Written {
  readonly source: string;
  /** The name that it defines, or whose printed value it is. */
  readonly defines?: string | undefined;
  readonly restates?: string | undefined;
  /** Where this is given, `source` is only quoted. */
  readonly unreadBecause?: string;
  /** The result of the document that it stands for. */
  readonly result?: { readonly printed: string; readonly isCompared: boolean } | undefined;
}

/** Whether the second is the first again, perhaps to fewer digits. */
function isRounded(given: string, again: string): boolean {
  const [[, a, unit] = [], [, b = '', other] = []] = [given, again].map(
    (text) => /^(-?[\d.]+)( .*)?$/.exec(text) ?? [],
  );
  const decimals = b.split('.')[1]?.length ?? 0;
  return (
    given === again ||
    (!!a &&
      !!b &&
      unit === other &&
      Math.abs(+a - +b) <= Math.min(0.50001 * 10 ** -decimals, Math.abs(+a) / 100))
  );
}

/** A step between a formula and its result, or a result that cannot be a printed value. */
function workingOf({ text, literal }: Term, isLast: boolean, names: Vocabulary): Written {
  const source = `// Working: ${text}`;
  if (!isLast) return { source };
  const [, amount, name] = /^(-?[\d.]+)\*(\p{L}[\p{L}\d_']*)/u.exec(text) ?? [];
  if (!name || name === 'π' || names.isVariable(name) || names.isFunction(name))
    return { source, result: literal ? { printed: literal, isCompared: false } : undefined };
  return {
    source: text,
    unreadBecause: `“${name}” in the result is no known unit`,
    result: { printed: `${amount} ${name}`, isCompared: false },
  };
}

/** One run of `a = b = c`. Returns its statements, and what stands for it in a comparison. */
function equality(terms: readonly Term[], isExplicit: boolean, names: Vocabulary): [Written[], Term] {
  const [first, second] = terms as [Term, Term?];
  if (!second) return [[], first];
  const last = terms.at(-1)!;
  const known = first.name === undefined ? undefined : names.defined.get(first.name);
  const isHead =
    first.name !== undefined &&
    (!first.args ||
      (first.args.every(({ name, args }) => name && !args) && (isExplicit || !names.isFunction(first.name))));
  // A plain `=` changes an input that was given that way, but only restates any other name.
  const isNewValue = known?.literal !== undefined && !isRounded(known.literal, second.literal ?? '');
  const isDefinition = isHead && (isExplicit || !known || !second.literal || isNewValue);
  const print =
    last.literal && (!isDefinition || (terms.length > 2 && !first.args)) ? ` = ${last.literal}` : '';
  const working = terms
    .slice(isDefinition ? 2 : 1, print ? -1 : undefined)
    .map((term) => workingOf(term, term === last, names));
  // Where definitions are written with `:=`, `M = 5 kip` is a result even if its formula is lost.
  const isCopy = terms.length === 2 && !isExplicit && names.usesColonEquals;
  const result =
    last.literal && (print || isCopy) ? { printed: last.literal, isCompared: !!print } : undefined;
  if (isDefinition) {
    names.defined.set(first.name!, {
      isFunction: !!first.args,
      literal: isExplicit ? undefined : second.literal,
    });
    return [
      [
        {
          source: `${first.text} := ${second.text}${print}`,
          defines: print || second.literal ? undefined : first.text,
          result,
        },
        ...working,
      ],
      first,
    ];
  }
  if (!print) throw new Unreadable('this equation defines no name and gives no result');
  const source = `${first.text.startsWith('-') ? `(${first.text})` : first.text}${print}`;
  return [[{ source, restates: first.args ? undefined : first.name, result }, ...working], first];
}

/** The statements that a chain such as `f := M/S = 2.5 ksi < F = 5.2 ksi` stands for. */
export function statementsOf({ terms, relations }: Chain, names: Vocabulary): Written[] {
  const groups: Term[][] = [[terms[0]!]];
  relations.forEach((relation, i) =>
    relation === '=' || relation === ':=' ? groups.at(-1)!.push(terms[i + 1]!) : groups.push([terms[i + 1]!]),
  );
  const read = groups.map((group, i) => equality(group, i === 0 && relations[0] === ':=', names));
  const comparators = relations.filter((relation) => relation !== '=' && relation !== ':=');
  const sides = read.map(([, side], i) => (i ? `${comparators[i - 1]} ` : '') + wrapped(side, Rank.Sum));
  return [
    ...read.flatMap(([written]) => written),
    ...(comparators.length ? [{ source: `check ${sides.join(' ')}` }] : []),
  ];
}
