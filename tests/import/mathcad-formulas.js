import { call, define, show, tag, united, vector } from './mathcad-files';

const range = (...ends) => tag('range', ...ends);
const at = (name, ...indices) => ['indexer', name, tag('sequence', ...indices)];
export const fn = (name, ...parameters) => tag('function', name, tag('boundVars', ...parameters));
export const set = (target, value) => tag('localDefine', target, value);
const over = (operator, body, name, ...limits) => [
  operator,
  tag('lambda', tag('boundVars', name), body),
  tag('bounds', ...limits),
];
const SQUARE = tag('matrix rows="2" cols="2"', 1, 3, 2, 4);

/** What each shows, its regions, and the value of the last. */
export const FORMULAS = [
  ['lb is a mass', [show(['div', ['mult', 1, 'lb'], 'kg'])], 0.45359237],
  [
    'a variable hides a unit from there on',
    [define('a', ['mult', 2, 'm']), define('m', 5), show(['div', ['mult', 'a', 'm'], 'cm'])],
    1000,
  ],
  [
    'a vector product is a dot product, in a function too',
    [define(fn('f', 'u'), ['mult', 'u', 'u']), show(call('f', vector(3, 4)))],
    25,
  ],
  [
    'the arrow multiplies element by element',
    [show(['vectorize', ['mult', SQUARE, SQUARE]])],
    [
      [1, 4],
      [9, 16],
    ],
  ],
  [
    'the arrow maps over what a function returns',
    [
      define(fn('v', 'a'), vector('a', -2)),
      define(fn('p', 'x'), call('max', 0, 'x')),
      show(['vectorize', call('p', call('v', 3))]),
    ],
    [3, 0],
  ],
  [
    'a power of a matrix is a product',
    [show(['pow', SQUARE, 2])],
    [
      [7, 10],
      [15, 22],
    ],
  ],
  ['bars give a length and a determinant', [show(['plus', ['absval', vector(3, 4)], ['absval', SQUARE]])], 3],
  ['max looks into every argument', [show(call('max', vector(1, 7), 3))], 7],
  ['atan2 takes x first', [show(call('atan2', 0, 1))], Math.PI / 2],
  ['mod has the sign of its first argument', [show(call('mod', -7, 3))], -1],
  [
    'a comparison is a number, and chains',
    [show(['mult', 5, tag('parens', ['lessThan', ['lessThan', 3, 2], 4])])],
    0,
  ],
  ['a range can fall', [show(range(3, 1))], [3, 2, 1]],
  [
    'two ranges fill a matrix',
    [
      define('i', range(0, 1)),
      define('j', range(0, 1)),
      define(at('A', 'i', 'j'), ['plus', ['mult', 10, 'i'], 'j']),
      show('A'),
    ],
    [
      [0, 1],
      [10, 11],
    ],
  ],
  [
    'ORIGIN can change midway',
    [
      define('v', vector(5, 7)),
      define('a', at('v', 1)),
      define('ORIGIN', 1),
      show(['minus', 'a', at('v', 1)]),
    ],
    2,
  ],
  [
    'a global definition comes first',
    [define('a', ['mult', 2, 'k']), show('a'), tag('globalDefine', 'k', 4)],
    8,
  ],
  [
    'a disabled region defines nothing',
    [define('a', 1), tag('math disable-calc="true"', define('a', 2)), show('a')],
    1,
  ],
  [
    'like names stay distinct',
    [
      define('phi', 1),
      define('φ', 2),
      define('x_c', 4),
      define('<id subscript="c">x</id>', 8),
      show(['plus', ['plus', 'phi', 'φ'], 'x_c']),
    ],
    7,
  ],
  [
    'the last if that holds decides',
    [show(tag('program', tag('ifThen', 1, 10), tag('ifThen', 1, 20), tag('otherwise', 30)))],
    20,
  ],
  [
    'otherwise runs only if no if did',
    [
      show(
        tag(
          'program',
          set('a', 0),
          tag('ifThen', 1, set('a', 1)),
          tag('ifThen', 0, set('a', 2)),
          tag('otherwise', set('a', 3)),
          'a',
        ),
      ),
    ],
    1,
  ],
  [
    'a loop gives its last value',
    [show(tag('program', set('n', 0), tag('for', 'k', range(1, 4), set('n', ['plus', 'n', 'k']))))],
    10,
  ],
  ['a solve block', [define('x', 1), 'Given', ['equal', ['pow', 'x', 2], 9], show(['Find', 'x'])], 3],
  [
    'a loop goes down the columns',
    [
      define('M', SQUARE),
      show(tag('program', set('n', 0), tag('for', 'k', 'M', set('n', ['plus', ['mult', 10, 'n'], 'k'])))),
    ],
    1324,
  ],
  [
    'a dot product takes the conjugate',
    [define('v', vector('<imag>1</imag>', 2)), show(['mult', 'v', 'v'])],
    5,
  ],
  ['acot lies between 0 and π', [show(call('acot', -1))], 0.75 * Math.PI],
  [
    'a spline goes on past its data',
    [
      define('X', vector(0, 1, 2, 3)),
      define('Y', vector(0, 1, 8, 27)),
      show(call('interp', call('cspline', 'X', 'Y'), 'X', 'Y', 4)),
    ],
    64,
  ],
  ['infinity takes a unit', [show(['div', call('min', ['mult', 3, 'm'], ['mult', '∞', 'm']), 'm'])], 3],
  ['a temperature is above 0', [show(['greaterThan', call('°C', -20), 0])], 1],
  ['a sum counts downwards', [show(over('summation', 'i', 'i', 3, 1))], 6],
  ['an integral to infinity', [show(over('integral', call('exp', ['neg', 'x']), 'x', 0, '∞'))], 1],
  ['arrays are equal only throughout', [show(['equal', vector(1, 2), vector(1, 3)])], 0],
  ['text is unequal to a number', [define('a', 1), show(['notEqual', 'a', tag('str', 1)])], 1],
  ['a single value has no rows', [show(call('rows', 5))], 0],
  ['match gives every place', [define('ORIGIN', 1), show(call('match', 3, vector(3, 1, 3)))], [1, 3]],
  ['a hertz is 1/s', [show(['mult', ['plus', ['mult', 2, 'Hz'], ['div', 'rad', 's']], 's'])], 3],
  ['temperatures add as kelvins', [show(['div', ['plus', call('°C', 20), call('°F', 68)], 'K'])], 586.3],
  ['an angle is a number', [show(call('floor', ['mult', 100, 'deg']))], 1],
  [
    'a function is passed, handed on and redefined',
    [
      define(fn('f', 'x'), ['plus', 'x', 1]),
      define(fn('twice', 'F', 'a'), call('F', call('F', 'a'))),
      define(fn('via', 'G', 'a'), call('twice', 'G', 'a')),
      define('first', call('via', 'f', 1)),
      define(fn('f', 'x'), ['mult', 'x', 10]),
      show(vector('first', call('via', 'f', 1), call('twice', 'sin', 0))),
    ],
    [3, 100, 0],
  ],
  [
    'a program defines a function',
    [
      show(
        tag(
          'program',
          set('a', 2),
          set(fn('f', 'x', 'y'), ['minus', ['mult', 'a', 'x'], 'y']),
          set('x', 10),
          call('f', 3, 'x'),
        ),
      ),
    ],
    -4,
  ],
  [
    'a formula that is only simplified',
    [define('a', tag('symEval', ['plus', 1, 2], tag('command', 'simplify'), tag('symResult', 9))), show('a')],
    3,
  ],
  [
    'Runge–Kutta',
    [define(fn('D', 'x', 'y'), 'y'), show(at(call('rkfixed', vector(1), 0, 1, 1, 'D'), 1, 1))],
    1 + 1 + 1 / 2 + 1 / 6 + 1 / 24,
  ],
];

