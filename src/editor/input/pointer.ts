import { EditorSelection } from '@codemirror/state';
import { EditorView, type Rect, ViewPlugin } from '@codemirror/view';
import { chooseDisplay, chooseOption } from '../assist/choices';
import { applyFix } from '../assist/fixes';
import { toggleFold } from '../state/folding';
import { host } from '../state/host';
import { goToDefinition } from '../assist/names';
import { blockAt, type PlacedBlock } from '../state/outline-field';
import { revealLine } from '../view/reveal';
import { CONTROLS, widgetAround } from '../view/statement-widget';
import { isValueSelected, valueRange } from './fields';

/** The statement that a widget's element stands for. */
export function blockOfElement(editor: EditorView, element: HTMLElement): PlacedBlock {
  return blockAt(editor.state, editor.posAtDOM(element));
}

/** Where the words under the pointer stand in the source, if they can be found there. */
function offsetOfWords(
  { clientX, clientY }: MouseEvent,
  source: string,
  searchFrom: number,
): number | undefined {
  const caret = document.caretPositionFromPoint?.(clientX, clientY);
  if (!(caret?.offsetNode instanceof Text) || caret.offsetNode.parentElement?.closest('.katex'))
    return undefined;
  const start = Math.max(0, caret.offset - 12);
  const found = source.indexOf(caret.offsetNode.data.slice(start, caret.offset + 12), searchFrom);
  return found < 0 ? undefined : found + caret.offset - start;
}

/** KaTeX's layout boxes overlap its symbols, so the symbol is found by distance, not by the event's target. */
function nearestSymbol({ target, clientX, clientY }: MouseEvent): HTMLElement | undefined {
  const symbols =
    (target as Element).closest('.gp-part, .gp-mistake')?.querySelectorAll<HTMLElement>('[data-at]') ?? [];
  const distance = (symbol: HTMLElement) => {
    const { left, right, top, bottom } = symbol.getBoundingClientRect();
    return Math.hypot(Math.max(0, left - clientX, clientX - right), clientY - (top + bottom) / 2);
  };
  return [...symbols].sort((a, b) => distance(a) - distance(b))[0];
}

