// What the palette and the Insert menu offer. Every pattern computes as it stands, without a warning.
import { GREEK_LETTERS } from '../../language/names';

export interface Entry {
  readonly label: string;
  /** On its button. */
  readonly symbol: string;
  /**
   * `${n:default}` is a field, and the first takes any selection. `@x` is a name that the sheet does not use yet.
   * An operator's first field is left out where the cursor follows a value.
   */
  readonly pattern: string;
  readonly kind: 'text' | 'operator' | 'value' | 'matrix' | 'statement';
  /** How to type it. */
  readonly typed: string;
  /** Other words to find it by. */
  readonly words: string;
}

function entries(kind: Entry['kind'], rows: [string, string, string, string, string?][]): Entry[] {
  return rows.map(([symbol, label, typed, pattern, words = '']) => ({
    kind,
    symbol,
    label,
    typed,
    pattern,
    words,
  }));
}

/** The letters that look like Latin ones are left out. */
const GREEK: Entry[] = [...'αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ'].flatMap((letter) =>
  [...GREEK_LETTERS]
    .filter(([name, each]) => each === letter && !name.startsWith('var'))
    .flatMap(([name]) => entries('text', [[letter, `${name} ${letter}`, `\\${name}`, letter, 'letter']])),
);

const OPERATORS = [
  ...entries('operator', [
    [':=', 'Define', 'name := value', '${1:@a} := ${2:1}', 'definition assign'],
    ['+', 'Add', 'a + b', '${1:1} + ${2:1}', 'plus'],
    ['−', 'Subtract', 'a - b', '${1:2} - ${2:1}', 'minus'],
    ['×', 'Multiply', 'a*b', '${1:1}*${2:2}', 'times'],
    ['÷', 'Divide', 'a/b', '${1:1}/${2:2}', 'fraction'],
    ['xⁿ', 'Power', 'x^n', '${1:3}^${2:2}', 'exponent square'],
  ]),
  ...entries('value', [
    ['√', 'Square root', 'sqrt(x)', 'sqrt(${1:4})'],
    ['ⁿ√', 'N-th root', 'nthroot(x, n)', 'nthroot(${1:8}, ${2:3})', 'cube'],
    ['|x|', 'Absolute value', 'abs(x)', 'abs(${1:-1})'],
    ['( )', 'Brackets', '(x)', '(${1:1})', 'parentheses'],
    ['ln', 'Natural logarithm', 'ln(x)', 'ln(${1:2})'],
    ['n!', 'Factorial', 'factorial(n)', 'factorial(${1:3})'],
  ]),
  ...entries('operator', [
    ['≤', 'At most', 'a <= b', '${1:1} <= ${2:2}', 'less than or equal'],
    ['≥', 'At least', 'a >= b', '${1:2} >= ${2:1}', 'greater than or equal'],
    ['=', 'Equal', 'a == b', '${1:1} == ${2:1}', 'boolean'],
    ['≠', 'Not equal', 'a != b', '${1:1} != ${2:2}'],
    ['→', 'Show in a unit', 'x -> mm', '${1:1 in} -> ${2:mm}', 'convert'],
  ]),
];

const MATRICES = [
  ...entries('matrix', [
    ['[⋮⋮]', 'Matrix', '[1, 2; 3, 4]', '[${1:0}, ${2:0}; ${3:0}, ${4:0}]', 'array grid'],
  ]),
  ...entries('value', [
    ['[⋮]', 'Vector', '[1, 2, 3]', '[${1:0}, ${2:0}, ${3:0}]', 'array list'],
    ['m..n', 'Range', '1 .. 5', '(${1:1} .. ${2:5})', 'vector'],
  ]),
  ...entries('operator', [['vᵢ', 'Element', 'v[i]', '${1:[1, 2]}[${2:1}]', 'index subscript vector']]),
  ...entries('value', [
    ['Mᵀ', 'Transpose', 'transpose(M)', 'transpose(${1:[1, 2; 3, 4]})'],
    ['M⁻¹', 'Inverse', 'inv(M)', 'inv(${1:[1, 2; 3, 4]})'],
    ['|M|', 'Determinant', 'det(M)', 'det(${1:[1, 2; 3, 4]})'],
    ['I', 'Identity', 'identity(n)', 'identity(${1:3})'],
    ['u·v', 'Dot product', 'dot(u, v)', 'dot(${1:[1, 2]}, ${2:[3, 4]})', 'vector'],
    ['u×v', 'Cross product', 'cross(u, v)', 'cross(${1:[1, 0, 0]}, ${2:[0, 1, 0]})', 'vector'],
    ['Ax=b', 'Linear system', 'lsolve(A, b)', 'lsolve(${1:[2, 1; 1, 3]}, ${2:[3, 4]})', 'solve'],
  ]),
];

