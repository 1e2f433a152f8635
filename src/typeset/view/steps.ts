import { displayResult, displayValue, isConverted, literalInput } from '../../analysis/results/display';
import type { Sheet, SheetNode } from '../../engine';
import { Table } from '../../functions/table';
import { isScalar, type Value } from '../../functions/value';
import { boundNames } from '../../language/bound-names';
import { type Comparator, type Expr, type ExprOf, findNode, isLiteral, ungroup } from '../../language/syntax';
import { Quantity } from '../../units/quantity';
import { abut, type Box, Level, row } from '../math/box';
import { formulaBox, type FormulaOptions } from '../math/formula';
import { wordBox } from '../math/symbols';
import { displayBox, MOST_READ } from '../math/values';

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
export function definedValueBox(
  definition: SheetNode,
  sheet: Sheet,
  settings = sheet.settings,
): Box | undefined {
  const literal = !isConverted(definition, sheet.settings) && literalInput(definition);
  if (literal) return formulaBox(literal, plainOptions(definition, sheet));
  const display = displayResult(definition, settings, MOST_READ);
  return display && displayBox(display);
}

/** The branch that an `if` takes, with the conditions that led there, each turned so that it is true. */
function branchTaken(call: ExprOf<'call'>, valueOf: (part: Expr) => Value | undefined) {
  const reasons: Expr[] = [];
  for (let i = 0; i + 1 < call.args.length; i += 2) {
    const condition = ungroup(call.args[i]!);
    const holds = valueOf(condition);
    if (typeof holds !== 'boolean') return undefined;
    if (holds) return { branch: call.args[i + 1]!, reasons: condition.kind === 'name' ? [] : [condition] };
    if (condition.kind === 'compare' && condition.operators.length === 1) {
      reasons.push({ ...condition, operators: [OPPOSITES[condition.operators[0]!]] });
    }
  }
  return { branch: call.args.at(-1)!, reasons };
}

/** How many digits a difference of nearly equal values cancels. With that many more, it can be checked by eye. */
function digitsLost(expr: Expr, valueOf: (part: Expr) => Value | undefined): number {
  let most = 0;
  findNode(expr, (part) => {
    if (part.kind !== 'sum' || !part.signs.includes(-1)) return false;
    const [first, total] = [part.terms[0]!, part].map(valueOf);
    if (
      first instanceof Quantity &&
      total instanceof Quantity &&
      total.value !== 0 &&
      first.sense !== 'reading'
    )
      most = Math.max(most, Math.floor(Math.log10(Math.abs(first.value / total.value))));
    return false;
  });
  return most < 2 ? 0 : Math.min(most, 6);
}

/** The formula with values in place of names, or nothing where that would add nothing or be too long. */
export function substitutedBox(expr: Expr, node: SheetNode, sheet: Sheet): Box | undefined {
  const bound = new Set<string>();
  const hasBlock = findNode(expr, (part) => {
    if (part.kind === 'call') for (const name of boundNames(part) ?? []) bound.add(name);
    return part.kind === 'block';
  });
  if (hasBlock) return undefined;
  const isBound = (part: Expr) => findNode(part, (inner) => inner.kind === 'name' && bound.has(inner.name));
  const valueOf = (part: Expr) => (isBound(part) ? undefined : sheet.valueOf(node, part));
  const settings = { ...sheet.settings, digits: sheet.settings.digits + digitsLost(expr, valueOf) };
  let [substitutions, hasList] = [0, false];

  const valueBox = (part: Expr): Box | undefined => {
    if (isBound(part)) return undefined;
    const definition = part.kind === 'name' ? sheet.names.above(part.name, node) : undefined;
    if (part.kind === 'name' && !definition && part.name !== 'g') return undefined;
    const value = definition ? definition.outcome.value : valueOf(part);
    if (value === undefined || value instanceof Table) return undefined;
    substitutions++;
    hasList ||= !isScalar(value);
    return definition
      ? definedValueBox(definition, sheet, settings)
      : displayBox(displayValue(value, { settings }));
  };

  const options: FormulaOptions = {
    ...plainOptions(node, sheet),
    replace(part, draw) {
      if (isReference(part)) return valueBox(part);
      const isQuantity = isLiteral(part) && (part.kind === 'measure' || part.kind === 'feet-inches');
      const value = isQuantity && sheet.settings.shownIn ? valueOf(part) : undefined;
      if (value !== undefined) return displayBox(displayValue(value, { settings: sheet.settings }));
      const taken = part.kind === 'call' && part.name === 'if' ? branchTaken(part, valueOf) : undefined;
      if (!taken) return undefined;
      const branch = draw(taken.branch);
      if (part !== ungroup(expr) || taken.reasons.length === 0) return branch;
      const reasons = row(taken.reasons.map(draw), [',\\allowbreak\\ '], Level.Range, 0.8);
      const aside = abut(wordBox('(as '), abut(reasons, wordBox(')'), '', Level.Atom), '', Level.Atom);
      return row([branch, aside], ['\\quad\\allowbreak'], Level.Range, 1);
    },
  };
  const result = formulaBox(expr, options);
  const isLoneValue = isReference(ungroup(expr));
  return substitutions === 0 || hasList || isLoneValue || expr.kind === 'range' ? undefined : result;
}
