import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evaluate } from '../../src/index';
import { expectClose } from '../helpers';

// The values were worked out apart from Greenpad, in Python with plain SI numbers.
test.each([
  [
    'storm-drain',
    {
      t_c: 7.0786761,
      Q: 39.666682,
      Q_full: 20.23298,
      y_n: 15.383542,
      Fr: 1.1807557,
      V_p: 1.0927461,
      Q_o: 1434.2408,
    },
  ],
  [
    'timber-floor',
    {
      'M_y,d': 2.877525,
      'σ_m,y,d': 7.5897442,
      I_y: 4170.4667,
      w_fin: 10.492405,
      f_1: 10.904598,
      θ_g: 738.56095,
    },
  ],
  [
    'road-curve',
    {
      R_min: 251.78178,
      T: 86.763895,
      L_c: 168.91878,
      L_2: 168.91878,
      SSD: 135.05634,
      HSO: 7.5680542,
      L_v: 152.46525,
      ΔN: -69.880524,
      C_t: 52.61586,
      L_sum: 73.436273,
    },
  ],
])('%s, written as in its trade, is right and raises nothing', (name, values) => {
  const { lines, summary } = evaluate(readFileSync(new URL(`trades/${name}.calc`, import.meta.url), 'utf8'));
  expect(lines.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  expect(summary.checks.fail).toBe(0);
  for (const [key, value] of Object.entries(values))
    expectClose(lines.find((line) => line.name === key).value, value);
});
