import type { Comparator } from '../../language/syntax';

/** Visits each link of a chain of comparisons: for `a < b <= c`, first `a < b` and then `b <= c`. */
export function mapLinks<Side, Result>(
  comparators: readonly Comparator[],
  sides: readonly Side[],
  visit: (left: Side, comparator: Comparator, right: Side) => Result,
): Result[] {
  return comparators.map((comparator, i) => visit(sides[i]!, comparator, sides[i + 1]!));
}
