// Temperatures and pressures, each of which may be a point on a scale or a step along it.
import { CalcError } from '../../base/errors';
import { ATMOSPHERE, findUnit, unitOf } from '../catalogue';
import { TEMPERATURE } from '../dimension';
import { describeQuantity, Quantity } from '../quantity';
import { Hint, type Sense, type Unit } from '../unit';
import type { Remedy, Warner } from '../warner';

/** Colder than weather and cold stores. Kelvins below it that meet a warmer reading are more likely a change. */
const COLD = 200;
/** Kelvins between this and `COLD` are taken at their word. */
const CRYOGENIC = 150;

type Scale = Pick<Unit, 'dimension' | 'hints'> & { unit?: Unit | undefined; changeName?: string | undefined };

/** The unit for a change on the scale of a reading. */
export function changeUnitName({ dimension, hints, unit, changeName = unit?.changeName }: Scale): string {
  if (dimension === TEMPERATURE) return hints & Hint.US ? 'deltaF' : 'deltaC';
  return changeName ?? (hints & Hint.US ? 'psi' : 'kPa');
}

export function readingUnitName(scale: Scale): string {
  if (scale.dimension === TEMPERATURE) return scale.hints & Hint.US ? 'degF' : 'degC';
  return `${changeUnitName(scale)}g`;
}

export function isReadingAndChange(a: Sense, b: Sense): boolean {
  return (a === 'reading' && b === 'change') || (a === 'change' && b === 'reading');
}

/** Its number in the unit of a change; or else its distance from the zero of its scale. */
function asChange(reading: Quantity): Remedy {
  return { operand: reading, unit: changeUnitName(reading), formula: `# - 0 ${readingUnitName(reading)}` };
}

function asAbsolute(operand: Quantity): Remedy {
  const own = operand.unit && findUnit(`${operand.unit.text}a`);
  if (operand.dimension === TEMPERATURE) return { operand, formula: `# + 0 ${operand.unit?.text ?? 'K'}` };
  return { operand, unit: own?.text, formula: `# + 0 ${changeUnitName(operand)}a` };
}

/** Whether it is a reading that is still shown on its own scale. Once shown in kelvins, it hides nothing. */
function isShifted({ sense, unit }: Quantity): boolean {
  return sense === 'reading' && unit?.zero !== 0;
}

/** A reading that is multiplied counts from absolute zero, or from a vacuum. */
export function absolute(quantity: Quantity, warner: Warner): Quantity {
  if (quantity.sense !== 'reading') return quantity;
  const { value, dimension, hints } = quantity;
  const change = changeUnitName(quantity);
  const isTemperature = dimension === TEMPERATURE;
  const unit = unitOf(isTemperature ? 'K' : change);
  const amount = `${Number((value / unit.scale).toPrecision(6))} ${unit.text}`;
  if (isShifted(quantity)) {
    const message = isTemperature
      ? `This temperature reading counts from absolute zero, as ${amount}. If it is a change, write it in \`${change}\`. If not, show it \`-> K\` first.`
      : `This gauge pressure counts from a vacuum, as ${amount}. For the pressure above the atmosphere, write it in \`${change}\`. Otherwise show it \`-> ${change}a\` first.`;
    const fromNothing = { operand: quantity, formula: `# - 0 ${isTemperature ? 'K' : `${change}a`}` };
    warner.warn('reading-multiplied', message, [asChange(quantity), fromNothing]);
  }
  return new Quantity(value, dimension, 'plain', undefined, hints & ~Hint.Degree);
}

/** The kind of a temperature that is a product of other things. Heat over capacity is a rise; p·V/(n·R) is not. */
export function senseOfDerivedTemperature(value: number, hints: number): Sense {
  if (hints & Hint.Degree) return 'change';
  return hints & Hint.Level && value >= COLD ? 'plain' : 'rise';
}

function isLikelyChange({ sense, value }: Quantity): boolean {
  return sense === 'rise' || (sense === 'plain' && value < CRYOGENIC);
}

