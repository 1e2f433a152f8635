const interned = new Map<string, Dimension>();

type Exponents = readonly [
  length: number,
  mass: number,
  time: number,
  temperature: number,
  current: number,
  amount: number,
  light: number,
];

/** The key is coarser than a double, so that three cube roots make a whole. */
const stepsOf = (power: number) => Math.round(power * 1e9);

function tidied(power = 0): number {
  const steps = stepsOf(power);
  return steps % 1e6 === 0 ? steps / 1e9 + 0 : power;
}

/** Powers of the base dimensions. Interned: compare with `===`. */
export class Dimension {
  private readonly products = new Map<Dimension, Dimension>();
  private readonly quotients = new Map<Dimension, Dimension>();
  private readonly powers = new Map<number, Dimension>();

  private constructor(readonly exponents: Exponents) {}

  static of(...[l, m, t, k, i, n, j]: number[]): Dimension {
    const exponents: Exponents = [
      tidied(l),
      tidied(m),
      tidied(t),
      tidied(k),
      tidied(i),
      tidied(n),
      tidied(j),
    ];
    const key = exponents.map(stepsOf).join();
    let dimension = interned.get(key);
    if (!dimension) {
      dimension = new Dimension(exponents);
      interned.set(key, dimension);
    }
    return dimension;
  }

  times(other: Dimension): Dimension {
    return this.products.get(other) ?? this.combine(other, 1, this.products);
  }

  per(other: Dimension): Dimension {
    return this.quotients.get(other) ?? this.combine(other, -1, this.quotients);
  }

  pow(power: number): Dimension {
    if (this === NONE) return this;
    let result = this.powers.get(power);
    if (!result) this.powers.set(power, (result = Dimension.of(...this.exponents.map((own) => own * power))));
    return result;
  }

  private combine(other: Dimension, sign: number, cache: Map<Dimension, Dimension>): Dimension {
    const result = Dimension.of(...this.exponents.map((own, i) => own + sign * other.exponents[i]!));
    cache.set(other, result);
    return result;
  }
}

export const NONE: Dimension = Dimension.of();
export const LENGTH = Dimension.of(1);
export const MASS = Dimension.of(0, 1);
export const TIME = Dimension.of(0, 0, 1);
export const TEMPERATURE = Dimension.of(0, 0, 0, 1);
export const CURRENT = Dimension.of(0, 0, 0, 0, 1);
export const AMOUNT = Dimension.of(0, 0, 0, 0, 0, 1);
export const LIGHT = Dimension.of(0, 0, 0, 0, 0, 0, 1);
export const AREA = LENGTH.pow(2);
export const VOLUME = LENGTH.pow(3);
export const FREQUENCY = NONE.per(TIME);
export const SPEED = LENGTH.per(TIME);
export const ACCELERATION = SPEED.per(TIME);
export const FORCE = MASS.times(ACCELERATION);
export const LINE_LOAD = FORCE.per(LENGTH);
export const STRESS = FORCE.per(AREA);
export const UNIT_WEIGHT = FORCE.per(VOLUME);
export const MOMENT = FORCE.times(LENGTH);
export const POWER = MOMENT.per(TIME);
export const VOLTAGE = POWER.per(CURRENT);

