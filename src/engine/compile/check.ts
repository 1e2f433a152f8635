// The `check` statement. Beyond true or false, it finds how near the condition is to failing, and which comparison and
// which element govern.
import { commonShape, itemAt, throwIfError } from '../../functions/elementwise';
import { holds } from '../../functions/operators';
import { asBoolean, isVector, itemsOf, type Scalar, type Value } from '../../functions/value';
import { replaceWith, spanOf, warning } from '../../language/diagnostic';
import { type Comparator, type Expr, type ExprOf, isLiteral } from '../../language/syntax';
import { CalcError } from '../../base/errors';
import { owesSizeToSign } from '../../units/kinds/signs';
import type { Quantity } from '../../units/quantity';
import type { Code, Run } from '../run/run';
import { mapLinks } from './links';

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
/** Evaluates a condition's operands, and adds them to `operands`. */
type Condition = (run: Run, operands: Operands) => Judge;

/** Errors that the first half of `x != 0 and 1/x < 5` exists to guard against. */
const GUARDED = new Set(['division-by-zero', 'domain', 'bad-index']);

const isLess = (comparator: Comparator) => comparator === '<' || comparator === '<=';

function judgeLink(a: Scalar, comparator: Comparator, b: Scalar, run: Run): Judgement {
  const pass = holds(a, comparator, b, run);
  if (comparator === '==' || comparator === '!=') return { pass };
  const [demand, capacity] = (isLess(comparator) ? [a, b] : [b, a]) as [Quantity, Quantity];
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

/** Why a pass may be owed to a sign alone. `check M_u <= φM_n` passes for any negative moment, however large. */
function doubtOfSign({ pass, demand, capacity }: Judgement): string | undefined {
  if (!pass || !demand || !capacity || capacity.value === 0) return undefined;
  if (demand.value < 0 && -demand.value > Math.abs(capacity.value))
    return 'This side passes only because it is negative: it is the larger in size.';
  if (owesSizeToSign(demand))
    return 'A divisor or factor in this side has gone negative, which makes it look small.';
  return undefined;
}

function warnOfSign(
  left: Expr,
  comparator: Comparator,
  right: Expr,
  link: Judgement,
  run: Run,
  source: string,
): void {
  const doubt = doubtOfSign(link);
  if (!doubt || (!isLess(comparator) && isLiteral(right))) return;
  const side = isLess(comparator) ? left : right;
  if (run.diagnostics?.some(({ code, from }) => code === 'negative-demand' && from === side.from)) return;
  const size = `|${source.slice(side.from, side.to)}|`;
  run.report(
    warning('negative-demand', `${doubt} Write \`${size}\` to check its size.`, side, [
      replaceWith(side, size),
    ]),
  );
}

function negation(inner: Condition): Condition {
  return (run, operands) => {
    const judge = inner(run, operands);
    return (position) => ({ pass: !judge(position).pass });
  };
}

/** Both halves are judged, for their ratios. The second may fail to compute where the first settles the matter. */
function junction(operator: 'and' | 'or', left: Condition, right: Condition): Condition {
  return (run, operands) => {
    const first = left(run, operands);
    const second = run.attempt(() => right(run, operands));
    const failedAt = run.at;
    return (position) => {
      const a = first(position);
      const b = second instanceof CalcError ? second : run.attempt(() => second(position));
      if (!(b instanceof CalcError)) return operator === 'and' ? worse(a, b) : better(a, b);
      const isSettled = operator === 'or' ? a.pass : !a.pass;
      if (isSettled && GUARDED.has(b.code)) return a;
      if (b === second) run.at = failedAt;
      throw b;
    };
  };
}

function comparison(
  expr: ExprOf<'compare'>,
  sides: readonly { side: Expr; code: Code }[],
  source: string,
): Condition {
  return (run, operands) => {
    const evaluated = sides.map(({ side, code }) => ({ side, value: run.tolerating(code) }));
    operands.set(
      expr,
      evaluated.map(({ value }) => value),
    );
    return (position) => {
      run.at = expr;
      const items = evaluated.map(({ side, value }) => ({
        side,
        item: throwIfError(itemAt(value, position)),
      }));
      const links = mapLinks(expr.operators, items, (left, comparator, right) => {
        run.at = spanOf(left.side, right.side);
        const link = judgeLink(left.item, comparator, right.item, run);
        if (expr.operators.length === 1) warnOfSign(left.side, comparator, right.side, link, run, source);
        return link;
      });
      return links.reduce(worse);
    };
  };
}

/** Any other formula, which must give true or false. */
function truthValue(expr: Expr, code: Code): Condition {
  return (run, operands) => {
    const value = run.tolerating(code);
    operands.set(expr, [value]);
    return (position) => {
      run.at = expr;
      return { pass: asBoolean(throwIfError(itemAt(value, position))) };
    };
  };
}

function compileCondition(expr: Expr, compile: (expr: Expr) => Code, source: string): Condition {
  const part = (inner: Expr) => compileCondition(inner, compile, source);
  switch (expr.kind) {
    case 'group':
      return part(expr.operand);
    case 'not':
      return negation(part(expr.operand));
    case 'logic':
      return junction(expr.operator, part(expr.left), part(expr.right));
    case 'compare': {
      const sides = expr.operands.map((side) => ({ side, code: compile(side) }));
      return comparison(expr, sides, source);
    }
    default:
      return truthValue(expr, compile(expr));
  }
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
    let worst = judge(0);
    let governing = 0;
    for (let position = 1; position < count; position++) {
      const next = worse(worst, judge(position));
      if (next !== worst) governing = position;
      worst = next;
    }
    const sides = new Map<Expr, Scalar[]>();
    for (const [part, values] of operands) {
      const items = values.map((value) => itemAt(value, governing));
      if (!items.some((item) => item instanceof CalcError)) sides.set(part, items as Scalar[]);
    }
    return { ...worst, sides, element: isVector(shape) ? governing + run.origin : undefined };
  };
}
