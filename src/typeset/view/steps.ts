import { displayResult, displayValue, isConverted, literalInput } from '../../analysis/results/display';
import type { Sheet, SheetNode } from '../../engine';
import { Table } from '../../functions/tables/table';
import { isScalar, type Value } from '../../functions/value';
import { boundNames } from '../../language/expressions/bound-names';
import { type Comparator, type Expr, type ExprOf, findNode, isLiteral, ungroup } from '../../language/syntax';
import { chooseUnit } from '../../units/choose';
import type { Dimension } from '../../units/dimension';
import { amountIn, Quantity } from '../../units/quantity';
import { sameUnit, type Unit } from '../../units/unit';
import { branchesOf } from '../math/build/calls';
import { type FormulaOptions, formulaTerm } from '../math/build/formula';
import { wordTerm } from '../math/build/symbols';
import { abut, chain, commaList, Level, type Term } from '../math/build/term';
import { asValue, displayTerm, MOST_READ } from '../math/build/values';
import { commonUnits, isInterchangeable } from './common-units';
import { notationOf } from './sides';

type ValueOf = (part: Expr) => Value | undefined;

const MOST_DIGITS_KEPT = 8;

const OPPOSITES: Record<Comparator, Comparator> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
};

export function plainOptions(node: SheetNode, sheet: Sheet): FormulaOptions {
  const isFunction = (definition: SheetNode | undefined, name: string) =>
    definition?.block.defines?.kind === 'function' && definition.block.defines.name === name;
  return {
    isOwnFunction: (name) => isFunction(node, name) || isFunction(sheet.names.above(name, node), name),
  };
}

/** Whether the expression only fetches a value. */
export function isReference({ kind }: Expr): boolean {
  return kind === 'name' || kind === 'index' || kind === 'member';
}

/** A definition's value just as its own line shows it. */
export function definedValueTerm(
  definition: SheetNode,
  sheet: Sheet,
  settings = sheet.settings,
): Term | undefined {
  const literal = !isConverted(definition, sheet.settings) && literalInput(definition);
  if (literal) return asValue(formulaTerm(literal, plainOptions(definition, sheet)));
  const display = displayResult(definition, settings, MOST_READ);
  return display && displayTerm(display);
}

/** The branch that an `if` takes, with the conditions that led there, each turned so that it is true. */
function branchTaken(call: ExprOf<'call'>, valueOf: ValueOf): { branch: Expr; reasons: Expr[] } | undefined {
  const reasons: Expr[] = [];
  for (const branch of branchesOf(call)) {
    const condition = ungroup(branch.condition);
    const holds = valueOf(condition);
    if (typeof holds !== 'boolean') return undefined;
    if (holds) return { branch: branch.value, reasons: condition.kind === 'name' ? [] : [condition] };
    if (condition.kind === 'compare' && condition.operators.length === 1) {
      reasons.push({ ...condition, operators: condition.operators.map((each) => OPPOSITES[each]) });
    }
  }
  const otherwise = call.args.at(-1);
  return otherwise && { branch: otherwise, reasons };
}

/** A branch followed by "(as …)". */
function withReasons(branch: Term, reasons: readonly Term[]): Term {
  const closed = abut(commaList('clauses', reasons), wordTerm(')'), Level.Atom);
  const aside = abut(wordTerm('(as '), closed, Level.Atom);
  return chain('aside', [branch, aside], [' '], Level.Range);
}

/** How many digits a difference of nearly equal values cancels. With that many more, it can be checked by eye. */
function digitsLost(expr: Expr, valueOf: ValueOf): number {
  let most = 0;
  findNode(expr, (part) => {
    if (part.kind !== 'sum' || !part.signs.includes(-1)) return false;
    const [first] = part.terms.slice(0, 1).map(valueOf);
    const total = valueOf(part);
    const areQuantities = first instanceof Quantity && total instanceof Quantity;
    if (areQuantities && total.value !== 0 && first.sense !== 'reading')
      most = Math.max(most, Math.floor(Math.log10(Math.abs(first.value / total.value))));
    return false;
  });
  return most < 2 ? 0 : Math.min(most, 6);
}

