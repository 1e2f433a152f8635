import { greatest, least, range } from 'd3-array';
import {
  axesSvg,
  type Frame,
  gridSvg,
  labelSvg,
  samplesOf,
  type Scale,
  scaleOf,
  type Series,
  svg,
  text,
  titleSvg,
  valueText,
  withStretches,
} from './frame';

/** Curves differ in dash as well as colour, so that they can be told apart in greyscale. */
const DASHES = ['', '7 4', '2 3', '10 3 2 3', '4 4', '12 6', '10 3 2 3 2 3'];
const COLOURS = 5;
const MAX_POINTS = 1200;
/** A curve of up to this many points has a dot at each. */
const MAX_DOTTED = 12;
const MAX_PROBES = 101;
const LEGEND_ROW = 18;

function stroke(i: number): string {
  const dash = DASHES[i % DASHES.length];
  return `class="gp-curve gp-series-${i % COLOURS}"${dash && ` stroke-dasharray="${dash}"`}`;
}

/** The points worth drawing: of a long curve, each stretch's extremes and its first gap. */
function kept(values: readonly number[]): number[] {
  if (values.length <= MAX_POINTS) return range(values.length);
  const size = Math.ceil((2 * values.length) / MAX_POINTS);
  const picks = range(0, values.length, size).flatMap((start) => {
    const stretch = range(start, Math.min(values.length, start + size));
    const good = stretch.filter((i) => !Number.isNaN(values[i]));
    return [
      least(good, (i) => values[i]),
      greatest(good, (i) => values[i]),
      stretch.find((i) => Number.isNaN(values[i])),
    ];
  });
  return [...new Set([0, ...picks, values.length - 1])].filter((i) => i !== undefined).sort((a, b) => a - b);
}

function curveSvg(across: Series, { values }: Series, number: number, x: Scale, y: Scale): string {
  const points = kept(values).map((i) => {
    const value = values[i] ?? NaN;
    return Number.isNaN(value) ? undefined : { left: x(across.values[i]!), top: y(value) };
  });
  let path = '';
  let dots = '';
  for (const [position, point] of points.entries()) {
    if (!point) continue;
    const continues = points[position - 1] !== undefined;
    const isIsolated = !continues && points[position + 1] === undefined;
    path += `${continues ? 'L' : 'M'}${point.left} ${point.top}`;
    if (values.length <= MAX_DOTTED || isIsolated)
      dots += `<circle cx="${point.left}" cy="${point.top}" r="2.5"/>`;
  }
  const dotGroup = dots && `<g class="gp-dots gp-series-${number % COLOURS}">${dots}</g>`;
  return `<path ${stroke(number)} d="${path}"/>${dotGroup}`;
}

/** Strips that show their values under the pointer by CSS alone, so that they work in a report too. */
function probesSvg(
  { left, right, top, bottom }: Frame,
  across: Series,
  curves: readonly Series[],
  x: Scale,
  y: Scale,
): string {
  const strips = withStretches(samplesOf(across, x, MAX_PROBES), left, right);
  const probes = strips.map(({ index, pixel, start, size }) => {
    const dots = curves.map(({ values }) => {
      const value = values[index] ?? NaN;
      return Number.isNaN(value) ? '' : `<circle cx="${pixel}" cy="${y(value)}" r="3"/>`;
    });
    const heights = curves.map((curve) => valueText(curve, index)).join(', ');
    const readout = text(left, top - 7, `At ${valueText(across, index)}: ${heights}`);
    const strip = `<rect x="${start}" y="${top}" width="${size}" height="${bottom - top}"/>`;
    const rule = `<path d="M${pixel} ${top}V${bottom}"/>`;
    return `<g class="gp-probe">${strip}<g>${rule}${dots.join('')}${readout}</g></g>`;
  });
  return probes.join('');
}

interface LegendEntry {
  readonly curve: Series;
  readonly x: number;
  readonly y: number;
}

/** Legend entries flow in rows; widths are estimated, as there is no DOM to measure in. */
function legendEntries(curves: readonly Series[], left: number, right: number, top: number): LegendEntry[] {
  const entries: LegendEntry[] = [];
  let x = left;
  let y = top;
  for (const curve of curves) {
    const width = 48 + 6.4 * curve.label.length;
    if (x > left && x + width > right + 20) {
      x = left;
      y += LEGEND_ROW;
    }
    entries.push({ curve, x, y });
    x += width;
  }
  return entries;
}

function legendEntrySvg({ curve, x, y }: LegendEntry, number: number): string {
  return `<path ${stroke(number)} d="M${x} ${y}h26"/>${text(x + 32, y + 4, labelSvg(curve))}`;
}

export interface CurveOptions {
  width?: number;
  /** Names the vertical axis, in place of the curves' own names. */
  title?: string;
  /** A level to rule across the plot. */
  limit?: number;
}

export function curvesSvg(
  across: Series,
  curves: readonly Series[],
  { width = 640, title, limit }: CurveOptions = {},
): string {
  const isWide = width > 400;
  const left = isWide ? 72 : 54;
  const right = width - 16;
  const top = 22;
  const bottom = top + Math.max(170, Math.round(width * 0.36));
  const legendLeft = isWide ? left : 4;
  const legend = curves.length > 1 || title ? legendEntries(curves, legendLeft, right, bottom + 58) : [];
  const lastEntry = legend.at(-1);
  const frame = { width, left, right, top, bottom, height: lastEntry ? lastEntry.y + 10 : bottom + 46 };
  const x = scaleOf(across.values, left, right, isWide ? 8 : 4, false);
  const y = scaleOf(curves.flatMap(({ values }) => values).concat(limit ?? []), bottom, top, 6, true);
  const names = curves.map(({ label }) => label).join(', ');
  const yTitle = title ?? titleSvg({ ...curves[0]!, label: names }, names.length <= 34);
  const content = [
    gridSvg(frame, x, y),
    axesSvg(frame, x, y, titleSvg(across), yTitle),
    limit === undefined ? '' : `<path class="gp-limit" d="M${left} ${y(limit)}H${right}"/>`,
    ...curves.map((curve, i) => curveSvg(across, curve, i, x, y)),
    ...legend.map(legendEntrySvg),
    probesSvg(frame, across, curves, x, y),
  ];
  return svg(frame, `Plot of ${names} against ${across.label}`, content.join(''));
}
