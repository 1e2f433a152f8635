import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith } from '../cli/run';

const root = fileURLToPath(new URL('../..', import.meta.url));

const PROGRAM = `
import { evaluate, exportHtml, OverrideError, Worksheet } from 'greenpad';
import type { EvaluateOptions, FileOptions, Report, ReportDiagnostic, ReportLine } from 'greenpad';
import type { ReportOptions, ReportSpan, ReportValue } from 'greenpad';
const options: EvaluateOptions & FileOptions & ReportOptions = { set: { a: '2' }, files: {}, steps: true };
const report: Report = evaluate('a := 1', options);
const line: ReportLine = new Worksheet('1').report().lines[0];
export const value: ReportValue | undefined = line.value;
export const spans: ReportSpan[] = line.diagnostics satisfies ReportDiagnostic[];
export const html: Promise<string> = exportHtml('1', options);
export const failure: Error = new OverrideError('no');
// @ts-expect-error It would pass if the types had not been found.
export const count: string = report.summary.printed.agrees;
`;

test('a program written against the first release still compiles', () => {
  const { path } = folderWith({ 'program.mts': PROGRAM });
  mkdirSync(path('node_modules'));
  symlinkSync(root, path('node_modules/greenpad'), 'junction');
  const tsc = [`${root}/node_modules/typescript/bin/tsc`, '--noEmit', '--strict', '--module', 'nodenext'];
  const { stdout, status } = spawnSync(process.execPath, [...tsc, 'program.mts'], {
    cwd: path('.'),
    encoding: 'utf8',
  });
  expect(stdout).toBe('');
  expect(status).toBe(0);
});