/** How many digits an input was given with, so that none is lost when it is shown in another unit. */
function digitsGiven(definition: SheetNode | undefined, value: Quantity): number {
  if (!definition?.isInput || !value.unit || !literalInput(definition)) return 0;
  const digits = amountIn(value, value.unit)
    .toExponential()
    .replace(/e.*|\D/g, '').length;
  return Math.min(digits, MOST_DIGITS_KEPT);
}

/**
 * The formula with values in place of names, or nothing where that would add nothing or be too long.
 * `results` are the units that the line ends in.
 */
export function substitutedTerm(
  expr: Expr,
  node: SheetNode,
  sheet: Sheet,
  results: readonly Unit[],
): Term | undefined {
  const bound = new Set<string>();
  const hasBlock = findNode(expr, (part) => {
    if (part.kind === 'call') for (const name of boundNames(part) ?? []) bound.add(name);
    return part.kind === 'block';
  });
  if (hasBlock || isReference(ungroup(expr)) || expr.kind === 'range') return undefined;
  const isBound = (part: Expr) => findNode(part, (inner) => inner.kind === 'name' && bound.has(inner.name));
  const valueOf: ValueOf = (part) => (isBound(part) ? undefined : sheet.valueOf(node, part));
  const settings = { ...sheet.settings, digits: sheet.settings.digits + digitsLost(expr, valueOf) };
  const substituted: Value[] = [];
  const values: Unit[] = [];
  const typed: Unit[] = [];
  /** Empty for a first drawing, which finds out what units the line holds. */
  let common = new Map<Dimension, Unit>();

  function valueTerm(value: Value, definition?: SheetNode): Term | undefined {
    const asItStands = () =>
      definition
        ? definedValueTerm(definition, sheet, settings)
        : displayTerm(displayValue(value, { settings }));
    if (!(value instanceof Quantity)) return asItStands();
    const own = definition && notationOf(definition, sheet);
    const ownUnit = own?.unit ?? chooseUnit(value, settings.shownIn ?? settings.units);
    if (own?.feetInches || !isInterchangeable(ownUnit)) return asItStands();
    values.push(ownUnit);
    const unit = common.get(value.dimension);
    if (!unit || sameUnit(unit, ownUnit)) return asItStands();
    return displayTerm(displayValue(value, { settings, unit, minDigits: digitsGiven(definition, value) }));
  }

  /** A part that stays as it was typed, such as `6 in`, or the `psi` of `f_c/psi`. */
  function noteTyped(part: Expr): undefined {
    const value = valueOf(part);
    if (value instanceof Quantity && value.unit) typed.push(value.unit);
  }

  function referenceTerm(part: Expr): Term | undefined {
    if (isBound(part)) return undefined;
    const definition = part.kind === 'name' ? sheet.names.above(part.name, node) : undefined;
    // Of the constants, only gravity is given as a number.
    if (part.kind === 'name' && !definition && part.name !== 'g') return undefined;
    const value = definition ? definition.outcome.value : valueOf(part);
    if (value === undefined || value instanceof Table) return undefined;
    substituted.push(value);
    return valueTerm(value, definition);
  }

  /** A typed quantity is redrawn only in the units that the reader asked for. */
  function measureTerm(part: Expr): Term | undefined {
    const value = sheet.settings.shownIn && isLiteral(part) ? valueOf(part) : undefined;
    if (value !== undefined) return valueTerm(value);
    return part.kind === 'feet-inches' ? undefined : noteTyped(part);
  }

  const options: FormulaOptions = {
    ...plainOptions(node, sheet),
    replace(part, draw) {
      if (isReference(part)) return referenceTerm(part);
      if (['measure', 'unit', 'feet-inches'].includes(part.kind)) return measureTerm(part);
      const taken = part.kind === 'call' && part.name === 'if' ? branchTaken(part, valueOf) : undefined;
      if (!taken) return undefined;
      const branch = draw(taken.branch);
      const givesReasons = part === ungroup(expr) && taken.reasons.length > 0;
      return givesReasons ? withReasons(branch, taken.reasons.map(draw)) : branch;
    },
  };
  const first = formulaTerm(expr, options);
  if (substituted.length === 0 || !substituted.every(isScalar)) return undefined;
  common = commonUnits({ values, typed, results, isCheck: node.block.kind === 'check' });
  return common.size > 0 ? formulaTerm(expr, options) : first;
}
