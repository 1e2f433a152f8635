// A line may end in `= 12.5 kN`: the result as some document printed it. This compares that print with our own result,
// to the precision that it was printed with.
import { Complex, complex, imaginaryPart, isNumeric, type Numeric, realPart } from '../../functions/complex';
import { fillShape, itemAt } from '../../functions/elementwise';
import {
  isScalar,
  isVector,
  type Item,
  itemsOf,
  Matrix,
  type Value,
  type Vector,
} from '../../functions/value';
import type { Printed, PrintedItem, PrintedNumber } from '../../language/syntax';
import { INCH, unitOf } from '../../units/catalogue';
import { chooseUnit } from '../../units/choose';
import { convert } from '../../units/compatibility';
import { LENGTH } from '../../units/dimension';
import { changeUnitName } from '../../units/kinds/levels';
import { FULL_TURN } from '../../units/kinds/mixes';
import { amountIn, isBareZero, measure, Quantity, TOLERANCE } from '../../units/quantity';
import { NO_UNIT, type Unit } from '../../units/unit';
import type { Binder } from '../graph/binder';
import { compileUnit } from './unit';

export type Verdict = 'agrees' | 'rounding' | 'carried' | 'unsure' | 'differs';

/** One printed number beside the result that it should be. */
export interface Comparison {
  readonly result: Quantity;
  readonly printed: PrintedNumber;
  readonly unit: Unit;
}

