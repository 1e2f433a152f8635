// `original: t := 0.083 in` in the settings records an input, or a whole table, as in the original.
import { downstreamOf, type Sheet, type SheetNode } from '../../engine';
import { sameValue, type Value } from '../../functions/value';
import { codeTokens } from '../../language/blocks';
import { formulaIn } from '../../language/editing/fields';
import { cancel, Quantity } from '../../units/quantity';
import { changesIn, readersOfChanges } from './table-changes';
import { isTypedTable, recordOf, rowsInRecord, rowsOf } from './table-record';

export interface ChangedInput {
  readonly node: SheetNode;
  /** The name, with `#2` for its second definition. */
  readonly key: string;
  readonly original: string;
}

/** A change is named cell by cell up to this many, and beyond it by its table. */
const MOST_CELLS_NAMED = 6;

/** What the original gives, as against what is computed from it. */
export function isGiven(node: SheetNode): boolean {
  return node.isInput || isTypedTable(node);
}

/** On one line, as `original` records it. */
export function formulaOf(node: SheetNode): string {
  return isTypedTable(node) ? recordOf(rowsOf(node)) : formulaIn(node.block.text);
}

export function keyOf(node: SheetNode, sheet: Sheet): string {
  const { name } = node.block.defines!;
  const position = sheet.names.definitionsOf(name).indexOf(node);
  return position > 0 ? `${name}#${position + 1}` : name;
}

export function definitionAt(key: string, sheet: Sheet): SheetNode | undefined {
  const [name, position = 1] = key.split('#') as [string, string?];
  const node = sheet.names.definitionsOf(name)[Number(position) - 1];
  if (!node || node.parent) return undefined;
  const isVariable = node.block.kind === 'math' && node.block.defines?.kind === 'variable';
  return isVariable || isTypedTable(node) ? node : undefined;
}

function isEqual(a: Value | undefined, b: Value | undefined): boolean {
  if (a instanceof Quantity && b instanceof Quantity)
    return a.dimension === b.dimension && cancel(a.value, -b.value) === 0;
  return a !== undefined && b !== undefined && sameValue(a, b);
}

/** Whether a definition no longer says what `original` does. `24 in` for `2 ft` is no change. */
export function hasChanged(node: SheetNode, original: string, sheet: Sheet): boolean {
  const rows = rowsInRecord(original);
  if (isTypedTable(node)) return rows !== undefined && formulaOf(node) !== recordOf(rows);
  if (rows) return false;
  const spelling = (text: string) =>
    codeTokens(text)
      .map((token) => token.text)
      .join(' ');
  return (
    spelling(formulaOf(node)) !== spelling(original) &&
    !isEqual(node.outcome.value, sheet.valueOfText(node, original))
  );
}

/** Where a change starts to tell: at the definition itself, or at the lines that read a changed part of a table. */
export function firstAffected({ node, original }: ChangedInput, sheet: Sheet): SheetNode[] {
  const rows = rowsInRecord(original);
  return rows ? readersOfChanges(node, rows, sheet) : [node];
}

export function reachesPrint(change: ChangedInput, sheet: Sheet): boolean {
  const reached = downstreamOf(sheet, firstAffected(change, sheet));
  return [...reached].some(({ parsed: { statement } }) => 'printed' in statement && statement.printed);
}

/** A change as it is listed: a table's by its cells and rows, where those are few. */
export function itemized(change: ChangedInput): ChangedInput[] {
  const rows = rowsInRecord(change.original);
  const parts = rows ? changesIn(change.node, rows) : [];
  if (parts.length === 0 || parts.length > MOST_CELLS_NAMED) return [change];
  return parts.map((part) => ({ ...change, ...part }));
}

export function changedInputs(sheet: Sheet): ChangedInput[] {
  return sheet.settings.originals.flatMap(({ key, formula }) => {
    const node = definitionAt(key, sheet);
    return node && hasChanged(node, formula, sheet) ? { node, key, original: formula } : [];
  });
}
