// Problems with closed-form answers, at scales from 1e-9 to 1e9.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../arbitraries';
import { expectClose, last } from '../helpers';

const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => low + ((high - low) * n) / 1e6);
const decades = (low, high) => between(low, high).map((power) => 10 ** power);
const scale = decades(-9, 9);
const sign = fc.constantFrom(1, -1);

function forAll(name, arbitraries, check) {
  test(name, () => fc.assert(fc.property(...arbitraries, check), runs(100)), 120_000);
}

function valueOf(sheet) {
  const line = last(sheet);
  expect(line.diagnostics, sheet).toEqual([]);
  return line.value;
}

const codesOf = (sheet) => last(sheet).diagnostics.map(({ code }) => code);

forAll(
  'each derivative of a wave on an offset, however many cycles on',
  [
    scale,
    scale,
    between(0, 6.28),
    fc.constantFrom(0, 1, 50, 500),
    fc.constantFrom(0, 100),
    fc.integer({ min: 1, max: 4 }),
  ],
  (ω, size, phase, cycles, offset, order) => {
    const wave = `${size}*(${offset} + sin((${ω}*t + ${phase})*rad))`;
    const found = valueOf(`derivative(${wave}, t, ${(2 * Math.PI * cycles) / ω}, ${order})`);
    expect(found / (size * ω ** order)).toBeCloseTo(Math.sin(phase + (order * Math.PI) / 2), 4);
  },
);

forAll('the slope of a charging curve', [scale, scale, fc.constantFrom(0, 1e-6, 1, 10)], (τ, size, times) => {
  expectClose(
    valueOf(`derivative(${size}*(1 - exp(-t/${τ})), t, ${times * τ})`),
    (size / τ) * Math.exp(-times),
  );
});

forAll(
  'a derivative just beside a joint is that of its own piece',
  [scale, sign, decades(-8, -1), fc.integer({ min: 1, max: 3 })],
  (a, side, gap, order) => {
    const z = 1 + side * gap;
    const found = valueOf(`derivative(if(x < ${a}, exp(x/${a}), exp(2*x/${a} - 1)), x, ${z * a}, ${order})`);
    expectClose(found * a ** order, z < 1 ? Math.exp(z) : 2 ** order * Math.exp(2 * z - 1), 1e-5);
  },
);

forAll('a corner is an error, and a smooth join is not', [scale, scale, decades(-4, 1)], (a, size, bend) => {
  const joined = (after) =>
    `derivative(${size}*if(x < ${a}, (x/${a})^2, 1 + ${after}*(x/${a} - 1)), x, ${a})`;
  expect(codesOf(joined(2 + bend))).toEqual(['no-convergence']);
  expectClose(valueOf(joined(2)), (2 * size) / a);
});

forAll(
  'an asymptote is an error, and a level just short of it is not',
  [scale, scale, decades(-3, 3)],
  (τ, size, guess) => {
    const reaching = (share) => `solve(${size}*(1 - exp(-t/${τ})) == ${share}*${size}, t, ${guess * τ})`;
    expect(codesOf(reaching(1))).toEqual(['no-convergence']);
    expectClose(valueOf(reaching(0.999)), τ * Math.log(1000));
  },
);

forAll(
  '`solve` takes the nearest crossing of a wave',
  [scale, between(-0.999, 0.999), between(-300, 300)],
  (ω, level, guess) => {
    const nearest = [Math.asin(level), Math.PI - Math.asin(level)]
      .map((root) => root + 2 * Math.PI * Math.round((guess - root) / (2 * Math.PI)))
      .reduce((a, b) => (Math.abs(a - guess) < Math.abs(b - guess) ? a : b));
    expect(ω * valueOf(`solve(sin(${ω}*t*rad) == ${level}, t, ${guess / ω})`)).toBeCloseTo(nearest, 6);
  },
);

const threeRoots = fc
  .tuple(between(-5, 5), between(0.3, 5), between(0.3, 5))
  .map(([a, b, c]) => [a, a + b, a + b + c]);
const cubic = (roots, size) => roots.map((root) => `(x/${size} - (${root}))`).join('*');

forAll(
  '`solve` takes the nearest root of a cubic',
  [scale, threeRoots, between(-10, 20)],
  (size, roots, guess) => {
    const found = valueOf(`solve(${cubic(roots, size)} == 0, x, ${guess * size})`) / size;
    expect(Math.abs(found - guess)).toBeCloseTo(Math.min(...roots.map((root) => Math.abs(root - guess))), 5);
  },
);

forAll('`root` warns of three roots, and not of one', [scale, threeRoots], (size, roots) => {
  const within = (from, to) => `root(${cubic(roots, size)}, x, ${from * size}, ${to * size})`;
  expect(codesOf(within(-6, 16))).toEqual(['several-roots']);
  expect(valueOf(within(-6, roots[0] + 0.2)) / size).toBeCloseTo(roots[0], 8);
});

const shapes = fc.constantFrom(
  { of: (z) => `exp(-${z}^2)`, upTo: (z) => (Math.sign(z) * Math.sqrt(Math.PI)) / 2 },
  { of: (z) => `1/(1 + ${z}^2)`, upTo: Math.atan },
  { of: (z) => `(1 - tanh(${z})^2)`, upTo: Math.sign },
  { of: (z) => `exp(-abs(${z}))`, upTo: Math.sign },
);
const pulse = fc.record({ shape: shapes, place: between(0.05, 0.95), width: decades(-7, -3), sign });

forAll(
  'an integral finds narrow pulses on a base',
  [scale, fc.array(pulse, { minLength: 1, maxLength: 3 }), fc.constantFrom(0, 1)],
  (span, pulses, base) => {
    const terms = pulses.map(
      ({ shape, place, width, sign }) => `(${sign / width})*${shape.of(`((t/${span} - ${place})/${width})`)}`,
    );
    const area = pulses.reduce(
      (sum, { shape, place, width, sign }) =>
        sum + sign * (shape.upTo((1 - place) / width) - shape.upTo(-place / width)),
      base,
    );
    expect(valueOf(`integral(${base} + ${terms.join(' + ')}, t, 0, ${span})`) / span).toBeCloseTo(area, 6);
  },
);
