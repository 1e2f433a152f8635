import { pairs } from 'd3-array';
import { contours } from 'd3-contour';
import {
  axesSvg,
  round,
  type Sample,
  samplesOf,
  type Scale,
  scaleOf,
  type Series,
  svg,
  text,
  tickText,
  titleSvg,
  uprightText,
  valueText,
  withStretches,
} from './frame';

const FRAME = { width: 640, height: 368, left: 72, right: 530, top: 22, bottom: 322 };
const MAX_GRID = 150;
const MAX_PROBES = 25;

/** Lightness falls evenly as the value rises, so the bands keep their order in greyscale. */
function shade(fraction: number): string {
  return `hsl(${Math.round(75 + 110 * fraction)} 48% ${Math.round(91 - 70 * fraction)}%)`;
}

/** d3-contour puts sample i at i + 0.5, and runs half a step past each end. */
function pixelAt(coordinate: number, samples: readonly Sample[]): number {
  const position = Math.min(Math.max(coordinate - 0.5, 0), samples.length - 1);
  const i = Math.min(Math.floor(position), samples.length - 2);
  const before = samples[i]!.pixel;
  const after = samples[i + 1]!.pixel;
  return round(before + (position - i) * (after - before));
}

function probesSvg(across: Series, up: Series, height: Series, x: Scale, y: Scale): string {
  const columns = withStretches(samplesOf(across, x, MAX_PROBES), FRAME.left, FRAME.right);
  const rows = withStretches(samplesOf(up, y, MAX_PROBES).reverse(), FRAME.top, FRAME.bottom);
  let probes = '';
  for (const row of rows) {
    for (const column of columns) {
      const place = `${valueText(across, column.index)}, ${valueText(up, row.index)}`;
      const value = valueText(height, row.index * across.values.length + column.index);
      const readout = text(FRAME.left, FRAME.top - 7, `At ${place}: ${value}`);
      const area = `<rect x="${column.start}" y="${row.start}" width="${column.size}" height="${row.size}"/>`;
      const dot = `<circle cx="${column.pixel}" cy="${row.pixel}" r="3"/>`;
      probes += `<g class="gp-probe">${area}<g>${dot}${readout}</g></g>`;
    }
  }
  return probes;
}

/** A filled contour map. `height` holds a run along `across` for each value of `up`. */
export function mapSvg(across: Series, up: Series, height: Series): string {
  const { left, right, top, bottom } = FRAME;
  const x = scaleOf(across.values, left, right, 8, false);
  const y = scaleOf(up.values, bottom, top, 6, false);
  const z = scaleOf(height.values, bottom, top, 9, true);
  const columns = samplesOf(across, x, MAX_GRID);
  const rows = samplesOf(up, y, MAX_GRID);
  const grid = rows.flatMap((row) =>
    columns.map((column) => height.values[row.index * across.values.length + column.index]!),
  );
  const tracer = contours().size([columns.length, rows.length]);
  const pointPath = ([i, j]: number[]) => `${pixelAt(i!, columns)} ${pixelAt(j!, rows)}`;
  const bands = pairs(z.ticks).map(([level, nextLevel], k, all) => {
    const rings = tracer.contour(grid, level).coordinates.flat();
    const path = rings.map((ring) => `M${ring.map(pointPath).join('L')}Z`).join('');
    const swatch = `M${right + 18} ${z(level)}h16V${z(nextLevel)}h-16Z`;
    return `<path class="gp-band" fill="${shade(k / Math.max(1, all.length - 1))}" d="${path}${swatch}"/>`;
  });
  const content = [
    ...bands,
    axesSvg(FRAME, x, y, titleSvg(across), titleSvg(up)),
    ...z.ticks.map((tick) => text(right + 39, z(tick) + 4, tickText(tick), 'class="gp-tick"')),
    uprightText(FRAME.width - 8, (top + bottom) / 2, titleSvg(height)),
    probesSvg(across, up, height, x, y),
  ];
  return svg(FRAME, `Map of ${height.label} against ${across.label} and ${up.label}`, content.join(''));
}