const CALCULUS = entries('value', [
  ['∫', 'Integral', 'integral(f, x, a, b)', 'integral(${1:x^2}, ${2:x}, ${3:0}, ${4:1})', 'integrate'],
  ['d/dx', 'Derivative', 'derivative(f, x, at)', 'derivative(${1:x^2}, ${2:x}, ${3:1})', 'differentiate'],
  ['Σ', 'Sum', 'sum(f, i, first, last)', 'sum(${1:i^2}, ${2:i}, ${3:1}, ${4:10})', 'summation series'],
  ['Π', 'Product', 'product(f, i, first, last)', 'product(${1:i}, ${2:i}, ${3:1}, ${4:5})'],
  [
    'f=0',
    'Root of a formula',
    'root(f, x, a, b)',
    'root(${1:x^2 - 2}, ${2:x}, ${3:0}, ${4:2})',
    'zero solve',
  ],
  [
    'solve',
    'Solve',
    'solve(a == b, x, guess)',
    'solve(${1:x^2 == 2}, ${2:x}, ${3:1})',
    'equation find given',
  ],
]);

const PROGRAMS = [
  ...entries('value', [
    ['if( )', 'If', 'if(test, a, otherwise)', 'if(${1:1 < 2}, ${2:1}, ${3:0})', 'condition'],
    ['{ }', 'Program', '{ lines }', '{\n  ${2:@a} := ${1:1}\n  ${3:2*}${2:@a}\n}', 'block add line'],
    [
      'if else',
      'If and else',
      '{ if test { … } else { … } }',
      '{\n  if ${1:1 < 2} {\n    ${2:1}\n  } else {\n    ${3:0}\n  }\n}',
      'condition otherwise',
    ],
    [
      'for',
      'For loop',
      '{ for i in 1 .. n { … } }',
      '{\n  @total := 0\n  for ${2:i} in ${1:1 .. 10} {\n    ${3:@total := @total + i}\n  }\n  @total\n}',
    ],
    [
      'while',
      'While loop',
      '{ while test { … } }',
      '{\n  @n := 1\n  while ${1:@n < 10} {\n    ${2:@n := @n + 1}\n  }\n  @n\n}',
    ],
    ['try', 'On error', '{ try { … } else { … } }', '{\n  try { ${1:1} } else { ${2:0} }\n}', 'try'],
  ]),
];

/** `word` finds all of a group's entries. */
export const GROUPS = [
  { name: 'Operators', word: 'operator', entries: OPERATORS },
  { name: 'Greek', word: 'Greek', entries: GREEK },
  { name: 'Matrices', word: 'matrix', entries: MATRICES },
  { name: 'Calculus', word: 'calculus', entries: CALCULUS },
  { name: 'Programs', word: 'program programming', entries: PROGRAMS },
] as const;

export const TEMPLATES = entries('statement', [
  ['', 'Input', 'name := value', '${1:@name} := ${2:1 kip}  // ${3:Description}'],
  ['', 'Check', 'check demand <= capacity', 'check ${1:1 kip} <= ${2:2 kip}  // ${3:Description}'],
  [
    '',
    'Table',
    'table name',
    'table ${1:@steel}\n| grade | F_y (ksi) |\n| A36   | 36        |\n| A992  | 50        |',
  ],
  ['', 'Drop-down', 'x := "a" from ["a", "b"]', '${1:@method} := "ASD" from ["ASD", "LRFD"]'],
  ['', 'Plot', 'plot y vs x', '${1:@x} := ${2:0, 0.1 .. 10}\nplot ${3:@x^2} vs ${1:@x}', 'graph chart'],
  ['', 'Function', 'f(x) := formula', '${1:@f}(${2:x}) := ${3:2x}'],
  ['', 'Heading', '# words', '# ${1:Heading}'],
  ['', 'Prose', '> words', '> ${1:Text}', 'text'],
]);

/** Everything that can be inserted, with all the words that find it. */
export const ALL_ENTRIES: readonly Entry[] = [
  ...TEMPLATES,
  ...GROUPS.flatMap(({ name, word, entries }) =>
    entries.map((entry) => ({ ...entry, words: `${entry.words} ${name} ${word}` })),
  ),
];
