import { Rank, type Term, Unreadable, wrapped } from '../draft/terms';
import type { Chain } from './chains';
import type { Statement } from './entries';
import type { Vocabulary } from './names';
import { withRecoveredInputs } from './readings/substitution';

/** A statement without its place in the document. */
export interface Written extends Omit<Statement, 'kind' | 'line' | 'description' | 'print' | 'otherClaims'> {
  readonly printed?: string | undefined;
  /** A result that can be no printed value. */
  readonly claimed?: string | undefined;
}

const OPPOSITES: Record<string, string> = { '<': '>=', '>': '<=', '<=': '>', '>=': '<' };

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

/** A result such as `99 kft`, which reads as a product since its unit is not one of ours. */
function inUnknownUnit({ text }: Term, names: Vocabulary): Written | undefined {
  const [, amount, name] = /^(-?[\d.]+)\*(\p{L}[\p{L}\d_']*)/u.exec(text) ?? [];
  if (!name || name === 'π' || names.isVariable(name) || names.isFunction(name)) return undefined;
  return {
    unread: { reason: `“${name}” in the result is no known unit`, text },
    claimed: `${amount} ${name}`,
  };
}

/** The names that `a = b = c = …` defines beside its first. In `L = t = 2 in`, a known `t` is the formula. */
function aliasesIn(terms: readonly Term[], names: Vocabulary): string[] {
  const run: string[] = [];
  for (const { name, args } of terms.slice(1, -1)) {
    if (!name || args) break;
    run.push(name);
  }
  const isSubstituted = terms.slice(run.length + 1).some(({ literal }) => !literal);
  const isKnown =
    run.every((name) => names.isVariable(name) && !names.defined.get(name)?.isAlias) &&
    (run.length === 1 || isSubstituted);
  return isKnown ? [] : run;
}

/** What stands between a formula and the end of its run, and the result there, if it has one. */
function endingOf(steps: readonly Term[], takesPrint: boolean, names: Vocabulary): [Written, ...Written[]] {
  const last = steps.at(-1);
  const unknown = last && inUnknownUnit(last, names);
  const printed = takesPrint ? last?.literal : undefined;
  const working = steps.slice(0, printed || unknown ? -1 : undefined).map(({ text }) => text);
  const own = { working, printed, claimed: takesPrint ? undefined : last?.literal };
  return unknown ? [own, unknown] : [own];
}

function definition(head: Term, terms: readonly Term[], isExplicit: boolean, names: Vocabulary): Written[] {
  const aliases = head.args ? [] : aliasesIn([head, ...terms], names);
  const [formula = head, ...steps] = terms.slice(aliases.length);
  const [ending, ...others] = endingOf(steps, !head.args, names);
  if (steps.at(-1)?.text === 'N/A') return [{ head: head.text, formula: formula.text, isVoid: true }];
  const recovered = steps
    .slice(0, -1)
    .flatMap(({ text }) => withRecoveredInputs(formula.text, text, names.isVariable)?.inputs ?? []);
  for (const [name] of recovered) names.recovered.add(name);
  const isInput = formula.literal !== undefined && steps.length === 0;
  names.define(head.name ?? head.text, {
    isFunction: !!head.args,
    literal: isExplicit ? undefined : formula.literal,
  });
  const copies = aliases.filter((alias) => alias !== head.name);
  for (const alias of copies) names.define(alias, { isFunction: false, isAlias: true });
  // Where definitions are written with `:=`, `M = 5 kip` is a result whose formula is lost.
  const own: Written =
    isInput && !isExplicit && names.usesColonEquals && !head.args
      ? {
          unread: { reason: 'its formula is missing', text: `${head.text} = ${formula.text}` },
          printed: formula.literal,
        }
      : { ...ending, formula: formula.text, isInput, isExplicit };
  return [
    { ...own, head: head.text },
    ...others,
    ...copies.map((alias) => ({ head: alias, formula: head.text })),
  ];
}

function defines(first: Term, second: Term, isExplicit: boolean, names: Vocabulary): boolean {
  const { name, args } = first;
  if (name === undefined) return false;
  if (args && !(args.every((arg) => arg.name && !arg.args) && (isExplicit || !names.isFunction(name))))
    return false;
  const known = names.defined.get(name);
  // A plain `=` changes an input that was given that way, but only restates any other name.
  const isNewValue = known?.literal !== undefined && !isRounded(known.literal, second.literal ?? '');
  return isExplicit || !known || !second.literal || isNewValue;
}

/** The statements of one run of `a = b = c`. */
function equality([first, ...rest]: readonly Term[], isExplicit: boolean, names: Vocabulary): Written[] {
  const [second] = rest;
  if (!first || !second) return [];
  if (defines(first, second, isExplicit, names)) return definition(first, rest, isExplicit, names);
  const [ending] = endingOf(rest, true, names);
  if (!ending.printed) throw new Unreadable('this equation defines no name and gives no result');
  const formula = first.text.startsWith('-') ? `(${first.text})` : first.text;
  return [{ ...ending, formula, restates: first.args ? undefined : first.name }];
}

/** The statements that a chain such as `f := M/S = 2.5 ksi < F = 5.2 ksi` stands for. */
export function statementsOf(
  { terms, relations }: Chain,
  verdict: 'OK' | 'NG' | undefined,
  names: Vocabulary,
): Written[] {
  const isEquals = (relation: string | undefined) => relation === '=' || relation === ':=';
  const groups: Term[][] = [];
  for (const [i, term] of terms.entries()) {
    if (isEquals(relations[i - 1])) groups.at(-1)?.push(term);
    else groups.push([term]);
  }
  const written = groups.flatMap((group, i) => equality(group, i === 0 && relations[0] === ':=', names));
  const comparators = relations.filter((relation) => !isEquals(relation));
  if (comparators.length === 0) return written;
  const sides = groups.flatMap(([side]) => (side ? wrapped(side, Rank.Sum) : []));
  const formula = sides.map((side, i) => (i ? `${comparators[i - 1]} ${side}` : side)).join(' ');
  const reversed = comparators.length === 1 ? OPPOSITES[comparators.join()] : undefined;
  return [...written, { formula, check: { verdict, opposite: reversed && sides.join(` ${reversed} `) } }];
}
