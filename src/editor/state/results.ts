import { StateEffect } from '@codemirror/state';
import { type EditorView, type PluginValue, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Block } from '../../language/blocks';
import type { Outline } from '../../language/outline';
import type { StatementView } from '../../typeset/view';
import { foldField, unfoldedBlocksIn } from './folding';
import { host } from './host';
import { outlineField, outlineIn } from './outline-field';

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
      const earlier = this.known.get(outlineIn(startState).blocks[splice.at]!);
      if (earlier) this.known.set(outline.blocks[splice.at]!, earlier);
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

  private missing(outline: Outline): number[] | undefined {
    const { state, viewport } = this.editor;
    const shown = unfoldedBlocksIn(state, viewport).map(({ index }) => index);
    if (shown.every((index) => this.isCurrent(outline.blocks[index]!))) return undefined;
    const beyond = (edge: number, step: number) =>
      Array.from({ length: MARGIN }, (_, i) => edge + step * (i + 1));
    return [...shown, ...beyond(shown[0]!, -1), ...beyond(shown.at(-1)!, 1)].filter(
      (index) => outline.blocks[index] && !this.isCurrent(outline.blocks[index]),
    );
  }

  private async ask(): Promise<void> {
    const { editor, version } = this;
    const outline = outlineIn(editor.state);
    const wanted = this.isAsking || this.isDestroyed ? undefined : this.missing(outline);
    if (!wanted) return;
    this.isAsking = true;
    this.staleTimer ??= window.setTimeout(() => editor.scrollDOM.classList.add('gp-stale'), STALE_AFTER_MS);
    const views = await editor.state.facet(host).views(outline.text, wanted);
    this.isAsking = false;
    if (this.isDestroyed || (!views && version === this.version)) return;
    if (views && version === this.version) {
      views.forEach((view, i) => this.known.set(outline.blocks[wanted[i]!]!, { view, version }));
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
