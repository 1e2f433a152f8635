import { neighbours } from '../arrays';

export type SplineEnds = 'natural' | 'parabolic' | 'cubic';

/** A cubic spline's second derivatives at its knots, from the usual tridiagonal system with the end conditions folded in. */
export function splineCurvatures(knots: readonly { x: number; y: number }[], ends: SplineEnds): number[] {
  const intervals = neighbours(knots).map(([from, to]) => ({
    width: to.x - from.x,
    slope: (to.y - from.y) / (to.x - from.x),
  }));
  // One equation for each inner knot.
  const rows = neighbours(intervals).map(([before, after]) => ({
    below: before.width,
    on: 2 * (before.width + after.width),
    above: after.width,
    right: 6 * (after.slope - before.slope),
    curvature: 0,
  }));
  const first = rows[0];
  const last = rows.at(-1);
  if (!first || !last) return [0, 0];

  /** An end's curvature as shares of the next two, from the widths of its two intervals. */
  const shares = (outer: number, inner: number) => {
    if (ends === 'natural') return { near: 0, far: 0 };
    if (ends === 'parabolic' || rows.length === 1) return { near: 1, far: 0 };
    return { near: 1 + outer / inner, far: -outer / inner };
  };
  const start = shares(first.below, first.above);
  const end = shares(last.above, last.below);
  first.on += first.below * start.near;
  first.above += first.below * start.far;
  last.on += last.above * end.near;
  last.below += last.above * end.far;

  for (const [previous, row] of neighbours(rows)) {
    const factor = row.below / previous.on;
    row.on -= factor * previous.above;
    row.right -= factor * previous.right;
  }
  let next = 0;
  for (const row of rows.toReversed()) {
    row.curvature = (row.right - row.above * next) / row.on;
    next = row.curvature;
  }
  const inner = rows.map((row) => row.curvature);
  return [
    start.near * first.curvature + start.far * (inner[1] ?? 0),
    ...inner,
    end.near * last.curvature + end.far * (inner.at(-2) ?? 0),
  ];
}
