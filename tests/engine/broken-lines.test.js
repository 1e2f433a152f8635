import { expect, test } from 'vitest';
import { evaluate } from '../../src/index';
import { applyFix } from '../helpers';

test('a check that may go on in the next line is not computed', () => {
  const [, check] = evaluate('P := 30 kN\ncheck P <= 40 kN\n  - 20 kN').lines;
  expect(check.check.status).toBe('error');
  expect(check.diagnostics[0].message).toContain('Line 3');
});

test('a result that may go on in the next line has no value', () => {
  expect(evaluate('2 + 3\n* 4').lines[0].value).toBeUndefined();
});

test('stray rows are joined to their table, and what cut them off is kept', () => {
  const table = 'table t\n| item | P |\n| a | 1 |';
  const sheet = `${table}\n> Roof\n\n| b | 2 |\nc | 3 // last\nsum(t.P)`;
  const [fix] = evaluate(sheet).lines[1].diagnostics[0].fixes;
  expect(applyFix(sheet, fix)).toBe(`${table}\n| b | 2 |\n| c | 3 | // last\n> Roof\nsum(t.P)`);
});
