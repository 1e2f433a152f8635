// `v[2] := …` and `A[i] := …` as lines of the sheet. Each gives a new array, and leaves the one above as it was.
import { CalcError } from '../../base/errors';
import { fillShape, itemAt, throwIfError } from '../../functions/elementwise';
import { Row, Table } from '../../functions/tables/table';
import { describeValue, isScalar, isVector, itemsOf, type Scalar, type Value } from '../../functions/value';
import { childrenOf, type Expr, type StatementOf } from '../../language/syntax';
import type { Binder } from '../graph/binder';
import { gapsLeft, placeOf } from '../graph/gaps';
import type { Program } from '../graph/node';
import type { Run } from '../run/run';
import { withElement } from '../run/set-element';
import { compilerOf } from './expression';
import { Locals } from './locals';
import { compileLocal } from './name';
import { type Audit, compileAudit } from './printed';
import { wholeArguments } from './reducing';
import { compileConversion } from './shown';

/** The array being built is the first local, and the names in its indices follow. */
const OWN_SLOT = 0;

/** The names that an index may run over: `i` in `A[i + 1]` and in `A[p[i]]`, but not `v` in `A[length(v)]`. */
function namesIn(expr: Expr): string[] {
  if (expr.kind === 'name') return [expr.name];
  if (expr.kind === 'index') return expr.indices.flatMap(namesIn);
  if (expr.kind === 'member' || expr.kind === 'block') return [];
  const whole = expr.kind === 'call' ? wholeArguments(expr) : [];
  return childrenOf(expr).flatMap((child) => (whole.includes(child) ? [] : namesIn(child)));
}

/** A single value counts as a vector of one, since `[1]` only groups. */
function startingArray(old: Value | undefined, name: string): Value | undefined {
  if (old instanceof Table || old instanceof Row)
    throw new CalcError('wrong-type', `\`${name}\` is ${describeValue(old)}, whose cells cannot be set.`);
  return old !== undefined && isScalar(old) ? [old] : old;
}

interface Counter {
  readonly slot: number;
  readonly values: Value;
}

/** Visits every combination of the counters' values. The last runs fastest. */
function inTurn(run: Run, [first, ...rest]: readonly Counter[], visit: () => void): void {
  if (!first) return visit();
  for (const item of itemsOf(first.values)) {
    run.spend(2);
    run.args[first.slot] = throwIfError(item);
    inTurn(run, rest, visit);
  }
}

/** One index may be a list, as in `v[1 .. 3]`. It takes one value for all, or one for each. */
function elementsToSet(indices: readonly Value[], value: Value): { at: Scalar[]; item: Scalar }[] {
  const [list, another] = indices.filter((index) => !isScalar(index));
  if (another)
    throw new CalcError(
      'bad-index',
      'Give each range a name, as in `i := 1 .. 3`, and use that as the index.',
    );
  if (!isScalar(value) && (!list || describeValue(list) !== describeValue(value))) {
    const wanted = list ? `The index is ${describeValue(list)}` : 'An element takes a single value';
    const message = `${wanted}, but this is ${describeValue(value)}. A vector in the formula may need an index.`;
    throw new CalcError('size-mismatch', message);
  }
  return itemsOf(list ?? value).map((_, position) => ({
    at: indices.map((index) => throwIfError(itemAt(index, position))),
    item: throwIfError(itemAt(value, position)),
  }));
}

export function compileElements(
  { name, expr, display, printed }: StatementOf<'definition'>,
  indices: readonly Expr[],
  binder: Binder,
): Program {
  const locals = new Locals();
  const compile = compilerOf(binder, locals);
  const readOld = compileLocal(name, undefined, binder);
  const { above } = binder.lookUp(name);
  const names = [...new Set(indices.flatMap(namesIn))].filter(
    (each) => each !== name && binder.kindAbove(each) === 'variable',
  );
  const convert = compileConversion(display, binder);
  const compare = printed && compileAudit(printed, binder);
  // A function of the same name can still be called in the formula.
  const own = binder.kindAbove(name) === 'function' ? ' ' : name;

  return locals.within([own, ...names], false, () => {
    const formula = compile(expr);
    const positions = indices.map(compile);
    const slots = names.map((each, i) => ({
      slot: OWN_SLOT + 1 + i,
      read: compileLocal(each, undefined, binder),
    }));

    function countersOf(run: Run): Counter[] {
      const isSingle = run.attempt(() => positions.every((position) => isScalar(position(run))));
      if (isSingle === true) return [];
      return slots.flatMap(({ slot, read }) => {
        const values = read(run);
        return isVector(values) ? { slot, values } : [];
      });
    }

    return (run) => {
      const head = { from: 0, to: (indices.at(-1) ?? expr).to + 1 };
      run.at = head;
      const old = startingArray(readOld(run), name);
      let array = old;
      const set: Scalar[] = [];
      const places = new Set<string>();
      run.args = [];
      run.args[OWN_SLOT] = array;
      inTurn(run, countersOf(run), () => {
        const value = convert(formula(run), run);
        const where = positions.map((position) => position(run));
        run.at = head;
        for (const { at, item } of elementsToSet(where, value)) {
          array = withElement(array, at, item, run);
          set.push(item);
          places.add(placeOf(at, run.origin));
        }
        run.args[OWN_SLOT] = array;
      });
      const whole = array ?? [];
      // The other elements may be of other kinds.
      const converted = run.attempt(() => convert(whole, run));
      const value = converted instanceof CalcError ? whole : converted;
      const element = set.length === 1 ? set[0] : undefined;
      const gaps = gapsLeft(value, old, above?.outcome.gaps, places, run.origin);
      if (!compare) return { value, element, gaps };
      run.at = printed;
      const isOfElement = element !== undefined && printed.shape === 'scalar';
      return {
        value,
        element,
        gaps,
        audit: isOfElement ? within(whole, value, element, compare) : compare(value),
      };
    };
  });
}

/** A single printed value speaks of the element that was set, but the lines below take the whole array. */
function within(whole: Value, shown: Value, element: Scalar, compare: (value: Value) => Audit): Audit {
  const audit = compare(element);
  const inPlace = (part: Value | undefined) =>
    part !== undefined && isScalar(part)
      ? fillShape(whole, (position) => (itemAt(whole, position) === element ? part : itemAt(shown, position)))
      : undefined;
  return { ...audit, asPrinted: inPlace(audit.asPrinted), inPrintedUnits: inPlace(audit.inPrintedUnits) };
}
