// The `table` statement, and the drop-downs whose choices come from a list or a column of a table.
import { holds } from '../../functions/operators';
import { Table } from '../../functions/tables/table';
import { type Item, itemsOf, type Value } from '../../functions/value';
import { readColumnHead } from '../../language/tables/column-head';
import { fail, replaceWith, warning } from '../../language/diagnostic';
import { quote } from '../../language/lexer';
import { nearest } from '../../language/names';
import type { Expr, StatementOf } from '../../language/syntax';
import { withUnitsInHeader } from '../../language/tables/unit-row';
import { CalcError } from '../../base/errors';
import { Quantity } from '../../units/quantity';
import { quantityText } from '../../units/text';
import type { Binder } from '../graph/binder';
import { compileExpression } from './expression';
import { doubtTableUnits } from './table-units';
import { compileUnit } from './unit';
import type { Program, SheetNode } from '../graph/node';
import type { Run } from '../run/run';

export function compileTable({ name, source }: StatementOf<'table'>, binder: Binder): Program {
  const grid = 'file' in source ? binder.readFile(source, (files) => files.table(source.file)) : source;
  const { header, rows } = withUnitsInHeader(grid, binder);
  const { text } = binder.node.block;
  const heads = header.map((whole, i) => {
    const head = readColumnHead(whole, binder);
    const typed = grid.header[i] ?? whole;
    const from = 'file' in source ? source.from : text.indexOf(typed, text.indexOf('\n'));
    const span = 'file' in source ? source : { from, to: from + typed.length };
    const isInPlace = !('file' in source) && typed === whole;
    const hasNumbers = () => from >= 0 && rows.some((row) => /^\s*[-−]?\.?\d/.test(row[i] ?? ''));
    if (head.doubt && hasNumbers()) {
      const fixes = isInPlace ? head.doubt.spellings.map((each) => replaceWith(span, each)) : [];
      binder.warnings.push(warning('ambiguous-power', head.doubt.message, span, fixes));
    } else if (head.unknownUnit && hasNumbers()) {
      const message = `\`${head.unknownUnit}\` in the header \`${whole}\` is not a unit, so the numbers under it cannot be used.`;
      binder.warnings.push(warning('unknown-unit', message, span));
    }
    const within = (name: string) => {
      if (!isInPlace) return span;
      const start = from + typed.lastIndexOf(name);
      return { from: start, to: start + name.length };
    };
    const factors = head.unit?.factors.map((factor) => ({ ...factor, ...within(factor.name) }));
    return { ...head, header: whole, unit: factors && compileUnit({ ...span, factors }, binder) };
  });
  doubtTableUnits({ header, rows }, source, binder);
  return () => ({
    value: new Table(
      name,
      heads.map((head) => ({ ...head, unit: head.unit?.() })),
      rows,
    ),
  });
}

/** One entry of a drop-down: how it reads, and how it is typed. */
export interface Choice {
  readonly label: string;
  readonly source: string;
  readonly isChosen?: boolean;
}

function choiceOf(item: Item): Choice {
  const label = item instanceof Quantity ? quantityText(item, 14) : String(item);
  return { label, source: typeof item === 'string' ? quote(item) : label };
}

function isSame(a: Item, b: Value): boolean {
  if (a instanceof Quantity && b instanceof Quantity) return a.dimension === b.dimension && holds(a, '==', b);
  return typeof a === 'string' && typeof b === 'string' ? a.trim() === b.trim() : a === b;
}

export function choicesOf({ outcome: { choices, value } }: SheetNode): Choice[] | undefined {
  if (!choices || value === undefined) return undefined;
  const all = choices.map((item) => ({ ...choiceOf(item), isChosen: isSame(item, value) }));
  return [...new Map(all.map((choice) => [choice.source, choice])).values()];
}

/** Gives the options of a drop-down, having checked that the chosen value is one of them. */
export function compileChoices(
  chosen: Expr,
  choices: Expr,
  binder: Binder,
): (value: Value, run: Run) => readonly Item[] {
  const code = compileExpression(choices, binder);
  return (value, run) => {
    const before = run.reads?.length ?? 0;
    const items = itemsOf(run.tolerating(code));
    // Offering a column does not use its rows.
    const [read] = run.reads?.splice(before) ?? [];
    run.diagnostics &&= run.diagnostics.filter(
      ({ code, from }) => code !== 'total-row' || from < choices.from,
    );
    const isKeys =
      typeof value === 'string' && choices.kind === 'member' && read?.column === 0 && read.row === undefined;
    const all = isKeys
      ? read.table.keys.filter(Boolean)
      : items.filter((item) => !(item instanceof CalcError));
    if (all.some((item) => typeof item === 'object' && !(item instanceof Quantity)))
      fail(
        'wrong-type',
        'The choices must be a list of values, or a column of a table such as `steel.grade`.',
        choices,
      );
    if (all.some((item) => isSame(item, value))) return all;
    const sources = new Set(all.map((item) => choiceOf(item).source));
    const typed = binder.node.block.text.slice(chosen.from, chosen.to);
    const near = nearest(typed, sources, 4, Infinity);
    const list = `${sources.size > near.length ? 'The nearest' : 'They are'}: ${near.map((each) => `\`${each}\``).join(', ')}.`;
    const fixes = near.map((each) => replaceWith(chosen, each));
    return fail(
      'not-a-choice',
      `\`${typed}\` is not one of the choices. ${near.length ? list : 'There are none.'}`,
      chosen,
      fixes,
    );
  };
}
