// Linear algebra on plain numbers.
import { CalcError } from '../../base/errors';
import { MATHJS } from '../on-demand';

export type Rows = readonly (readonly number[])[];

/** Beyond this condition number, fewer than about four digits of a result would be right. */
const WORST_CONDITION = 1e12;

export function transposed<T>(rows: readonly (readonly T[])[]): T[][] {
  return (rows[0] ?? []).map((_, j) => rows.map((row) => row[j]!));
}

export function product(a: Rows, b: Rows): number[][] {
  const columns = transposed(b);
  return a.map((row) => columns.map((column) => row.reduce((sum, each, k) => sum + each * column[k]!, 0)));
}

export const largest = (values: readonly number[]) =>
  values.reduce((most, each) => Math.max(most, Math.abs(each)), 0);

export function largestRowSum(rows: Rows): number {
  return largest(rows.map((row) => row.reduce((sum, each) => sum + Math.abs(each), 0)));
}

/** Scales rows and then columns by powers of two, so that units of very different size do not look like singularity. */
function balanced(rows: Rows) {
  const scaleOf = (line: readonly number[]) => 2 ** -Math.round(Math.log2(largest(line) || 1));
  const byRow = rows.map(scaleOf);
  const scaled = rows.map((row, i) => row.map((each) => each * byRow[i]!));
  const byColumn = transposed(scaled).map(scaleOf);
  return { byRow, byColumn, scaled: scaled.map((row) => row.map((each, j) => each * byColumn[j]!)) };
}

/** Nothing where the matrix is singular, or so nearly that the result would be round-off. */
export function invert(rows: Rows, worstCondition = WORST_CONDITION): number[][] | undefined {
  if (rows.length === 1) return rows[0]![0] ? [[1 / rows[0]![0]]] : undefined;
  const { math } = MATHJS.get();
  const { byRow, byColumn, scaled } = balanced(rows);
  let inverse: number[][];
  try {
    inverse = math.inv(scaled);
  } catch {
    return undefined;
  }
  if (!(largestRowSum(scaled) * largestRowSum(inverse) < worstCondition)) return undefined;
  return inverse.map((row, j) =>
    row.map((each, i) => (Math.abs(each) < 1e-15 * largest(row) ? 0 : each * byColumn[j]! * byRow[i]!)),
  );
}

/** Elimination with pivoting. Gives the reduced rows, the columns that hold a pivot, and the product of the pivots. */
export function reduce(rows: Rows): { reduced: number[][]; pivots: number[]; determinant: number } {
  const reduced = rows.map((row) => [...row]);
  const sizes = rows.map((row) => row.map(Math.abs));
  const pivots: number[] = [];
  let determinant = 1;
  for (let j = 0; j < rows[0]!.length && pivots.length < rows.length; j++) {
    const top = pivots.length;
    const best = reduced.reduce(
      (at, row, i) => (i > top && Math.abs(row[j]!) > Math.abs(reduced[at]![j]!) ? i : at),
      top,
    );
    const pivot = reduced[best]![j]!;
    if (pivot === 0) continue;
    for (const each of [reduced, sizes]) [each[top], each[best]] = [each[best]!, each[top]!];
    determinant *= best === top ? pivot : -pivot;
    const lead = (reduced[top] = reduced[top]!.map((each) => each / pivot));
    sizes[top] = sizes[top]!.map((size) => size / Math.abs(pivot));
    reduced.forEach((row, i) => {
      const factor = i === top ? 0 : row[j]!;
      for (let k = j; factor && k < row.length; k++) {
        row[k]! -= factor * lead[k]!;
        sizes[i]![k] = Math.max(sizes[i]![k]!, Math.abs(factor * lead[k]!));
        if (Math.abs(row[k]!) < 1e-13 * sizes[i]![k]!) row[k] = 0;
      }
    });
    pivots.push(j);
  }
  return { reduced, pivots, determinant: pivots.length === rows.length ? determinant : 0 };
}

export interface Point {
  readonly re: number;
  readonly im: number;
}

export const sizeOf = ({ re, im }: Point) => Math.hypot(re, im);

/** In rising order. Each vector has length 1 and its largest element positive, and each pair is verified. */
export function eigenpairs(rows: Rows): { value: Point; vector: Point[] | undefined }[] {
  const { math } = MATHJS.get();
  const size = largest(rows.flat()) || 1;
  const scaled = rows.map((row, i) =>
    row.map(
      (each, j) =>
        (Math.abs(each - rows[j]![i]!) <= 1e-13 * Math.abs(each) ? (each + rows[j]![i]!) / 2 : each) / size,
    ),
  );
  const pointOf = (each: unknown) => (typeof each === 'number' ? { re: each, im: 0 } : (each as Point));
  const failure = new CalcError('no-convergence', 'The eigenvalues of this matrix could not be found.');
  let found: { values: unknown; eigenvectors: { value: unknown; vector: unknown }[] };
  try {
    found = math.eigs(scaled, { precision: 1e-14 });
  } catch {
    throw failure;
  }
  const vectors = [...found.eigenvectors];
  const pairs = (found.values as unknown[]).map(pointOf).map((value) => {
    const at = vectors.findIndex(
      (each) => Math.hypot(pointOf(each.value).re - value.re, pointOf(each.value).im - value.im) < 1e-9,
    );
    const raw = at < 0 ? undefined : (vectors.splice(at, 1)[0]!.vector as unknown[]).map(pointOf);
    const vector = raw && normalised(raw);
    const misfit = vector?.map(({ re, im }, i) => {
      const applied = (part: keyof Point) =>
        scaled[i]!.reduce((sum, each, j) => sum + each * vector[j]![part], 0);
      return Math.hypot(
        applied('re') - (value.re * re - value.im * im),
        applied('im') - (value.re * im + value.im * re),
      );
    });
    if (misfit && !(largest(misfit) < 1e-6)) throw failure;
    const tidy = (part: number) => (Math.abs(part) < 1e-14 ? 0 : part * size);
    return { value: { re: tidy(value.re), im: tidy(value.im) }, vector };
  });
  return pairs.sort((a, b) => a.value.re - b.value.re || a.value.im - b.value.im);
}

function normalised(vector: readonly Point[]): Point[] {
  const lead = vector.reduce((a, b) => (sizeOf(b) > sizeOf(a) * (1 + 1e-9) ? b : a));
  const divisor = sizeOf(lead) * Math.hypot(...vector.map(sizeOf));
  const tidy = (part: number) => (Math.abs(part) < 1e-14 ? 0 : part);
  return vector.map(({ re, im }) => ({
    re: tidy((re * lead.re + im * lead.im) / divisor),
    im: tidy((im * lead.re - re * lead.im) / divisor),
  }));
}

/** Falling. They are the positive eigenvalues of a symmetric matrix built from this one, which loses no digits. */
export function singularValues(rows: Rows): number[] {
  const [m, n] = [rows.length, rows[0]!.length];
  const zeros = (count: number) => new Array<number>(count).fill(0);
  const joined = [
    ...rows.map((row) => [...zeros(m), ...row]),
    ...transposed(rows).map((column) => [...column, ...zeros(n)]),
  ];
  return eigenpairs(joined)
    .reverse()
    .slice(0, Math.min(m, n))
    .map(({ value }) => Math.abs(value.re));
}
