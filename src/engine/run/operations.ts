// The code of each operator, made from that of its operands. A closure keeps all that the function round it can see,
// so these stand apart from the compiler, which would otherwise stay in memory for every line.
import { CalcError } from '../../base/errors';
import { onEachPart } from '../../functions/complex';
import { elementwise } from '../../functions/elementwise';
import { member } from '../../functions/tables/lookup';
import { ADD, OPERATIONS, SUBTRACT } from '../../functions/operators';
import {
  asBoolean,
  asNumeric,
  asQuantity,
  asScalar,
  Matrix,
  type Scalar,
  type Value,
} from '../../functions/value';
import { index, range } from '../../functions/vectors';
import type { Expr, ExprOf } from '../../language/syntax';
import { multiply } from '../../units/arithmetic';
import { unitOf } from '../../units/catalogue';
import { NONE } from '../../units/dimension';
import { changeUnitName } from '../../units/kinds/levels';
import { warnOfMixedList } from '../../units/kinds/mixes';
import { measure, Quantity } from '../../units/quantity';
import type { Unit } from '../../units/unit';
import type { Code, Run } from './run';

type ScalarCode = (run: Run) => Scalar;
type Items = (run: Run) => Scalar[];

export function constantCode(value: Value): Code {
  return () => value;
}

/** One of a unit. A lone degree is a step, not a reading. */
function one(unit: Unit): Quantity {
  return measure(1, unit.sense === 'reading' ? unitOf(changeUnitName(unit)) : unit);
}

function withUnit(amount: Quantity, unit: Unit, sign: number, run: Run): Quantity {
  if (amount.dimension === NONE && (amount.sense !== 'angle' || unit.sense === 'reading'))
    return measure(sign * amount.value + 0, unit);
  if (amount.sense === 'angle' && unit.sense === 'angle') {
    throw new CalcError(
      'unit-twice',
      `This is an angle already. To show it in ${unit.text}, write \`-> ${unit.text}\`.`,
    );
  }
  return multiply(amount.withValue(sign * amount.value + 0), one(unit), run);
}

export function unitCode(unit: () => Unit): Code {
  return () => one(unit());
}

export function feetInchesCode(expr: ExprOf<'feet-inches'>): Code {
  return (run) => {
    run.at = expr;
    return measure(expr.feet.value + expr.inches.value / 12, unitOf('ft'));
  };
}

export function mappedCode(expr: Expr, operand: Code, operation: (x: Quantity, run: Run) => Quantity): Code {
  return (run) => {
    const value = operand(run);
    run.at = expr;
    return value instanceof Quantity ? operation(value, run) : onEachElement(value, run, operation);
  };
}

export function onEachElement(value: Value, run: Run, operation: (x: Quantity, run: Run) => Quantity): Value {
  return elementwise([value], run, ([item]) => onEachPart(asNumeric(item!), (x) => operation(x, run)));
}

/** Works a quantity out once. Nothing if it has no value, so that the error comes when the line is run. */
export function literalCode(amount: number, unit: Unit): Code | undefined {
  try {
    return constantCode(measure(amount, unit));
  } catch (thrown) {
    if (thrown instanceof CalcError) return undefined;
    throw thrown;
  }
}

/** The sign goes in before the unit, so that `-10 degC` is a reading and not a negated one. */
export function measureCode(expr: Expr, amount: Code, unit: () => Unit, sign: number): Code {
  return mappedCode(expr, amount, (x, run) => withUnit(x, unit(), sign, run));
}

export function sumCode(expr: ExprOf<'sum'>, terms: readonly Code[]): Code {
  const spans = terms.length > 2 ? expr.terms.map(({ to }) => ({ from: expr.from, to })) : undefined;
  return (run) => {
    let total = terms[0]!(run);
    let largest = 0;
    for (let i = 1; i < terms.length; i++) {
      if (total instanceof Quantity) largest = Math.max(largest, Math.abs(total.value));
      const term = terms[i]!(run);
      run.at = spans?.[i] ?? expr;
      total = expr.signs[i] === 1 ? ADD(total, term, run) : SUBTRACT(total, term, run);
    }
    run.trace?.notePart(total);
    if (!(total instanceof Quantity)) return total;
    // In `1e6 + 0.1 - 1e6 - 0.1` the round-off belongs to the largest partial sum, not to the last.
    const isResidue = Math.abs(total.value) < Number.EPSILON * largest && !Number.isInteger(total.value);
    return isResidue ? total.withValue(0) : total;
  };
}

export function raise(expr: Expr, base: Value, exponent: Value, run: Run): Value {
  run.at = expr;
  run.trace?.notePower(base, exponent);
  return OPERATIONS['^'](base, exponent, run);
}

export function powerCode(expr: Expr, base: Code, exponent: Code): Code {
  return (run) => raise(expr, base(run), exponent(run), run);
}

export function notCode(expr: Expr, operand: Code): Code {
  return (run) => {
    const value = operand(run);
    run.at = expr;
    return elementwise([value], run, ([item]) => !asBoolean(item!));
  };
}

function scalarOf(expr: Expr, code: Code, run: Run): Scalar {
  const value = code(run);
  run.at = expr;
  return asScalar(value);
}

export function scalarCode(expr: Expr, code: Code): ScalarCode {
  return (run) => scalarOf(expr, code, run);
}

export function itemsCode(items: readonly Expr[], codes: readonly Code[]): Items {
  return (run) => codes.map((code, i) => scalarOf(items[i]!, code, run));
}

export function vectorCode(expr: Expr, items: Items): Code {
  return (run) => {
    const values = items(run);
    run.at = expr;
    warnOfMixedList(values, run);
    return values;
  };
}

export function matrixCode(rows: readonly Items[]): Code {
  return (run) => new Matrix(rows.map((row) => row(run)));
}

export function rangeCode(
  expr: Expr,
  first: ScalarCode,
  last: ScalarCode,
  second: ScalarCode | undefined,
): Code {
  return (run) => {
    const start = first(run);
    const end = last(run);
    const next = second?.(run);
    run.at = expr;
    const from = asQuantity(start);
    const to = asQuantity(end);
    return range(from, next === undefined ? undefined : asQuantity(next), to, run);
  };
}

export function memberCode(expr: ExprOf<'member'>, target: Code): Code {
  return (run) => {
    const value = target(run);
    run.at = expr;
    return member(value, expr.name, run);
  };
}

export function indexCode(expr: ExprOf<'index'>, target: Code, indices: readonly Code[]): Code {
  return (run) => {
    // A blank cell spoils only itself, not the other elements of its column.
    const value = expr.target.kind === 'member' ? run.tolerating(target) : target(run);
    const positions = indices.map((code) => code(run));
    run.at = expr;
    return index(value, positions, run);
  };
}
