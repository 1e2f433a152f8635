import { max, min, nice, ticks } from 'd3-array';
import { tokenize } from '../../language/lexer';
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

export function valueText({ unit, values }: Series, i: number): string {
  return Number.isNaN(values[i]) ? 'no value' : `${figure(values[i]!)} ${unitText(unit)}`.trim();
}

/** A formula on one line of SVG text, with its names in italics and their subscripts lowered. */
export function labelSvg({ label, isText }: Series): string {
  if (isText) return escapeHtml(label);
  const pieces = tokenize(label).map((token, i, all) => {
    const space = token.spaced ? ' ' : '';
    if (token.kind !== 'name' || (token.spaced && all[i - 1]?.kind === 'number'))
      return (
        space +
        escapeHtml(token.text === '*' ? '·' : token.text === '-' ? '−' : label.slice(token.from, token.to))
      );
    const [stem, ...subscript] = token.text.split('_').map(escapeHtml);
    const lowered = subscript.length
      ? `<tspan dy="3" font-size="75%">${subscript.join(',')}</tspan><tspan dy="-3">\u200a</tspan>`
      : '';
    return `${space}<tspan font-style="italic">${stem}</tspan>${lowered}`;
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
  let [low, high] = [min(values) ?? 0, max(values) ?? 0];
  if (high - low <= 1e-9 * Math.abs(high))
    [low, high] = [low - (Math.abs(low) / 10 || 1), high + (Math.abs(high) / 10 || 1)];
  if (pad)
    [low, high] = nice(low > 0 && low < high / 4 ? 0 : low, high < 0 && high > low / 4 ? 0 : high, count);
  return Object.assign((value: number) => round(from + ((value - low) / (high - low)) * (to - from)), {
    ticks: ticks(low, high, count),
  });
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

/** Up to `count` positions spread over a list, its ends among them. */
export function sampled(length: number, count: number): number[] {
  const stride = Math.ceil((length - 1) / (count - 1)) || 1;
  return [
    ...new Set([...Array.from({ length: Math.ceil(length / stride) }, (_, i) => i * stride), length - 1]),
  ];
}

/** For each of some rising positions, the stretch between `from` and `to` that is nearer to it than to another. */
export function stretches(
  positions: readonly number[],
  from: number,
  to: number,
): [start: number, size: number][] {
  return positions.map((position, i) => {
    const start = i === 0 ? from : (positions[i - 1]! + position) / 2;
    return [
      round(start),
      round((i === positions.length - 1 ? to : (position + positions[i + 1]!) / 2) - start),
    ];
  });
}

export function svg({ width, height }: Frame, description: string, content: string): string {
  return `<svg class="gp-plot" viewBox="0 0 ${width} ${height}" width="${width}" role="img" aria-label="${escapeHtml(description)}">${content}</svg>`;
}
