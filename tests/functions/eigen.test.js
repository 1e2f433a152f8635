import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../arbitraries';
import { expectClose, last } from '../helpers';

test.each([
  ['distinct', '[1, 2; 3, 4]'],
  ['complex', '[1, -2, 0; 3, 1, 1; 0, 1, 5]'],
  ['repeated', '[4, 1, -1; 2, 5, -2; 1, 1, 2]'],
  ['repeated, in a symmetric matrix', '[2, 1, 1; 1, 2, 1; 1, 1, 2]'],
])('eigenvectors are independent and the same each time where the values are %s', (_, matrix) => {
  const first = last(`eigenvecs(${matrix})`);
  expect(first.diagnostics).toEqual([]);
  for (let i = 0; i < 5; i++) expect(last(`eigenvecs(${matrix})`).value).toEqual(first.value);
  const sheet = `V := eigenvecs(${matrix})\nlength(eigenvals(${matrix})) - rank(re(V) + im(V))`;
  expect(last(sheet).value).toBe(0);
});

test('a matrix that lacks a vector has eigenvalues, but no eigenvectors', () => {
  expect(last('eigenvals([2, 1; 0, 2])').value).toEqual([2, 2]);
  expect(last('eigenvecs([2, 1; 0, 2])').diagnostics[0].code).toBe('singular');
});

test('the eigenvectors of P·D·P⁻¹ are the columns of P', () => {
  const element = fc.integer({ min: -9, max: 9 }).map((each) => each / 20);
  const property = fc.property(fc.array(element, { minLength: 6, maxLength: 6 }), ([a, b, c, d, e, f]) => {
    const sheet = `P := [1, ${a}, ${b}; ${c}, 1, ${d}; ${e}, ${f}, 1]
      V := eigenvecs(P*[1, 0, 0; 0, 3, 0; 0, 0, 70]*inv(P))
      [V[2, 1]/V[1, 1], V[3, 2]/V[2, 2], V[1, 3]/V[3, 3]] + 1`;
    expectClose(last(sheet).value, [c + 1, f + 1, b + 1], 1e-9);
  });
  fc.assert(property, runs(100));
});
