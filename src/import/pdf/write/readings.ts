// Other ways to take a formula, for when it does not give its print as it stands. Each is in plain view in the sheet.
import {
  factorsOf,
  type Formula,
  isOperation,
  keyOf,
  node,
  operation,
  partsOf,
  productOf,
  rewritten,
} from '../formula/formula';

export interface OtherReading {
  readonly formula: Formula;
  /** For the line's description. */
  readonly note: string;
}

/** A unit as our language spells it, such as `kN*m`. */
export function unitPhrase(text: string): Formula {
  const product = (part: string) =>
    productOf(
      part.split('*').map((factor) => {
        const [name = '', power] = factor.split('^');
        const unit = node(name === '1' ? 'number' : 'unit', name);
        return power ? operation('^', unit, node('number', power)) : unit;
      }),
    );
  const [above = '', ...below] = text.replace(/[()]/g, '').split('/');
  return below.length ? operation('/', product(above), product(below.join('*'))) : product(above);
}

const CONVERSIONS = new Set([12, 60, 144, 1728, 3600]);
const TRIGONOMETRIC = /^(sin|cos|tan|cot|sec|csc)$/;

function isConversion(formula: Formula): boolean {
  const [base, exponent] = formula.args;
  if (isOperation(formula, '^') && base && exponent)
    return (
      (base.text === '10' || isConversion(base)) && !partsOf(exponent).some(({ kind }) => kind === 'name')
    );
  return (
    formula.kind === 'number' &&
    (/^(10{2,}(\.0*)?|0\.00+1|1\*10\^-?\d+)$/.test(formula.text) || CONVERSIONS.has(Number(formula.text)))
  );
}

function without(formula: Formula, isDropped: (factor: Formula) => boolean): Formula {
  return rewritten(formula, (part) => {
    const [top, bottom] = part.args;
    if (isOperation(part, '/') && top && bottom && isDropped(bottom)) return without(top, isDropped);
    if (!isOperation(part, '*')) return undefined;
    return productOf(
      factorsOf(part)
        .filter((factor) => !isDropped(factor))
        .map((factor) => without(factor, isDropped)),
    );
  });
}

/** The author converted units by hand, with factors that a sheet with units does not need. */
export function withoutConversions(formula: Formula): OtherReading[] {
  const factors = partsOf(formula).filter(isConversion).slice(0, 4);
  const choices = [...factors.map((factor) => [factor]), ...(factors.length > 1 ? [factors] : [])];
  return choices
    .map((dropped) => without(formula, (factor) => dropped.includes(factor)))
    .filter((each) => keyOf(each) !== keyOf(formula))
    .map((each) => ({ formula: each, note: 'without the original’s factor for units' }));
}

/** Plain numbers of degrees, where we take radians. */
export function inDegrees(formula: Formula, isPlain: (angle: Formula) => boolean): OtherReading[] {
  const degree = unitPhrase('deg');
  const convert = (inverses: boolean) => {
    const change = (part: Formula): Formula | undefined => {
      const [angle] = part.args;
      if (part.kind !== 'call' || !angle) return undefined;
      const inner = rewritten(angle, change);
      if (inverses && /^a(sin|cos|tan|tan2)$/.test(part.text)) return operation('/', part, degree);
      return TRIGONOMETRIC.test(part.text) && isPlain(angle)
        ? node('call', part.text, operation('*', inner, degree))
        : undefined;
    };
    return rewritten(formula, change);
  };
  // `45 + φ/2`, where only φ has its unit.
  const withBareDegrees = rewritten(formula, (part) => {
    const [sum] = part.args;
    if (!TRIGONOMETRIC.test(part.text) || !sum || !isOperation(sum, '+', '-')) return undefined;
    return {
      ...part,
      args: [
        {
          ...sum,
          args: sum.args.map((each) => (each.kind === 'number' ? node('quantity', '', each, degree) : each)),
        },
      ],
    };
  });
  const changed = [withBareDegrees, convert(false), convert(true)].filter(
    (each) => keyOf(each) !== keyOf(formula),
  );
  return changed.map((each) => ({ formula: each, note: '' }));
}

export function withNaturalLogarithms(formula: Formula): OtherReading[] {
  const natural = rewritten(formula, (part) =>
    part.kind === 'call' && part.text === 'log' && part.args.length === 1
      ? { ...part, text: 'ln' }
      : undefined,
  );
  return keyOf(natural) === keyOf(formula) ? [] : [{ formula: natural, note: '' }];
}

/** An empirical formula holds for numbers in the document's units, and gives a number in the unit of its print. */
export function asNumbers(
  formula: Formula,
  unitOf: (name: Formula) => string,
  printUnit: string,
): OtherReading[] {
  const numbers = rewritten(formula, (part) => {
    const unit = part.kind === 'name' ? unitOf(part) : '';
    return unit && unit !== 'deg' ? operation('/', part, unitPhrase(unit)) : undefined;
  });
  const note = keyOf(numbers) === keyOf(formula) ? '' : 'empirical, so its units are divided out';
  if (!printUnit) return note ? [{ formula: numbers, note }] : [];
  // The arithmetic may be in N and mm, and its result in kN or kN·m.
  const scaled = ['-3', '-6', '3', '6'].map((power) =>
    operation('*', numbers, operation('^', node('number', '10'), node('number', power))),
  );
  return [numbers, ...scaled].map((each) => ({ formula: operation('*', each, unitPhrase(printUnit)), note }));
}

/** Whether it has a coefficient such as 0.00256, which may hide units. */
export function mayBeEmpirical(formula: Formula): boolean {
  return partsOf(formula).some(
    ({ kind, text }) => kind === 'number' && (/\.\d*[1-9]/.test(text) || Number(text) > 12),
  );
}

/** What stands for each name in the same formula with its numbers put in. */
export function substitutions(formula: Formula, substituted: Formula): [name: Formula, value: Formula][] {
  if (formula.kind === 'name') return [[formula, substituted]];
  const parts = (each: Formula) => (isOperation(each, '*') ? factorsOf(each) : each.args);
  const own = parts(formula);
  const other = parts(substituted);
  if (formula.text !== substituted.text || own.length !== other.length) return [];
  return own.flatMap((part, i) => (other[i] ? substitutions(part, other[i]) : []));
}
