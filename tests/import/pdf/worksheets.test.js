import { describe, expect, test } from 'vitest';
import {
  apart,
  brackets,
  fraction,
  imitation,
  MATHCAD_15,
  power,
  PRIME,
  program,
  root,
  row,
  SMATH,
  vector,
  words,
} from './imitations';
import { imported } from './imported';

const read = (style, ...lines) => imported(imitation(style, lines));

/** M = 12·6²/8 = 54 kN·m; W = 300·500²/6 = 1.25e7 mm³; σ = 4.32 MPa; r = √(500²/12) = 144.338 mm. */
const beam = (moment, stress) => [
  words('Bending of a concrete beam'),
  row('L := 6 @m', apart, 'w := 12', fraction('@kN', '@m'), apart, words('Design load')),
  row('b_w := 300 @mm', apart, 'h := 500 @mm'),
  row('M_Ed :=', fraction(row('w *', power('L', '2')), '8'), `= ${moment} @kN * @m`),
  row('W :=', fraction(row('b_w *', power('h', '2')), '6')),
  row('f :=', fraction('M_Ed', 'W'), apart, `f = ${stress} @MPa`),
  row('r :=', root(fraction(power('h', '2'), '12')), '= 144.338 @mm'),
  row('k :=', power(brackets('1 +', fraction('b_w', 'h')), '2'), '- 1 = 1.56'),
];

describe.each([
  ['Mathcad Prime', PRIME],
  ['Mathcad 15', MATHCAD_15],
  ['SMath', SMATH],
])('a page printed by %s', (_, style) => {
  test('reads as its author wrote it', async () => {
    const { lines, verdicts } = await read(style, ...beam('54', '4.32'));
    expect(lines).toEqual([
      '> Bending of a concrete beam',
      'L := 6 m',
      'w := 12 kN/m  // Design load',
      'b_w := 300 mm',
      'h := 500 mm',
      'M_Ed := w*L^2/8 = 54 kN*m',
      'W := b_w*h^2/6',
      'f := M_Ed/W = 4.32 MPa',
      'r := sqrt(h^2/12) = 144.338 mm',
      'k := (1 + b_w/h)^2 - 1 = 1.56',
    ]);
    expect(verdicts).toEqual(['agrees', 'agrees', 'agrees', 'agrees']);
  });

  test('has one wrong number as one that differs, and its consequence as carried', async () => {
    const { verdicts } = await read(style, ...beam('45', '3.6'));
    expect(verdicts).toEqual(['differs', 'carried', 'agrees', 'agrees']);
  });

  test('goes on from the print of a formula that we cannot compute, which never agrees', async () => {
    const { lines, verdicts } = await read(
      style,
      row("q := 'addin", brackets('3'), '= 2.5 @kPa'),
      'F := q * 4 @m * 2 @m = 20 @kN',
    );
    expect(lines[1]).toMatch(/^q := 2.5 kPa {2}\/\/ TAKEN ON TRUST/);
    expect(verdicts).toEqual(['unread', 'agrees']);
  });

  test('lets no older value stand for a definition that was not read', async () => {
    const { lines, verdicts } = await read(
      style,
      'q := 1',
      row("q := 'addin", brackets('3')),
      'F := 2 * q = 5',
    );
    expect(lines).toContain('q := ?');
    expect(verdicts).toEqual(['unread']);
  });

  test('takes the least of a column vector', async () => {
    const { verdicts } = await read(
      style,
      'a := 3',
      row("c := 'min", brackets(vector('2 * a', fraction('a', '2'), '4')), '= 1.5'),
    );
    expect(verdicts).toEqual(['agrees']);
  });

  test('makes a check of a comparison with a verdict beside it', async () => {
    const { checks } = await read(
      style,
      'a := 3',
      row('a ≤ 4 = 1', apart, words('OK')),
      row('a > 2 = 1', apart, words('Not OK')),
    );
    expect(checks.map(({ status }) => status)).toEqual(['pass', 'fail']);
  });
});

describe('Mathcad Prime', () => {
  test('tells a unit from a variable of the same name by its colour', async () => {
    const { verdicts } = await read(
      PRIME,
      'm := 2 @kg',
      'N := 3',
      'F := N * m * 5',
      row('G := F *', fraction('@m', power('@s', '2')), '= 30 @N'),
    );
    expect(verdicts).toEqual(['agrees']);
  });

  test('reads a program of branches, and the result after it', async () => {
    const branches = program(
      "'if ~ a > 5",
      row('~', program('1')),
      "'else ~ 'if ~ a > 2",
      row('~', program('2 * a')),
      "'else",
      row('~', program('0')),
    );
    const { lines, verdicts } = await read(PRIME, 'a := 3', row('k :=', branches, '= 6'));
    expect(lines.at(-1)).toBe('k := if(a > 5, 1, a > 2, 2*a, 0) = 6');
    expect(verdicts).toEqual(['agrees']);
  });

  test('counts the elements of a vector from 0', async () => {
    const { verdicts } = await read(
      PRIME,
      row('v :=', vector('10', '20', '30')),
      'v_1 := 7',
      'a := v[1] + v_1 = 27',
    );
    expect(verdicts).toEqual(['agrees']);
  });
});

describe('Mathcad 15', () => {
  test('takes the last case that holds', async () => {
    const cases = program("1 ~ 'if ~ a > 1", "2 ~ 'if ~ a > 2", "0 ~ 'otherwise");
    expect((await read(MATHCAD_15, 'a := 3', row('k :=', cases, '= 2'))).verdicts).toEqual(['agrees']);
  });

  test('makes a check of a program that answers OK', async () => {
    const cases = program('"OK" ~ \'if ~ a < 2', '"NG" ~ \'otherwise');
    const { checks, verdicts } = await read(MATHCAD_15, 'a := 3', row('Result :=', cases), 'Result = "NG"');
    expect(verdicts).toEqual(['agrees']);
    expect(checks.map(({ status }) => status)).toEqual(['fail']);
  });

  test('keeps our name for a unit that the author had to define', async () => {
    const { lines } = await read(MATHCAD_15, 'kN := 1000 * N', 'P := 5 * kN', 'F := 2 * P = 10 * kN');
    expect(lines.slice(1)).toEqual(['P := 5 kN', 'F := 2*P = 10 kN']);
  });

  test('compares a result in a unit of the author’s own', async () => {
    expect((await read(MATHCAD_15, 'bag := 25 * kg', 'M := 100 * kg', 'M = 4 * bag')).verdicts).toEqual([
      'agrees',
    ]);
  });

  test('takes lb for a mass', async () => {
    expect((await read(MATHCAD_15, 'W := 10 * lb * g = 44.48 * N')).verdicts).toEqual(['agrees']);
  });
});

describe('SMath', () => {
  test('reads an indented if, and decimal commas', async () => {
    const block = program("'if ~ a ≥ 2,5", '~ ~ 0,15 * a * a * a * a', "'else", '~ ~ 0,3');
    const { lines, verdicts } = await read(SMATH, 'a := 2,75', row('k :=', block, '= 8,5787'));
    expect(lines).toEqual(['a := 2.75', 'k := if(a >= 2.5, 0.15*a*a*a*a, 0.3) = 8.5787']);
    expect(verdicts).toEqual(['agrees']);
  });
});