/** For a reading that is compared with something not plainly a point on its scale. */
export function warnOfLevels(reading: Quantity, other: Quantity, warner: Warner): void {
  if (!isShifted(reading)) return;
  if (reading.dimension !== TEMPERATURE) {
    if (other.sense !== 'plain') return;
    const gauge = readingUnitName(reading);
    warner.warn(
      'gauge-or-absolute',
      `Beside a gauge pressure, one that is not marked counts from a vacuum. Write it in \`${gauge}\` or \`${changeUnitName(reading)}a\`.`,
      [
        {
          operand: other,
          unit: other.unit && findUnit(`${other.unit.text}g`)?.text,
          formula: `# + 0 ${gauge}`,
        },
        asAbsolute(other),
      ],
    );
  } else if (isLikelyChange(other) && reading.value >= COLD) {
    warner.warn(
      'rise-or-reading',
      `One side looks like a temperature change, but the other is a reading, which counts as ${Number(reading.value.toPrecision(5))} K. Write that one in \`${changeUnitName(reading)}\` if it is a change too.`,
      [asChange(reading), asAbsolute(other)],
    );
  }
}

/** For a value that is to be shown in `unit`, where that shifts its number in a way that may not be meant. */
export function warnOfShift(quantity: Quantity, unit: Unit, warner: Warner): void {
  const change = changeUnitName(unit);
  // From above liquid helium to below liquid nitrogen, next to no temperature is met.
  const isUnheardOf =
    quantity.sense === 'plain' &&
    unit.dimension === TEMPERATURE &&
    quantity.value >= 5 &&
    quantity.value < 70;
  if ((quantity.sense === 'rise' || isUnheardOf) && unit.sense === 'reading') {
    warner.warn(
      'rise-or-reading',
      `This looks like a temperature change, but \`${unit.text}\` shows a reading. Write \`-> ${change}\` for a change, or add \`0 K\` to count it from absolute zero.`,
      [{ unit: change }, asAbsolute(quantity)],
    );
  } else if (unit.dimension === TEMPERATURE) {
    return;
  } else if (
    unit.sense === 'reading' &&
    quantity.sense === 'plain' &&
    (quantity.unit?.text ?? change) === change
  ) {
    warner.warn(
      'gauge-or-absolute',
      `This pressure counts from a vacuum, so \`${unit.text}\` takes an atmosphere off it. Add \`0 ${unit.text}\` if it is a gauge pressure, or \`0 ${change}a\` if not.`,
      [
        { operand: quantity, unit: quantity.unit && unit.text, formula: `# + 0 ${unit.text}` },
        asAbsolute(quantity),
      ],
    );
  } else if (isShifted(quantity) && unit.text === changeUnitName(quantity)) {
    warner.warn(
      'gauge-or-absolute',
      `In \`${unit.text}\` a gauge pressure is shown with the atmosphere added. Write \`-> ${unit.text}a\` to confirm that, or subtract \`0 ${unit.text}g\`.`,
      [{ unit: `${unit.text}a` }, asChange(quantity)],
    );
  }
}

/** Whether a step is the size of a level: a room temperature, or the offset that is added by hand on paper. */
function looksLikeLevel({ dimension, sense, value }: Quantity): boolean {
  if (sense !== 'plain') return sense === 'absolute' && value !== 0;
  if (dimension === TEMPERATURE) return value > 250 && value < 320;
  return Math.abs(value / ATMOSPHERE - 1) < 0.005;
}

function warnOfSecondLevel(reading: Quantity, step: Quantity, warner: Warner): void {
  const whole = reading.dimension === TEMPERATURE ? 'K' : `${changeUnitName(reading)}a`;
  warner.warn(
    'offset-twice',
    `This is ${describeQuantity(reading)}, which knows its own zero, so the offset would count twice. Show it \`-> ${whole}\` instead. If this is a step up, write the step as a difference.`,
    [
      { operand: step, formula: `0 ${changeUnitName(reading)}` },
      { operand: step, formula: `# - 0 ${whole}` },
    ],
  );
}

interface Kind {
  readonly sense: Sense;
  readonly unit: Unit | undefined;
}

