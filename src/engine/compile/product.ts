// A run of `*` and `/`. It is worked out as written, and then its factors are judged together for their kinds.
import { fillShape, itemAt } from '../../functions/elementwise';
import { OPERATIONS } from '../../functions/operators';
import { itemsOf, type Value } from '../../functions/value';
import { type Expr, type ExprOf, ungroup } from '../../language/syntax';
import { findUnit } from '../../units/catalogue';
import type { Factor } from '../../units/kinds/factors';
import { judgeProduct, needsJudging } from '../../units/kinds/products';
import { Quantity } from '../../units/quantity';
import type { Code, Run } from '../run/run';

/** Part of a product. It adds the values of its factors to `factors`, in the order of `factorsOf`. */
type Part = (run: Run, factors: Value[]) => Value;

function asProduct(expr: Expr): ExprOf<'binary'> | undefined {
  const inner = ungroup(expr);
  return inner.kind === 'binary' && inner.operator !== '^' ? inner : undefined;
}

function formOf(expr: Expr): Factor['form'] {
  if (expr.kind === 'measure') return 'literal';
  if (expr.kind !== 'unit') return 'other';
  return expr.unit.factors.some(({ name }) => findUnit(name)?.sense === 'reading') ? 'degree' : 'unit';
}

function factorsOf(expr: Expr, power: number): Omit<Factor, 'quantity'>[] {
  const product = asProduct(expr);
  if (!product) return [{ power, form: formOf(expr) }];
  return [
    ...factorsOf(product.left, power),
    ...factorsOf(product.right, product.operator === '/' ? -power : power),
  ];
}

/** The element that stands for a vector or matrix: one that is not a zero, since a bare 0 has no kind. */
function sampleOf(value: Value | undefined): Quantity | undefined {
  if (value === undefined || value instanceof Quantity) return value;
  return itemsOf(value).findLast((item): item is Quantity => item instanceof Quantity && item.value !== 0);
}

function judged(expr: Expr, values: readonly Value[], result: Value, run: Run): Value {
  const sample = sampleOf(result);
  if (!sample || !needsJudging(values, sample)) return result;
  const factors = factorsOf(expr, 1).flatMap(({ power, form }, i) => {
    const quantity = sampleOf(values[i]);
    return quantity ? { quantity, power, form } : [];
  });
  const kind = factors.length === values.length ? judgeProduct(factors, sample, run) : sample;
  if (kind === sample) return result;
  return fillShape(result, (position) => {
    const item = itemAt(result, position);
    return item instanceof Quantity && item.dimension === kind.dimension ? kind.withValue(item.value) : item;
  });
}

/** Apart from the compiler, which the closure would otherwise keep. */
function partCode(expr: ExprOf<'binary'>, left: Part, right: Part, isWhole: boolean): Part & Code {
  const operation = OPERATIONS[expr.operator];
  const isLeftFactor = !asProduct(expr.left);
  const isRightFactor = !asProduct(expr.right);
  return (run: Run, outer?: Value[]) => {
    const factors = (!isWhole && outer) || [];
    const a = left(run, factors);
    if (isLeftFactor) factors.push(a);
    const b = right(run, factors);
    if (isRightFactor) factors.push(b);
    run.at = expr;
    if (expr.operator === '/') run.trace?.noteDivisor(b);
    const result = operation(a, b, run);
    return isWhole ? judged(expr, factors, result, run) : result;
  };
}

export function compileProduct(expr: ExprOf<'binary'>, compile: (expr: Expr) => Code, isWhole = true): Code {
  const part = (operand: Expr) => {
    const inner = asProduct(operand);
    return inner ? compileProduct(inner, compile, false) : compile(operand);
  };
  return partCode(expr, part(expr.left), part(expr.right), isWhole);
}
