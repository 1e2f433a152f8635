import type { Sheet, SheetNode } from '../../engine';
import type { Edit } from '../../language/diagnostic';
import { partsOf } from '../../language/parts';
import { addSetting } from '../../language/settings-edit';
import { definitionAt, formulaOf, hasChanged, keyOf } from './originals';
import { reviewOf } from './review';

function countPrints({ nodes }: Sheet): { right: number; wrong: number } {
  let [right, wrong] = [0, 0];
  for (const { outcome } of nodes) {
    if (outcome.audit?.verdict === 'differs') wrong++;
    else if (outcome.audit) right++;
  }
  return { right, wrong };
}

/**
 * Watches a sheet being edited, to tell a departure from the vendor's inputs from the mending of a mistyped
 * one: the first turns prints that agreed into prints that differ.
 */
export class Baseline {
  /** Each input's formula when the prints last fitted best. */
  private readonly formulas = new Map<string, string>();
  private readonly lastSeen = new WeakMap<SheetNode, string>();
  /** The keys of inputs that have been edited since. */
  private readonly edited = new Set<string>();
  private counts = { right: 0, wrong: 0 };
  private wereChanged = new Set<string>();

  /** Call after every update. Gives the edits to the settings that keep `original` in step with the inputs. */
  observe(sheet: Sheet): Edit[] {
    const counts = countPrints(sheet);
    if (counts.right + counts.wrong + this.counts.right === 0) return [];
    this.noteEdits(sheet);
    const recorded = new Set(sheet.settings.originals.map(({ key }) => key));
    const departed = [...this.edited].filter((key) => {
      const node = definitionAt(key, sheet);
      return (
        !recorded.has(key) &&
        (node?.outcome.value === undefined || hasChanged(node, this.formulas.get(key)!, sheet))
      );
    });
    const settled = departed.filter((key) => definitionAt(key, sheet)?.outcome.value !== undefined);
    if (settled.length && counts.right < this.counts.right && counts.wrong > this.counts.wrong)
      return [
        addSetting(
          sheet.outline.text,
          settled.map((key) => `original: ${key} := ${this.formulas.get(key)}`).join('\n'),
        ),
      ];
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
      if (this.formulas.has(key)) this.edited.add(key);
      else if (node.isInput && node.outcome.value !== undefined) this.formulas.set(key, formulaOf(node));
    }
  }

  private adopt(sheet: Sheet, counts: Baseline['counts']): void {
    for (const key of this.edited) {
      const node = definitionAt(key, sheet);
      if (node?.isInput) this.formulas.set(key, formulaOf(node));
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
  const { length } = outline.blocks[0]!.text;
  const isAllThereIs =
    edits.length > 0 &&
    edits.reduce((left, { from, to }) => left - (to - from), length) === '---\n---'.length;
  return isAllThereIs ? [{ from: 0, to: Math.min(length + 1, outline.text.length), insert: '' }] : edits;
}

/** What can be done about changed inputs: go back, drop the prints that they void, or keep them as the vendor's. */
export type Resolution = 'restore' | 'drop' | 'keep';

export function resolveChanges(sheet: Sheet, resolution: Resolution): Edit[] {
  const { changed, exempt } = reviewOf(sheet);
  const within = (node: SheetNode, from: number, to: number, insert: string) => {
    const start = sheet.outline.starts[node.index]!;
    return { from: start + from, to: start + to, insert };
  };
  const restore = () =>
    changed.map(({ node, original }) => {
      const { from, to } = partsOf(node.block.text).formula;
      return within(node, from, to, original);
    });
  const drop = () =>
    [...exempt].flatMap((node) => {
      const { statement } = node.parsed;
      const span = partsOf(node.block.text).printed;
      if (!('printed' in statement) || !statement.printed || !span) return [];
      // The print also chose the display unit, where its unit fitted.
      const unit =
        !statement.display &&
        node.outcome.audit?.inPrintedUnits !== undefined &&
        node.outcome.audit.unit?.text;
      return within(
        node,
        node.block.text.slice(0, span.from).trimEnd().length,
        span.to,
        unit ? ` -> ${unit}` : '',
      );
    });
  return [
    ...removeOriginals(sheet),
    ...(resolution === 'restore' ? restore() : resolution === 'drop' ? drop() : []),
  ];
}
