import fc from 'fast-check';

/** Seeded, so that a failure repeats. `FUZZ_RUNS` and `FUZZ_SEED` ask for a longer or a different run. */
export function runs(count) {
  return { seed: Number(process.env.FUZZ_SEED ?? 20261221), numRuns: Number(process.env.FUZZ_RUNS ?? count) };
}

const name = fc.constantFrom('a', 'b', 'c', 't', 'h', 'm', 'g', 'e', 'ft', 'phi', 'K', 'm2', 'oz');
const literal = fc.constantFrom(
  '0',
  '1',
  '2',
  '-3',
  '2 ft',
  '24 in',
  '3 kip',
  '30 deg',
  '20 degC',
  '2 bay',
  '2 t/hr',
  '3 W/m²K',
  '0.5/K',
  '[1, 2]',
  '"x"',
);
const atom = fc.oneof(name, name, literal);
const formula = fc.oneof(
  atom,
  fc.tuple(atom, fc.constantFrom('+', '-', '*', '*', '/', '^'), atom).map((parts) => parts.join(' ')),
  name.map((each) => `2 ${each}`),
  name.map((each) => `10 kip/${each}`),
  atom.map((each) => `f(${each})`),
  atom.map((each) => `${each}[1]`),
  fc.tuple(atom, atom, atom).map(([a, b, c]) => `if(${a} > 1, ${b}, ${c})`),
);
const trailer = fc.constantFrom('', '', '', '', ' -> in', ' = 2', ' = 4 ft', ' // note', ' +', ' * (');
const definition = fc.tuple(name, formula, trailer).map(([a, b, c]) => `${a} := ${b}${c}`);

/** One line of a sheet. Few names, so that lines often depend on, hide and break each other. */
export const line = fc.oneof(
  { weight: 8, arbitrary: definition },
  { weight: 2, arbitrary: fc.tuple(formula, trailer).map((parts) => parts.join('')) },
  fc.tuple(formula, formula).map(([a, b]) => `check ${a} <= ${b}`),
  formula.map((each) => `f(x) := x*${each}`),
  formula.map((each) => `unit bay := ${each}`),
  formula.map((each) => `> It is {{${each}}}.`),
  {
    weight: 2,
    arbitrary: fc.constantFrom(
      '',
      '',
      '# Title',
      '// off',
      '- 1',
      '* 2',
      '-> in',
      'a += 1',
      'a[3] := 1',
      'a[1] := b',
      'c[b] := 2*b',
      't = 2 b',
      'c := 1; h := 2',
      'if a > 1',
      'else',
      'end',
      'y | 3',
      ')',
      '---',
      '---',
      'units: SI',
      'origin: 0',
      '> text',
      '[a, b] := [b, 2]',
      'c := {',
      '  a := 5',
      '  for b in 1 .. a { c[b] := b }',
      '}',
      'a := sum(b*t, b, 1, 3)',
      'sum(a + c + f(h), b, 1, 2)',
      'c := solve(a*t == 2, t, t)',
      'a := 0*b + 1',
      'h := sqrt(-4)',
      '```js',
      'function f(x) { return x }',
      '```',
      'table t',
      '| a | b (ft) |',
      '| x | 2 |',
      '| | mm |',
      '| Total | 2 |',
      'c := t["x"].b',
      'a := 2 from t.b',
      'show a, b',
      'plot a/b vs b',
      'plot a*b vs a, b',
      'b := 0 .. 3',
      'a_y := 1',
      'a_y,b := 5',
      'c := max(a_y,b, 4j)',
      'j := e^a/a_y,b',
      'b := "x" from ["x", "y"]',
      'b := "x" from ["x", "z"]',
      'c := if(a == "y", 1, b != "z", 2, c^2/3)',
    ),
  },
);

const FRAGMENTS = String.raw`a b t m g psi ft in degC kip ton pi f sqrt if max round check unit and or not from vs true table show plot for in while return else solve root integral i ![ ?
  0 1 2 10 000 1.5 1e3 .5 ∠ _y,b ½ ² ⁻¹ √ ° ' " ′ ( ) [ ] { } {{ }} | , ; . .. + - * / ^ % < <= == = := -> // # > --- : $ \ _ digits decimals ft-in`;

/** Pieces of the language in any order, with and without spaces. */
export const soup = fc
  .array(fc.oneof(fc.constantFrom(...FRAGMENTS.split(/\s+/)), fc.constantFrom(' ', ' ', ' ', '\n')), {
    maxLength: 14,
  })
  .map((parts) => parts.join(''));

/** A well-formed sheet with a few fragments dropped into it. */
export const damagedSheet = fc
  .tuple(fc.array(line, { minLength: 1, maxLength: 8 }), fc.nat(), fc.nat(3), soup)
  .map(([lines, position, cut, insert]) => {
    const text = lines.join('\n');
    const at = position % (text.length + 1);
    return text.slice(0, at) + insert.slice(0, 4) + text.slice(at + cut);
  });
