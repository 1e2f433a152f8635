import { isScalar, isVector, type Item, itemsOf, Matrix, type Value } from '../../functions/value';
import { Complex, imaginaryPart, isNumeric, realPart } from '../../functions/complex';
import { fillShape } from '../../functions/elementwise';
import type { Printed, PrintedItem, PrintedNumber } from '../../language/syntax';
import { INCH, unitOf } from '../../units/catalogue';
import { chooseUnit } from '../../units/choose';
import { changeUnitName, convert } from '../../units/compatibility';
import { LENGTH } from '../../units/dimension';
import { amountIn, isBareZero, Quantity } from '../../units/quantity';
import { NO_UNIT, type Unit } from '../../units/unit';
import type { Binder } from '../graph/binder';
import { compileUnit } from './unit';

export type Verdict = 'agrees' | 'rounding' | 'carried' | 'differs';

/** One printed number beside the result that it should be. */
export interface Comparison {
  readonly result: Quantity;
  readonly printed: PrintedNumber;
  readonly unit: Unit;
}

export interface Audit {
  /** Against this line's own result; the review may find that it follows from an earlier print. */
  readonly verdict: Verdict;
  /** The print as a value, where it is of the result's kind. */
  readonly asPrinted?: Value | undefined;
  /** The first number that differs. */
  readonly worst?: Comparison | undefined;
  /** The unit of the first number. */
  readonly unit?: Unit | undefined;
  /** The result in the printed units, where they fit it. */
  readonly inPrintedUnits: Value | undefined;
}

/** Slack for round-off where a result lies exactly on a boundary. */
const EDGE = 1e-9;

function verdictOnNumber(
  result: number,
  { amount, coarseStep, ...printed }: PrintedNumber,
  unit: Unit,
): Verdict {
  const sixteenth = unit.dimension === LENGTH ? INCH / 16 / unit.scale : 1 / 16;
  const step = printed.isFraction ? Math.min(printed.step, sixteenth) : printed.step;
  const gap = Math.abs(result - amount);
  if (gap <= (step / 2) * (1 + EDGE) || gap <= EDGE * Math.abs(result)) return 'agrees';
  if (gap > 0.01 * Math.abs(result) * (1 + EDGE)) return 'differs';
  const coarse = printed.isFraction ? step : coarseStep;
  const isCutOff = Math.abs(result) > Math.abs(amount) && gap < coarse * (1 - EDGE);
  return isCutOff || gap <= (coarse / 2) * (1 + EDGE) ? 'rounding' : 'differs';
}

/** The result in the printed unit, or nothing where that unit has another dimension. */
function inPrintedUnit(
  result: Quantity,
  printed: PrintedNumber,
  given: Unit | undefined,
): Quantity | undefined {
  let unit =
    given ?? (printed.amount === 0 && result.sense !== 'reading' ? chooseUnit(result, undefined) : NO_UNIT);
  // Documents print a temperature change in °C or °F too.
  if (unit.sense === 'reading' && result.sense === 'change') unit = unitOf(changeUnitName(unit.hints));
  const fits = result.dimension === unit.dimension || (isBareZero(result) && unit.sense !== 'reading');
  return fits && !(result.sense === 'reading' && unit.sense === 'change') ? convert(result, unit) : undefined;
}

function valueOfPrint(item: PrintedItem, converted: Item): Item {
  if (typeof item !== 'object') return item;
  if (!(converted instanceof Quantity)) return converted;
  const { scale, zero } = converted.unit!;
  const value = item.amount * scale + zero;
  return Math.abs(value) < 1e250 ? converted.withValue(value) : converted;
}

function hasShape(value: Value, { shape, rows }: Printed): boolean {
  if (value instanceof Matrix) {
    const isOneLine =
      shape !== 'matrix' &&
      (value.columnCount === 1 || value.rows.length === 1) &&
      itemsOf(value).length === rows[0]!.length;
    return (
      isOneLine ||
      (rows.length === value.rows.length && rows.every((row) => row.length === value.columnCount))
    );
  }
  if (!isVector(value)) return isScalar(value) && shape === 'scalar';
  return (shape !== 'matrix' || rows.every((row) => row.length === 1)) && rows.flat().length === value.length;
}

/** Compares a result with what a document printed. The worst element decides. */
export function compileAudit(printed: Printed, binder: Binder): (value: Value) => Audit {
  const items = printed.rows.flat();
  const units = items.map((item) =>
    typeof item === 'object' && item.unit ? compileUnit(item.unit, binder) : undefined,
  );

  function judge(result: Item, item: PrintedItem, unit: Unit | undefined): [Verdict, Item | undefined] {
    if (typeof item !== 'object') return [result === item ? 'agrees' : 'differs', result];
    if (item.imaginary || result instanceof Complex) {
      if (!isNumeric(result)) return ['differs', undefined];
      const { imaginary = { ...item, amount: 0 }, ...real } = item;
      const parts = [judge(realPart(result), real, unit), judge(imaginaryPart(result), imaginary, unit)];
      const verdict =
        (['differs', 'rounding'] as const).find((level) => parts.some(([each]) => each === level)) ??
        'agrees';
      const shown = parts[0]![1] as Quantity | undefined;
      return [verdict, shown && (result instanceof Complex ? new Complex(shown, result.im) : shown)];
    }
    const converted = result instanceof Quantity ? inPrintedUnit(result, item, unit) : undefined;
    if (!converted) return ['differs', undefined];
    return [verdictOnNumber(amountIn(converted, converted.unit!), item, converted.unit!), converted];
  }

  return (value) => {
    if (!hasShape(value, printed)) return { verdict: 'differs', inPrintedUnits: undefined };
    const judged = itemsOf(value).map((result, i) => judge(result, items[i]!, units[i]?.()));
    const verdict =
      (['differs', 'rounding'] as const).find((level) => judged.some(([each]) => each === level)) ?? 'agrees';
    const fits = judged.every(([, converted]) => converted !== undefined);
    const at = judged.findIndex(([each]) => each === 'differs');
    const [result, item] = [itemsOf(value)[at], items[at]];
    const isComparable = result instanceof Quantity && typeof item === 'object';
    return {
      verdict,
      inPrintedUnits: fits ? fillShape(value, (i) => judged[i]![1]!) : undefined,
      asPrinted: fits ? fillShape(value, (i) => valueOfPrint(items[i]!, judged[i]![1]!)) : undefined,
      worst: isComparable
        ? {
            result,
            printed: item,
            unit: (judged[at]![1] as Quantity | undefined)?.unit ?? units[at]?.() ?? NO_UNIT,
          }
        : undefined,
      unit: units[0]?.(),
    };
  };
}
