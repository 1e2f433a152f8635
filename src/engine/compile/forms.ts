// Built-ins that take a formula and run it many times.
import { CalcError } from '../../base/errors';
import { elementwise } from '../../functions/elementwise';
import { combined } from '../../functions/matrices/dimensions';
import { wholeNumber } from '../../functions/matrices/shape';
import { differentiate } from '../../functions/numerics/derivative';
import { integrate } from '../../functions/numerics/quadrature';
import { findRoot } from '../../functions/numerics/roots';
import { ADD, OPERATIONS } from '../../functions/operators';
import { asQuantity, type Scalar, type Value } from '../../functions/value';
import { fail } from '../../language/diagnostic';
import type { Expr, ExprOf } from '../../language/syntax';
import { power, subtract } from '../../units/arithmetic';
import { matchDimensions, matchKinds } from '../../units/compatibility';
import { isBareZero, plain, type Quantity } from '../../units/quantity';
import { quantityText } from '../../units/text';
import type { Code, Run } from '../run/run';
import { isUndefinedThere } from '../run/undefined-there';
import type { Locals } from './locals';
import { compileSolve } from './solve';

const STEPS_PER_SAMPLE = 6;

/** A formula as a function of plain SI numbers. `kind` learns the dimension of its values, which must not vary. */
class Sampler {
  kind: Quantity = plain(0, 'bare');
  /** Tells the pieces of a piecewise formula apart: that of the latest sample. */
  piece = 0;

  constructor(
    private readonly body: (x: Value, run: Run) => Value,
    private readonly model: Quantity,
    private readonly run: Run,
  ) {}

  readonly at = (x: number): number => {
    const { run } = this;
    const { at, branches } = run;
    run.spend(STEPS_PER_SAMPLE);
    run.branches = 0;
    const value = this.body(this.model.withValue(x), run);
    this.piece = run.branches;
    run.branches = branches;
    run.at = at;
    const y = asQuantity(value);
    if (isBareZero(this.kind) || (y.dimension !== this.kind.dimension && y.value !== 0))
      this.kind = matchDimensions(y, this.kind, 'combine');
    return y.value;
  };

  tooManyPieces(): void {
    this.run.warn(
      'many-pieces',
      'The formula changes piece so often that the integral may miss some. Split its range.',
    );
  }

  readonly attempt = <T>(compute: () => T): T | undefined => {
    const { at } = this.run;
    const result = this.run.attempt(compute);
    if (result instanceof CalcError && !isUndefinedThere(result)) throw result;
    this.run.at = at;
    return result instanceof CalcError ? undefined : result;
  };
}

/** A step along a scale of readings is a change. */
const stepLike = (x: Quantity) => (x.sense === 'reading' ? subtract(x, x) : x).withValue(1);

type Method = (sample: (model: Quantity) => Sampler, args: Quantity[], run: Run) => Scalar;

const METHODS: Record<string, Method> = {
  integral(sample, [a, b], run) {
    const model = matchKinds(a!, b!, 'combine');
    const f = sample(model);
    const isSingular = (x: number) => {
      const value = f.attempt(() => f.at(x));
      // An integral round this one sees the pieces at the two ends.
      run.noteBranch(f.piece);
      return value === undefined;
    };
    if (a!.value === b!.value) isSingular(a!.value);
    // An inner integral is taken hundreds of times, so it starts from fewer panels.
    const panels = run.integrals++ === 0 ? 12 : 2;
    try {
      const area = integrate(f, a!.value, b!.value, isSingular, panels);
      return combined(stepLike(f.kind), stepLike(model)).withValue(area);
    } finally {
      run.integrals--;
    }
  },
  derivative(sample, [x, times], run) {
    const order = times ? wholeNumber(times, 'The order', 1) : 1;
    if (order > 4) throw new CalcError('domain', 'The order of a derivative can be at most 4.');
    const f = sample(x!);
    f.at(x!.value);
    const slope = differentiate(
      f.at,
      x!.value,
      Math.abs(x!.value) || (x!.unit?.scale ?? 1),
      order,
      f.attempt,
    );
    return combined(stepLike(f.kind), power(stepLike(x!), plain(order), run), -1).withValue(slope);
  },
  root(sample, [a, b]) {
    const model = matchKinds(a!, b!, 'combine');
    return model.withValue(
      findRoot(sample(model).at, a!.value, b!.value, (x) => quantityText(model.withValue(x), 4)),
    );
  },
};

