import { StateEffect } from '@codemirror/state';
import { type EditorView, type PluginValue, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Block } from '../../language/blocks';
import type { Outline } from '../../language/outline';
import type { StatementView } from '../../typeset/view';
import { foldField, unfoldedBlocksIn } from './folding';
import { host } from './host';
import { outlineField, outlineIn, placeBlock, type PlacedBlock } from './outline-field';

/** Dispatch this when results may have changed though the text has not. */
export const recompute = StateEffect.define<null>();

/** Dispatched when fresh views have come. */
export const answered = StateEffect.define<null>();

/** Statements beyond the viewport that are fetched with it, so that slow scrolling never waits. */
const MARGIN = 8;

/** An answer that takes less time than this replaces the old numbers without their being greyed first. */
const STALE_AFTER_MS = 150;

/** Fetches the views of the statements on screen, one request at a time, and drops answers to an older text. */
class Results implements PluginValue {
  private readonly known = new WeakMap<Block, { view: StatementView; version: number }>();
  /** The latest update only moved the window. */
  isScrolling = false;
  private version = 0;
  private isAsking = false;
  private isDestroyed = false;
  private staleTimer: number | undefined;

  constructor(private readonly editor: EditorView) {
    queueMicrotask(() => void this.ask());
  }

  /** The last view of a statement. While it is being typed, that is the view of its earlier text. */
  viewOf(block: Block): StatementView | undefined {
    return this.known.get(block)?.view;
  }

  isCurrent(block: Block): boolean {
    return this.known.get(block)?.version === this.version;
  }

  update({ docChanged, viewportChanged, transactions, startState: before, state: after }: ViewUpdate): void {
    this.isScrolling = transactions.length === 0;
    for (const { startState, state, docChanged: isEdit } of transactions) {
      const { outline, splice } = state.field(outlineField);
      if (!isEdit || !splice?.removed || !splice.inserted) continue;
      const earlier = this.known.get(placeBlock(outlineIn(startState), splice.at).block);
      if (earlier) this.known.set(placeBlock(outline, splice.at).block, earlier);
    }
    const isOutdated =
      docChanged || transactions.some(({ effects }) => effects.some((each) => each.is(recompute)));
    if (isOutdated) this.version++;
    if (isOutdated || viewportChanged || before.field(foldField) !== after.field(foldField))
      queueMicrotask(() => void this.ask());
  }

  destroy(): void {
    this.isDestroyed = true;
    clearTimeout(this.staleTimer);
  }

  /** The statements in and near the viewport whose views are out of date; none while all those in it are current. */
  private missing(outline: Outline): PlacedBlock[] {
    const shown = unfoldedBlocksIn(this.editor.state, this.editor.viewport);
    const first = shown[0];
    const last = shown.at(-1);
    if (!first || !last || shown.every(({ block }) => this.isCurrent(block))) return [];
    const beyond = (edge: PlacedBlock, step: number) =>
      Array.from({ length: MARGIN }, (_, i) => edge.index + step * (i + 1))
        .filter((index) => index >= 0 && index < outline.blocks.length)
        .map((index) => placeBlock(outline, index));
    return [...shown, ...beyond(first, -1), ...beyond(last, 1)].filter(({ block }) => !this.isCurrent(block));
  }

  private async ask(): Promise<void> {
    const { editor, version } = this;
    const outline = outlineIn(editor.state);
    if (this.isAsking || this.isDestroyed) return;
    const wanted = this.missing(outline);
    if (wanted.length === 0) return;
    this.isAsking = true;
    this.staleTimer ??= window.setTimeout(() => editor.scrollDOM.classList.add('gp-stale'), STALE_AFTER_MS);
    const indices = wanted.map(({ index }) => index);
    const views = await editor.state.facet(host).views(outline.text, indices);
    this.isAsking = false;
    if (this.isDestroyed || (!views && version === this.version)) return;
    if (views && version === this.version) {
      for (const [i, { block }] of wanted.entries()) {
        const view = views[i];
        if (view) this.known.set(block, { view, version });
      }
      clearTimeout(this.staleTimer);
      this.staleTimer = undefined;
      editor.scrollDOM.classList.remove('gp-stale');
      editor.dispatch({ effects: answered.of(null) });
    }
    return this.ask();
  }
}

export const results = ViewPlugin.fromClass(Results);

export function wasAnswered({ transactions }: ViewUpdate): boolean {
  return transactions.some(({ effects }) => effects.some((effect) => effect.is(answered)));
}
