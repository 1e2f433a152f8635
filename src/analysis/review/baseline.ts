// Keeps the `original` settings in step as the inputs of a reviewed calculation are edited, and settles such changes.
import type { Sheet, SheetNode } from '../../engine';
import type { Edit } from '../../language/diagnostic';
import { partsOf } from '../../language/editing/parts';
import { addSetting } from '../../language/editing/settings-edit';
import { startOf } from '../source';
import { definitionAt, formulaOf, hasChanged, isGiven, keyOf, reachesPrint } from './originals';
import { reviewOf } from './review';
import { isTypedTable, rowsInRecord, textWithRows } from './table-record';

function countPrints({ nodes }: Sheet): { right: number; wrong: number } {
  let right = 0;
  let wrong = 0;
  for (const { outcome } of nodes) {
    if (outcome.audit?.verdict === 'differs') wrong++;
    else if (outcome.audit) right++;
  }
  return { right, wrong };
}

/**
 * Watches a sheet being edited, to tell a departure from the original inputs from the mending of a mistyped
 * one: the first turns prints that agreed into prints that differ.
 */
export class Baseline {
  /** Each input's formula when the prints last fitted best. */
  private readonly formulas = new Map<string, string>();
  private readonly lastSeen = new WeakMap<SheetNode, string>();
  /** Those of `formulas` whose inputs have been edited since. */
  private readonly edited = new Map<string, string>();
  private counts = { right: 0, wrong: 0 };
  private wereChanged = new Set<string>();

  /** Call after every update. Gives the edits to the settings that keep `original` in step with the inputs. */
  observe(sheet: Sheet): Edit[] {
    const counts = countPrints(sheet);
    if (counts.right + counts.wrong + this.counts.right === 0) return [];
    this.noteEdits(sheet);
    const recorded = new Set(sheet.settings.originals.map(({ key }) => key));
    const departed = [...this.edited].filter(([key, formula]) => {
      if (recorded.has(key)) return false;
      const node = definitionAt(key, sheet);
      if (node?.outcome.value === undefined) return true;
      if (!hasChanged(node, formula, sheet)) return false;
      // Cells that no print rests on may be edited freely.
      return !isTypedTable(node) || reachesPrint({ node, key, original: formula }, sheet);
    });
    const settled = departed.filter(([key]) => definitionAt(key, sheet)?.outcome.value !== undefined);
    const fitsWorse = counts.right < this.counts.right && counts.wrong > this.counts.wrong;
    if (settled.length && fitsWorse) {
      const records = settled.map(([key, formula]) => `original: ${key} := ${formula}`);
      return [addSetting(sheet.outline.text, records.join('\n'))];
    }
    if (departed.length === 0 || counts.right > this.counts.right) this.adopt(sheet, counts);

    const changed = new Set(reviewOf(sheet).changed.map(({ key }) => key));
    const restored = sheet.settings.originals.filter(
      ({ key }) => this.wereChanged.has(key) && !changed.has(key) && definitionAt(key, sheet),
    );
    this.wereChanged = new Set([
      ...changed,
      ...[...this.wereChanged].filter((key) => !definitionAt(key, sheet)),
    ]);
    return removeOriginals(sheet, restored);
  }

  private noteEdits(sheet: Sheet): void {
    for (const node of sheet.nodes) {
      if (node.block.defines?.kind !== 'variable' || this.lastSeen.get(node) === node.block.text) continue;
      this.lastSeen.set(node, node.block.text);
      const key = keyOf(node, sheet);
      const formula = this.formulas.get(key);
      if (formula !== undefined) this.edited.set(key, formula);
      else if (isGiven(node) && node.outcome.value !== undefined) this.formulas.set(key, formulaOf(node));
    }
  }

  private adopt(sheet: Sheet, counts: Baseline['counts']): void {
    for (const key of this.edited.keys()) {
      const node = definitionAt(key, sheet);
      if (node && isGiven(node)) this.formulas.set(key, formulaOf(node));
      else this.formulas.delete(key);
    }
    this.edited.clear();
    // A broken line takes prints out of both counts for a moment, and must not lower the mark.
    if (counts.right >= this.counts.right || !sheet.nodes.some(({ outcome }) => outcome.brokenAt))
      this.counts = counts;
  }
}

function removeOriginals({ settings, outline }: Sheet, originals = settings.originals): Edit[] {
  const edits = originals.map(({ from, to }) => ({ from, to: to + 1, insert: '' }));
  const [block] = outline.blocks;
  if (!block || edits.length === 0) return [];
  const { length } = block.text;
  const removed = edits.reduce((sum, { from, to }) => sum + (to - from), 0);
  const leavesOnlyFences = length - removed === '---\n---'.length;
  return leavesOnlyFences ? [{ from: 0, to: Math.min(length + 1, outline.text.length), insert: '' }] : edits;
}

function restoreInputs(sheet: Sheet): Edit[] {
  return reviewOf(sheet).changed.map(({ node, original }) => {
    const start = startOf(node, sheet);
    const rows = rowsInRecord(original);
    if (rows) return { from: start, to: start + node.block.text.length, insert: textWithRows(node, rows) };
    const { from, to } = partsOf(node.block.text).formula;
    return { from: start + from, to: start + to, insert: original };
  });
}

function dropVoidedPrints(sheet: Sheet): Edit[] {
  return [...reviewOf(sheet).exempt].flatMap((node) => {
    const { statement } = node.parsed;
    const { audit } = node.outcome;
    const span = partsOf(node.block.text).printed;
    if (!('printed' in statement) || !statement.printed || !span) return [];
    // The print also chose the display unit, where its unit fitted.
    const unit = !statement.display && audit?.inPrintedUnits !== undefined ? audit.unit?.text : undefined;
    const start = startOf(node, sheet);
    const kept = node.block.text.slice(0, span.from).trimEnd();
    return { from: start + kept.length, to: start + span.to, insert: unit ? ` -> ${unit}` : '' };
  });
}

/** What can be done about changed inputs: go back, drop the prints that they void, or keep them as the original's. */
export type Resolution = 'restore' | 'drop' | 'keep';

export function resolveChanges(sheet: Sheet, resolution: Resolution): Edit[] {
  const removals = removeOriginals(sheet);
  if (resolution === 'restore') return [...removals, ...restoreInputs(sheet)];
  if (resolution === 'drop') return [...removals, ...dropVoidedPrints(sheet)];
  return removals;
}
