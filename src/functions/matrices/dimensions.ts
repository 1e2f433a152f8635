// Works out the units of a matrix whose elements differ in dimension.
import { NONE } from '../../units/dimension';
import { CalcError } from '../../base/errors';
import { describeQuantity, isBareZero, plain, Quantity } from '../../units/quantity';
import { mergeHints } from '../../units/unit';
import { type Grid, transposed, zip } from '../arrays';

/** One SI unit of the dimension of a·b, or of a/b. */
export function combined(a: Quantity, b: Quantity, sign: 1 | -1 = 1): Quantity {
  if (b.dimension === NONE) return a.dimension === NONE ? plain(1) : a.withValue(1);
  if (a.dimension === NONE && sign > 0) return b.withValue(1);
  const dimension = sign > 0 ? a.dimension.times(b.dimension) : a.dimension.per(b.dimension);
  return dimension === NONE
    ? plain(1)
    : new Quantity(1, dimension, 'plain', undefined, mergeHints(a.hints, b.hints));
}

/** A row or a column, with its unit once that is known. */
interface Line {
  unit?: Quantity;
}

interface Cell {
  readonly element: Quantity;
  readonly row: Line;
  readonly column: Line;
}

const isHalfKnown = ({ row, column }: Cell) => (row.unit ? !column.unit : column.unit !== undefined);

/** Gives a cell's column a unit from its row's, or the other way round. */
function settle({ element, row, column }: Cell): void {
  if (row.unit) column.unit ??= combined(element, row.unit, -1);
  else if (column.unit) row.unit = combined(element, column.unit, -1);
}

/** Settles all that follows from the units known. A zero is used only when no other cell can be, and one at a time. */
function spread(filled: readonly Cell[], all: readonly Cell[]): void {
  for (;;) {
    const ready = filled.filter(isHalfKnown);
    const next = ready.length ? ready : all.filter(isHalfKnown).slice(0, 1);
    if (next.length === 0) return;
    next.forEach(settle);
  }
}

function rejectMisfits(
  rows: Grid<Quantity>,
  byRow: readonly Quantity[],
  byColumn: readonly Quantity[],
): void {
  zip(rows, byRow).forEach(([row, rowUnit], i) => {
    zip(row, byColumn).forEach(([element, columnUnit], j) => {
      if (element.value === 0) return;
      if (element.sense !== 'reading' && element.dimension === rowUnit.dimension.times(columnUnit.dimension))
        return;
      const wanted = describeQuantity(combined(rowUnit, columnUnit));
      const place = `The element in row ${i + 1}, column ${j + 1}`;
      throw new CalcError(
        'dimension-mismatch',
        `${place} is ${describeQuantity(element)}, but the rest of the matrix calls for ${wanted} there.`,
      );
    });
  });
}

/**
 * A matrix can be inverted only if the dimension of each element is that of its row times that of its column,
 * as in a stiffness matrix. Finds those. A zero suits any place, but where nothing else decides, its unit does.
 */
export function rowAndColumnUnits(elements: Grid<Quantity>): { byRow: Quantity[]; byColumn: Quantity[] } {
  const rows = elements.map((): Line => ({}));
  const columns = transposed(elements).map((): Line => ({}));
  const cells = zip(elements, rows)
    .flatMap(([inRow, row]) => zip(inRow, columns).map(([element, column]) => ({ element, row, column })))
    .filter(({ element }) => !isBareZero(element));
  const filled = cells.filter(({ element }) => element.value !== 0);
  for (const { row } of [...filled, ...cells]) {
    if (row.unit) continue;
    row.unit = plain(1);
    spread(filled, cells);
  }
  const firstKnown = columns.find(({ unit }) => unit)?.unit;
  const byRow = rows.map(({ unit }) => unit ?? plain(1));
  const byColumn = columns.map(({ unit }) => unit ?? firstKnown ?? plain(1));
  rejectMisfits(elements, byRow, byColumn);
  return { byRow, byColumn };
}
