import { type EditorView, type PluginValue, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import { wasAnswered } from '../state/results';
import { isPainted, widgetsIn } from './statement-widget';

/** Statements out of sight are painted a few at a time, and only once those in sight have been drawn. */
const PER_TURN = 3;
const FIRST_TURN_AFTER_MS = 120;
const BETWEEN_TURNS_MS = 16;

/** Paints fresh results into the page. Whatever is in sight is painted at once, so no old number stands beside a new one. */
class Repainter implements PluginValue {
  private timer: number | undefined;

  constructor(private readonly editor: EditorView) {}

  update(update: ViewUpdate): void {
    const delay = update.docChanged || wasAnswered(update) ? FIRST_TURN_AFTER_MS : undefined;
    // The page may not be read or changed until the update is over.
    queueMicrotask(() => this.paint(0, delay));
  }

  /** Paints what is in sight and `extra` statements beyond, nearest first. A `delay` puts off the next turn. */
  paint(extra = 0, delay?: number): void {
    const { editor } = this;
    const waiting = widgetsIn(editor).filter(({ element }) => !isPainted(element, editor));
    if (waiting.length === 0) return;
    const sight = editor.scrollDOM.getBoundingClientRect();
    const byDistance = waiting
      .map((each) => {
        const { top, bottom } = each.element.getBoundingClientRect();
        return { ...each, distance: Math.max(0, top - sight.bottom, sight.top - bottom) };
      })
      .sort((a, b) => a.distance - b.distance);
    const count = byDistance.filter(({ distance }) => distance === 0).length + extra;
    for (const { widget, element } of byDistance.slice(0, count))
      if (widget.paint(element, editor)) editor.requestMeasure();
    if (delay !== undefined) this.cancelTurn();
    if (count < waiting.length) this.timer ??= window.setTimeout(() => this.takeTurn(), delay);
  }

  private takeTurn(): void {
    this.timer = undefined;
    this.paint(PER_TURN, BETWEEN_TURNS_MS);
  }

  destroy(): void {
    this.cancelTurn();
  }

  private cancelTurn(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}

export const repaint = ViewPlugin.fromClass(Repainter, {
  eventObservers: {
    scroll() {
      this.paint();
    },
  },
});
