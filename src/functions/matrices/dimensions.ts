import { NONE } from '../../units/dimension';
import { CalcError } from '../../base/errors';
import { describeQuantity, isBareZero, plain, Quantity } from '../../units/quantity';
import { mergeHints } from '../../units/unit';

/** One SI unit of the dimension of a·b, or of a/b. */
export function combined(a: Quantity, b: Quantity, sign: 1 | -1 = 1): Quantity {
  if (b.dimension === NONE) return a.dimension === NONE ? plain(1) : a.withValue(1);
  if (a.dimension === NONE && sign > 0) return b.withValue(1);
  const dimension = sign > 0 ? a.dimension.times(b.dimension) : a.dimension.per(b.dimension);
  return dimension === NONE
    ? plain(1)
    : new Quantity(1, dimension, 'plain', undefined, mergeHints(a.hints, b.hints));
}

/**
 * A matrix can be inverted only if the dimension of each element is that of its row times that of its column,
 * as in a stiffness matrix. Finds those. A zero suits any place, but where nothing else decides, its unit does.
 */
export function rowAndColumnUnits(rows: readonly (readonly Quantity[])[]): {
  byRow: Quantity[];
  byColumn: Quantity[];
} {
  const [byRow, byColumn]: (Quantity | undefined)[][] = [
    rows.map(() => undefined),
    rows[0]!.map(() => undefined),
  ];
  const cells = rows.flatMap((row, i) => row.flatMap((cell, j) => (isBareZero(cell) ? [] : { cell, i, j })));
  const spread = (among: typeof cells) => {
    const next = among.filter(({ i, j }) => !byRow![i] !== !byColumn![j]);
    for (const { cell, i, j } of among === cells ? next.slice(0, 1) : next) {
      byColumn![j] ??= combined(cell, byRow![i]!, -1);
      byRow![i] ??= combined(cell, byColumn![j], -1);
    }
    return next.length > 0;
  };
  const filled = cells.filter(({ cell }) => cell.value !== 0);
  for (const { i } of [...filled, ...cells]) {
    if (byRow![i]) continue;
    byRow![i] = plain(1);
    while (spread(filled) || spread(cells));
  }
  const odd = filled.find(
    ({ cell, i, j }) =>
      cell.sense === 'reading' || cell.dimension !== byRow![i]!.dimension.times(byColumn![j]!.dimension),
  );
  if (odd) {
    const wanted = describeQuantity(combined(byRow![odd.i]!, byColumn![odd.j]!));
    const place = `The element in row ${odd.i + 1}, column ${odd.j + 1}`;
    throw new CalcError(
      'dimension-mismatch',
      `${place} is ${describeQuantity(odd.cell)}, but the rest of the matrix calls for ${wanted} there.`,
    );
  }
  return {
    byRow: byRow!.map((unit) => unit ?? plain(1)),
    byColumn: byColumn!.map((unit) => unit ?? byColumn!.find(Boolean) ?? plain(1)),
  };
}
