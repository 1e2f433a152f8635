// A run of `*` and `/`. It is worked out as written, and then its factors are judged together for their kinds.
import { fillShape, itemAt } from '../../functions/elementwise';
import { OPERATIONS } from '../../functions/operators';
import { itemsOf, type Value } from '../../functions/value';
import { type Expr, type ExprOf, ungroup } from '../../language/syntax';
import { findUnit } from '../../units/catalogue';
import { FREQUENCY } from '../../units/dimension';
import { type Factor, isPi } from '../../units/kinds/factors';
import { judgeProduct, needsJudging } from '../../units/kinds/products';
import { Quantity } from '../../units/quantity';
import { raise } from '../run/operations';
import type { Code, Run } from '../run/run';

/** Part of a product. It adds the values of its factors to `factors`, in the order of `factorsOf`; for a square or cube, the base first. */
type Part = (run: Run, factors: Value[]) => Value;

function asProduct(expr: Expr): ExprOf<'binary'> | undefined {
  const inner = ungroup(expr);
  return inner.kind === 'binary' && inner.operator !== '^' ? inner : undefined;
}

/** 2 for a square and 3 for a cube that is written as such; otherwise 1. */
function degreeOf(expr: Expr): number {
  const isPower = expr.kind === 'binary' && expr.operator === '^';
  const exponent = isPower && expr.right.kind === 'number' ? expr.right.value : 1;
  return exponent === 2 || exponent === 3 ? exponent : 1;
}

function formOf(expr: Expr): Factor['form'] {
  if (expr.kind === 'measure') return 'literal';
  if (expr.kind !== 'unit') return 'other';
  return expr.unit.factors.some(({ name }) => findUnit(name)?.sense === 'reading') ? 'degree' : 'unit';
}

function factorsOf(expr: Expr, power: number): (Omit<Factor, 'quantity'> & { degree: number })[] {
  const product = asProduct(expr);
  if (!product) return [{ power, form: formOf(expr), degree: degreeOf(expr) }];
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

/** The square of a rate or of π counts as two factors, since its own value has lost the kind. Nothing if one has no sample. */
function sampledFactors(expr: Expr, values: readonly Value[]): Factor[] | undefined {
  const factors: Factor[] = [];
  let next = 0;
  for (const { power, form, degree } of factorsOf(expr, 1)) {
    const base = degree > 1 ? sampleOf(values[next++]) : undefined;
    const quantity = sampleOf(values[next++]);
    if (!quantity) return undefined;
    if (base && (base.dimension === FREQUENCY || isPi(base)))
      factors.push(...Array.from({ length: degree }, () => ({ quantity: base, power, form })));
    else factors.push({ quantity, power, form });
  }
  return factors;
}

function judged(expr: Expr, values: readonly Value[], result: Value, run: Run): Value {
  const sample = sampleOf(result);
  if (!sample || !needsJudging(values, sample)) return result;
  const factors = sampledFactors(expr, values);
  const kind = factors ? judgeProduct(factors, sample, run) : sample;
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

function powerPart(expr: ExprOf<'binary'>, base: Code, exponent: Code): Part {
  return (run, factors) => {
    const value = base(run);
    factors.push(value);
    return raise(expr, value, exponent(run), run);
  };
}

export function compileProduct(expr: ExprOf<'binary'>, compile: (expr: Expr) => Code, isWhole = true): Code {
  const part = (operand: Expr): Part => {
    if (operand.kind === 'binary' && degreeOf(operand) > 1)
      return powerPart(operand, compile(operand.left), compile(operand.right));
    const inner = asProduct(operand);
    return inner ? compileProduct(inner, compile, false) : compile(operand);
  };
  return partCode(expr, part(expr.left), part(expr.right), isWhole);
}