/** The offset in the source of what was clicked; failing that, the end of the formula. */
export function offsetOfClick(event: MouseEvent, { block: { kind, text } }: PlacedBlock): number {
  const target = event.target as Element;
  const symbol = nearestSymbol(event);
  if (symbol) return Math.min(text.length, Number(symbol.dataset.at));
  if (target.closest('.gp-name')) return text.length - text.replace(/^\s*[^\s:=(]*/, '').length;
  if (kind !== 'math' && kind !== 'check') return offsetOfWords(event, text, 0) ?? text.length;
  const formulaEnd = text.search(/\s*(\/\/.*)?$/);
  if (target.closest('.gp-description')) return offsetOfWords(event, text, formulaEnd) ?? text.length;
  return offsetOfWords(event, text, 0) ?? formulaEnd;
}

/** Opening one statement closes another, which may be above. Scroll so that the clicked one stays put. */
function holdInPlace(editor: EditorView, target: EventTarget | null): void {
  const row = target instanceof Element ? target.closest('.cm-content > *') : null;
  if (!row) return;
  const { doc } = editor.state;
  const position = editor.posAtDOM(row);
  const before = row.getBoundingClientRect().top;
  editor.requestMeasure();
  requestAnimationFrame(() => {
    if (editor.state.doc !== doc || row.matches('.gp-preview, .gp-beside')) return;
    const { node } = editor.domAtPos(position);
    const now = (node instanceof Element ? node : node.parentElement)?.closest('.cm-line');
    if (now) editor.scrollDOM.scrollTop += now.getBoundingClientRect().top - before;
  });
}

/** The editors in which the last click was on an input's field. */
const fieldClicks = new WeakSet<EditorView>();

/** A click on a typeset statement puts the cursor on what was clicked, or selects an input's value. A drag takes whole statements. */
const selectByStatement = EditorView.mouseSelectionStyle.of((editor, start) => {
  const clicked = widgetAround(start.target);
  if (start.button !== 0) return null;
  // The second half of a double click lands on the source that the first opened, and perhaps on another word of it.
  if (fieldClicks.delete(editor) && start.detail === 2 && isValueSelected(editor.state))
    return { update: () => false, get: () => editor.state.selection };
  holdInPlace(editor, start.target);
  if (!clicked) return null;
  const placed = blockOfElement(editor, clicked.element);
  const offset = offsetOfClick(start, placed);
  const isOnField = start.target instanceof Element && start.target.closest('.gp-input') !== null;
  if (isOnField) fieldClicks.add(editor);
  const range = isOnField ? valueRange(placed, offset) : EditorSelection.cursor(placed.from + offset);
  const { anchor } = editor.state.selection.main;
  return {
    update: () => false,
    get(event, extend) {
      const over = blockAt(editor.state, editor.lineBlockAtHeight(event.clientY - editor.documentTop).from);
      const isDrag = Math.abs(event.clientY - start.clientY) > 8 && over.index !== placed.index;
      if (extend) return EditorSelection.single(anchor, over.from >= anchor ? over.to : over.from);
      if (!isDrag) return EditorSelection.create([range]);
      return over.index > placed.index
        ? EditorSelection.single(placed.from, over.to)
        : EditorSelection.single(placed.to, over.from);
    },
  };
});

const controls = EditorView.domEventHandlers({
  click({ target }, editor) {
    const control = target instanceof Element ? target.closest<HTMLElement>(CONTROLS) : null;
    if (!control || control.matches('a:not([data-line]), summary')) return false;
    const { fix, line, action } = control.dataset;
    const around = widgetAround(control);
    if (!around) return false;
    const placed = blockOfElement(editor, around.element);
    if (fix) applyFix(editor, placed, ...(fix.split(',').map(Number) as [number, number]));
    else if (action) editor.state.facet(host).act(action as 'title' | 'csv', placed.from);
    else if (line) revealLine(editor, Number(line), true);
    else if (control.matches('[data-fold]')) toggleFold(editor, placed.from);
    else if (control.matches('[data-choice]'))
      void chooseOption(editor, placed, control.getBoundingClientRect());
    else void chooseDisplay(editor, placed, control.getBoundingClientRect());
    return true;
  },
  mousedown(event, editor) {
    const position =
      (event.ctrlKey || event.metaKey) && event.button === 0 ? namePositionAt(editor, event) : undefined;
    if (position !== undefined) void goToDefinition(editor, position);
    return position !== undefined;
  },
});

/** The offset in the text of what is under the pointer, if that may be a name, typeset or not. */
export function namePositionAt(editor: EditorView, event: MouseEvent): number | undefined {
  const around = widgetAround(event.target);
  const isWithin = ({ left, right, top, bottom }: Rect) =>
    event.clientX >= left - 2 &&
    event.clientX <= right + 2 &&
    event.clientY >= top - 3 &&
    event.clientY <= bottom + 5;
  if (!around) {
    const position = editor.posAtCoords(event);
    if (position === null) return undefined;
    const character = editor.coordsForChar(position) ?? editor.coordsForChar(Math.max(0, position - 1));
    if (!character) return undefined;
    const { left, right, top, bottom } = character;
    return isWithin({ left: left - 8, right, top, bottom }) ? position : undefined;
  }
  const placed = blockOfElement(editor, around.element);
  const symbol = nearestSymbol(event);
  const isOnName = symbol
    ? isWithin(symbol.getBoundingClientRect())
    : (event.target as Element).closest('.gp-name');
  return isOnName ? placed.from + offsetOfClick(event, placed) : undefined;
}

/** The content ends with its text, but the paper fills the window, and a click on it goes to the end of the sheet. */
const clickBelow = ViewPlugin.define((editor) => {
  const onMouseDown = (event: MouseEvent) => {
    const { left, right, bottom } = editor.contentDOM.getBoundingClientRect();
    const isBelow = event.clientY >= bottom && event.clientX >= left && event.clientX <= right;
    if (event.button !== 0 || event.target !== editor.scrollDOM || !isBelow) return;
    event.preventDefault();
    const { doc, selection } = editor.state;
    const anchor = event.shiftKey ? selection.main.anchor : doc.length;
    editor.dispatch({ selection: { anchor, head: doc.length }, userEvent: 'select' });
    editor.focus();
  };
  editor.scrollDOM.addEventListener('mousedown', onMouseDown);
  return { destroy: () => editor.scrollDOM.removeEventListener('mousedown', onMouseDown) };
});

export const pointer = [selectByStatement, clickBelow, controls];
