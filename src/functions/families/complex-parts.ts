import { CalcError } from '../../base/errors';
import { plain } from '../../units/quantity';
import { rejectReading } from './algebra';
import { type Builtin, builtin } from '../builtin';
import { complex, imaginaryPart, type Numeric, realPart } from '../complex';
import { elementwise, onQuantities } from '../elementwise';
import { directionOf } from './trigonometry';
import { asNumeric, type Scalar } from '../value';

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
  builtin({
    name: 'polar',
    parameters: ['r', 'θ'],
    help: 'The complex number of size r at the angle θ; also written `r∠θ`.',
    example: ['polar(2, 90 deg)', '2i'],
    notation: 'angle',
    yields: true,
    call: onQuantities(([size, angle], context) => {
      const { value } = rejectReading(size, 'polar');
      const { cos, sin } = directionOf(angle, context);
      return complex(size, value * cos + 0, value * sin + 0);
    }),
  }),
];
