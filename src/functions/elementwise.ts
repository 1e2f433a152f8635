// Extends operations on single values to vectors and matrices.
import { CalcError } from '../base/errors';
import type { Quantity } from '../units/quantity';
import type { Call, Context } from './builtin';
import { Complex } from './complex';
import {
  asQuantity,
  describeValue,
  isScalar,
  isVector,
  type Item,
  itemsOf,
  Matrix,
  type Scalar,
  type Value,
} from './value';

/** The vector or matrix whose shape all the non-scalar values share. */
export function commonShape(values: readonly Value[]): Value | undefined {
  let shape: Value | undefined;
  for (const value of values) {
    if (isScalar(value)) continue;
    if (shape && describeValue(shape) !== describeValue(value)) {
      throw new CalcError(
        'size-mismatch',
        `The sizes differ: ${describeValue(shape)} and ${describeValue(value)}.`,
      );
    }
    shape = value;
  }
  return shape;
}

/** The element at a position counted row by row from 0. A scalar has the same element everywhere. */
export function itemAt(value: Value, position: number): Item {
  if (value instanceof Matrix)
    return value.rows[Math.floor(position / value.columnCount)]![position % value.columnCount]!;
  return isVector(value) ? value[position]! : value;
}

/** A value of the same shape, with each element made from its position. */
export function fillShape(shape: Value, make: (position: number) => Item): Value {
  if (shape instanceof Matrix)
    return new Matrix(shape.rows.map((row, i) => row.map((_, j) => make(i * row.length + j))));
  return isVector(shape) ? shape.map((_, i) => make(i)) : throwIfError(make(0));
}

export function throwIfError(item: Item): Scalar {
  if (item instanceof CalcError) throw item;
  return item;
}

export function hasFailedItem(value: Value): boolean {
  return itemsOf(value).some((item) => item instanceof CalcError);
}

/** A list as long as `Args`, of `T`. */
export type Each<Args, T> = { -readonly [Position in keyof Args]: T };

function mapEach<Args extends readonly unknown[], T>(args: Args, convert: (arg: Args[number]) => T) {
  return args.map(convert) as Each<Args, T>;
}

/** Applies a scalar operation element by element; a scalar argument goes with every element. */
export function elementwise<const Args extends readonly Value[]>(
  args: Args,
  context: Context,
  operation: (items: Each<Args, Scalar>) => Scalar,
): Value {
  const shape = commonShape(args);
  if (!shape) return operation(args as Each<Args, Scalar>);
  return fillShape(shape, (position) => {
    context.spend(1);
    try {
      return operation(mapEach(args, (arg) => throwIfError(itemAt(arg, position))));
    } catch (thrown) {
      if (context.tolerant && thrown instanceof CalcError) return thrown;
      throw thrown;
    }
  });
}

/** A built-in's `call`, from a function of quantities and perhaps one of a complex number. */
export function onQuantities<Args extends readonly Value[]>(
  operation: (args: Each<Args, Quantity>, context: Context) => Scalar,
  ofComplex?: (z: Complex, context: Context) => Scalar,
): Call<Args> {
  return (args, context) =>
    elementwise(args, context, (items) =>
      ofComplex && items.length === 1 && items[0] instanceof Complex
        ? ofComplex(items[0], context)
        : operation(mapEach(items, asQuantity), context),
    );
}
