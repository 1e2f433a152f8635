import { expect } from 'vitest';
import { evaluate } from '../src/index';

/** The result of a sheet's last statement. */
export function last(sheet, options) {
  return evaluate(sheet, options).lines.at(-1);
}

export function expectClose(actual, expected, tolerance = 1e-6) {
  if (Array.isArray(expected)) {
    expect(actual).toHaveLength(expected.length);
    expected.forEach((item, i) => expectClose(actual[i], item, tolerance));
  } else if (expected?.im !== undefined) {
    expectClose([actual.re, actual.im], [expected.re, expected.im], tolerance);
  } else if (typeof expected === 'number' && expected !== 0) {
    expect(Math.abs(actual / expected - 1), `${actual} should be ${expected}`).toBeLessThanOrEqual(tolerance);
  } else {
    expect(actual).toBe(expected);
  }
}

/** The text after applying a fix from the results. */
export function applyFix(sheet, fix) {
  const lines = sheet.split('\n');
  const offset = (line, column) =>
    lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
  return (
    sheet.slice(0, offset(fix.line, fix.column)) + fix.text + sheet.slice(offset(fix.endLine, fix.endColumn))
  );
}
