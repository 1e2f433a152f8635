import { max, min, nice, ticks } from 'd3-array';
import { codeTokens } from '../../language/blocks';
import { formatNumber } from '../../units/format';
import { escapeHtml } from '../html/escape';

/** Numbers along one axis, in its display unit. A gap is NaN. */
export interface Series {
  /** A formula as it was typed, or with `isText` any words. */
  readonly label: string;
  readonly isText?: boolean;
  readonly unit: string;
  readonly values: readonly number[];
}

export interface Scale {
  (value: number): number;
  readonly ticks: readonly number[];
}

export const round = (pixels: number) => Math.round(pixels * 10) / 10;

export function figure(value: number, digits = 4): string {
  return formatNumber(value, { kind: 'digits', count: digits }).replace(/^-/, '−');
}

/** As few digits as give the tick exactly. */
export function tickText(tick: number): string {
  return figure(tick, Math.max(4, tick.toExponential().replace(/e.*|\D/g, '').length));
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

function withSuperscripts(text: string): string {
  return text.replace(/\^(\d+)(?![\d.])/g, (_, power: string) =>
    [...power].map((digit) => SUPERSCRIPTS[+digit]).join(''),
  );
}

export function unitText(unit: string): string {
  return escapeHtml(
    withSuperscripts(unit)
      .replaceAll('*', '·')
      .replace(/^deg([CF])$/, '°$1'),
  );
}

/** A gap has no value. */
export function valueText({ unit, values }: Series, index: number): string {
  const value = values[index] ?? NaN;
  return Number.isNaN(value) ? 'no value' : `${figure(value)} ${unitText(unit)}`.trim();
}

const OPERATOR_SYMBOLS = new Map([
  ['*', '·'],
  ['-', '−'],
]);

function nameSvg(name: string): string {
  const [stem, ...subscripts] = name.split('_').map(escapeHtml);
  const italic = `<tspan font-style="italic">${stem}</tspan>`;
  if (subscripts.length === 0) return italic;
  return `${italic}<tspan dy="3" font-size="75%">${subscripts.join(',')}</tspan><tspan dy="-3">\u200a</tspan>`;
}

/** A formula on one line of SVG text, with its names in italics and their subscripts lowered. */
export function labelSvg({ label, isText }: Series): string {
  if (isText) return escapeHtml(label);
  const pieces = codeTokens(label).map((token, i, all) => {
    const space = token.spaced ? ' ' : '';
    const isUnit = token.spaced && all[i - 1]?.kind === 'number';
    if (token.kind === 'name' && !isUnit) return space + nameSvg(token.text);
    return space + escapeHtml(OPERATOR_SYMBOLS.get(token.text) ?? label.slice(token.from, token.to));
  });
  return withSuperscripts(pieces.join(''));
}

export function titleSvg(series: Series, withLabel = true): string {
  const unit = unitText(series.unit);
  return withLabel ? labelSvg(series) + (unit && ` (${unit})`) : unit;
}

/** Maps values to pixels. With `pad` the ends move out to round numbers, and to zero where it is near. */
export function scaleOf(
  values: readonly number[],
  from: number,
  to: number,
  count: number,
  pad: boolean,
): Scale {
  let low = min(values) ?? 0;
  let high = max(values) ?? 0;
  const isFlat = high - low <= 1e-9 * Math.abs(high);
  if (isFlat) {
    low -= Math.abs(low) / 10 || 1;
    high += Math.abs(high) / 10 || 1;
  }
  if (pad) {
    if (low > 0 && low < high / 4) low = 0;
    if (high < 0 && high > low / 4) high = 0;
    [low, high] = nice(low, high, count);
  }
  const toPixels = (value: number) => round(from + ((value - low) / (high - low)) * (to - from));
  return Object.assign(toPixels, { ticks: ticks(low, high, count) });
}

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${content}</text>`;
}

export function uprightText(x: number, y: number, content: string): string {
  return text(0, 0, content, `text-anchor="middle" transform="translate(${x} ${round(y)}) rotate(-90)"`);
}

export function gridSvg({ left, right, top, bottom }: Frame, x: Scale, y: Scale): string {
  const lines = [
    ...x.ticks.map((tick) => `M${x(tick)} ${top}V${bottom}`),
    ...y.ticks.map((tick) => `M${left} ${y(tick)}H${right}`),
  ];
  const zero = y.ticks.includes(0) ? `<path class="gp-axis" d="M${left} ${y(0)}H${right}"/>` : '';
  return `<path class="gp-grid" d="${lines.join('')}"/>${zero}`;
}

export function axesSvg(
  { left, right, top, bottom }: Frame,
  x: Scale,
  y: Scale,
  xTitle: string,
  yTitle: string,
): string {
  const marks = [
    ...x.ticks.map((tick) => `M${x(tick)} ${bottom}v4`),
    ...y.ticks.map((tick) => `M${left} ${y(tick)}h-4`),
  ];
  return [
    `<path class="gp-axis" d="M${left} ${top}H${right}V${bottom}H${left}Z${marks.join('')}"/>`,
    ...x.ticks.map((tick) =>
      text(x(tick), bottom + 17, tickText(tick), 'class="gp-tick" text-anchor="middle"'),
    ),
    ...y.ticks.map((tick) =>
      text(left - 7, y(tick) + 4, tickText(tick), 'class="gp-tick" text-anchor="end"'),
    ),
    text((left + right) / 2, bottom + 37, xTitle, 'text-anchor="middle"'),
    uprightText(14, (top + bottom) / 2, yTitle),
  ].join('');
}

/** One value of a series, and its place along an axis. */
export interface Sample {
  readonly index: number;
  readonly pixel: number;
}

/** Up to `count` values spread over a series, its ends among them, from the least to the greatest. */
export function samplesOf({ values }: Series, scale: Scale, count: number): Sample[] {
  const last = values.length - 1;
  const stride = Math.ceil(last / (count - 1)) || 1;
  const picked: { index: number; value: number }[] = [];
  values.forEach((value, index) => {
    if (index % stride === 0 || index === last) picked.push({ index, value });
  });
  picked.sort((a, b) => a.value - b.value);
  return picked.map(({ index, value }) => ({ index, pixel: scale(value) }));
}

/** Gives each of some samples, whose pixels rise, the stretch between `from` and `to` that is nearest to it. */
export function withStretches(
  samples: readonly Sample[],
  from: number,
  to: number,
): (Sample & { start: number; size: number })[] {
  return samples.map((sample, i) => {
    const before = samples[i - 1];
    const after = samples[i + 1];
    const start = before ? (before.pixel + sample.pixel) / 2 : from;
    const end = after ? (sample.pixel + after.pixel) / 2 : to;
    return { ...sample, start: round(start), size: round(end - start) };
  });
}

export function svg({ width, height }: Frame, description: string, content: string): string {
  return `<svg class="gp-plot" viewBox="0 0 ${width} ${height}" width="${width}" role="img" aria-label="${escapeHtml(description)}">${content}</svg>`;
}
