import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/index';
import { applyFix, expectClose } from '../helpers';

// Each line of each .jsonl file is a sheet and what its last statement must give. See README.md here.
const folder = new URL('.', import.meta.url);

function expectFlagged(lines) {
  expect(lines.flatMap(({ diagnostics }) => diagnostics)).not.toEqual([]);
  const { check, diagnostics } = lines.at(-1);
  if (check) expect([...diagnostics, ...(check.doubts ?? [])]).not.toEqual([]);
}

function expectCase({ sheet, ...wanted }, options) {
  const { lines } = evaluate(sheet, options);
  const line = lines.at(-1);
  if (wanted.flagged) return expectFlagged(lines);
  if (wanted.silent) expect(lines.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  const found = (severity) => line.diagnostics.filter((diagnostic) => diagnostic.severity === severity);
  const expectOne = (severity, code) => {
    expect(found(severity), JSON.stringify(line)).not.toEqual([]);
    if (code !== true) expect(found(severity).map((diagnostic) => diagnostic.code)).toContain(code);
  };
  expect(Object.keys(wanted)).not.toEqual([]);
  if (wanted.error) {
    expectOne('error', wanted.error);
    expect(line.value).toBeUndefined();
  } else if (wanted.warning) {
    expectOne('warning', wanted.warning);
    expect(found('error')).toEqual([]);
  } else if (wanted.check !== 'error') {
    expect(line.diagnostics).toEqual([]);
  }
  if ('value' in wanted) expectClose(line.value, wanted.value, wanted.tolerance);
  for (const field of ['unit', 'text', 'name']) if (field in wanted) expect(line[field]).toBe(wanted[field]);
  if (wanted.check) expect(line.check.status).toBe(wanted.check);
  if ('ratio' in wanted) expectClose(line.check.ratio ?? null, wanted.ratio);
  if (wanted.verdict) expect(line.printed.verdict).toBe(wanted.verdict);
  if (wanted.cause) expect(line.printed.cause).toBe(wanted.cause);
  if (wanted.says) expect(line.diagnostics.map(({ message }) => message).join('\n')).toContain(wanted.says);
  if (wanted.fixed) {
    const fixes = line.diagnostics[0].fixes ?? [];
    expect(fixes).toHaveLength(wanted.fixed.length);
    fixes.forEach((fix, i) => {
      const mended = evaluate(applyFix(sheet, fix), options).lines.at(-1);
      expect(mended.diagnostics, applyFix(sheet, fix)).toEqual([]);
      expectClose(mended.value ?? mended.check.status, wanted.fixed[i]);
    });
  }
}

for (const file of readdirSync(folder).filter((name) => name.endsWith('.jsonl'))) {
  describe(file, () => {
    const cases = readFileSync(new URL(file, folder), 'utf8').trim().split('\n').map(JSON.parse);
    for (const each of cases) test(JSON.stringify(each.sheet), () => expectCase(each));
  });
}
