// The conversions that people make by hand on paper, and that a quantity with a unit has had already.
import {
  AREA,
  type Dimension,
  FREQUENCY,
  LENGTH,
  MASS,
  NONE,
  SPEED,
  TEMPERATURE,
  VOLUME,
} from '../dimension';
import { amountIn, type Quantity } from '../quantity';
import { Hint } from '../unit';
import { FLOW, isInTurns, type Product } from './factors';
import { changeUnitName, readingUnitName } from './levels';
import { countsCycles, isInDegrees } from './mixes';

const DEGREE = Math.PI / 180;

/** Power over rpm gives torque, in the units of one handbook or another, with one of these. */
const RPM_CONSTANTS = [9.55, 9550, 9.55e6, 5252, 63025, 7121, 974, 716.2];

/** A warning's code and message, and the operand with the formulas that may stand in its place. */
type Doubt = [code: string, message: string, operand: Quantity, ...formulas: string[]];

/** `z*p*n`: so many teeth, each a pitch long, pass in a turn. With a radius, as in `r*n`, there is no count. */
function isPitchesPerTurn(product: Product): boolean {
  const { angles, pis, result, measured } = product;
  const isCount = ({ sense, value }: Quantity) => sense === 'bare' && Number.isInteger(value) && value > 2;
  const isSpeed = angles === 1 && pis === 0 && result.dimension === SPEED && measured.length === 2;
  return isSpeed && product.find(1, isCount) !== undefined && !product.find(-1, isCount);
}

/** `ρ*n^3*D^5` and `ρ*n^2*D^4`: the coefficients of stirrers, fans and propellers are for turns per second. */
function isSimilarityGroup(product: Product): boolean {
  const { angles, pis, measured } = product;
  const side = Math.sign(angles);
  const lengths = measured.filter(({ dimension }) => dimension === LENGTH.pow(dimension.exponents[0]));
  if (Math.abs(angles) < 2 || pis !== 0 || lengths.length > 1) return false;
  const has = (...dimensions: Dimension[]) =>
    product.find(side, ({ dimension }) => dimensions.includes(dimension));
  return Boolean(has(MASS.per(VOLUME)) && has(LENGTH.pow(4), LENGTH.pow(5)));
}

function turnCountedTwice(product: Product): Doubt | undefined {
  const { angles, pis, result, measured } = product;
  const spin = product.find(Math.sign(angles), ({ sense }) => sense === 'turns');
  if (!spin) return undefined;
  const doubt = (reason: string): Doubt => [
    'turn-counted-twice',
    `A speed of rotation counts radians, 2π to a turn, ${reason}. Divide it by \`rev\` to count turns, or by \`rad\` to confirm.`,
    spin,
    '#/rev',
    '#/rad',
  ];
  // Beside an area or a section one π belongs to that, and the square of a speed would have π².
  const hasSection = measured.some(({ dimension }) =>
    [2, 3, 4].some((power) => dimension === LENGTH.pow(power)),
  );
  const leastPis = hasSection || Math.abs(angles) > 1 ? 2 : 1;
  if (Math.sign(angles) * pis >= leastPis) return doubt('so π counts here a second time');
  if (!isInTurns(spin)) return undefined;
  const constant = product.number(-Math.sign(angles), ...RPM_CONSTANTS);
  if (constant) {
    const message = `${constant.value} converts units on paper, but these quantities carry theirs. Leave it out.`;
    return ['turn-counted-twice', message, constant, '1'];
  }
  if (isPitchesPerTurn(product)) return doubt('so this is as if all the teeth passed in each radian');
  if (isSimilarityGroup(product)) return doubt('but a coefficient of power or thrust is usually for turns');
  const isLife = result.dimension === NONE && (product.number(-1, 1e6) ?? product.number(1, 60));
  if (angles > 0 && isLife) return doubt('so this is a number of radians');
  const isDisplacement =
    result.dimension === FLOW && (pis > 0 || !product.find(1, ({ dimension }) => dimension === AREA));
  if (angles > 0 && isDisplacement) return doubt('so this is the volume for each radian');
  return angles < 0 && pis === 0 && measured.length === 1
    ? doubt('so this is the time for so many radians')
    : undefined;
}

