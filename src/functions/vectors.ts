// Ranges and indexing.
import { snapToInteger } from '../units/arithmetic';
import { matchKinds } from '../units/compatibility';
import { FULL_TURN, isInDegrees } from '../units/kinds/mixes';
import { NONE } from '../units/dimension';
import { CalcError } from '../base/errors';
import { cancel, type Quantity } from '../units/quantity';
import type { Context } from './builtin';
import { commonShape, fillShape, itemAt, throwIfError } from './elementwise';
import { lookUp } from './tables/lookup';
import {
  asNumber,
  describeValue,
  isScalar,
  isVector,
  type Item,
  Matrix,
  MAX_ELEMENTS,
  unnested,
  type Value,
  type Vector,
} from './value';

/** The step of `0, 15 .. 90 deg` is 15 radians, and that of `1% .. 4%` is 100%. */
function warnOfStep(first: Quantity, second: Quantity | undefined, last: Quantity, context: Context): void {
  const kind = [last, first, second].find((end) => end?.sense === 'angle' || end?.sense === 'percent');
  if (!kind) return;
  const isInRadians = kind.sense === 'angle' && !isInDegrees(kind);
  const unit = kind.sense === 'percent' ? '%' : (kind.unit?.text ?? 'rad');
  const bare = [second, last, first]
    .filter((end) => end !== undefined)
    .filter((end) => end.sense === 'bare' && end.value !== 0);
  const [odd] = bare.filter((end) =>
    isInRadians
      ? Math.abs(end.value) > FULL_TURN
      : kind.sense === 'angle' || Math.abs(end.value) > 1 || (end === second && end.value > last.value),
  );
  if (odd) {
    const message = `One value of this range lacks the unit of the others. Write \`${unit}\` after each.`;
    context.warn('range-unit', message, [{ operand: odd, unit, formula: `#*1 ${unit}` }]);
  } else if (!second && last.value - first.value < 1) {
    context.warn(
      'range-unit',
      'This range steps by 1, which is 100%. Give its second value, as in `1%, 2% .. 4%`.',
      [{ operand: first, formula: `#, # + 1%` }],
    );
  }
}

/** `first, second .. last`: it includes its end where that falls on a step, and never passes it. */
export function range(
  first: Quantity,
  second: Quantity | undefined,
  last: Quantity,
  context: Context,
): Vector {
  const ends = matchKinds(first, last, 'combine');
  const model = second ? matchKinds(first.unit ? ends : second, first.unit ? second : ends, 'combine') : ends;
  if (!second && (ends.dimension !== NONE || first.sense === 'angle' || last.sense === 'angle')) {
    throw new CalcError(
      'needs-step',
      'A range of quantities needs its second value, as in `0 ft, 2 ft .. 10 ft`.',
    );
  }
  warnOfStep(first, second, last, context);
  const step = second ? cancel(second.value, -first.value) : 1;
  if (step === 0) throw new CalcError('needs-step', 'The first two values of a range must differ.');
  // The step is a difference of two rounded values, so the count is less exact than either.
  const steps = (last.value - first.value) / step;
  const slack =
    1e-9 * Math.max(1, Math.abs(steps)) ** 0.5 +
    (4 * Number.EPSILON * Math.abs(first.value * steps)) / Math.abs(step);
  const count = Math.max(0, Math.floor(steps + slack) + 1);
  if (count > MAX_ELEMENTS) {
    throw new CalcError(
      'too-large',
      `This range has ${count.toExponential(1)} values; the limit is ${MAX_ELEMENTS}.`,
    );
  }
  context.spend(count);
  const landsOnEnd = count > 1 && Math.abs(steps - (count - 1)) <= slack;
  const stride = landsOnEnd ? (last.value - first.value) / (count - 1) : step;
  return Array.from({ length: count }, (_, i) =>
    model.withValue(landsOnEnd && i === count - 1 ? last.value : cancel(first.value, i * stride)),
  );
}

function pick<T>(items: readonly T[], index: Item, what: string, origin: number): T {
  const position = snapToInteger(asNumber(index, 'An index'));
  if (!Number.isInteger(position))
    throw new CalcError('bad-index', `An index must be a whole number, not ${position}.`);
  const item = items[position - origin];
  if (item !== undefined) return item;
  const extent = items.length
    ? `they run from ${origin} to ${origin + items.length - 1}`
    : 'the vector is empty';
  throw new CalcError('bad-index', `There is no ${what} ${position}: ${extent}.`);
}

/** `v[i]` or `K[i, j]`. A vector of indices gives a vector. */
export function index(target: Value, indices: readonly Value[], context: Context): Value {
  const found = lookUp(target, indices, context);
  if (found !== undefined) return found;
  const { origin } = context;
  const usable = context.tolerant ? (item: Item) => item : throwIfError;
  if (target instanceof Matrix && target.columnCount === 1 && indices.length === 1)
    return index(target.rows.flat(), indices, context);
  if (isVector(target) && indices.length === 2 && target.length > 0)
    return index(new Matrix(target.map((item) => [item])), indices, context);
  if (isScalar(target)) {
    throw new CalcError(
      'wrong-type',
      `This is ${describeValue(target)}, which has no elements. To multiply, write \`*\`.`,
    );
  }
  const wanted = target instanceof Matrix ? 2 : 1;
  const [first, second] = indices;
  if (first === undefined || indices.length !== wanted) {
    throw new CalcError(
      'bad-index',
      `This is ${describeValue(target)}, so it takes ${wanted === 1 ? 'one index' : 'two indices'}.`,
    );
  }
  const picked = fillShape(commonShape(indices) ?? first, (position) => {
    const i = itemAt(first, position);
    if (isVector(target)) return usable(pick(target, i, 'element', origin));
    const row = pick(target.rows, i, 'row', origin);
    return usable(pick(row, itemAt(second!, position), 'column', origin));
  });
  return unnested(picked);
}
