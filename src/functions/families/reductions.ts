// Built-ins that reduce a vector to one value, and those that count.
import { compare, matchKinds } from '../../units/compatibility';
import { CalcError } from '../../base/errors';
import { cancel, plain, type Quantity } from '../../units/quantity';
import { type Builtin, builtin, type Call, type Context } from '../builtin';
import { onQuantities } from '../elementwise';
import { ADD, type BinaryOperation, OPERATIONS } from '../operators';
import { asNumeric, asQuantity, describeValue, itemsOf, Matrix, type Value } from '../value';
import { range } from '../vectors';

function quantitiesOf(value: Value, name: string, context: Context): Quantity[] {
  const items = itemsOf(value);
  if (items.length === 0) throw new CalcError('empty', `\`${name}\` has no value for an empty vector.`);
  context.spend(items.length);
  return items.map(asQuantity);
}

function extreme(name: string, direction: number): Call<[Value, ...Value[]]> {
  const pick = (quantities: Quantity[], context: Context) =>
    quantities.reduce((best, next) => {
      const winner = compare(next, best, context) === direction ? next : best;
      context.noteBranch(winner === next ? 1 : 0);
      // A bare 0 that wins takes the dimension of what it beat.
      return next.dimension === best.dimension
        ? winner
        : matchKinds(best, next, 'compare').withValue(winner.value);
    });
  const each = onQuantities<Value[]>(pick);
  return (args, context) =>
    args.length === 1 ? pick(quantitiesOf(args[0], name, context), context) : each(args, context);
}

function total(name: string, ofNone: number, operation: BinaryOperation): Call<[Value, ...Value[]]> {
  return (args, context) => {
    if (args.length > 1)
      throw new CalcError(
        'argument-count',
        `\`${name}\` takes one vector, or a formula, the name of its index and two limits.`,
      );
    const items: Value[] = itemsOf(args[0]).map(asNumeric);
    context.spend(items.length);
    return items.length ? items.reduce((a, b) => operation(a, b, context)) : plain(ofNone, 'bare');
  };
}

export const REDUCTIONS: Builtin[] = [
  builtin({
    name: 'min',
    parameters: ['a', '…'],
    help: 'The least element of one vector, or the least of several values, element by element.',
    example: ['min(2 ft, 20 in)', '20 in'],
    call: extreme('min', -1),
  }),
  builtin({
    name: 'max',
    parameters: ['a', '…'],
    help: 'The greatest element of one vector, or the greatest of several values, element by element.',
    example: ['max([10, 20] ft, 15 ft)', '[15, 20] ft'],
    call: extreme('max', 1),
  }),
  builtin({
    name: 'sum',
    parameters: ['v', 'i?', 'first?', 'last?'],
    help: 'The sum of the elements; or, as `sum(i^2, i, 1, n)`, of a formula for each whole i from first to last.',
    example: ['sum([1, 2, 3] kip)', '6 kip'],
    call: total('sum', 0, ADD),
  }),
  builtin({
    name: 'product',
    parameters: ['v', 'i?', 'first?', 'last?'],
    help: 'The product of the elements; or of a formula for each whole i from first to last.',
    example: ['product(i, i, 1, 4)', '24'],
    call: total('product', 1, OPERATIONS['*']),
  }),
  builtin({
    name: 'mean',
    parameters: ['v'],
    help: 'The average of the elements.',
    example: ['mean([10, 30] degC)', '20 degC'],
    call: ([v], context) => {
      const quantities = quantitiesOf(v, 'mean', context);
      const model = quantities.reduce((a, b) => matchKinds(a, b, 'combine', context));
      return model.withValue(
        quantities.reduce((total, { value }) => cancel(total, value), 0) / quantities.length,
      );
    },
  }),
  builtin({
    name: 'span',
    parameters: ['first', 'last'],
    help: 'The numbers from first to last in steps of one, upwards or downwards.',
    example: ['span(3, 1)', '[3, 2, 1]'],
    call: ([from, to], context) => {
      const first = asQuantity(from);
      const last = asQuantity(to);
      const isFalling = compare(last, first) < 0;
      return range(first, isFalling ? asQuantity(ADD(first, plain(-1), context)) : undefined, last, context);
    },
  }),
  builtin({
    name: 'length',
    parameters: ['v'],
    help: 'The number of elements of a vector.',
    example: ['length(1 .. 5)', '5'],
    call: ([v]) => {
      if (v instanceof Matrix && v.columnCount > 1)
        throw new CalcError('wrong-type', `\`length\` needs a vector, but this is ${describeValue(v)}.`);
      return plain(itemsOf(v).length, 'bare');
    },
  }),
];
