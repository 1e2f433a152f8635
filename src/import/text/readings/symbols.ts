// The names in a formula that `draft/terms` wrote, where a unit follows its number after one space.
import { findUnit } from '../../../units/catalogue';

const NAME = String.raw`\p{L}[\p{L}\d']*(?:_(?:[\p{L}\d'_]|(?<=\d)\.(?=\d))*)?`;
export const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
const FACTOR = String.raw`\p{L}[\p{L}\d.]*(?:\^-?[\d.]+)?`;
export const UNIT = String.raw`${FACTOR}(?:[*/](?:${FACTOR}|\([\p{L}\d*^]+\)))*`;
const PART = new RegExp(
  String.raw`"(?:\\.|[^"])*"|${NUMBER}(?: ${UNIT})?|(?:sq|cu)\.\w+|(${NAME})(\()?`,
  'gu',
);

type IsVariable = (name: string) => boolean;

/** Gives `replace` each name of a value, whether or not it is defined. Functions, constants and units are left alone. */
export function withNames(
  formula: string,
  isVariable: IsVariable,
  replace: (name: string, at: number) => string,
): string {
  return formula.replace(PART, (whole, name: string | undefined, bracket: string | undefined, at: number) => {
    if (!name || bracket) return whole;
    const isBuiltIn = /^[πe]$/.test(name) || (name.length > 1 && findUnit(name) !== undefined);
    return isBuiltIn && !isVariable(name) ? whole : replace(name, at);
  });
}

export function namesIn(formula: string, isVariable: IsVariable): string[] {
  const names = new Set<string>();
  withNames(formula, isVariable, (name) => {
    names.add(name);
    return name;
  });
  return [...names];
}

/** Writes names such as `wL` as the products that `factorsOf` takes them for. */
export function withProducts(
  formula: string,
  isVariable: IsVariable,
  factorsOf: (name: string) => readonly string[] | undefined,
): string {
  return withNames(formula, isVariable, (name, at) => {
    const factors = isVariable(name) ? undefined : factorsOf(name);
    if (!factors || factors.length < 2 || formula[at - 1] === '^') return name;
    if (formula[at - 1] !== '/') return factors.join('*');
    // Under a slash all the factors divide, and a power after them stays with the last.
    return formula[at + name.length] === '^' ? factors.join('/') : `(${factors.join('*')})`;
  });
}

/** The unit of a value written out: nothing for a plain number. */
export function unitIn(literal: string): string | undefined {
  return new RegExp(` (${UNIT})$`, 'u').exec(literal)?.[1];
}
