// Built-ins that take a formula, not its value. The engine compiles them; their names and help are declared here.
import { CalcError } from '../../base/errors';
import type { Builtin } from '../builtin';

function form(name: string, parameters: string[], help: string, example: [string, string]): Builtin {
  const call = () => {
    throw new CalcError(
      'argument-count',
      `\`${name}\` takes ${parameters.join(', ')}, with the name of a variable in its place.`,
    );
  };
  return { name, parameters, help, example, call };
}

export const FORMS: Builtin[] = [
  form('integral', ['formula', 'x', 'a', 'b'], 'The integral over x from a to b.', [
    'integral(2 klf * x, x, 0 ft, 3 ft)',
    '9 kip*ft',
  ]),
  form(
    'derivative',
    ['formula', 'x', 'x_0', 'order?'],
    'The derivative with respect to x at x_0, of order 1 to 4.',
    ['derivative(x^3, x, 2 in)', '12 in^2'],
  ),
  form(
    'root',
    ['formula', 'x', 'a', 'b'],
    'The x between a and b at which the formula is 0. It must change sign.',
    ['root(x^2 - 2 ft^2, x, 0 ft, 2 ft)', '1.414 ft'],
  ),
  form(
    'solve',
    ['equations', 'x', 'guess'],
    'Solves `a == b`, or a list of such for a list of names, taking the root nearest a guess.',
    ['solve([x + y == 3, x - y == 1], [x, y], [0, 0])', '[2, 1]'],
  ),
  form(
    'each',
    ['formula'],
    'Works the formula for each element of the vectors and matrices in it, `*` and your own functions included.',
    ['each([1, 2; 3, 4]*[1, 2; 3, 4])', '[1, 4; 9, 16]'],
  ),
  form(
    'iferror',
    ['formula', 'otherwise'],
    'The formula’s value, or the other if it has none. A mistake in units is still an error.',
    ['iferror(1/0, 7)', '7'],
  ),
];
