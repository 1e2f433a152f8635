// Turns values into what a reader sees: a unit is chosen, and each number is rounded to text.
import type { CheckResult, SheetNode } from '../../engine';
import { Complex, imaginaryPart } from '../../functions/complex';
import { Row, Table } from '../../functions/tables/table';
import { isVector, type Item, itemsOf, Matrix, Nested, type Scalar, type Value } from '../../functions/value';
import type { Settings } from '../../language/settings';
import { type DisplaySpec, type Expr, isLiteral, type Printed } from '../../language/syntax';
import { baseUnitOf, canShowIn, chooseUnit } from '../../units/choose';
import { formatFeetInches, formatNumber, MAX_DIGITS, type NumberFormat } from '../../units/format';
import { amountIn, isBareZero, Quantity } from '../../units/quantity';
import { NO_UNIT, type Unit } from '../../units/unit';

/** One element as it is shown. */
export interface Figure {
  /** Unrounded, in `unit`. */
  readonly value: number | boolean | string | { re: number; im: number };
  /** Rounded, and without the unit unless `feetInches`. */
  readonly text: string;
  readonly unit: Unit;
  readonly feetInches?: boolean;
}

/** A value as it is shown. A vector is one row. */
export interface Display {
  readonly shape: 'scalar' | 'vector' | 'matrix';
  readonly rows: readonly (readonly Figure[])[];
  /** The unit of every element, where they share one. */
  readonly unit: Unit | undefined;
}

export interface Style {
  readonly settings: Settings;
  readonly spec?: DisplaySpec | undefined;
  /** Keep the units that the values carry, whatever the sheet's system. */
  readonly keepUnits?: boolean;
  readonly minDigits?: number;
  /** For values of one kind, the unit that they are to share. */
  readonly unit?: Unit | undefined;
}

function unitFor(quantity: Quantity, { settings, spec, keepUnits }: Style): Unit {
  if (settings.shownIn) return chooseUnit(quantity, settings.shownIn);
  const kept = keepUnits || spec?.unit ? quantity.unit : undefined;
  return kept && canShowIn(quantity, kept) ? kept : chooseUnit(quantity, settings.units);
}

/** One unit for values of one kind, picked for the largest, so that they can be compared by eye. */
export function sharedUnit(all: readonly Item[], style: Style): Unit | undefined {
  const items = all.map((item) =>
    item instanceof Complex ? item.re.withValue(Math.hypot(item.re.value, item.im)) : item,
  );
  if (!items.every((item) => item instanceof Quantity)) return undefined;
  const measured = items.filter((item) => !isBareZero(item));
  const first = measured[0];
  if (!first) return items[0] && unitFor(items[0], style);
  const isLike = (item: Quantity) =>
    item.dimension === first.dimension && (item.sense === 'reading') === (first.sense === 'reading');
  if (!measured.every(isLike)) return undefined;
  const model =
    measured.find((item) => item.unit) ??
    measured.reduce((a, b) => (Math.abs(b.value) > Math.abs(a.value) ? b : a));
  const unit = style.unit ?? unitFor(model, style);
  return measured.every((item) => canShowIn(item, unit)) ? unit : baseUnitOf(model.dimension);
}

function figureOf(item: Item, shared: Unit | undefined, style: Style): Figure {
  if (item instanceof Quantity) return quantityFigure(item, shared, style);
  if (item instanceof Complex) return complexFigure(item, shared, style);
  if (item instanceof Row) return plainFigure(item.key);
  if (item instanceof Table) return plainFigure(item.name);
  if (item instanceof Nested)
    return plainFigure(displayText(displayValue(shortened(item.value, 6), { settings: style.settings })));
  return plainFigure(item as string | boolean);
}

function plainFigure(value: string | boolean): Figure {
  return { value, text: String(value), unit: NO_UNIT };
}

function complexFigure(item: Complex, shared: Unit | undefined, style: Style): Figure {
  const unit = shared ?? sharedUnit([item], style);
  const re = quantityFigure(item.re, unit, style);
  const im = quantityFigure(imaginaryPart(item), unit, style);
  const sign = item.im < 0 ? '-' : '+';
  const text = re.value === 0 ? `${im.text}i` : `${re.text} ${sign} ${im.text.replace(/^-/, '')}i`;
  return { value: { re: re.value, im: im.value }, text, unit: re.unit };
}

function quantityFigure(item: Quantity, shared: Unit | undefined, style: Style): Figure & { value: number } {
  const unit = shared ?? unitFor(item, style);
  const value = amountIn(item, unit);
  // Decimals and fractions were chosen to suit the sheet's own unit.
  const spec =
    style.settings.shownIn && unit.text !== item.unit?.text && style.spec?.format?.kind !== 'digits'
      ? undefined
      : style.spec;
  if (spec?.feetInches) return { value, text: formatFeetInches(value), unit, feetInches: true };
  const count = Math.min(MAX_DIGITS, Math.max(style.settings.digits, style.minDigits ?? 0));
  return { value, text: formatNumber(value, spec?.format ?? { kind: 'digits', count }), unit };
}

