// Eigenvalues, eigenvectors and singular values of a matrix of plain numbers.
import { CalcError } from '../../base/errors';
import { transposed, widthOf, zip } from '../arrays';
import { MATHJS } from '../on-demand';
import { nullVectors } from './null-vectors';
import { dotOf, largest, minus, type Point, type Rows, sizeOf } from './plain';

/** Makes mirrored elements equal where they differ only by round-off. */
function symmetrised(rows: Rows): Rows {
  return zip(rows, transposed(rows)).map(([row, column]) =>
    zip(row, column).map(([each, mirrored]) =>
      Math.abs(each - mirrored) <= 1e-13 * Math.abs(each) ? (each + mirrored) / 2 : each,
    ),
  );
}

/** Whether A·x − λ·x is small. */
function fits(rows: Rows, value: Point, vector: readonly Point[]): boolean {
  const reals = vector.map(({ re }) => re);
  const imaginaries = vector.map(({ im }) => im);
  const gaps = zip(rows, vector).map(([row, { re, im }]) =>
    Math.hypot(
      dotOf(row, reals) - (value.re * re - value.im * im),
      dotOf(row, imaginaries) - (value.re * im + value.im * re),
    ),
  );
  return largest(gaps) < 1e-6;
}

interface Eigenpair {
  value: Point;
  vector: Point[] | undefined;
}

const notFound = () => new CalcError('no-convergence', 'The eigenvalues of this matrix could not be found.');
const pointOf = (each: unknown) => (typeof each === 'number' ? { re: each, im: 0 } : (each as Point));

function eigs(rows: number[][], eigenvectors: boolean) {
  const { math } = MATHJS.get();
  try {
    const found: unknown = math.eigs(rows, { precision: 1e-14, eigenvectors: eigenvectors as true });
    return found as { values: unknown[]; eigenvectors: { value: unknown; vector: unknown[] }[] };
  } catch {
    throw notFound();
  }
}

function symmetricPairs(rows: number[][]): Eigenpair[] {
  return eigs(rows, true).eigenvectors.map(({ value, vector }) => ({
    value: pointOf(value),
    vector: normalised(vector.map(pointOf)),
  }));
}

/** mathjs would find these vectors from a random start, and so give other numbers each time. */
function generalPairs(rows: number[][]): Eigenpair[] {
  const repeats: [Point, ...Point[]][] = [];
  for (const value of eigs(rows, false).values.map(pointOf)) {
    const alike = repeats.find(([first]) => sizeOf(minus(first, value)) <= 1e-7 * sizeOf(value) + 1e-14);
    if (alike) alike.push(value);
    else repeats.push([value]);
  }
  return repeats.flatMap((values) => {
    const shifted = rows.map((row, i) =>
      row.map((re, j) => (i === j ? minus({ re, im: 0 }, values[0]) : { re, im: 0 })),
    );
    const vectors = nullVectors(shifted, values.length).map(normalised);
    return values.map((value, k) => {
      const vector = vectors[k];
      // A repeated value may have fewer vectors than repeats.
      return { value, vector: vector && (k === 0 || fits(rows, value, vector)) ? vector : undefined };
    });
  });
}

/** In rising order. Each vector has length 1 and its largest element positive, and each pair is verified. */
export function eigenpairs(rows: Rows): Eigenpair[] {
  const size = largest(rows.flat()) || 1;
  const scaled = symmetrised(rows).map((row) => row.map((each) => each / size));
  const isSymmetric = zip(scaled.flat(), transposed(scaled).flat()).every(([a, b]) => a === b);
  const pairs = isSymmetric ? symmetricPairs(scaled) : generalPairs(scaled);
  if (pairs.some(({ value, vector }) => vector && !fits(scaled, value, vector))) throw notFound();
  const tidy = (part: number) => (Math.abs(part) < 1e-14 ? 0 : part * size);
  return pairs
    .map(({ value, vector }) => ({ value: { re: tidy(value.re), im: tidy(value.im) }, vector }))
    .sort((a, b) => a.value.re - b.value.re || a.value.im - b.value.im);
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
