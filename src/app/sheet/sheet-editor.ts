import { EditorState, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { createEffect, createSignal, on, untrack } from 'solid-js';
import { createEditorState } from '../../editor';
import type { Host } from '../../editor/state/host';
import { setMode } from '../../editor/state/mode';
import { blockAt, outlineIn } from '../../editor/state/outline-field';
import { changeBetween } from '../../editor/state/replace-text';
import { recompute } from '../../editor/state/results';
import { sizeProblem } from '../../files/limits';
import type { Calculator } from '../workers/calculator';
import { notify } from '../ui/notices';
import type { View } from '../shell/view';
import type { Workspace } from './workspace';

const NOT_UNDONE = Transaction.addToHistory.of(false);

function hasNoContent(state: EditorState): boolean {
  return outlineIn(state).blocks.every(({ kind, text }) => kind === 'settings' || !text.trim());
}

/** The editor, kept in step with the open sheet. */
export function createSheetEditor(
  workspace: Workspace,
  calculator: Calculator,
  view: View,
  act: Host['act'],
) {
  const editor = new EditorView();
  const [cursorLine, setCursorLine] = createSignal(1);
  const [isBlank, setBlank] = createSignal(false);
  const [edited, setEdited] = createSignal<EditorState>();
  const host: Host = {
    views: (text, indices) =>
      calculator.views(text, indices, (changes) => editor.dispatch({ changes, annotations: NOT_UNDONE })),
    ask: calculator.ask,
    imageUrl: calculator.imageUrl,
    act,
    tell: (text, action) => notify({ isAboutSheet: true, text, action }),
  };
  const refuseExcess = EditorState.transactionFilter.of((transaction) => {
    const problem =
      transaction.docChanged && sizeProblem(transaction.newDoc.lines - 1, transaction.newDoc.length);
    if (problem)
      notify({
        isAboutSheet: true,
        text: `That edit was not made. With it the sheet ${problem}.`,
        isError: true,
      });
    return problem ? [] : transaction;
  });
  const report = EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
    if (docChanged) {
      const { text } = outlineIn(state);
      calculator.textChanged(text);
      workspace.edit(text);
      setBlank(hasNoContent(state));
      setEdited(state);
    }
    if (docChanged || selectionSet)
      setCursorLine(state.doc.lineAt(blockAt(state, state.selection.main.head).from).number);
  });

  createEffect(
    on(workspace.opening, (opening) => {
      if (!opening) return;
      calculator.reset();
      const { text, isNew } = opening;
      editor.setState(
        createEditorState({ text, mode: untrack(view.mode), host, extensions: [report, refuseExcess] }),
      );
      editor.scrollDOM.scrollTop = 0;
      setCursorLine(1);
      setBlank(hasNoContent(editor.state));
      setEdited(editor.state);
      if (!isNew) return;
      editor.dispatch({ selection: { anchor: text.length } });
      editor.focus();
    }),
  );

  createEffect(
    on(
      view.mode,
      (chosen) => {
        const top = editor.lineBlockAtHeight(
          editor.scrollDOM.getBoundingClientRect().top - editor.documentTop,
        );
        const keepPlace =
          top.from > 0 ? [EditorView.scrollIntoView(top.from, { y: 'start', yMargin: 0 })] : [];
        editor.dispatch({ effects: [setMode.of(chosen), ...keepPlace] });
      },
      { defer: true },
    ),
  );

  createEffect(
    on([workspace.files, view.units], () => {
      calculator.configure();
      editor.dispatch({ effects: recompute.of(null) });
    }),
  );

  createEffect(on(view.audit, () => editor.requestMeasure()));

  createEffect(
    on(workspace.textFromElsewhere, (news) => {
      if (!news) return;
      calculator.forgetEdits();
      editor.dispatch({
        changes: changeBetween(outlineIn(editor.state).text, news.text),
        annotations: NOT_UNDONE,
      });
    }),
  );

  return { editor, edited, cursorLine, isBlank };
}
