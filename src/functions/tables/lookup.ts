// Reads rows, columns and cells out of tables, and notes each read.
import { CalcError } from '../../base/errors';
import { Quantity } from '../../units/quantity';
import type { Context } from '../builtin';
import { elementwise, throwIfError } from '../elementwise';
import { Row, Table } from './table';
import { totalRows, totalRowsMessage } from './total-rows';
import { describeValue, isVector, itemsOf, type Value } from '../value';

/** `table.name` is a column and `row.name` a cell. */
export function member(target: Value, name: string, context: Context): Value {
  if (target instanceof Table) {
    const column = target.columnOf(name);
    context.spend(target.keys.length);
    context.noteRead({ table: target, column });
    if (totalRows(target).length > 0) context.warn('total-row', totalRowsMessage(target));
    const cells = target.keys.map((_, row) => target.cell(row, column));
    return context.tolerant ? cells : cells.map(throwIfError);
  }
  return elementwise([target], context, ([row]) => {
    if (!(row instanceof Row))
      throw new CalcError(
        'wrong-type',
        `Only a table or a row of one has a \`${name}\`, but this is ${describeValue(row)}.`,
      );
    const column = row.table.columnOf(name);
    context.noteRead({ table: row.table, row: row.position, column });
    return throwIfError(row.table.cell(row.position, column));
  });
}

/** `table[key]` is a row and `row["header"]` a cell. Gives nothing for any other target. */
export function lookUp(target: Value, keys: readonly Value[], context: Context): Value | undefined {
  const [key, header] = keys as [Value, Value?];
  const isRows = target instanceof Row || (isVector(target) && itemsOf(target)[0] instanceof Row);
  if (isRows && typeof key === 'string' && !header) return member(target, key, context);
  if (target instanceof Row)
    throw new CalcError('wrong-type', 'A row takes the name of one column, in quotes.');
  if (!(target instanceof Table)) return undefined;
  const rows = elementwise([key], context, ([each]) => {
    if (typeof each !== 'string' && !(each instanceof Quantity))
      throw new CalcError('wrong-type', `A key is text or a number, but this is ${describeValue(each)}.`);
    if (typeof each !== 'string') context.spend(target.keys.length);
    const { row, column } = target.find(each);
    context.noteRead({ table: target, row: row.position, column });
    return row;
  });
  return header === undefined ? rows : lookUp(rows, keys.slice(1), context);
}
