import { CalcError } from '../base/errors';
import { plain } from '../units/quantity';
import { type Builtin, builtin } from './builtin';
import { complex, imaginaryPart, type Numeric, realPart } from './complex';
import { elementwise } from './elementwise';
import { asNumeric, type Scalar } from './value';

function declare(name: string, help: string, result: string, compute: (z: Numeric) => Scalar): Builtin {
  return builtin({
    name,
    parameters: ['z'],
    help,
    example: [`${name}(3 + 4i)`, result],
    call: (args, context) => elementwise(args, context, ([z]) => compute(asNumeric(z))),
  });
}

export const COMPLEX_PARTS: Builtin[] = [
  declare('re', 'The real part.', '3', realPart),
  declare('im', 'The imaginary part.', '4', imaginaryPart),
  declare('arg', 'The angle from the real axis, in radians from -π to π.', '0.9273', (z) => {
    const re = realPart(z).value;
    const im = imaginaryPart(z).value;
    if (re === 0 && im === 0) throw new CalcError('domain', '0 has no angle.');
    return plain(Math.atan2(im, re));
  }),
  {
    ...declare('conj', 'The complex conjugate.', '3 - 4i', (z) =>
      complex(realPart(z), realPart(z).value, -imaginaryPart(z).value),
    ),
    notation: 'overline',
  },
];
