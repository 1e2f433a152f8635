import { CalcError } from '../../base/errors';
import { minus, over, type Point, sizeOf, times } from '../matrices/plain';

const MAX_ITERATIONS = 2000;

/**
 * All roots, by rising real part, with the Durand–Kerner method. `coefficients` start at the constant, and the last
 * is not 0. Each root leaves the polynomial within round-off of 0.
 */
export function polynomialRoots(coefficients: readonly number[]): Point[] {
  const zeros = coefficients.findIndex((each) => each !== 0);
  const degree = coefficients.length - 1 - zeros;
  const leading = coefficients.at(-1)!;
  const scale = Math.abs(coefficients[zeros]! / leading) ** (1 / degree);
  const monic = coefficients.slice(zeros).map((each, k) => each / leading / scale ** (degree - k));
  const valueAt = (z: Point) =>
    monic.reduceRight((sum, each) => minus(times(sum, z), { re: -each, im: 0 }), { re: 0, im: 0 });
  const isRoot = (z: Point) =>
    sizeOf(valueAt(z)) <=
    4 * degree * Number.EPSILON * monic.reduceRight((sum, each) => sum * sizeOf(z) + Math.abs(each), 0);

  // The starting points are turned off the axes, since symmetry would trap them there.
  const angles = Array.from({ length: degree }, (_, k) => 0.4 + (2 * Math.PI * k) / degree);
  const roots = angles.map((angle) => ({ re: Math.cos(angle), im: Math.sin(angle) }));
  for (let iteration = 0; !roots.every(isRoot); iteration++) {
    if (iteration === MAX_ITERATIONS)
      throw new CalcError('no-convergence', 'The roots of this polynomial could not be found.');
    roots.forEach((z, i) => {
      const spread = roots.reduce((all, other, j) => (i === j ? all : times(all, minus(z, other))), {
        re: 1,
        im: 0,
      });
      roots[i] = minus(z, over(valueAt(z), spread));
    });
  }
  const tidy = ({ re, im }: Point) => ({
    re: Math.abs(re) < 1e-14 * Math.abs(im) ? 0 : re * scale,
    im: Math.abs(im) < 1e-3 * Math.abs(re) && isRoot({ re, im: 0 }) ? 0 : im * scale,
  });
  return [...Array<Point>(zeros).fill({ re: 0, im: 0 }), ...roots.map(tidy)].sort((a, b) =>
    Math.abs(a.re - b.re) > 1e-9 * Math.abs(a.re) ? a.re - b.re : a.im - b.im,
  );
}
