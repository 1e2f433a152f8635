// A number before a variable whose name is a one-letter unit, as in `250 V`. It is the variable, and the unit may be meant.
import { Complex } from '../../functions/complex';
import { itemsOf, type Value } from '../../functions/value';
import { type Diagnostic, replaceWith, warning } from '../../language/diagnostic';
import { type Expr, type ExprOf, findNode, type Statement } from '../../language/syntax';
import { findUnit, longUnitName } from '../../units/catalogue';
import type { Dimension } from '../../units/dimension';
import { Quantity } from '../../units/quantity';
import type { Binder } from '../graph/binder';
import type { Code } from '../run/run';

/** Load and resistance factors, and most counts of a part, are below this. */
const LARGEST_FACTOR = 3;

/**
 * When a number and a letter are a whole right side, the least number that suggests the unit: for a definition
 * whose name is usual for that kind of quantity (`I := 2 A`), and for any other (`x := 16 A`).
 */
const LIKELY_UNIT = new Map<string, readonly [usualName: RegExp, from: number, otherwise: number]>([
  ['A', [/^[Ii]/, 0, LARGEST_FACTOR]],
  ['K', [/^[Δd]?[Tθ]/, 0, LARGEST_FACTOR]],
  ['V', [/^[UEu]/, 0, LARGEST_FACTOR]],
  ['W', [/^[PQq]/, LARGEST_FACTOR, LARGEST_FACTOR]],
  ['Ω', [/^[RXZ]/, 0, LARGEST_FACTOR]],
  ['J', [/^[EQUW]/, 0, 20]],
  ['L', [/^V/, LARGEST_FACTOR, 100]],
  ['l', [/^V/, LARGEST_FACTOR, 100]],
  ['t', [/^[mM]/, LARGEST_FACTOR, Infinity]],
  ['g', [/^[mM]/, LARGEST_FACTOR, 100]],
  ['h', [/^Δ?[tT]/, LARGEST_FACTOR, Infinity]],
  ['d', [/^Δ?[tT]/, LARGEST_FACTOR, Infinity]],
]);

/** `A_total := 4 A` is a multiple, as far as this. Voltages and volumes share their letter, so it tells nothing there. */
const LARGEST_COUNT = 20;

function suggestsUnit(statement: Statement, product: ExprOf<'binary'>, letter: string): boolean {
  if (statement.kind !== 'definition' && statement.kind !== 'result') return false;
  const { expr } = statement;
  const rule = LIKELY_UNIT.get(letter);
  if (!rule || (expr.kind === 'negate' ? expr.operand : expr) !== product) return false;
  const [usualName, from, otherwise] = rule;
  const name = statement.kind === 'definition' ? statement.name : '';
  const amount = product.left.kind === 'number' ? product.left.value : LARGEST_COUNT;
  if (usualName.test(name)) return amount >= from;
  return amount >= otherwise && (amount >= LARGEST_COUNT || letter === 'V' || !name.startsWith(letter));
}

function formulasOf(statement: Statement): Expr[] {
  if (statement.kind === 'prose') return statement.values.map(({ expr }) => expr);
  if (statement.kind === 'show') return statement.columns.map(({ expr }) => expr);
  if (statement.kind === 'plot') return [...statement.curves, ...statement.axes].map(({ expr }) => expr);
  return 'expr' in statement ? [statement.expr] : [];
}

/** The product that a number makes with `name`, and the division that has it for a divisor. */
function placeOf(name: Expr, statement: Statement) {
  const parentOf = (child: Expr) =>
    formulasOf(statement)
      .map((formula) => findNode(formula, (part) => part.kind === 'binary' && part.right === child))
      .find((part) => part?.kind === 'binary');
  const product = parentOf(name);
  if (!product?.implied) return undefined;
  return { product, isDivisor: parentOf(product)?.operator === '/' };
}

function hasDimension(value: Value, dimension: Dimension): boolean {
  const item = value instanceof Quantity ? value : itemsOf(value).at(-1);
  const quantity = item instanceof Complex ? item.re : item;
  return quantity instanceof Quantity && quantity.dimension === dimension;
}

/** Apart from its caller, so that it does not hold on to the binder. In a function the warning goes to the call. */
function watching(code: Code, dimension: Dimension, doubt: Diagnostic, isInFunction: boolean): Code {
  return (run) => {
    const value = code(run);
    if (!hasDimension(value, dimension) || run.diagnostics?.includes(doubt)) return value;
    if (isInFunction) run.warn(doubt.code, doubt.message);
    else run.report(doubt);
    return value;
  };
}

/** `code`, which reads the variable `name`, with a warning where the unit of that name is as likely. */
export function doubtingLetter(name: ExprOf<'name'>, code: Code, binder: Binder): Code {
  const letter = name.name;
  const unit = letter.length === 1 ? findUnit(letter) : undefined;
  const { block, parsed } = binder.node;
  const mayFollowNumber =
    unit && /[\p{N}.]\s*$/u.test(block.text.slice(Math.max(0, name.from - 8), name.from));
  const place = mayFollowNumber && placeOf(name, parsed.statement);
  // A unit phrase that the letter opens has its own warning.
  if (!place || parsed.diagnostics.some(({ from }) => from === name.from)) return code;
  const { product, isDivisor } = place;
  const amount = block.text.slice(product.left.from, product.left.to);
  const asVariable = isDivisor ? `(${amount}*${letter})` : `${amount}*${letter}`;
  const asUnit = `${amount} ${longUnitName(letter)}`;
  const doubt = warning(
    'variable-or-unit',
    `\`${letter}\` is read as your variable, not as the unit. Write \`${asVariable}\` to confirm that, or \`${asUnit}\` for the unit.`,
    name,
    [replaceWith(product, asVariable), replaceWith(product, asUnit)],
  );
  if (!suggestsUnit(parsed.statement, product, letter))
    return watching(code, unit.dimension, doubt, parsed.statement.kind === 'function');
  binder.warnings.push(doubt);
  return code;
}
