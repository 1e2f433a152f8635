// The registry of built-in functions and constants.
import { STANDARD_GRAVITY } from '../units/catalogue';
import { ACCELERATION } from '../units/dimension';
import { plain, Quantity } from '../units/quantity';
import { ALGEBRA } from './families/algebra';
import type { Builtin } from './builtin';
import { COMPLEX_PARTS } from './families/complex-parts';
import { FORMS } from './families/forms';
import { INTERPOLATION } from './families/interpolation';
import { LINEAR_ALGEBRA } from './matrices/algebra';
import { SHAPE } from './matrices/shape';
import { underOtherNames } from './families/other-names';
import { REDUCTIONS } from './families/reductions';
import { ROUNDING } from './families/rounding';
import { SPECIAL_FUNCTIONS } from './families/special';
import { STATISTICS } from './families/statistics';
import { TEXT } from './families/text';
import { TRIGONOMETRY } from './families/trigonometry';
import type { Scalar } from './value';

export const FAMILIES: ReadonlyMap<string, readonly Builtin[]> = new Map([
  ['Algebra', ALGEBRA],
  ['Rounding', ROUNDING],
  ['Vectors', REDUCTIONS],
  ['Interpolation and look-up', INTERPOLATION],
  ['Trigonometry', TRIGONOMETRY],
  ['Solvers and calculus', FORMS],
  ['Building matrices', SHAPE],
  ['Linear algebra', LINEAR_ALGEBRA],
  ['Complex numbers', COMPLEX_PARTS],
  ['Statistics and special functions', [...STATISTICS, ...SPECIAL_FUNCTIONS]],
  ['Text', TEXT],
]);

const OTHER_NAMES = underOtherNames([...ALGEBRA, ...TRIGONOMETRY]);

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  [...FAMILIES.values(), OTHER_NAMES].flat().map((builtin) => [builtin.name, builtin]),
);

/** Those that work on single values, and so on a vector only element by element. */
export const SCALAR_BUILTINS: ReadonlySet<Builtin> = new Set([
  ...ALGEBRA,
  ...ROUNDING,
  ...TRIGONOMETRY,
  ...COMPLEX_PARTS,
  ...OTHER_NAMES,
  ...TEXT,
]);

/** Values that a sheet may use without defining them, and may redefine. `formula` gives the value without the name. */
export const CONSTANTS: ReadonlyMap<string, { value: Scalar; meaning: string; formula: string }> = new Map([
  ['π', { value: plain(Math.PI, 'pi'), meaning: 'the constant 3.14159…', formula: `(${Math.PI})` }],
  ['e', { value: plain(Math.E), meaning: 'the constant 2.71828…', formula: 'exp(1)' }],
  [
    'g',
    {
      value: new Quantity(STANDARD_GRAVITY, ACCELERATION, 'plain', undefined, 0),
      meaning: 'standard gravity',
      formula: `(${STANDARD_GRAVITY} metre/second^2)`,
    },
  ],
  ['true', { value: true, meaning: 'the value true', formula: '(0 == 0)' }],
  ['false', { value: false, meaning: 'the value false', formula: '(0 != 0)' }],
]);
