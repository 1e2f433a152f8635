// Sets each result that an imported file states beside what the sheet computes for it.
import { displayValue } from '../../analysis/results/display';
import { type LineResult, resultsOf } from '../../analysis/results/results';
import { reviewOf } from '../../analysis/review/review';
import { Sheet, type SheetNode, type Verdict, subjectOf } from '../../engine';
import { itemsOf } from '../../functions/value';
import type { ImportedSheet } from '../format';
import type { Origin, StatedResult, StatedValue } from './origin';

/** One entry of `import --json`. */
export interface AccountedResult {
  origin: Origin;
  line?: number | undefined;
  name?: string | undefined;
  /** What the sheet computes, in `unit`. */
  value?: StatedValue | undefined;
  unit?: string | undefined;
  printed?: StatedValue | undefined;
  /** Only where the result has another dimension or shape than the print, and so cannot be put on its scale. */
  printedUnit?: string | undefined;
  verdict?: Verdict | 'unread' | undefined;
}

interface Print {
  readonly value: StatedValue;
  readonly unit: string | undefined;
}

interface Computed {
  readonly node: SheetNode;
  readonly result: LineResult;
}

function isList(value: StatedValue): value is readonly StatedValue[] {
  return Array.isArray(value);
}

function flattened(value: StatedValue): StatedValue[] {
  return isList(value) ? value.flatMap(flattened) : [value];
}

/** `items` laid out like `model`; nothing if their numbers differ. */
function shapedLike(model: StatedValue, items: readonly StatedValue[]): StatedValue | undefined {
  if (flattened(model).length !== items.length) return undefined;
  const rest = items.values();
  const fill = (part: StatedValue): StatedValue =>
    isList(part) ? part.map(fill) : (rest.next().value ?? part);
  return fill(model);
}

function computedLines(sheet: Sheet): Map<number, Computed> {
  const results = new Map(resultsOf(sheet).lines.map((result) => [result.line, result]));
  const lines = new Map<number, Computed>();
  for (const node of sheet.nodes) {
    const result = results.get(node.line);
    if (result) lines.set(node.line, { node, result });
  }
  return lines;
}

function printOn({ node, result }: Computed): Print | undefined {
  const { statement } = node.parsed;
  if (!result.printed || !('printed' in statement)) return undefined;
  const first = statement.printed?.rows[0]?.[0];
  const phrase = typeof first === 'object' ? first.unit : undefined;
  return { value: result.printed.value, unit: phrase ? node.block.text.slice(phrase.from, phrase.to) : '' };
}

/** Reads text as the language reads what follows `=`. */
function readPrint(text: string): Print | undefined {
  const line = computedLines(new Sheet(`0 = ${text}`)).get(1);
  return line && printOn(line);
}

function printOf({ printed }: StatedResult): Print | undefined {
  if (typeof printed !== 'string') return printed;
  const print = readPrint(printed);
  if (print) return print;
  // A number still counts where its unit is not one of ours.
  const bare = readPrint(printed.replace(/ .*/, ''));
  return bare && { value: bare.value, unit: undefined };
}

/** The elements of a line's result, each in the unit of its print. */
function inPrintedUnits({ outcome }: SheetNode, { settings }: Sheet): StatedValue[] | undefined {
  const converted = outcome.audit?.inPrintedUnits;
  if (converted === undefined) return undefined;
  const figures = itemsOf(converted).flatMap((item) =>
    displayValue([item], { settings, keepUnits: true }).rows.flat(),
  );
  return figures.map(({ value }) => value);
}

/** The text of a line's formula; or where that is only a name, of the formula that it leads back to. */
function formulaBehind(node: SheetNode): string | undefined {
  let source: SheetNode | undefined = node;
  while (source && 'expr' in source.parsed.statement) {
    const { kind, from, to } = source.parsed.statement.expr;
    if (kind !== 'name') return source.block.text.slice(from, to);
    source = source.uses[0];
  }
  return undefined;
}

/** Whether `value` is just a number that the sheet writes out, not even converted to another unit. */
function isCopied(node: SheetNode, value: StatedValue): boolean {
  const formula = formulaBehind(node);
  const written = formula && readPrint(formula);
  const digits = (each: StatedValue) =>
    JSON.stringify(flattened(each), (_, item) => (typeof item === 'number' ? item.toPrecision(12) : item));
  return !!written && digits(written.value) === digits(value);
}

function nameOn({ node, result }: Computed): string | undefined {
  return result.name ?? subjectOf(node)?.block.defines?.name;
}

/** Of a result that became several prints, the worst decides. */
function verdictOn(lines: readonly Computed[]): Verdict | undefined {
  const verdicts = lines.map(({ result }) => result.printed?.verdict);
  if (verdicts.includes('differs')) return 'differs';
  if (verdicts.includes('unsure')) return 'unsure';
  const doubtful = verdicts.filter((verdict) => verdict !== 'agrees');
  if (doubtful.length === 0) return 'agrees';
  return doubtful.find((verdict) => verdict !== 'rounding') ?? doubtful[0];
}

/** A print that only restates a value on trust is compared with nothing that we computed. */
function isCompared(node: SheetNode, sheet: Sheet): boolean {
  const review = reviewOf(sheet);
  return node.outcome.audit !== undefined && (review.exempt.has(node) || review.traceOf(node) !== undefined);
}

function accountOf(stated: StatedResult, computed: Map<number, Computed>, sheet: Sheet): AccountedResult {
  const lines = stated.lines.flatMap((line) => computed.get(line) ?? []);
  const [first] = lines;
  const place = {
    origin: stated.origin,
    line: stated.lines[0],
    name: stated.name ?? (first && nameOn(first)),
  };
  if (stated.kind === 'input') return { ...place, value: first?.result.value, unit: first?.result.unit };

  const print = printOf(stated) ?? (first && printOn(first));
  const unread = { ...place, unit: print?.unit, printed: print?.value, verdict: 'unread' } as const;
  const isComputed =
    lines.length === stated.lines.length && lines.every(({ node }) => isCompared(node, sheet));
  if (!stated.isCompared || !first || !print || !isComputed) return unread;

  const verdict = verdictOn(lines);
  const items = lines.flatMap(({ node }) => inPrintedUnits(node, sheet) ?? []);
  const value = shapedLike(print.value, items);
  if (value === undefined) {
    const own = lines.length > 1 ? lines.map(({ result }) => result.value ?? []) : first.result.value;
    return {
      ...place,
      value: own,
      unit: first.result.unit,
      printed: print.value,
      printedUnit: print.unit,
      verdict,
    };
  }
  const confirms = verdict === 'agrees' || verdict === 'rounding';
  if (confirms && stated.kind !== 'stored' && isCopied(first.node, value)) return unread;
  const unit = first.node.outcome.audit?.unit?.text ?? '';
  return { ...place, value, unit, printed: print.value, verdict };
}

/** One entry for each result in the file that `sheet` was imported from. */
export function accountFor(imported: ImportedSheet, sheet: Sheet): AccountedResult[] {
  const computed = computedLines(sheet);
  const ownPrints = () =>
    [...computed]
      .filter(([, { result }]) => result.printed)
      .map(([line]) => ({ origin: { line }, lines: [line], isCompared: true }));
  return (imported.results ?? ownPrints()).map((stated) => accountOf(stated, computed, sheet));
}
