// Eigenvalues, eigenvectors and singular values of a matrix of plain numbers.
import { CalcError } from '../../base/errors';
import { transposed, widthOf, zip } from '../arrays';
import { MATHJS } from '../on-demand';
import { dotOf, largest, type Point, type Rows, sizeOf } from './plain';

/** Makes mirrored elements equal where they differ only by round-off. */
function symmetrised(rows: Rows): Rows {
  return zip(rows, transposed(rows)).map(([row, column]) =>
    zip(row, column).map(([each, mirrored]) =>
      Math.abs(each - mirrored) <= 1e-13 * Math.abs(each) ? (each + mirrored) / 2 : each,
    ),
  );
}

/** The largest element of A·x − λ·x. */
function misfit(rows: Rows, value: Point, vector: readonly Point[]): number {
  const reals = vector.map(({ re }) => re);
  const imaginaries = vector.map(({ im }) => im);
  const gaps = zip(rows, vector).map(([row, { re, im }]) =>
    Math.hypot(
      dotOf(row, reals) - (value.re * re - value.im * im),
      dotOf(row, imaginaries) - (value.re * im + value.im * re),
    ),
  );
  return largest(gaps);
}

/** In rising order. Each vector has length 1 and its largest element positive, and each pair is verified. */
export function eigenpairs(rows: Rows): { value: Point; vector: Point[] | undefined }[] {
  const { math } = MATHJS.get();
  const size = largest(rows.flat()) || 1;
  const scaled = symmetrised(rows).map((row) => row.map((each) => each / size));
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
    const [match] = at < 0 ? [] : vectors.splice(at, 1);
    const vector = match && normalised((match.vector as unknown[]).map(pointOf));
    if (vector && !(misfit(scaled, value, vector) < 1e-6)) throw failure;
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
  const m = rows.length;
  const n = widthOf(rows);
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