export function displayValue(value: Value, style: Style): Display {
  if (value instanceof Quantity) {
    const unit = style.unit && canShowIn(value, style.unit) ? style.unit : unitFor(value, style);
    return { shape: 'scalar', rows: [[figureOf(value, unit, style)]], unit };
  }
  const items = itemsOf(value);
  const unit = sharedUnit(items, style);
  const figures = (row: readonly Item[]) => row.map((item) => figureOf(item, unit, style));
  if (value instanceof Matrix) return { shape: 'matrix', rows: value.rows.map(figures), unit };
  return { shape: isVector(value) ? 'vector' : 'scalar', rows: [figures(items)], unit };
}

/** Its first elements and its last, so that showing a million costs no more than showing a dozen. */
function shortened(value: Value, most: number): Value {
  const cut = <T>(items: readonly T[]) =>
    items.length > most ? [...items.slice(0, most - 1), ...items.slice(-1)] : items;
  if (value instanceof Matrix) return new Matrix(cut(value.rows).map(cut));
  return isVector(value) ? cut(value) : value;
}

/** Whether the reader's choice of units shows this line's value in another unit than its own. */
export function isConverted({ outcome: { value } }: SheetNode, { shownIn }: Settings): boolean {
  const first =
    shownIn && value !== undefined
      ? itemsOf(value).find((item) => item instanceof Quantity && item.unit)
      : undefined;
  return first instanceof Quantity && chooseUnit(first, shownIn) !== first.unit;
}

/** The literal of an input that is shown just as it was typed. */
export function literalInput(node: SheetNode): Expr | undefined {
  const { statement } = node.parsed;
  const isPlain =
    statement.kind === 'definition' && !statement.indices && !statement.display && !statement.printed;
  return isPlain && isLiteral(statement.expr) ? statement.expr : undefined;
}

const LONG_PRINT = 60;

/** A printed vector or matrix that would not fit beside its result. */
export function isLongPrint({ shape, text }: Printed): boolean {
  return shape !== 'scalar' && text.length > LONG_PRINT;
}

/** The result of a definition or result line, if it has one. Of a long vector, `most` elements will do. */
export function displayResult(node: SheetNode, settings: Settings, most = Infinity): Display | undefined {
  const { statement } = node.parsed;
  const { value, audit } = node.outcome;
  const hasResult = node.parent || ['definition', 'result', 'unpacking'].includes(statement.kind);
  if (value === undefined || !hasResult) return undefined;
  const spec = 'display' in statement ? statement.display : undefined;
  const print = 'printed' in statement ? statement.printed : undefined;
  const printed = spec?.unit ? undefined : audit?.inPrintedUnits;
  // A result is compared by eye only with a print that is shown.
  const beside = print && !isLongPrint(print) ? print.rows.flat() : [];
  const printedDigits = beside.map((item) => (typeof item === 'object' ? item.significantDigits : 0));
  return displayValue(shortened(printed ?? value, most), {
    settings,
    spec,
    keepUnits: printed !== undefined || node.isInput,
    minDigits: Math.max(0, ...printedDigits),
  });
}

export function figureText({ value, text, unit, feetInches }: Figure): string {
  if (typeof value === 'object' && value.re && unit.text) return `(${text}) ${unit.text}`;
  if (feetInches || unit.text === '') return text;
  return unit.text === '%' ? `${text}%` : `${text} ${unit.text}`;
}

export function displayText({ shape, rows, unit }: Display): string {
  const first = rows[0]?.[0];
  if (shape === 'scalar' && first) return figureText(first);
  const unitAfter = first?.feetInches ? undefined : unit?.text;
  const cell = (figure: Figure) => {
    if (typeof figure.value === 'string') return `"${figure.text}"`;
    return unitAfter ? figure.text : figureText(figure);
  };
  const list = `[${rows.map((row) => row.map(cell).join(', ')).join('; ')}]`;
  return unitAfter ? `${list} ${unitAfter}` : list;
}

function withMoreDigits(format: NumberFormat, extra: number): NumberFormat {
  return { ...format, count: Math.min(MAX_DIGITS, format.count + extra) };
}

/** The sides of one comparison, in one unit and with enough digits that sides which differ look different. */
export function displaySides(sides: readonly Scalar[], style: Style): Figure[] {
  const base = style.spec?.format ?? { kind: 'digits', count: style.settings.digits };
  for (let extra = 0; ; extra++) {
    const feetInches = extra === 0 && style.spec?.feetInches;
    const spec = { from: 0, to: 0, ...style.spec, feetInches, format: withMoreDigits(base, extra) };
    const figures = displayValue(sides, { ...style, spec }).rows.flat();
    const blurred = figures.some((figure, i) => {
      const next = figures[i + 1];
      return (
        next?.text === figure.text &&
        typeof figure.value === 'number' &&
        typeof next.value === 'number' &&
        Math.abs(figure.value / next.value - 1) > 1e-12
      );
    });
    if (!blurred || extra > MAX_DIGITS) return figures;
  }
}

export function ratioText({ ratio }: Pick<CheckResult, 'ratio'>): string | undefined {
  return ratio === undefined ? undefined : formatRatio(ratio);
}

/** Two decimals, or as many as it takes to see on which side of 1 the ratio lies. */
export function formatRatio(ratio: number): string {
  if (ratio >= 1000) return formatNumber(ratio, { kind: 'digits', count: 4 });
  let text = '';
  for (let count = 2; count <= 13; count++) {
    text = formatNumber(ratio, { kind: 'decimals', count });
    if (Number(text) !== 1 || Math.abs(ratio - 1) <= 1e-12) break;
  }
  return text;
}
