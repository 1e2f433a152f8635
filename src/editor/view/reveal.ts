import { EditorView, ViewPlugin } from '@codemirror/view';
import { setEditing } from '../state/mode';
import { blockAt } from '../state/outline-field';
import { widgetsIn } from './statement-widget';

/** Long enough for the statements around the target to be typeset, and so to have their true heights. */
const SETTLE_MS = 120;

/** Brings a line to the middle of the page and marks it for a moment. With `edit`, it also opens. */
export function revealLine(editor: EditorView, number: number, edit = false): void {
  const { doc } = editor.state;
  const { block, from } = blockAt(editor.state, doc.line(Math.min(number, doc.lines)).from);
  const centre = () => EditorView.scrollIntoView(from, { y: 'center' });
  editor.dispatch({ selection: { anchor: from }, effects: [setEditing.of(edit), centre()] });
  editor.focus();
  setTimeout(() => {
    if (editor.state.doc !== doc || editor.state.selection.main.head !== from) return;
    editor.dispatch({ effects: centre() });
    const target = widgetsIn(editor).find(({ widget }) => widget.block === block)?.element;
    target?.classList.add('gp-flash');
    target?.addEventListener('animationend', () => target.classList.remove('gp-flash'), { once: true });
  }, SETTLE_MS);
}

const FOLLOW_MS = 1200;

/** After a far jump, keeps the cursor in sight while the statements above it grow to their true heights. */
export const followJumps = ViewPlugin.define((editor) => {
  let until = 0;
  let { viewport } = editor;
  for (const type of ['wheel', 'pointerdown'])
    editor.scrollDOM.addEventListener(type, stop, { passive: true });

  function stop(): void {
    until = 0;
  }

  function follow(): void {
    editor.dispatch({ effects: EditorView.scrollIntoView(editor.state.selection.main.head) });
  }

  return {
    update({ state, transactions, heightChanged }) {
      const { head } = state.selection.main;
      const isJump = transactions.some((each) => each.scrollIntoView || each.isUserEvent('select.search'));
      if (isJump && (head < viewport.from || head > viewport.to)) until = performance.now() + FOLLOW_MS;
      else if (heightChanged && performance.now() < until) setTimeout(follow);
      ({ viewport } = editor);
    },
    destroy() {
      for (const type of ['wheel', 'pointerdown']) editor.scrollDOM.removeEventListener(type, stop);
    },
  };
});
