// Undo and redo from outside the sheet.
import { redo, undo } from '@codemirror/commands';
import type { StateCommand, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { openField, setEditing } from '../../editor/state/mode';

/** The cursor may be far from an edit that a panel made, so this shows the change, and opens no statement. */
export function stepHistory(editor: EditorView, step: StateCommand): void {
  const isOpen = editor.state.field(openField).length > 0;
  const dispatch = (transaction: Transaction) => {
    let changedAt = 0;
    transaction.changes.iterChangedRanges((_fromA, _toA, from) => (changedAt = from));
    const effects = [setEditing.of(isOpen), EditorView.scrollIntoView(changedAt)];
    editor.dispatch([transaction, transaction.state.update({ effects })]);
  };
  step({ state: editor.state, dispatch });
}

/** Applies a key to the sheet if it is one for undo or redo. */
export function takeUndoKey(editor: EditorView, event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || !(event.ctrlKey || event.metaKey)) return;
  const key = event.key.toLowerCase();
  if (key !== 'z' && !(key === 'y' && event.ctrlKey)) return;
  event.preventDefault();
  stepHistory(editor, key === 'z' && !event.shiftKey ? undo : redo);
}

const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=file])';

/** A text field keeps its own undo, and the sheet does not change behind a dialog. */
export function listenForUndo(editor: EditorView): void {
  addEventListener('keydown', (event) => {
    const { target } = event;
    const isInText =
      target instanceof HTMLElement && (target.isContentEditable || target.matches(TEXT_FIELD));
    if (!isInText && !document.querySelector('dialog[open]')) takeUndoKey(editor, event);
  });
}
