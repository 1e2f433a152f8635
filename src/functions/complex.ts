// Complex numbers with units, and their arithmetic.
import { CalcError } from '../base/errors';
import { add, divide, divisionByZero, multiply, power, subtract } from '../units/arithmetic';
import { NONE } from '../units/dimension';
import { cancel, plain, Quantity } from '../units/quantity';
import type { Warner } from '../units/warner';
import { MATHJS } from './on-demand';

/** `re` carries the dimension and the unit of both parts. `im` is in SI units, and never 0. */
export class Complex {
  constructor(
    readonly re: Quantity,
    readonly im: number,
  ) {}
}

export type Numeric = Quantity | Complex;

export const realPart = (x: Numeric) => (x instanceof Complex ? x.re : x);
export const imaginaryPart = (x: Numeric) => (x instanceof Complex ? x.re.withValue(x.im) : x.withValue(0));

/** A number like `model`, which is real if its imaginary part is only round-off. */
export function complex(model: Quantity, re: number, im: number): Numeric {
  const size = Math.hypot(re, im);
  const tidied = (part: number) => model.withValue(Math.abs(part) < 1e-15 * size ? 0 : part);
  const real = tidied(re);
  const imaginary = tidied(im);
  return imaginary.value === 0 ? real : new Complex(real, imaginary.value);
}

function partsOf(x: Numeric): [model: Quantity, re: number, im: number] {
  const real = realPart(x);
  if (real.sense === 'reading') throw new CalcError('wrong-type', 'A temperature reading cannot be complex.');
  const im = x instanceof Complex ? x.im : 0;
  // A model of size 1 cannot be mistaken for a bare 0, which would suit any dimension.
  return [real.withValue(real.value || im ? 1 : 0), real.value, im];
}

type Operation = (a: Numeric, b: Numeric, warner: Warner) => Numeric;

function sum(sign: 1 | -1): Operation {
  return (x, y, warner) => {
    const [first, a, b] = partsOf(x);
    const [second, c, d] = partsOf(y);
    const model = sign > 0 ? add(first, second, warner) : subtract(first, second, warner);
    return complex(model, cancel(a, sign * c), cancel(b, sign * d));
  };
}

/** One of mathjs's functions of a complex number, on a plain one. */
export function analytic(name: string, x: Complex, ...args: unknown[]): Numeric {
  if (x.re.dimension !== NONE)
    throw new CalcError(
      'needs-plain-number',
      `The argument of \`${name}\` must be a plain number. Divide it by its unit.`,
    );
  const z = MATHJS.get().math.complex(x.re.value, x.im) as unknown as Record<
    string,
    (...args: unknown[]) => { re: number; im: number }
  >;
  const { re, im } = z[name]!(...args);
  return complex(plain(1), re, im);
}

export const COMPLEX_OPERATIONS: Record<'+' | '-' | '*' | '/' | '^', Operation> = {
  '+': sum(1),
  '-': sum(-1),
  '*'(x, y, warner) {
    const [first, a, b] = partsOf(x);
    const [second, c, d] = partsOf(y);
    return complex(multiply(first, second, warner), cancel(a * c, -b * d), cancel(a * d, b * c));
  },
  '/'(x, y, warner) {
    const [first, a, b] = partsOf(x);
    const [second, c, d] = partsOf(y);
    const size = Math.hypot(c, d);
    if (size === 0) throw divisionByZero();
    const u = c / size;
    const v = d / size;
    return complex(divide(first, second, warner), cancel(a * u, b * v) / size, cancel(b * u, -a * v) / size);
  },
  '^'(x, y, warner) {
    const [base, a, b] = partsOf(x);
    const [, c, d] = partsOf(y);
    if (d !== 0 && base.dimension !== NONE)
      throw new CalcError('needs-plain-number', 'Only a plain number can have a complex exponent.');
    const model = power(base.withValue(1), realPart(y), warner);
    const result = analytic('pow', new Complex(plain(a), b), c, d);
    return complex(model, realPart(result).value, imaginaryPart(result).value);
  },
};

export function isNumeric(value: unknown): value is Numeric {
  return value instanceof Quantity || value instanceof Complex;
}

/** Applies a linear operation, such as a sign or a unit, to a number that may be complex. */
export function onEachPart(z: Numeric, operation: (x: Quantity) => Quantity): Numeric {
  if (!(z instanceof Complex)) return operation(z);
  const imaginary = operation(imaginaryPart(z));
  return complex(imaginary, z.re.value === 0 ? 0 : operation(z.re).value, imaginary.value);
}
