import type { Sheet, SheetNode, Verdict } from '../../engine';
import type { Printed } from '../../language/syntax';
import { commentOn, type Explanation, explanationOf } from '../review/findings';
import { type Review, reviewOf } from '../review/review';
import { type Display, displayResult, displayText, displayValue, literalInput } from './display';
import { type Problem, problemsOf } from './problems';
import { type CheckStatus, checkStatus, summarize } from './summary';

type Element = number | boolean | string | { re: number; im: number };
export type ResultValue = Element | Element[] | Element[][];

/** Lines and columns count from 1; an end is just past the last character. */
export interface TextSpan {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface LocatedDiagnostic extends TextSpan {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  /** The other line that the message speaks of. */
  relatedLine?: number;
  /** Alternatives: each replaces its span with `text`. */
  fixes?: (TextSpan & { label: string; text: string })[];
}

export interface LineResult {
  line: number;
  name?: string;
  /** Of a statement that defines several. */
  names?: string[];
  description?: string;
  /** A reviewer's comment beneath the statement. */
  comment?: string;
  /** Unrounded, in the display unit. */
  value?: ResultValue;
  /** Can be typed back. It is '' for a plain number. */
  unit?: string;
  /** The unit of each element, row by row, where they differ. */
  units?: string[];
  text?: string;
  /** The columns of a `show` statement. */
  columns?: { name: string; value: ResultValue; unit: string; text: string }[];
  check?: { status: CheckStatus; ratio?: number };
  printed?: { text: string; value: ResultValue; verdict?: Verdict; cause?: number } & Partial<Explanation>;
  diagnostics: LocatedDiagnostic[];
}

export interface Results {
  lines: LineResult[];
  summary: {
    errors: number;
    warnings: number;
    checks: Record<CheckStatus, number>;
    printed: Record<Verdict, number>;
  };
  /** Inputs that are no longer as the `original` setting records them. */
  changedInputs?: { line: number; name: string; original: string }[];
  /** The lines whose printed values no longer apply. */
  voided?: number[];
  /** The lines that an import could not read. */
  unread?: number[];
}

function shaped(shape: Display['shape'], rows: Element[][]): ResultValue {
  return shape === 'matrix' ? rows : shape === 'vector' ? rows[0]! : rows[0]![0]!;
}

function printedValue({ shape, rows }: Printed): ResultValue {
  return shaped(
    shape,
    rows.map((row) =>
      row.map((item) =>
        typeof item !== 'object'
          ? item
          : item.imaginary
            ? { re: item.amount, im: item.imaginary.amount }
            : item.amount,
      ),
    ),
  );
}

function locate(sheet: Sheet, node: SheetNode, span: { from: number; to: number }): TextSpan {
  const { text, starts } = sheet.outline;
  const start = starts[node.index]!;
  const position = (offset: number) => {
    const breaks =
      text.slice(start + Math.min(0, offset), start + Math.max(0, offset)).split('\n').length - 1;
    const at = start + offset;
    const lineStart = at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
    return [node.line + Math.sign(offset) * breaks, at - lineStart + 1] as const;
  };
  const [[line, column], [endLine, endColumn]] = [position(span.from), position(span.to)];
  return { line, column, endLine, endColumn };
}

function locatedProblem(problem: Problem, node: SheetNode, sheet: Sheet): LocatedDiagnostic {
  const { severity, code, message, relatedLine } = problem;
  const fixes = problem.fixes.map((fix) => ({
    label: fix.label,
    text: fix.insert,
    ...locate(sheet, node, fix),
  }));
  return {
    severity,
    code,
    message,
    ...locate(sheet, node, problem),
    ...(relatedLine && { relatedLine }),
    ...(fixes.length > 0 && { fixes }),
  };
}

function addValue(entry: LineResult, node: SheetNode, sheet: Sheet): void {
  const { statement } = node.parsed;
  if (statement.kind === 'show' && node.outcome.columns) {
    entry.columns = statement.columns.map(({ expr, display: spec }, i) => {
      const column = displayValue(node.outcome.columns![i]!, { settings: sheet.settings, spec });
      const value = column.rows[0]!.map((figure) => figure.value);
      return {
        name: node.block.text.slice(expr.from, expr.to),
        value,
        unit: column.unit?.text ?? '',
        text: displayText(column),
      };
    });
  }
  const display = displayResult(node, sheet.settings);
  if (!display) return;
  const literal = literalInput(node);
  entry.value = shaped(
    display.shape,
    display.rows.map((row) => row.map((figure) => figure.value)),
  );
  entry.unit = display.unit?.text ?? '';
  const units = display.unit ? undefined : display.rows.flat().map((figure) => figure.unit.text);
  if (units?.some(Boolean)) entry.units = units;
  entry.text =
    literal && literal.kind !== 'string'
      ? node.block.text.slice(literal.from, literal.to)
      : displayText(display);
}

function lineResult(node: SheetNode, sheet: Sheet, review: Review): LineResult {
  const { statement, description } = node.parsed;
  const { check } = node.outcome;
  const comment = commentOn(node, sheet);
  const status = checkStatus(node);
  const entry = { line: node.line } as LineResult;
  if (node.block.defines) entry.name = node.block.defines.name;
  if (node.exports.length) entry.names = node.exports.map(({ block }) => block.defines!.name);
  if (description) entry.description = description;
  if (comment) entry.comment = comment;
  addValue(entry, node, sheet);
  if (status) entry.check = check?.ratio === undefined ? { status } : { status, ratio: check.ratio };
  if ('printed' in statement && statement.printed) {
    const trace = review.traceOf(node);
    entry.printed = { text: statement.printed.text, value: printedValue(statement.printed) };
    if (trace) entry.printed.verdict = trace.verdict;
    if (trace?.cause) entry.printed.cause = trace.cause.line;
    if (trace?.verdict === 'differs') Object.assign(entry.printed, explanationOf(node, sheet));
  }
  entry.diagnostics = problemsOf(node, sheet).map((problem) => locatedProblem(problem, node, sheet));
  return entry;
}

/** Every statement's result as plain data. Headings, prose and settings appear only if they have a diagnostic. */
export function resultsOf(sheet: Sheet): Results {
  const isListed = ({ block, outcome }: SheetNode) =>
    ['math', 'check', 'table', 'image', 'script'].includes(block.kind) || outcome.diagnostics.length > 0;
  const { errors, warnings, checks, printed, voided, changed, unread } = summarize(sheet);
  const review = reviewOf(sheet);
  const counts = <Key extends string>(lists: Record<Key, number[]>) =>
    Object.fromEntries(Object.entries<number[]>(lists).map(([key, lines]) => [key, lines.length])) as Record<
      Key,
      number
    >;
  return {
    lines: sheet.nodes.filter(isListed).map((node) => lineResult(node, sheet, review)),
    summary: {
      errors: errors.length,
      warnings: warnings.length,
      checks: counts(checks),
      printed: counts(printed),
    },
    ...(changed.length > 0 && {
      changedInputs: changed.map(({ line, key, original }) => ({ line, name: key, original })),
    }),
    ...(voided.length > 0 && { voided }),
    ...(unread.length > 0 && { unread }),
  };
}
