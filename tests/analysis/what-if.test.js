import { expect, test } from 'vitest';
import { goalSeek } from '../../src/analysis/what-if/goal-seek';
import { sensitivity, sweep } from '../../src/analysis/what-if/vary';
import { Sheet } from '../../src/engine';
import { expectClose } from '../helpers';

const BEAM = 'w := 2 klf\nL := 10 ft\nM := w*L^2/8 -> kip*ft\ncheck M <= 125 kip*ft // Bending';
const seek = (request, text = BEAM) =>
  goalSeek(new Sheet(text), { input: 2, from: '1', to: '50', goal: { kind: 'largest' }, ...request });

test('the largest passing value is rounded to the safe side', () => {
  const found = parseFloat(seek().formula);
  expect(found).toBeLessThanOrEqual(Math.sqrt(500));
  expectClose(found, Math.sqrt(500), 1e-3);
  expect(seek({ step: '6 in' }).formula).toBe('22 ft');
});

test('a target value is reached', () => {
  expectClose(parseFloat(seek({ goal: { kind: 'target', line: 3, value: '100' } }).formula), 20, 1e-4);
});

test('there is no answer where nothing passes, or where the result jumps over its target', () => {
  expect(seek({ from: '30' }).formula).toBeUndefined();
  const jump = 'w := 1\nL := 10 ft\nM := if(L > 20 ft, 3, 1)';
  expect(seek({ goal: { kind: 'target', line: 3, value: '2' } }, jump).formula).toBeUndefined();
});

test('a sweep gives the ratio at each amount', () => {
  const { amounts, checks } = sweep(new Sheet(BEAM), 2, '5', '35');
  expect([amounts[0], amounts.at(-1)]).toEqual([5, 35]);
  expectClose(
    checks[0].ratios,
    amounts.map((span) => span ** 2 / 500),
  );
});

test('sensitivity ranks a squared input above a linear one', () => {
  const [first, second] = sensitivity(new Sheet(BEAM), 4);
  expect([first.name, second.name]).toEqual(['L', 'w']);
  expectClose(1 + first.change, (1 + second.change) ** 2);
});
