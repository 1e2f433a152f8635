// Polynomials on the range -1 to 1, held as the coefficients of a Chebyshev series.

export type Series = readonly number[];

/** The points at which a polynomial of this degree is best fitted, rising. They include both ends. */
export function nodesOf(degree: number): number[] {
  return Array.from({ length: degree + 1 }, (_, k) => Math.sin((Math.PI * (k - degree / 2)) / degree));
}

/** The polynomial that has these values at `nodesOf` its degree. */
export function seriesThrough(values: readonly number[]): Series {
  const degree = values.length - 1;
  const share = (k: number) => (k === 0 || k === degree ? 0.5 : 1);
  return values.map((_, j) => {
    const term = (value: number, k: number) =>
      share(k) * value * Math.cos((Math.PI * j * (degree - k)) / degree);
    return (2 * share(j) * values.reduce((sum, value, k) => sum + term(value, k), 0)) / degree;
  });
}

/** By Clenshaw's recurrence. */
export function valueAt(series: Series, u: number): number {
  let latest = 0;
  let previous = 0;
  for (const coefficient of series.toReversed()) {
    const next = coefficient + 2 * u * latest - previous;
    previous = latest;
    latest = next;
  }
  return latest - u * previous;
}

export function derived(series: Series, order: number): Series {
  if (order === 0) return series;
  const slopes: number[] = [];
  let latest = 0;
  let previous = 0;
  for (const [k, coefficient] of [...series.entries()].slice(1).reverse()) {
    const next = previous + 2 * k * coefficient;
    slopes.unshift(k === 1 ? next / 2 : next);
    previous = latest;
    latest = next;
  }
  return derived(slopes, order - 1);
}