function changeLike(quantity: Quantity): Kind {
  const isPressure = quantity.dimension !== TEMPERATURE;
  return { sense: 'change', unit: isPressure ? unitOf(changeUnitName(quantity)) : undefined };
}

function readingPlus(reading: Quantity, step: Quantity, warner: Warner): Kind {
  if (step.sense === 'reading') {
    const both = reading.dimension === TEMPERATURE ? 'temperature readings' : 'gauge pressures';
    throw new CalcError(
      'reading-or-change',
      `Two ${both} cannot be added. Write a change as \`${changeUnitName(step)}\`, or use \`mean\` for their average.`,
    );
  }
  if (looksLikeLevel(step)) warnOfSecondLevel(reading, step, warner);
  return reading;
}

function readingLess(reading: Quantity, other: Quantity, warner: Warner): Kind {
  if (other.sense === 'reading' || other.sense === 'absolute') return changeLike(reading);
  const isChange =
    other.sense === 'change' || (other.sense === 'rise' && reading.value - other.value > CRYOGENIC);
  if (isChange || reading.dimension !== TEMPERATURE) return reading;
  if (isShifted(reading) && other.value !== 0) {
    const degree = changeUnitName(other);
    warner.warn(
      'rise-or-reading',
      `What is taken from this reading may be a change or another temperature. Write it in \`${degree}\` for a change, or add \`0 K\` to it for a temperature.`,
      [{ operand: other, unit: degree, formula: `# - 0 ${degree}` }, asAbsolute(other)],
    );
  }
  // In kelvins the number is right for both.
  return { sense: 'plain', unit: other.unit };
}

function lessReading(other: Quantity, reading: Quantity, warner: Warner): Kind {
  if (other.sense === 'change') {
    const [first, second] = [reading, other].map(describeQuantity);
    throw new CalcError('reading-or-change', `A${first?.slice(1)} cannot be subtracted from ${second}.`);
  }
  warnOfLevels(reading, other, warner);
  return changeLike(reading);
}

/** Neither is a reading. Adding a zero says which kind is meant: `0 K` a temperature, `0 deltaC` a change. */
function kelvinSum(a: Quantity, b: Quantity, sign: number): Sense {
  if (b.value === 0 && b.sense !== 'rise') return sign > 0 && b.sense !== 'change' ? 'absolute' : 'rise';
  const isStep = (term: Quantity) => term.sense === 'change' || isLikelyChange(term);
  if (isStep(a) && isStep(b) && (a.sense === 'rise' || b.sense === 'rise')) return 'rise';
  const isGap =
    sign < 0 && b.sense !== 'change' && b.sense !== 'rise' && b.value >= Math.min(COLD, a.value - b.value);
  return isGap ? 'rise' : 'plain';
}

function pressureSum(a: Quantity, b: Quantity, sign: number): Kind {
  const unit = a.unit ?? b.unit;
  if (sign < 0 && b.sense === 'absolute') {
    // Less one atmosphere is how a gauge pressure is found on paper.
    return b.unit?.changeName ? changeLike(b) : { sense: 'plain', unit };
  }
  if (b.sense === 'absolute') return { sense: 'absolute', unit: b.unit?.changeName ? b.unit : unit };
  return { sense: a.sense === 'absolute' || a.sense === b.sense ? a.sense : 'plain', unit };
}

/** The kind and unit of a sum or difference of two temperatures, or of two pressures. */
export function kindOfLevelSum(a: Quantity, b: Quantity, sign: number, warner: Warner): Kind {
  if (a.sense === 'reading') return sign > 0 ? readingPlus(a, b, warner) : readingLess(a, b, warner);
  if (b.sense === 'reading') return sign > 0 ? readingPlus(b, a, warner) : lessReading(a, b, warner);
  if (a.dimension !== TEMPERATURE) return pressureSum(a, b, sign);
  const isChange = a.sense === 'change' && b.sense === 'change';
  const shown = a.sense === 'change' && !isChange ? b : a;
  return { sense: isChange ? 'change' : kelvinSum(a, b, sign), unit: shown.unit };
}
