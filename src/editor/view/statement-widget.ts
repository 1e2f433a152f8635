import { type EditorView, WidgetType } from '@codemirror/view';
import morphdom from 'morphdom';
import type { Block, BlockKind } from '../../language/blocks';
import { escapeHtml } from '../../typeset/html/escape';
import { texOf } from '../../typeset/tex';
import type { StatementView } from '../../typeset/view';
import { DRAW, type Role } from './drawing';
import { host } from '../state/host';
import { results } from '../state/results';

const TYPICAL_HEIGHTS: Partial<Record<BlockKind, number>> = {
  settings: 110,
  heading: 46,
  check: 44,
  math: 36,
  image: 260,
};

/** What acts on a click, and so must not open its statement for editing. */
export const CONTROLS = 'a, button, summary, .gp-row:not(.gp-check) .gp-result';

interface Painted {
  readonly widget: StatementWidget;
  readonly view: StatementView | undefined;
  readonly html: string;
  readonly result: string | undefined;
}

const painted = new WeakMap<Element, Painted>();

/** Beyond this many new statements, and while scrolling, they wait for `repaint`. */
const MOST_PAINTED_AT_ONCE = 2;
let paintedAtOnce = 0;

/** Changes only the nodes that differ, since laying out a formula afresh costs far more than a new number in it. */
function setContent(element: HTMLElement, html: string): void {
  const fresh = document.createElement('div');
  fresh.innerHTML = html;
  morphdom(element, fresh, { childrenOnly: true, onBeforeElUpdated: (from, to) => !from.isEqualNode(to) });
}

const FLASH_MS = 1600;
const flashes = new WeakMap<Element, number>();

/** By a timer, since an animation would have the page restyled at every frame while the user types on. */
function flash(result: Element | null): void {
  if (!result) return;
  result.classList.add('gp-changed');
  clearTimeout(flashes.get(result));
  flashes.set(
    result,
    window.setTimeout(() => result.classList.remove('gp-changed'), FLASH_MS),
  );
}

/** The result in a form that tells whether it looks the same as another. */
function resultOf(view: StatementView | undefined): string | undefined {
  if (view?.body.kind !== 'formula') return undefined;
  const result = view.body.parts.find(({ role }) => role === 'result');
  return result && texOf(result.math);
}

/** Counts a statement towards those made in this turn, and says whether it is among the first few. */
function takeTurnToPaint(): boolean {
  if (paintedAtOnce === 0) {
    queueMicrotask(() => {
      paintedAtOnce = 0;
    });
  }
  paintedAtOnce++;
  return paintedAtOnce <= MOST_PAINTED_AT_ONCE;
}

/**
 * The place of one statement in the page. It holds no result: results are painted into its element, so
 * recomputing never rebuilds decorations, and only elements that exist, those on screen, are typeset.
 */
export class StatementWidget extends WidgetType {
  constructor(
    readonly block: Block,
    readonly role: Role,
  ) {
    super();
  }

  override eq(other: StatementWidget): boolean {
    return other.block === this.block && other.role === this.role;
  }

  override get estimatedHeight(): number {
    const { kind, text, lineCount } = this.block;
    if (this.role === 'beside') return 0;
    return TYPICAL_HEIGHTS[kind] ?? 8 + 22 * Math.max(lineCount, Math.ceil(text.length / 120));
  }

  toDOM(editor: EditorView): HTMLElement {
    const element = document.createElement('div');
    element.className = `gp-statement gp-${this.role}`;
    // Left alone, the browser would move the cursor here, and the statement would open before the click ends.
    element.addEventListener('mousedown', (event) => {
      if (this.ignoreEvent(event)) event.preventDefault();
    });
    // An image has its height only once it has loaded.
    for (const type of ['load', 'toggle'])
      element.addEventListener(type, () => editor.requestMeasure(), { capture: true });
    if (takeTurnToPaint() && !editor.plugin(results)?.isScrolling) this.paint(element, editor);
    else this.show(undefined, element, editor);
    return element;
  }

  /** Takes over only the element of its own earlier text. Taking one from elsewhere would move all those between. */
  override updateDOM(element: HTMLElement, editor: EditorView): boolean {
    const { widget, view } = painted.get(element)!;
    if (widget.role !== this.role || !view || view !== editor.plugin(results)?.viewOf(this.block))
      return false;
    this.paint(element, editor);
    return true;
  }

  override ignoreEvent(event: Event): boolean {
    return (
      event.type === 'mousedown' && event.target instanceof Element && event.target.closest(CONTROLS) !== null
    );
  }

  /** Says whether the content changed. */
  paint(element: HTMLElement, editor: EditorView): boolean {
    return this.show(editor.plugin(results)?.viewOf(this.block), element, editor);
  }

  private show(view: StatementView | undefined, element: HTMLElement, editor: EditorView): boolean {
    const waiting =
      this.role === 'typeset' ? `<code class="gp-source gp-off">${escapeHtml(this.block.text)}</code>` : '';
    const html = view
      ? DRAW[this.role](view, { interactive: true, imageUrl: editor.state.facet(host).imageUrl })
      : waiting;
    const last = painted.get(element);
    const hasChanged = last?.html !== html;
    if (hasChanged && view && last?.view) setContent(element, html);
    else if (hasChanged) element.innerHTML = html;
    const isSameLine = last?.widget.block === this.block;
    const result = resultOf(view) ?? (isSameLine ? last.result : undefined);
    if (hasChanged && isSameLine && last.result && last.result !== result)
      flash(element.querySelector('.gp-result, .gp-value'));
    element.style.minHeight = view || !waiting ? '' : `${this.estimatedHeight}px`;
    painted.set(element, { widget: this, view, html, result });
    return hasChanged;
  }
}

/** Whether a statement's element shows the latest that is known of it. */
export function isPainted(element: Element, editor: EditorView): boolean {
  const { widget, view } = painted.get(element)!;
  return view === editor.plugin(results)?.viewOf(widget.block);
}

/** The widget that an element of the page belongs to. */
export function widgetAround(
  target: EventTarget | null,
): { widget: StatementWidget; element: HTMLElement } | undefined {
  const element = target instanceof Element ? target.closest<HTMLElement>('.gp-statement') : null;
  const widget = element && painted.get(element)?.widget;
  return widget ? { widget, element } : undefined;
}

/** The elements of the statements on screen. */
export function widgetsIn(editor: EditorView): { widget: StatementWidget; element: HTMLElement }[] {
  return [...editor.contentDOM.children].flatMap((element) => {
    const widget = painted.get(element)?.widget;
    return widget ? { widget, element: element as HTMLElement } : [];
  });
}
