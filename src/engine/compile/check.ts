import { commonShape, itemAt, throwIfError } from '../../functions/elementwise';
import { holds } from '../../functions/operators';
import { asBoolean, isVector, itemsOf, type Scalar, type Value } from '../../functions/value';
import { replaceWith, spanOf, warning } from '../../language/diagnostic';
import { type Comparator, type Expr, type ExprOf, isLiteral } from '../../language/syntax';
import { CalcError } from '../../base/errors';
import type { Quantity } from '../../units/quantity';
import type { Code, Run } from '../run/run';

interface Judgement {
  readonly pass: boolean;
  /** The side that should be smaller over the other, for an inequality between positive sides. */
  readonly ratio?: number | undefined;
  readonly demand?: Quantity;
  readonly capacity?: Quantity;
}

export interface CheckResult extends Judgement {
  /** The sides of each comparison, and the value of any other condition, at the governing element. */
  readonly sides: ReadonlyMap<Expr, readonly Scalar[]>;
  /** The index of the governing element, in a check on a vector. */
  readonly element: number | undefined;
}

/** A condition with its operands evaluated, ready to be judged element by element. */
type Judge = (position: number) => Judgement;
type Operands = Map<Expr, readonly Value[]>;

/** Errors that the first half of `x != 0 and 1/x < 5` exists to guard against. */
const GUARDED = new Set(['division-by-zero', 'domain', 'bad-index']);

function judgeLink(a: Scalar, comparator: Comparator, b: Scalar): Judgement {
  const pass = holds(a, comparator, b);
  if (comparator === '==' || comparator === '!=') return { pass };
  const [demand, capacity] = (comparator[0] === '<' ? [a, b] : [b, a]) as [Quantity, Quantity];
  const ratio = demand.value / capacity.value;
  // The ratio of two readings would depend on where their scale starts.
  const hasRatio =
    demand.value >= 0 &&
    capacity.value > 0 &&
    Number.isFinite(ratio) &&
    demand.sense !== 'reading' &&
    capacity.sense !== 'reading';
  return { pass, ratio: hasRatio ? ratio : undefined, demand, capacity };
}

/** A failure outranks any pass, so a failed check never shows the ratio of a part that passed. */
function worse(a: Judgement, b: Judgement): Judgement {
  if (a.pass !== b.pass) return a.pass ? b : a;
  return (b.ratio ?? -1) > (a.ratio ?? -1) ? b : a;
}

function better(a: Judgement, b: Judgement): Judgement {
  if (a.pass !== b.pass) return a.pass ? a : b;
  return (b.ratio ?? Infinity) < (a.ratio ?? Infinity) ? b : a;
}

/** `check M_u <= φM_n` passes for any negative moment, however large. */
function warnOfSign(
  expr: ExprOf<'compare'>,
  { demand, capacity }: Judgement,
  run: Run,
  source: string,
): void {
  if (expr.operators.length > 1 || !demand || !capacity || capacity.value === 0) return;
  if (demand.value >= 0 || -demand.value <= Math.abs(capacity.value)) return;
  const onLeft = expr.operators[0]![0] === '<';
  const side = expr.operands[onLeft ? 0 : 1]!;
  if (
    (!onLeft && isLiteral(side)) ||
    run.diagnostics?.some(({ code, from }) => code === 'negative-demand' && from === side.from)
  )
    return;
  const size = `|${source.slice(side.from, side.to)}|`;
  const message = `This side passes only because it is negative: it is the larger in size. Write \`${size}\` to check its size.`;
  run.report(warning('negative-demand', message, side, [replaceWith(side, size)]));
}

function compileCondition(
  expr: Expr,
  compile: (expr: Expr) => Code,
  source: string,
): (run: Run, operands: Operands) => Judge {
  const part = (inner: Expr) => compileCondition(inner, compile, source);
  if (expr.kind === 'group') return part(expr.operand);
  if (expr.kind === 'not') {
    const inner = part(expr.operand);
    return (run, operands) => {
      const judge = inner(run, operands);
      return (position) => ({ pass: !judge(position).pass });
    };
  }
  if (expr.kind === 'logic') {
    const [left, right] = [part(expr.left), part(expr.right)];
    return (run, operands) => {
      const first = left(run, operands);
      const second = run.attempt(() => right(run, operands));
      const failedAt = run.at;
      return (position) => {
        const a = first(position);
        const b = second instanceof CalcError ? second : run.attempt(() => second(position));
        if (!(b instanceof CalcError)) return expr.operator === 'and' ? worse(a, b) : better(a, b);
        if (a.pass === (expr.operator === 'or') && GUARDED.has(b.code)) return a;
        if (b === second) run.at = failedAt;
        throw b;
      };
    };
  }
  const codes = (expr.kind === 'compare' ? expr.operands : [expr]).map(compile);
  return (run, operands) => {
    const values = codes.map((code) => run.tolerating(code));
    operands.set(expr, values);
    return (position) => {
      run.at = expr;
      const sides = values.map((value) => throwIfError(itemAt(value, position)));
      if (expr.kind !== 'compare') return { pass: asBoolean(sides[0]!) };
      const links = expr.operators.map((comparator, i) => {
        run.at = spanOf(expr.operands[i]!, expr.operands[i + 1]!);
        return judgeLink(sides[i]!, comparator, sides[i + 1]!);
      });
      warnOfSign(expr, links[0]!, run, source);
      return links.reduce(worse);
    };
  };
}

export function compileCheck(
  expr: Expr,
  compile: (expr: Expr) => Code,
  source: string,
): (run: Run) => CheckResult {
  const prepare = compileCondition(expr, compile, source);
  return (run) => {
    const operands: Operands = new Map();
    const judge = prepare(run, operands);
    run.at = expr;
    const shape = commonShape([...operands.values()].flat());
    const count = shape ? itemsOf(shape).length : 1;
    if (count === 0) throw new CalcError('empty', 'There is nothing to check: the vector is empty.');
    run.spend(count);
    let [worst, governing] = [judge(0), 0];
    for (let position = 1; position < count; position++) {
      const next = worse(worst, judge(position));
      if (next !== worst) [worst, governing] = [next, position];
    }
    const sides = new Map<Expr, Scalar[]>();
    for (const [part, values] of operands) {
      const items = values.map((value) => itemAt(value, governing));
      if (!items.some((item) => item instanceof CalcError)) sides.set(part, items as Scalar[]);
    }
    return { ...worst, sides, element: isVector(shape) ? governing + run.origin : undefined };
  };
}