export interface Audit {
  /** Against this line's own result; the review may find that it follows from an earlier print, or is unsure. */
  readonly verdict: Verdict;
  /** The print as a value, unless it holds a complex number and is not of the result's kind. */
  readonly asPrinted?: Value | undefined;
  /**
   * The elements that differ, each with its gap as a share of the result (infinite where they cannot be compared),
   * and half a unit of its last printed digit in SI units.
   */
  readonly misses: readonly { position: number; gap: number; leeway: number }[];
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

/** Kelvins that are only thought to be a change are read in the way that comes nearer to the print. */
function isPrintedAsChange(
  { sense, value }: Quantity,
  { amount }: PrintedNumber,
  { scale, zero }: Unit,
): boolean {
  if (sense !== 'rise') return sense === 'change';
  return Math.abs(amount * scale - value) < Math.abs(amount * scale + zero - value);
}

/** The unit in which to read a printed number, or nothing where the result cannot be shown in it. */
function fittingUnit(result: Quantity, printed: PrintedNumber, given: Unit | undefined): Unit | undefined {
  let unit =
    given ?? (printed.amount === 0 && result.sense !== 'reading' ? chooseUnit(result, undefined) : NO_UNIT);
  // Documents print a temperature change in °C or °F too.
  if (unit.sense === 'reading' && isPrintedAsChange(result, printed, unit))
    unit = unitOf(changeUnitName(unit));
  const fits = result.dimension === unit.dimension || (isBareZero(result) && unit.sense !== 'reading');
  return fits && !(result.sense === 'reading' && unit.sense === 'change') ? unit : undefined;
}

function valueOfPrint(item: PrintedItem, converted: Item): Item {
  if (typeof item !== 'object') return item;
  if (!(converted instanceof Quantity) || item.angle) return converted;
  const { scale, zero } = converted.unit!;
  const value = item.amount * scale + zero;
  return Math.abs(value) < 1e250 ? converted.withValue(value) : converted;
}

function hasShape(value: Value, { shape, rows }: Printed): boolean {
  if (value instanceof Matrix) {
    const isOneLine =
      shape !== 'matrix' &&
      (value.columnCount === 1 || value.rows.length === 1) &&
      itemsOf(value).length === rows[0]?.length;
    return (
      isOneLine ||
      (rows.length === value.rows.length && rows.every((row) => row.length === value.columnCount))
    );
  }
  if (!isVector(value)) return isScalar(value) && shape === 'scalar';
  return (shape !== 'matrix' || rows.every((row) => row.length === 1)) && rows.flat().length === value.length;
}

interface Judgement<Converted = Item> {
  readonly verdict: Verdict;
  /** The result in the printed unit, where that fits it. */
  readonly converted?: Converted | undefined;
  /** As a share of the result, where the two can be compared. */
  readonly gap?: number | undefined;
}

/** One element of a result, judged against its print. */
interface Judged extends Judgement {
  readonly result: Item;
  readonly item: PrintedItem;
  readonly unit: Unit | undefined;
}

function worstVerdict(judgements: readonly Judgement[]): Verdict {
  if (judgements.some(({ verdict }) => verdict === 'differs')) return 'differs';
  return judgements.some(({ verdict }) => verdict === 'rounding') ? 'rounding' : 'agrees';
}

function judgeReal(result: Quantity, printed: PrintedNumber, given: Unit | undefined): Judgement<Quantity> {
  const unit = fittingUnit(result, printed, given);
  if (!unit) return { verdict: 'differs' };
  const converted = convert(result, unit);
  const amount = amountIn(converted, unit);
  return {
    verdict: verdictOnNumber(amount, printed, unit),
    converted,
    gap: Math.abs(printed.amount / amount - 1),
  };
}

/** The size and the angle are each held to their own last digit. */
function judgePolar(
  result: Numeric,
  size: PrintedNumber,
  angle: PrintedNumber,
  unit: Unit | undefined,
): Judgement {
  const real = realPart(result);
  const im = imaginaryPart(result).value;
  const ofSize = judgeReal(real.withValue(Math.hypot(real.value, im)), size, unit);
  const angleUnit = unitOf(angle.unit?.factors[0]?.name ?? 'rad');
  const radians = Math.atan2(im, real.value);
  const turns = Math.round((angle.amount * angleUnit.scale - radians) / FULL_TURN);
  const ofAngle = verdictOnNumber((radians + turns * FULL_TURN) / angleUnit.scale, angle, angleUnit);
  const converted = ofSize.converted && complex(ofSize.converted, real.value, im);
  // A small angle in radians is the share of the size by which it moves the result.
  const gap = Math.hypot(
    ofSize.gap ?? Infinity,
    angle.amount * angleUnit.scale - radians - turns * FULL_TURN,
  );
  return { verdict: worstVerdict([ofSize, { verdict: ofAngle }]), converted, gap };
}

function judge(result: Item, item: PrintedItem, unit: Unit | undefined): Judgement {
  if (typeof item !== 'object') return { verdict: result === item ? 'agrees' : 'differs', converted: result };
  if (!isNumeric(result)) return { verdict: 'differs' };
  if (item.angle) return judgePolar(result, item, item.angle, unit);
  if (result instanceof Quantity && !item.imaginary) return judgeReal(result, item, unit);
  const real = judgeReal(realPart(result), item, unit);
  const imaginary = judgeReal(imaginaryPart(result), item.imaginary ?? { ...item, amount: 0 }, unit);
  const converted =
    real.converted && result instanceof Complex ? new Complex(real.converted, result.im) : real.converted;
  // A part that is only the round-off of the other is no finding.
  const size = Math.hypot(item.amount, item.imaginary?.amount ?? 0);
  const parts = [
    { ...real, result: realPart(result).value, print: item.amount },
    { ...imaginary, result: imaginaryPart(result).value, print: item.imaginary?.amount ?? 0 },
  ].filter((part) => !part.converted || part.result !== 0 || Math.abs(part.print) > TOLERANCE * size);
  const gaps = parts.filter(({ verdict }) => verdict === 'differs').map(({ gap = Infinity }) => gap);
  return { verdict: worstVerdict(parts), converted, gap: Math.max(0, ...gaps) };
}

function firstDifference(judged: readonly Judged[]): Comparison | undefined {
  const first = judged.find(({ verdict }) => verdict === 'differs');
  if (!first) return undefined;
  const { result, item, unit, converted } = first;
  if (!(result instanceof Quantity) || typeof item !== 'object' || item.angle) return undefined;
  const fitting = converted instanceof Quantity ? converted.unit : undefined;
  return { result, printed: item, unit: fitting ?? unit ?? NO_UNIT };
}

const isConverted = (each: Judged): each is Judged & { converted: Item } => each.converted !== undefined;

function auditOf(value: Value, judged: readonly Judged[]): Audit {
  const inShape = (items: Vector) => fillShape(value, (position) => itemAt(items, position));
  const fitted = judged.every(isConverted) ? judged : undefined;
  return {
    verdict: worstVerdict(judged),
    inPrintedUnits: fitted && inShape(fitted.map(({ converted }) => converted)),
    asPrinted: fitted && inShape(fitted.map(({ item, converted }) => valueOfPrint(item, converted))),
    misses: judged.flatMap(({ verdict, gap = Infinity, item, unit = NO_UNIT }, position) =>
      verdict === 'differs'
        ? { position, gap, leeway: typeof item === 'object' ? (item.step * unit.scale) / 2 : 0 }
        : [],
    ),
    worst: firstDifference(judged),
    unit: judged[0]?.unit,
  };
}

/** A print as a value, whatever the result that it stands beside. Nothing if it holds a complex number. */
function valueAsWritten({ shape, rows }: Printed, units: readonly (Unit | undefined)[]): Value | undefined {
  const items: (Quantity | string | boolean)[] = [];
  for (const [position, item] of rows.flat().entries()) {
    if (typeof item !== 'object') items.push(item);
    else if (item.imaginary || item.angle) return undefined;
    else items.push(measure(item.amount, units[position] ?? NO_UNIT));
  }
  if (shape !== 'matrix') return shape === 'vector' ? items : items[0];
  const width = items.length / rows.length;
  if (rows.some(({ length }) => length !== width)) return undefined;
  return new Matrix(rows.map((_, i) => items.slice(i * width, (i + 1) * width)));
}

/** Compares a result with what a document printed. The worst element decides. */
export function compileAudit(printed: Printed, binder: Binder): (value: Value) => Audit {
  const prints = printed.rows.flat().map((item) => ({
    item,
    readUnit: typeof item === 'object' && item.unit ? compileUnit(item.unit, binder) : undefined,
  }));
  const compare = (value: Value): Audit => {
    if (!hasShape(value, printed))
      return {
        verdict: 'differs',
        misses: [{ position: 0, gap: Infinity, leeway: 0 }],
        inPrintedUnits: undefined,
      };
    const judged = prints.map(({ item, readUnit }, position) => {
      const result = itemAt(value, position);
      const unit = readUnit?.();
      const { verdict, converted, gap } = judge(result, item, unit);
      return { result, item, unit, verdict, converted, gap };
    });
    return auditOf(value, judged);
  };
  // Even where the result has another dimension or shape, the document may have gone on from its print.
  return (value) => {
    const audit = compare(value);
    if (audit.asPrinted !== undefined) return audit;
    return {
      ...audit,
      asPrinted: valueAsWritten(
        printed,
        prints.map(({ readUnit }) => readUnit?.()),
      ),
    };
  };
}