function turnsOverCycles(product: Product): Doubt | undefined {
  const { angles, pis, result } = product;
  if (pis !== 0 || result.dimension !== NONE) return undefined;
  for (const power of [1, -1]) {
    const spin = product.find(power, ({ sense }) => sense === (angles === 0 ? 'radians' : 'turns'));
    if (spin && product.find(-power, (rate) => rate.dimension === FREQUENCY && countsCycles(rate))) {
      const message =
        'One rate counts radians and the other cycles, so their ratio is off by 2π. Divide the first kind by `rev`.';
      return ['radians-or-cycles', message, spin, '#/rev'];
    }
  }
  return undefined;
}

function angleConvertedTwice(product: Product): Doubt | undefined {
  const { angles, pis, factors } = product;
  const arc =
    pis > 0 && angles === 0 && product.number(-1, 180) && product.find(1, ({ sense }) => sense === 'arc');
  if (arc)
    return [
      'angle-converted-twice',
      'An inverse function gives radians already, so it needs no π/180.',
      arc,
      '#/deg',
    ];
  const angle = product.find(1, isInDegrees);
  if (!angle) return undefined;
  const unit = factors.find(
    ({ form, power, quantity }) => form === 'unit' && power > 0 && quantity.sense === 'angle',
  );
  if (angles > 1 && unit) {
    const message = 'This is an angle already, so its unit counts a second time. Leave the unit out.';
    return ['angle-converted-twice', message, unit.quantity, '1'];
  }
  const byHand = product.number(-1, 90, 180, 360, 1 / DEGREE) ?? product.number(1, DEGREE);
  // A whole or half turn may well be divided into so many parts.
  if (angles < 1 || !byHand || (pis === 0 && angle.value >= Math.PI)) return undefined;
  const message =
    'An angle counts in radians whatever its unit, so it needs no converting by hand. Divide it by `deg` for its number of degrees.';
  return ['angle-converted-twice', message, angle, '#/deg'];
}

/** `22.5/2 deg` divides by two degrees. */
function dividedByAngle(product: Product): Doubt | undefined {
  const { angles, factors, pis } = product;
  const divisor = factors.at(-1);
  if (angles !== -1 || pis !== 0 || divisor?.form !== 'literal' || !isInDegrees(divisor.quantity))
    return undefined;
  const { quantity } = divisor;
  const amount = quantity.unit && amountIn(quantity, quantity.unit);
  if (amount === 1 || !factors.every((each) => each === divisor || each.quantity.sense === 'bare'))
    return undefined;
  const unit = quantity.unit?.text;
  return [
    'divided-by-angle',
    `This divides by an angle of ${amount} ${unit}. For an angle as the result, write \`…/${amount}*${unit}\`.`,
    quantity,
    `${amount}*${unit}`,
  ];
}

function percentConvertedTwice(product: Product): Doubt | undefined {
  const percent = product.find(1, ({ sense }) => sense === 'percent');
  const hundred = product.number(-1, 100);
  if (!percent || hundred?.value !== 100 || product.find(1, ({ hints }) => (hints & Hint.Hundredfold) !== 0))
    return undefined;
  return [
    'percent-or-number',
    'A percentage is a hundredth already, so it needs no dividing by 100. Write `100%` for the 100.',
    hundred,
    '100%',
  ];
}

/** `x*degC` is so many steps of one degree, and not a reading. */
function timesDegree({ factors, result, measured }: Product): Doubt | undefined {
  const degree = factors.find(({ form, power }) => form === 'degree' && power > 0)?.quantity;
  if (!degree || result.dimension !== TEMPERATURE || measured.length > 1) return undefined;
  const [change, reading] = [changeUnitName, readingUnitName].map((nameOf) => nameOf(degree));
  const message = `A number times \`${reading}\` is a change of so many degrees. For a reading write \`(x) ${reading}\`; for a change, \`x*${change}\`.`;
  return ['rise-or-reading', message, result, `(#/${reading}) ${reading}`];
}

export const DOUBTS = [
  turnCountedTwice,
  turnsOverCycles,
  angleConvertedTwice,
  dividedByAngle,
  percentConvertedTwice,
  timesDegree,
];
