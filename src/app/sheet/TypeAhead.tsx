// Keys that come before a sheet has opened, or before the cursor is placed in it, go on a new line at its end.
import { createEffect, on } from 'solid-js';
import { replayKeys } from '../../editor/input/keyboard';
import { openField } from '../../editor/state/mode';
import { useSession } from '../session';
import { notify } from '../ui/notices';
import './type-ahead.css';

const CURSOR_KEYS = /^(Arrow|Page|Home|End)/;

function isCharacter(event: KeyboardEvent): boolean {
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
  return !isShortcut && /^(.|Dead|Process)$/u.test(event.key);
}

function isPaste({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): boolean {
  return key === 'Insert' ? shiftKey : (ctrlKey || metaKey) && key.toLowerCase() === 'v';
}

/** Covers the page while a sheet opens, and holds what is typed until then. */
export function TypeAhead() {
  const { workspace, editor } = useSession();
  let field: HTMLTextAreaElement | undefined;
  let isCursorPlaced = false;
  let holdsPaste = false;

  function isMeantForSheet({ target, key }: KeyboardEvent): boolean {
    if (target === editor.contentDOM) return true;
    const isAfterClick = target instanceof HTMLButtonElement && !target.closest('dialog, .cm-editor');
    return key !== ' ' && (target === document.body || isAfterClick);
  }

  function lacksCursor(): boolean {
    const { state } = editor;
    return !isCursorPlaced && state.selection.main.to === 0 && state.field(openField).length === 0;
  }

  function startLastLine(): void {
    const { doc } = editor.state;
    const lineBreak = doc.line(doc.lines).length > 0 ? '\n' : '';
    const changes = editor.state.changes({ from: doc.length, insert: lineBreak });
    isCursorPlaced = true;
    editor.dispatch({ changes, selection: { anchor: changes.newLength }, scrollIntoView: true });
    editor.focus();
  }

  function deliver(): void {
    if (!field || workspace.isOpening()) return;
    const typed = field.value;
    if (typed) {
      startLastLine();
      // What is pasted is rewritten only on request.
      if (holdsPaste)
        editor.dispatch(editor.state.replaceSelection(typed), {
          userEvent: 'input.paste',
          scrollIntoView: true,
        });
      else replayKeys(editor, typed);
      notify({ text: 'What you typed while waiting is at the end of this sheet.', isAboutSheet: true });
    } else if (document.activeElement === field) {
      editor.focus();
    }
    field.value = '';
    holdsPaste = false;
    field.hidden = true;
  }

  function hold(): void {
    if (!field) return;
    field.hidden = false;
    if (editor.dom.contains(document.activeElement)) field.focus();
  }

  // The browser gives the character to whatever has the focus once its key has been handled.
  function redirect(event: KeyboardEvent): void {
    if (!isMeantForSheet(event)) return;
    if (event.target === editor.contentDOM && CURSOR_KEYS.test(event.key)) isCursorPlaced = true;
    if (!isCharacter(event) && !isPaste(event)) return;
    if (workspace.isOpening()) field?.focus();
    else if (lacksCursor()) startLastLine();
  }

  addEventListener('keydown', redirect, { capture: true });
  addEventListener('beforeunload', (event) => field?.value && event.preventDefault());
  editor.dom.addEventListener('pointerdown', () => (isCursorPlaced = true), { capture: true });
  editor.dom.addEventListener('focusin', () => workspace.isOpening() && field?.focus());
  createEffect(on(workspace.opening, () => (isCursorPlaced = false)));
  // The editor takes the sheet in an effect too, which must run first.
  createEffect(on(workspace.isOpening, (isOpening) => (isOpening ? hold() : queueMicrotask(deliver))));

  return (
    <textarea
      ref={(element) => (field = element)}
      class="type-ahead"
      aria-label="Text for the sheet that is opening"
      placeholder="Opening… What you type goes at the end of the sheet."
      spellcheck={false}
      onPaste={() => (holdsPaste = true)}
    />
  );
}