const math = (formula) => tag('math', formula);
const trace = (formula, unit) => tag('plotEquation', math(formula), math(unit));
const inBlock = (category, formula) => tag(`region solve-block-category="${category}"`, math(formula));

/** Sheets with the regions and operators that `FORMULAS` lacks. */
export const EVERY_KIND_OF_REGION = [
  [
    define('x', range(tag('sequence', 0, 0.5), 2)),
    tag(
      'plot',
      tag('xyPlot', tag('xAxis', trace('x', 1)), tag('yAxis', trace(['mult', ['pow', 'x', 2], 'm'], 'mm'))),
    ),
  ],
  [
    tag(
      'solveblock',
      tag(
        'regions',
        inBlock('guess-value', define('x', 1)),
        inBlock('constraint', ['and', ['equal', vector('x'), vector(2)], ['lessThan', 'x', 9]]),
        inBlock('solver', define('y', show(call('find', 'x')))),
      ),
    ),
  ],
  [
    define('k', tag('ComboBoxControl cols="1" SelectedRow="0"', tag('ComboBoxValues', 4, 5))),
    tag('picture', '<png item-idref="1"/>'),
    tag('text', tag('p', tag('region', math(define('n', show(2, tag('result', 2))))))),
    tag('component', tag('outputs', tag('output', 'out'))),
  ],
  [
    define('M', SQUARE),
    define(['matcol', 'M', 0], vector(5, 6)),
    define(vector('p', at('q', 0)), ['transpose', ['matrow', 'M', 1]]),
    show(
      ['div', ['nthRoot', 3, ['percent', 8]], 's'],
      tag('unitOverride', tag('parens', ['pow', 's', ['neg', 1]])),
      tag('result', united(1, 'hertz')),
    ),
  ],
  [
    define(fn('f', 'x', 'y'), tag('tryCatch', ['polar', 'x', 'y'], 0)),
    show(call('matrix', 2, 2, 'f')),
    show(call('root', call('f', 'x', 0), 'x', -1, 1)),
    show(over('integral', call('round', 'x'), 'x', ['neg', '∞'], 0)),
  ],
  [
    show(
      tag(
        'program',
        set('n', 0),
        tag('while', ['not', ['xor', 'n', 0]], set('n', 1)),
        tag(
          'if',
          tag('test', 'n'),
          tag('then', tag('return', 1)),
          tag('elseif', tag('test', 0), tag('then', 2)),
          tag('else', 3),
        ),
      ),
    ),
  ],
];
