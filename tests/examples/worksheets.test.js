import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { evaluate, exportHtml } from '../../src/index';
import { expectClose } from '../helpers';

const folder = new URL('../../worksheets/', import.meta.url);
const files = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]),
);

function run(name, set) {
  const { lines, summary } = evaluate(files[`${name}.calc`], { files, set });
  const failing = lines.filter(({ check }) => check?.status === 'fail').map(({ description }) => description);
  return { lines, summary, failing, value: (wanted) => lines.findLast((line) => line.name === wanted).value };
}

/** Every printed value that does not simply agree. Any other sheet must have none. */
const FINDINGS = {
  'keystone-railing': [['1.53', 'rounding']],
  'wirecrafters-partition': [
    ['6.805 in', 'differs'],
    ['0.018 in^2', 'differs'],
  ],
  'hardy-saddle': [
    ['1.314 cu.in', 'differs'],
    ['4.067 in', 'differs'],
    ['58.000 cu.in', 'differs'],
    ['256.857 in', 'differs'],
  ],
};

describe.each(Object.keys(files).flatMap((name) => /(.*)\.calc$/.exec(name)?.[1] ?? []))('%s', (name) => {
  test('has no error, warning or failing check, and holds its verdicts', () => {
    const { lines, failing } = run(name);
    expect(lines.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
    expect(failing).toEqual([]);
    const findings = lines.filter(({ printed }) => printed && printed.verdict !== 'agrees');
    expect(findings.map(({ printed }) => [printed.text, printed.verdict])).toEqual(FINDINGS[name] ?? []);
  });

  test('exports to under 2 MB, the same bytes each time', async () => {
    const html = await exportHtml(files[`${name}.calc`], { files });
    expect(Buffer.byteLength(html)).toBeLessThan(2_000_000);
    expect(html).not.toMatch(/class="gp-bad-tex"/);
    expect(await exportHtml(files[`${name}.calc`], { files })).toBe(html);
  });
});

// Each expected value below is worked in plain numbers, in the units named, without the engine.

test('Keystone overturns at 250 lb', () => {
  const { value, failing } = run('keystone-railing', { P: '250 lbs' });
  expectClose(value('FS'), (9 * 215 * 0.89 + 5 * 50 * 0.45) / (250 * 5.5 + 70 * 0.67 * 2));
  expect(failing).toHaveLength(1);
});

test('WireCrafters follows the wall thickness', () => {
  const { value } = run('wirecrafters-partition', { t: '0.12 in' });
  const inertia = (2 ** 4 - 1.76 ** 4) / 12;
  expectClose(value('I'), inertia);
  expectClose(value('P_cr'), (Math.PI ** 2 * 29e6 * inertia) / (5 * (0.8 * 149.75) ** 2));
});

test('Sleeve-It follows the soil and the spacing', () => {
  const { value } = run('sleeve-it-fence-foundation', { φ: '34 deg', ps: '6 ft', bs: '0 deg' });
  // Coulomb's coefficient for an upright wall and level fill, in its textbook form.
  const [phi, delta] = [34, 68 / 3].map((degrees) => (degrees * Math.PI) / 180);
  const active =
    Math.cos(phi) ** 2 /
    (Math.cos(delta) * (1 + Math.sqrt((Math.sin(phi + delta) * Math.sin(phi)) / Math.cos(delta))) ** 2);
  expectClose(value('K_a'), active);
  expectClose(value('MFl'), 300 * 6.001);
  expectClose(value('MFa'), active * 120 * 2.001 ** 3 * Math.cos(delta));
});

test('Knotwood at 130 mph fails its three small posts', () => {
  const { value, failing } = run('knotwood-fence', { V: '130 mph' });
  expectClose(value('q_z'), 0.00256 * 2.01 * (15 / 900) ** (2 / 9.5) * 0.85 * 130 ** 2);
  expectClose(value('w_Wind'), 37.1);
  expectClose(value('F_cr4x4'), (0.6 * 37.1 * 6 * 18 * 12) / 1000 / (1822940 / 50 / 25.4 ** 3));
  expect(failing).toEqual([4, 5, 6].map((height) => `2½ in post bending, ${height} ft high`));
});

describe('Hardy takes the branches of AISC 360-16', () => {
  function pipe(nominal) {
    const inner = 4 - 2 * 0.93 * nominal;
    const area = (Math.PI / 4) * (16 - inner ** 2);
    const inertia = (Math.PI / 64) * (256 - inner ** 4);
    const buckling = (length) => (Math.PI ** 2 * 29000 * inertia) / area / (2 * length) ** 2;
    return {
      area,
      buckling,
      elastic: inertia / 2,
      plastic: (64 - inner ** 3) / 6,
      slenderness: 4 / (0.93 * nominal),
    };
  }

  test('a stronger grade yields later', () => {
    expectClose(
      run('hardy-saddle', { grade: '"A500 Gr B round"' }).value('ratio_flexure'),
      (64.0625 * 1.67) / (42 * pipe(0.318).plastic),
    );
  });

  test('a noncompact wall buckles locally, F8-2', () => {
    const { value } = run('hardy-saddle', { t_nom: '0.05 in' });
    const { slenderness, elastic } = pipe(0.05);
    expect([value('class_flexure'), value('governs_flexure')]).toEqual(['Noncompact', 'Local buckling']);
    expectClose(value('M_n'), ((0.021 * 29000) / slenderness + 35) * elastic);
  });

  test('a slender wall takes F8-3, E7-7 and G5-2a', () => {
    const { value } = run('hardy-saddle', { t_nom: '0.015 in' });
    const { slenderness, elastic, area, buckling } = pipe(0.015);
    expect([value('class_flexure'), value('class_compression')]).toEqual(['Slender', 'Slender']);
    expectClose(value('M_n'), ((0.33 * 29000) / slenderness) * elastic);
    expectClose(
      value('P_nc'),
      0.658 ** (35 / buckling(20.5)) * 35 * ((0.038 * 29000) / (35 * slenderness) + 2 / 3) * area,
    );
    expectClose(value('V_n'), (((1.6 * 29000) / (Math.sqrt(20.5 / 4) * slenderness ** 1.25)) * area) / 2);
  });

  test('a tall post buckles elastically, E3-3', () => {
    const { value, failing } = run('hardy-saddle', { h_1: '100 in' });
    expectClose(value('F_cr'), 0.877 * pipe(0.318).buckling(102.5));
    expect(failing).toContain('Post in flexure');
  });

  test('the review finds case 2 overloaded', () => {
    expectClose(
      run('hardy-saddle').value('ratio_review'),
      (64.0625 / 5.5 + 3.125 / 2) / (4 * 0.63 * (3 * 0.99 + 2)),
    );
  });
});

test('the SI beam has its greatest moment where the shear is zero', () => {
  const reaction = 30 + (20 * 4) / 6;
  expectClose(run('simple-beam').value('M_Ed'), 1.5 * ((reaction - 20) ** 2 / 20 + 40), 1e-4);
});

test('two equal spans under one load give the tabulated reactions', () => {
  const { value } = run('two-span-beam', { L: '[5 m, 5 m]', w: '[8 kN/m, 8 kN/m]' });
  expectClose(['R_A', 'R_B', 'R_C', 'M_B'].map(value), [15, 50, 15, -25]);
});

test('the concrete section has the neutral axis that the quadratic gives', () => {
  // Tension bars yield and compression bars do not: 34.68 c + 1.2 (87 (c - 2.5) / c - 3.4) = 240, in kip and inch.
  const b = 1.2 * (87 - 3.4) - 240;
  const c = (-b + Math.sqrt(b * b + 4 * 34.68 * 1.2 * 87 * 2.5)) / (2 * 34.68);
  const { value } = run('concrete-section');
  expectClose(value('c'), c);
  expectClose(value('M_n'), (34.68 * c * (21.5 - 0.425 * c) + (240 - 34.68 * c) * 19) / 12);
});
