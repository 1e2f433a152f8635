// A sheet's results as plain data: what `evaluate` returns and `check --json` prints. These shapes are public.
import { MOST_DOUBTS, type Sheet, type SheetNode, type Verdict } from '../../engine';
import { doubtsOf } from '../review/doubts';
import type { Printed, PrintedItem } from '../../language/syntax';
import { commentOn, type Explanation, explanationOf } from '../review/findings';
import { type Review, reviewOf } from '../review/review';
import { findingText, statedFindingsOf } from '../review/stated-findings';
import { startOf } from '../source';
import { shownColumns } from './columns';
import { type Display, displayResult, displayText, literalInput } from './display';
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
  check?: {
    status: CheckStatus;
    ratio?: number;
    /** The lines with a warning or an unsure reading that the check rests on, its own among them. Missing where there are none. */
    doubts?: number[];
    /** `doubts` has only the first hundred. */
    hasMoreDoubts?: true;
  };
  printed?: { text: string; value: ResultValue; verdict?: Verdict; cause?: number } & Partial<Explanation>;
  diagnostics: LocatedDiagnostic[];
}

export interface Results {
  lines: LineResult[];
  summary: {
    errors: number;
    warnings: number;
    checks: Record<CheckStatus, number>;
    /** How many of the checks that pass have doubts. Missing where none has. */
    inDoubt?: number;
    printed: Record<Verdict, number>;
    /** How many lines `> Finding: …` the sheet has. Missing where it has none. */
    findings?: number;
  };
  /** Those lines. `about` is the line of the statement that one stands under. */
  findings?: { line: number; about: number; text: string; comment?: string }[];
  /** Inputs that are no longer as the `original` setting records them. */
  changedInputs?: { line: number; name: string; original: string }[];
  /** The lines whose printed values no longer apply. */
  voided?: number[];
  /** The lines that an import could not read. */
  unread?: number[];
  /** The lines whose values an import took on trust. */
  onTrust?: number[];
}

function shaped(shape: Display['shape'], rows: Element[][]): ResultValue {
  if (shape === 'matrix') return rows;
  const elements = rows.flat();
  return shape === 'vector' ? elements : elements[0]!;
}

function printedElement(item: PrintedItem): Element {
  if (typeof item !== 'object') return item;
  return item.imaginary ? { re: item.amount, im: item.imaginary.amount } : item.amount;
}

function printedValue({ shape, rows }: Printed): ResultValue {
  return shaped(
    shape,
    rows.map((row) => row.map(printedElement)),
  );
}

/** The span counts from the start of its statement, and that of a fix may reach back into the lines above. */
function locate(sheet: Sheet, node: SheetNode, span: { from: number; to: number }): TextSpan {
  const { text } = sheet.outline;
  const start = startOf(node, sheet);
  const breaksBetween = (from: number, to: number) => text.slice(from, to).split('\n').length - 1;
  const position = (at: number) => {
    const line = at < start ? node.line - breaksBetween(at, start) : node.line + breaksBetween(start, at);
    const lineStart = at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
    return { line, column: at - lineStart + 1 };
  };
  const end = position(start + span.to);
  return { ...position(start + span.from), endLine: end.line, endColumn: end.column };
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

/** A line's diagnostics are added last, so that they stand last in the JSON. */
type Entry = Omit<LineResult, 'diagnostics'>;

function addValue(entry: Entry, node: SheetNode, sheet: Sheet): void {
  const columns = shownColumns(node, sheet.settings);
  if (columns) {
    entry.columns = columns.map(({ name, display }) => ({
      name,
      value: display.rows.flat().map((figure) => figure.value),
      unit: display.unit?.text ?? '',
      text: displayText(display),
    }));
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

function checkResult(status: CheckStatus, node: SheetNode, sheet: Sheet): NonNullable<Entry['check']> {
  const ratio = node.outcome.check?.ratio;
  const doubts = doubtsOf(node, sheet);
  return {
    status,
    ...(ratio !== undefined && { ratio }),
    ...(doubts.length > 0 && { doubts: doubts.slice(0, MOST_DOUBTS) }),
    ...(doubts.length > MOST_DOUBTS && { hasMoreDoubts: true }),
  };
}

function lineResult(node: SheetNode, sheet: Sheet, review: Review): LineResult {
  const { statement, description } = node.parsed;
  const comment = commentOn(node, sheet);
  const status = checkStatus(node);
  const entry: Entry = { line: node.line };
  if (node.block.defines) entry.name = node.block.defines.name;
  const names = node.exports.flatMap(({ block: { defines } }) =>
    defines && !defines.isSpoiled ? defines.name : [],
  );
  if (names.length) entry.names = names;
  if (description) entry.description = description;
  if (comment) entry.comment = comment;
  addValue(entry, node, sheet);
  if (status) entry.check = checkResult(status, node, sheet);
  if ('printed' in statement && statement.printed) {
    const trace = review.traceOf(node);
    entry.printed = { text: statement.printed.text, value: printedValue(statement.printed) };
    if (trace) entry.printed.verdict = trace.verdict;
    if (trace?.cause) entry.printed.cause = trace.cause.line;
    if (trace?.verdict === 'differs') Object.assign(entry.printed, explanationOf(node, sheet));
  }
  const diagnostics = problemsOf(node, sheet).map((problem) => locatedProblem(problem, node, sheet));
  return { ...entry, diagnostics };
}

/** Every statement's result as plain data. Headings, prose and settings appear only if they have a diagnostic. */
export function resultsOf(sheet: Sheet): Results {
  const isListed = ({ block, outcome }: SheetNode) =>
    ['math', 'check', 'table', 'image', 'script'].includes(block.kind) || outcome.diagnostics.length > 0;
  const { errors, warnings, checks, inDoubt, printed, voided, changed, unread, onTrust } = summarize(sheet);
  const review = reviewOf(sheet);
  const findings = statedFindingsOf(sheet).map((finding) => {
    const { line, about, comment } = finding;
    return { line, about, text: findingText(finding), ...(comment && { comment }) };
  });
  return {
    lines: sheet.nodes.filter(isListed).map((node) => lineResult(node, sheet, review)),
    summary: {
      errors: errors.length,
      warnings: warnings.length,
      checks: { pass: checks.pass.length, fail: checks.fail.length, error: checks.error.length },
      ...(inDoubt.length > 0 && { inDoubt: inDoubt.length }),
      printed: {
        agrees: printed.agrees.length,
        rounding: printed.rounding.length,
        carried: printed.carried.length,
        unsure: printed.unsure.length,
        differs: printed.differs.length,
      },
      ...(findings.length > 0 && { findings: findings.length }),
    },
    ...(findings.length > 0 && { findings }),
    ...(changed.length > 0 && {
      changedInputs: changed.map(({ line, key, original }) => ({ line, name: key, original })),
    }),
    ...(voided.length > 0 && { voided }),
    ...(unread.length > 0 && { unread }),
    ...(onTrust.length > 0 && { onTrust }),
  };
}