function series(
  name: string,
  body: (i: Value, run: Run) => Value,
  [first, last]: Quantity[],
  run: Run,
): Value {
  const [from, to] = [first!, last!].map((limit) =>
    wholeNumber(limit, `Each limit of a ${name}`, -Number.MAX_SAFE_INTEGER),
  );
  const { at } = run;
  let total: Value | undefined;
  for (let i = from!; i <= to!; i++) {
    run.spend(STEPS_PER_SAMPLE);
    const term = body(plain(i, 'bare'), run);
    run.at = at;
    total = total === undefined ? term : (name === 'sum' ? ADD : OPERATIONS['*'])(total, term, run);
  }
  return total ?? plain(name === 'sum' ? 0 : 1, 'bare');
}

/** `names` are the variables that the call binds in its first argument. */
export function compileBinding(
  call: ExprOf<'call'>,
  names: readonly string[],
  locals: Locals,
  compile: (expr: Expr) => Code,
): Code {
  if (new Set(names).size < names.length) fail('repeated-parameter', 'A name is given twice.', call.args[1]!);
  if (call.name === 'solve') return compileSolve(call, names, locals, compile);
  const [written, , ...rest] = call.args as [Expr, Expr, ...Expr[]];
  // `root(a == b, …)` means where their difference is 0.
  const isEquation = call.name === 'root' && written.kind === 'compare' && written.operators.join() === '==';
  const formula: Expr = isEquation
    ? { ...written, kind: 'sum', terms: written.operands, signs: [1, -1] }
    : written;
  const body = locals.within(names, true, ([slot]) => {
    const code = compile(formula);
    return (x: Value, run: Run) => ((run.args[slot!] = x), code(run));
  });
  const codes = rest.map(compile);
  const method = METHODS[call.name];
  return (run) => {
    const args = codes.map((code) => code(run));
    run.at = call;
    if (!method) return series(call.name, body, args.map(asQuantity), run);
    return elementwise(args, run, (items) => {
      run.at = call;
      const result = run.attempt(() =>
        run.strictly(() => method((model) => new Sampler(body, model, run), items.map(asQuantity), run)),
      );
      if (!(result instanceof CalcError)) return result;
      if (/^(pole|no-)/.test(result.code)) run.at = call;
      throw result;
    });
  };
}

export function compileIfError({ args }: ExprOf<'call'>, compile: (expr: Expr) => Code): Code {
  const [first, otherwise] = args.map(compile) as [Code, Code];
  return (run) =>
    run.recover(
      () => run.strictly(() => first(run)),
      () => otherwise(run),
    );
}

/** The parts of a formula that `each` takes apart element by element: all but arithmetic, `if` and scalar functions. */
function operandsOf(expr: Expr, isWhole: (call: ExprOf<'call'>) => boolean): Expr[] {
  const inside = (parts: readonly Expr[]) => parts.flatMap((part) => operandsOf(part, isWhole));
  switch (expr.kind) {
    case 'number':
    case 'string':
    case 'unit':
      return [];
    case 'group':
    case 'negate':
    case 'not':
    case 'percent':
      return inside([expr.operand]);
    case 'sum':
      return inside(expr.terms);
    case 'compare':
      return inside(expr.operands);
    case 'binary':
    case 'logic':
      return inside([expr.left, expr.right]);
    case 'call':
      return isWhole(expr) ? [expr] : inside(expr.args);
    default:
      return [expr];
  }
}

/** `standIn` makes the compiler read a slot in place of an operand. */
export function compileEach(
  call: ExprOf<'call'>,
  locals: Locals,
  compile: (expr: Expr) => Code,
  isWhole: (call: ExprOf<'call'>) => boolean,
  standIn: Map<Expr, Code>,
): Code {
  const operands = operandsOf(call.args[0]!, isWhole);
  const codes = operands.map(compile);
  return locals.within(
    operands.map((_, i) => ` ${i}`),
    true,
    (slots) => {
      operands.forEach((operand, i) => standIn.set(operand, (run) => run.args[slots[i]!]!));
      const body = compile(call.args[0]!);
      return (run) => {
        const values = codes.map((code) => code(run));
        run.at = call;
        const { args } = run;
        const apply = (items: readonly Value[]) => {
          items.forEach((item, i) => (args[slots[i]!] = item));
          return body(run);
        };
        return run.mapOver(values, apply);
      };
    },
  );
}