const WORDS = new Map<Dimension, string>([
  [NONE, 'plain number'],
  [LENGTH, 'length'],
  [AREA, 'area'],
  [VOLUME, 'volume or section modulus'],
  [LENGTH.pow(4), 'moment of inertia'],
  [MASS, 'mass'],
  [MASS.per(VOLUME), 'density'],
  [TIME, 'time'],
  [FREQUENCY, 'frequency'],
  [SPEED, 'speed'],
  [ACCELERATION, 'acceleration'],
  [FORCE, 'force'],
  [LINE_LOAD, 'force per length'],
  [STRESS, 'stress'],
  [UNIT_WEIGHT, 'unit weight'],
  [MOMENT, 'moment'],
  [POWER, 'power'],
  [TEMPERATURE, 'temperature'],
  [CURRENT, 'current'],
  [VOLTAGE, 'voltage'],
  [VOLTAGE.per(CURRENT), 'resistance'],
  [CURRENT.per(VOLTAGE), 'conductance'],
  [CURRENT.times(TIME), 'charge'],
  [CURRENT.times(TIME).per(VOLTAGE), 'capacitance'],
  [VOLTAGE.times(TIME).per(CURRENT), 'inductance'],
  [VOLTAGE.times(TIME), 'magnetic flux'],
  [VOLTAGE.times(TIME).per(AREA), 'flux density'],
  [VOLUME.per(TIME), 'flow rate'],
  [STRESS.times(TIME), 'viscosity'],
  [LIGHT, 'luminous flux'],
  [LIGHT.per(AREA), 'illuminance'],
]);

const BASE_WORDS = ['length', 'mass', 'time', 'temperature', 'current', 'amount', 'luminous flux'];

/** A power as it can be typed after `^`: `2`, `0.5`, `(1/3)`. */
export function formatPower(power: number): string {
  if (Number.isInteger(power * 1000)) return String(power);
  for (let denominator = 3; denominator <= 24; denominator++) {
    const numerator = Math.round(power * denominator);
    if (Math.abs(power * denominator - numerator) < 1e-9) return `(${numerator}/${denominator})`;
  }
  return String(Number(power.toPrecision(12)));
}

/** Writes factors as `a*b^2/(c*d)`. */
export function formatProduct(factors: readonly { name: string; power: number }[]): string {
  const side = (sign: number) =>
    factors
      .filter(({ power }) => power * sign > 0)
      .map(({ name, power }) => (power * sign === 1 ? name : `${name}^${formatPower(power * sign)}`));
  const above = side(1).join('*');
  const below = side(-1);
  if (below.length === 0) return above;
  return `${above || '1'}/${below.length > 1 ? `(${below.join('*')})` : below[0]}`;
}

/** Splits off force where that is how an engineer would say it: force/length², not mass/(length·time²). */
export function inTermsOfForce(dimension: Dimension): { force: number; rest: Dimension } {
  const [, mass, time] = dimension.exponents;
  const force = Math.abs(time + 2 * mass) < Math.abs(time) ? mass : 0;
  return { force, rest: dimension.per(FORCE.pow(force)) };
}

/** The dimension in an engineer's words, without an article. */
export function dimensionName(dimension: Dimension): string {
  const word = WORDS.get(dimension);
  if (word) return word;
  const squared = WORDS.get(dimension.pow(2));
  if (squared) return `square root of ${squared}`;
  const { force, rest } = inTermsOfForce(dimension);
  const bases = rest.exponents.map((power, i) => ({ name: BASE_WORDS[i]!, power }));
  return formatProduct([{ name: 'force', power: force }, ...bases]);
}

/** "a force", "an area". */
export function describeDimension(dimension: Dimension): string {
  const name = dimensionName(dimension);
  if (/[*/^]/.test(name)) return `a quantity of ${name}`;
  return `${/^[aeiou]/.test(name) ? 'an' : 'a'} ${name}`;
}

/** A sentence that names the factor between two dimensions that should have been equal. */
export function describeGap(a: Dimension, b: Dimension): string {
  const gap = a.per(b);
  const upright = (d: Dimension) => WORDS.has(d) && d !== FREQUENCY;
  const leading = gap.exponents[1] || gap.exponents.find((power) => power !== 0) || 0;
  const factor = upright(gap) || (!upright(b.per(a)) && leading > 0) ? gap : b.per(a);
  if (factor === ACCELERATION && (a.exponents[1] || b.exponents[1])) {
    return 'They differ by a factor of acceleration: a mass times `g` is a weight.';
  }
  return `They differ by a factor of ${dimensionName(factor)}.`;
}
